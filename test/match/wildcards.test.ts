import fc from 'fast-check';
import { expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { checkPage } from '../support/pages.ts';
import { mended, statusOf } from './answers.ts';
import { generator, oracle, spell } from './model.ts';

const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed: 13, numRuns: 50_021 });
let drawn = 0;
const below = (limit) => numbers[drawn++ % numbers.length] % limit;
const { term, blur, change } = generator(below);

/** A term, a right answer for it, and another term that differs in one place. Half of the variables are bound. */
function cases(count, hasNames) {
  return Array.from({ length: count }, () => {
    const real = { type: 'tuple', items: [term(3), term(2)] };
    const names = hasNames ? {} : undefined;
    const written = blur(real, names);
    const bound = Object.fromEntries(Object.entries(names ?? {}).filter(() => below(2)));
    return { real, written, bound, changed: change(real) };
  });
}

const [named, unnamed, forShell] = [cases(300, true), cases(200, false), cases(25, true)];
const spelled = (bound) => Object.fromEntries(Object.entries(bound).map(([name, value]) => [name, spell(value)]));
const verdict = (holds) => (holds ? 'passed' : 'failed');
const thrown = (text) => `** exception throw: ${text}`;

const places = {
  'a result': [named, (written, real, more) => statusOf(written, real, more)],
  'an exception': [named, (written, real, more) => statusOf(thrown(written), thrown(real), more)],
  'a result after printed lines and remarks': [
    named,
    (written, real, more) =>
      statusOf(`a % first\n .\n .\n .\n% then\n${written} % last`, real, { ...more, printed: 'a\nb\n' }),
  ],
  'printed text': [
    unnamed,
    (written, real) => statusOf(`<...>\ngot ${written} % printed\nok`, 'ok', { printed: `first\ngot ${real}\n` }),
  ],
};

test.each(Object.keys(places))('in %s, wildcards pass, and a change outside them fails', (place) => {
  const [all, status] = places[place];
  const wrong = all.filter(({ written, changed, bound }) => !oracle(written, changed, bound));
  expect(wrong.length).toBeGreaterThan(all.length / 4);
  for (const { real, written, bound, changed } of all) {
    const got = [real, changed].map((each) => status(spell(written), spell(each), { bound: spelled(bound) }));
    const wanted = ['passed', verdict(oracle(written, changed, bound))];
    expect(got, `${spell(written)} against ${spell(real)} and ${spell(changed)}`).toEqual(wanted);
  }
});

test('a sample passes for other numbers and binaries, and not for other atoms or shapes', () => {
  for (const { written, bound, changed } of named) {
    const status = statusOf(spell(written), spell(changed), { bound: spelled(bound), varies: true });
    expect(status, `${spell(written)} against ${spell(changed)}`).toBe(verdict(oracle(written, changed, bound, true)));
  }
});

test('a wrong answer can always be mended, and is then left as it is', () => {
  for (const { written, bound, changed } of named.slice(0, 200)) {
    const [real, more] = [spell(changed), { bound: spelled(bound) }];
    const answer = mended(spell(written), real, more);
    expect(statusOf(answer, real, more)).toBe('passed');
    expect(mended(answer, real, more)).toBe(answer);
  }
});

test('the same holds for a real shell, which cuts terms short and has bindings of its own', async () => {
  const prompts = forShell.flatMap(({ real, written, bound, changed }) => {
    const bindings = Object.entries(spelled(bound)).map(([name, value]) => `${name} = ${value}, `);
    const status = (each) => verdict(oracle(written, each, bound));
    return [
      ['> f().', 'ok', 'passed'],
      [`> ${bindings.join('')}ok.`, 'ok', 'passed'],
      ...[real, changed].flatMap((each) => [
        [`> ${spell(each)}.`, spell(written), status(each)],
        [`> throw(${spell(each)}).`, thrown(spell(written)), status(each)],
      ]),
    ];
  });
  const { examples } = await checkPage(erlang(...prompts.flatMap((prompt) => prompt.slice(0, 2))));
  expect(examples.map(({ input, expected, status }) => [`> ${input}`, expected, status])).toEqual(prompts);
});
