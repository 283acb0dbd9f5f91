import fc from 'fast-check';
import { expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { checkPage, notPassed } from '../support/pages.ts';

const codes = fc.array(
  fc.oneof(fc.integer({ min: 32, max: 126 }), fc.constantFrom(9, 10, 34, 37, 39, 46, 46, 92, 233, 955)),
  { maxLength: 12 },
);

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.bigInt(-(2n ** 70n), 2n ** 70n).map(String),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number.toExponential(17)),
    codes.map((list) => `list_to_atom([${list}])`),
    codes.map((list) => `[${list}]`),
    codes.map((list) => `unicode:characters_to_binary([${list}])`),
    fc
      .tuple(fc.uint8Array({ maxLength: 40 }), fc.integer({ min: 0, max: 7 }))
      .map(([bytes, bits]) => `<<${[...bytes, `1:${bits}`]}>>`),
    fc.nat(60).map((length) => `lists:seq(1000, ${1000 + length})`),
    fc.array(tie('term'), { maxLength: 4 }).map((items) => `{${items}}`),
    fc.array(tie('term'), { maxLength: 4 }).map((items) => `[${items}]`),
    fc.tuple(tie('term'), tie('term')).map(([head, tail]) => `[${head} | ${tail}]`),
    fc
      .array(fc.tuple(tie('term'), tie('term')), { maxLength: 3 })
      .map((pairs) => `#{${pairs.map((pair) => pair.join(' => '))}}`),
  ),
}));

const terms = fc.sample(term, { seed: 3, numRuns: 200 });
const page = (inputs, answers) => erlang(...inputs.flatMap((input, index) => [`> ${input}.`, answers[index]]));
const printed = async (inputs) =>
  (
    await checkPage(
      page(
        inputs,
        inputs.map(() => ''),
      ),
    )
  ).examples.map(({ actual }) => actual);

test('a term matches its text as the shell prints it, and as ~w writes it', async () => {
  const shown = await printed(terms);
  const written = await printed(terms.map((input) => `io:format("~tw~n", [${input}])`));
  // The full stop keeps the texts from being equal, so that they are really read.
  expect(
    notPassed(
      await checkPage(
        page(
          terms,
          shown.map((text) => `${text}.`),
        ),
      ),
    ),
  ).toEqual([]);
  expect(
    notPassed(
      await checkPage(
        page(
          terms,
          written.map((text) => text.replace(/\nok$/, '')),
        ),
      ),
    ),
  ).toEqual([]);
});

test('a term does not match the text of a different one', async () => {
  const written = (await printed(terms.map((input) => `io:format("~tw~n", [${input}])`))).map((text) =>
    text.replace(/\nok$/, ''),
  );
  const others = written.map((_, index) => written[(index + 1) % written.length]);
  const { examples } = await checkPage(page(terms, others));
  expect(examples.map(({ status }) => status)).toEqual(
    written.map((text, index) => (text === others[index] ? 'passed' : 'failed')),
  );
});
