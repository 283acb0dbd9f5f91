import { expect, test } from 'vitest';
import { hasDocAttributes, Library, lines } from './library.ts';

test('a plain comment after a type describes it, whatever follows', async () => {
  const { page, problems } = await new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0, g/0, h/0, i/0]).',
      '-export_type([a/0, b/0, c/0, d/0]).',
      ...['-type a() :: a.', '%% Of a.', '%% @doc Of f.', 'f() -> a.'],
      ...['-type b() :: b.', '%% Of b.', '%%', '%% @doc Of g.', '', 'g() -> b.'],
      ...['-type c() :: c.', '%%------', '%% Function: h', '%% @doc Of h.', 'h() -> c.'],
      ...['-type d() :: d. % Of d.', hasDocAttributes ? '-doc "Of i.".' : '%% @doc Of i.', 'i() -> d.'],
    ),
  }).read();

  expect(problems).toEqual([]);
  expect(page.text.split('\n').filter((line) => line.startsWith('- '))).toEqual([
    '- [`a()`](#t:a/0) – Of a.',
    '- [`b()`](#t:b/0) – Of b.',
    '- [`c()`](#t:c/0)',
    '- [`d()`](#t:d/0) – Of d.',
    ...['f', 'g', 'h', 'i'].map((name) => `- [\`${name}()\`](#${name}/0) – Of ${name}.`),
  ]);
});
