import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { makeBook } from '../support/books.ts';

/** The oracle is the way in which a line was made: only an answer may go. */
interface Line {
  text: string;
  role: 'answer' | 'prompt' | 'fence' | 'other';
}

const lines = (role: Line['role'], ...texts: string[]): Line[] => texts.map((text) => ({ text, role }));

const exchanges = [
  { input: '1 + 1.', right: ['2'], wrong: ['3'] },
  { input: '{ok, [a, b]}.', right: ['{ok,[a,b]}'], wrong: ['{ok,[a,', '     c]}'] },
  { input: 'io:format("one~ntwo~n").', right: ['one', 'two', 'ok'], wrong: ['one', 'three', 'ok'] },
  { input: 'io:format("a~n~nb~n").', right: ['a', '', 'b', 'ok'], wrong: ['a', '', 'b', 'done'] },
  { input: 'throw(up).', right: ['** exception throw: up'], wrong: ['fine'] },
  { input: '"text".', right: ['"text"'], wrong: ['** exception error: bad argument'] },
];

const strays = [
  ['This sentence belongs to the page.'],
  ['', 'A paragraph follows here', 'and goes on.'],
  ['', '## A heading'],
  ['% a remark of the author'],
  ['-export([f/0]).'],
  ['f(X) -> X + 1.'],
  ['lists:reverse([3, 2]).'],
  ['7 > max(4, 5).'],
  ['$ erlc other.erl'],
  ['', 'Summary'],
  ['- first item', '- second item'],
];

const block = fc
  .array(fc.tuple(fc.constantFrom(...exchanges), fc.boolean()), { minLength: 1, maxLength: 3 })
  .map((typed) => [
    ...lines('other', 'Some prose, above a block.', ''),
    ...lines('fence', '```erlang'),
    ...typed.flatMap(([{ input, right, wrong }, isRight], at) => [
      ...lines('prompt', `${at + 1}> ${input}`),
      ...lines('answer', ...(isRight ? right : wrong)),
    ]),
    ...lines('fence', '```'),
    ...lines('other', ''),
  ]);

type Damage = (page: Line[], pick: (fits: (line: Line, at: number) => boolean) => number) => Line[];

const isEnd = ({ text }: Line): boolean => text === '```';
const replace =
  (fits: (line: Line) => boolean, change: (text: string) => string[]): Damage =>
  (page, pick) => {
    const at = pick(fits);
    return at < 0 ? page : page.toSpliced(at, 1, ...lines('other', ...change(page[at]?.text ?? '')));
  };
const isLaterPrompt = ({ text, role }: Line): boolean => role === 'prompt' && !text.startsWith('1>');

const damages: Damage[] = [
  ...[[], ['``'], ['~~~'], ['``` .']].map((texts) => replace(isEnd, () => texts)),
  ...[' >', '', '>\n'].map((mark) => replace(isLaterPrompt, (text) => text.replace('>', mark).split('\n'))),
  replace(isLaterPrompt, (text) => [text.slice(3)]),
  replace(isLaterPrompt, (text) => [text.slice(0, -1)]),
  ...strays.map(
    (texts): Damage =>
      (page, pick) => {
        const at = pick(({ role }, index) => role === 'answer' && page[index + 1]?.role !== 'answer');
        return page.toSpliced(at + 1, 0, ...lines('other', ...texts));
      },
  ),
];

const damagedPage = fc
  .tuple(
    fc.array(block, { minLength: 30, maxLength: 40 }),
    fc.array(fc.tuple(fc.constantFrom(...damages), fc.nat()), { minLength: 20, maxLength: 25 }),
  )
  .map(([blocks, chosen]) => ({
    isDamaged: true,
    page: chosen.reduce((page, [damage, number]) => {
      const pick = (fits: (line: Line, at: number) => boolean): number => {
        const places = [...page.entries()].filter(([at, line]) => fits(line, at));
        return places[number % places.length]?.[0] ?? -1;
      };
      return damage(page, pick);
    }, blocks.flat()),
  }));

/** The lines that are no answers and that a text does not have, in their order. */
function lostFrom(text: string, page: Line[]): string[] {
  const found = text.split('\n');
  let at = 0;
  return page
    .filter(({ role, text: own }) => role !== 'answer' && own !== '')
    .flatMap(({ text: own }) => {
      const next = found.indexOf(own, at);
      at = next < 0 ? at : next + 1;
      return next < 0 ? [own] : [];
    });
}

test('--update takes nothing but answers from damaged pages, and explains all that it leaves', async () => {
  const samples = [
    { isDamaged: false, page: fc.sample(block, { seed: 20, numRuns: 20 }).flat() },
    ...fc.sample(damagedPage, { seed: 20, numRuns: Number(process.env.DAMAGED_PAGES ?? 5) }),
  ];
  const textOf = (page: Line[]): string => page.map(({ text }) => `${text}\n`).join('');
  const book = makeBook(Object.fromEntries(samples.map(({ page }, at) => [`${at}.md`, textOf(page)])));
  const { examples, problems, updated } = await check([book.root], { update: true, cache: false });
  expect(updated).toHaveLength(samples.length);

  for (const [at, { page, isDamaged }] of samples.entries()) {
    const file = book.path(`${at}.md`);
    const failures = examples.filter((example) => example.file === file && example.status === 'failed');
    const explained = problems.filter((problem) => problem.file === file && problem.message.startsWith('--update'));
    const found = {
      lost: lostFrom(book.read(`${at}.md`), page),
      unexplained: failures.filter(({ line }) => !explained.some((problem) => problem.line === line)),
      // A second run would write these.
      unsteady: failures.filter(({ fix }) => fix),
      unmended: isDamaged ? [] : failures,
    };
    expect.soft(found, file).toEqual({ lost: [], unexplained: [], unsteady: [], unmended: [] });
  }
});
