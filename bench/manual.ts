// The benchmark manual. Every answer in it is right, and it uses nothing that ct_doctest lacks.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const vocabulary = (
  'node message mailbox timer record field binding branch caller server table entry counter queue ' +
  'sends keeps reads drops builds finds under before after while because its one some no this that'
).split(' ');

export const chapterName = (number: number): string => `part_${String(number).padStart(4, '0')}`;

const erlang = (text: string): string => `\`\`\`erlang\n${text}\n\`\`\``;

/** Numbers that look random, and are the same on every run. */
function dice(seed: number): (sides: number) => number {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % sides;
  };
}

function chapter(number: number): string {
  const roll = dice(number);
  const name = chapterName(number);
  const offset = 1 + roll(99);
  const words = (count: number): string =>
    Array.from({ length: count }, () => vocabulary[roll(vocabulary.length)]).join(' ');
  const sentence = (): string => `A ${words(6)} \`${words(1)}\` ${words(6)} *${words(1)}*.`;

  function section(index: number): string {
    const numbers = Array.from({ length: 4 }, () => 1000 + roll(9000));
    const [first = 0] = numbers;
    const text = words(2);
    const transcript = `1> Ns = [${numbers.join(', ')}].
[${numbers}]
2> ${name}:shift(Ns).
[${numbers.map((each) => each + offset)}]
3> {${name}:count(Ns), ${name}:parity(${first}), done}.
{4,${first % 2 === 0 ? 'even' : 'odd'},done}
4> lists:foldr(fun(N, Sum) -> N + Sum end,
               ${offset}, Ns).
${numbers.reduce((sum, each) => sum + each, offset)}
5> maps:merge(#{first => ${first}}, #{text => string:reverse("${text}")}).
#{first => ${first},text => "${[...text].reverse().join('')}"}`;
    return `## Step ${index + 1}\n\n${Array.from({ length: 6 }, sentence).join(' ')}\n\n${erlang(transcript)}`;
  }

  const module = `-module(${name}).
-export([shift/1, count/1, parity/1]).

shift(Ns) -> [N + ${offset} || N <- Ns].

count([]) -> 0;
count([_ | Ns]) -> 1 + count(Ns).

parity(N) when N rem 2 =:= 0 -> even;
parity(N) when is_integer(N) -> odd;
parity(_) -> neither.`;
  const opening = [`# Part ${number}`, `It builds on [the first step](${chapterName(1)}.md#step-1).`, erlang(module)];
  return `${[...opening, ...Array.from({ length: 10 }, (_, index) => section(index))].join('\n\n')}\n`;
}

/** Writes chapters of about 900 words, one module and 50 prompts each, and gives their folder. */
export function writeManual(folder: string, chapters: number): string {
  mkdirSync(folder, { recursive: true });
  for (let number = 1; number <= chapters; number++)
    writeFileSync(join(folder, `${chapterName(number)}.md`), chapter(number));
  return folder;
}
