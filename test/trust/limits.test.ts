import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { readBlocks } from '../../src/blocks/read-blocks.ts';
import { viewOf } from '../../src/blocks/view.ts';
import { listingOf, plainSegments } from '../../src/formats/html/code/listing.ts';
import { desugar, ErlangSyntaxError } from '../../src/index.ts';
import { parsePage } from '../../src/markdown/parse.ts';
import { Identities } from '../../src/match/identities.ts';
import { judge } from '../../src/match/judge.ts';
import { erlang, makeBook, messages } from '../support/books.ts';
import { checkPage, notPassed } from '../support/pages.ts';

const absurd = [
  ['over 20 MB', 'a'.repeat(21 * 2 ** 20), 'larger than 20 MB'],
  ['of 201 quotes in quotes', `\n${'> '.repeat(201)}a`, ':2 the Markdown is nested more than 200'],
  ['of 20,000 lists in lists', `${'- '.repeat(20_000)}a`, 'nested more than 200'],
  ['of 20,000 brackets', `${'['.repeat(20_000)}a${']'.repeat(20_000)}`, 'nested more than 200'],
  ['of 20,000 emphases', `${'*a **b '.repeat(10_000)}c${' b** a*'.repeat(10_000)}`, 'nested more than 200'],
  ['of 20,000 elements', '<div>'.repeat(20_000), 'nested more than 200'],
  [
    'with a deep definition',
    erlang(`f() -> ${'('.repeat(201)}1${')'.repeat(201)}.`),
    ':2 the expression is nested more than 200',
  ],
];

describe('in one book', () => {
  let report = {};
  beforeAll(async () => {
    const pages = Object.fromEntries(absurd.map(([name, text]) => [`${name}.md`, text]));
    report = await makeBook({ ...pages, 'b.md': erlang('1> a.', 'a') }).build();
  });

  test.each(absurd.map(([name, , message]) => [name, message]))('a page %s is refused', (name, message) => {
    expect(messages(report).filter((text) => text.startsWith(`${name}.md`))).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test('the others are built', () => {
    expect(report).toMatchObject({ status: 1, summary: { passed: 1 }, problems: { length: absurd.length } });
  });
});

test('200 levels are taken, and a prompt with more fails', async () => {
  const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
  const book = makeBook({ 'a.md': `${'> '.repeat(200)}a\n\n${erlang(`1> length(${nested(199)}).`, '1')}` });
  expect(await book.build()).toMatchObject({ status: 0 });
  expect(notPassed(await checkPage(erlang(`1> ${nested(201)}.`)))).toMatchObject([
    { reason: expect.stringContaining('nested more than 200') },
  ]);
});

test('a page of 5,000 prompts and a chain of 10,000 operators are checked and built', async () => {
  const prompts = Array.from({ length: 5000 }, (_, number) => `${number + 1}> ${number} + 1.\n${number + 1}`);
  const book = makeBook({ 'a.md': erlang(...prompts), 'b.md': erlang(`1> 0${' /max/ 1'.repeat(10_000)}.`, '1') });
  expect(await book.build({ timeout: 120 })).toMatchObject({ status: 0, summary: { passed: 5001 } });
});

const fragments = `1> |2> |> |.. |$ erl|$ |%=> |% |\n|\n|\n| |.|. |...|,|"|'|"""\n|~s|$|\\|(|)|[|]|{|}|<<|>>|#|?|_|/|*|:|->|-|/f/|*m*|a|X|1|1.5|16#|fun|end|case|catch|maybe|-module(m).|-define(|<0.1.0>|** exception error: |é|😀|\u00a0`;
const soup = fc
  .array(fc.constantFrom(...fragments.split('|'), '|', '||'), { maxLength: 40, size: 'max' })
  .map((parts) => parts.join(''));
const fuzz = (check, ...more) => fc.assert(fc.property(soup, ...more, check), { seed: 5, numRuns: 2000 });

test('the desugarer keeps the lines of any text, or gives a diagnostic', () => {
  fuzz((text) => {
    try {
      expect(desugar(text).split('\n')).toHaveLength(text.split('\n').length);
    } catch (cause) {
      if (!(cause instanceof ErlangSyntaxError)) throw cause;
    }
  });
});

test('any block can be read and highlighted, and its segments spell it', () => {
  fuzz(
    (text, info) => {
      const [block] = readBlocks(parsePage({ file: '/a.md', text: `~~~~${info}\n${text}\n~~~~\n` }), {
        root: '/',
        infix: true,
        languages: [],
      }).blocks;
      const { segments } = viewOf(block, []);
      expect(listingOf(segments, { infix: true }).text).toBe(text);
      expect(plainSegments(segments)).toHaveLength(segments.length);
    },
    fc.constantFrom('erlang', 'erlang', 'erlang run', 'console run', ''),
  );
});

test('any text can be judged against any answer', () => {
  fuzz(
    (written, text, ending) => {
      const answer = {
        ending,
        text,
        pieces: [
          { source: 'own', text: written.slice(0, 5) },
          { source: 'log', text },
        ],
      };
      expect(['passed', 'failed', 'unchecked']).toContain(judge(written.split('\n'), answer, new Identities()).status);
    },
    soup,
    fc.constantFrom('value', 'exception'),
  );
});
