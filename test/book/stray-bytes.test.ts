import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src/book/text.ts';
import { erlang, makeBook, messages } from '../support/books.ts';

const bytesOf = (...parts: (string | number)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : Buffer.of(part))));

test.each([
  [bytesOf('Café ', 0x93, 'so', 0x94), 'Café “so”'],
  [bytesOf('\ufeffIt', 0x92, 's'), 'It’s'],
  [bytesOf('日本語 caf', 0xe9, '\r\n🙂'), '日本語 café\r\n🙂'],
  [iconv.encode('„Gruß“, «\u00a0café\u00a0», “CAFÉ”', 'windows-1252'), '„Gruß“, «\u00a0café\u00a0», “CAFÉ”'],
])('each character is read in its own encoding: %#', (bytes, text) => {
  expect(decode(bytes).text).toBe(text);
});

test('whatever bytes stray into UTF-8, a new line changes no other', () => {
  const part = fc.oneof(fc.constantFrom('é', '’', '🙂', 'a', '\n', '\r\n', 0x92), fc.integer({ min: 0x80, max: 0xff }));
  const property = fc.property(fc.array(part), (parts) => {
    const bytes = bytesOf('é\n', ...parts);
    const decoded = decode(bytes);
    expect(encode({ ...decoded, text: `λ\n${decoded.text}` })).toEqual(Buffer.concat([bytesOf('λ\n'), bytes]));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a stray byte is named, and --update leaves it and the right answers alone', async () => {
  const page = (answer: string) =>
    bytesOf('# Café\r\n\r\nIt', 0x92, 's\n\n', erlang('1> length("déjà").', '4', '2> 1 + 1.', answer));
  const book = makeBook({ 'a.md': page('3') });
  expect(messages(await book.check({ update: true }))).toEqual([expect.stringMatching(/^a\.md:3 the byte 0x92 .*"’"/)]);
  expect(readFileSync(book.path('a.md'))).toEqual(page('2'));
});

test('a page that is all Windows-1252 gets a notice, and passes under --strict', async () => {
  const book = makeBook({ 'index.md': bytesOf('# A\n\nCaf', 0xe9) });
  expect(await book.build({ check: false, strict: true })).toMatchObject({
    status: 0,
    notices: [{ line: 3, message: expect.stringContaining('Windows-1252') }],
  });
});

test('a stray byte is named in the settings, the summary and an included file too', async () => {
  const book = makeBook({
    'erlbook.json': bytesOf('{\n"title": "é', 0x92, '"}'),
    'SUMMARY.md': bytesOf('- [é', 0x92, '](index.md)'),
    'index.md': '# A\n\n```text include=t.txt\n```\n',
    't.txt': bytesOf('é\n\n', 0x92),
  });
  expect(messages(await book.build({ check: false }))).toEqual(
    ['SUMMARY.md:1', 'erlbook.json:2', 't.txt:3'].map((place) => expect.stringContaining(`${place} the byte 0x92`)),
  );
});

test('a module that Erlang cannot read is told why', async () => {
  const module = (name: string) => `-module(${name}).\n-export([f/0]).\n`;
  const book = makeBook({
    'curly.erl': `${module('curly')}f() -> “a”.\n`,
    'latin.erl': bytesOf(module('latin'), '% caf', 0xe9, '\nf() -> 1.\n'),
    'marked.erl': `\ufeff${module('marked')}f() -> 1.\n`,
    'wide.erl': iconv.encode(`${module('wide')}f() -> 1.\n`, 'utf-16'),
  });
  expect(messages(await book.check({ paths: ['curly.erl', 'latin.erl', 'marked.erl', 'wide.erl'] }))).toEqual([
    expect.stringMatching(/^curly\.erl:3 .*a curly quote/),
    expect.stringMatching(/^latin\.erl:3 .*0xE9 is not UTF-8/),
    expect.stringMatching(/^marked\.erl:1 .*byte-order mark/),
    expect.stringMatching(/^wide\.erl:1 .*UTF-16/),
  ]);
});
