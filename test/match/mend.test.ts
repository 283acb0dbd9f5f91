import { expect, test } from 'vitest';
import { mended } from './answers.ts';

const time = '1797826942000000000';
const badMatch = (term) => `** exception error: no match of right hand side value ${term}`;
const job = { records: [{ name: 'job', fields: ['at', 'size', 'tries'].map((name) => ({ name, default: '0' })) }] };

test.each(
  [
    ['{_, 2}', `{${time},2,extra}`, '{_, 2, extra}'],
    ['{_, 2}', `{new,${time},2}`, '{new, _, 2}'],
    ['{old, _, 2}', `{${time},2}`, '{_, 2}'],
    ['{_, 2}', `{ok,{${time},2}}`, '{ok,{_, 2}}'],
    ['{ok, {_, 2}}', `{${time},2}`, '{_, 2}'],
    ['{_, 2}', `[${time},3]`, '[_, 3]'],
    ['{_When, 3.14..., 1}', `{${time},3.14159,2}`, '{_When, 3.14..., 2}'],
    ['{2.71..., a}', '{3.14159,a}', '{3.14..., a}'],
    ['[2, 4, ..., 8] % even', '[2,4,6,8,10|...]', '[2, 4, ..., 12] % even', { whole: '[2,4,6,8,10,12]' }],
    ['[1, 2, ...]', '[1,2]', '[1, 2]'],
    ['[{a, _}|_]', `[{b,${time}},c]`, '[{b, _}|_]'],
    ['#{at => _, n => 1}', `#{at => ${time},m => 2,n => 3}`, '#{at => _, n => 3, m => 2}'],
    ['#{at => _, n => 1}', `#{n => 1,time => ${time}}`, '#{time => _, n => 1}'],
    ['#{n => 1, ...}', `#{at => ${time},n => 2}`, '#{n => 2, ...}'],
    ['#job{at = _}', `#job{at = ${time},size = 0,tries = 2}`, '#job{at = _, tries = 2}', job],
    ['{a, % first\n 1} % second', '{a,2}', '{a, % first\n 2} % second'],
    ['{_, <0.1.0>, 1}', `{${time},<0.99.0>,2}`, '{_, <0.1.0>, 2}'],
    ['{ok, 7, "a"}', '{error,9,"b"}', '{error, 7, "a"}', { varies: true }],
    ['% the sum\n5', '4', '% the sum\n4'],
    ['Unbound', '4', '4'],
    ['{_, 1}\n...', `{${time},2}`, '{_, 2}\n...'],
    ['{_, 1}\nhi there', `{${time},2}`, 'hi there\n{_, 2}', { pieces: [{ source: '<0.9.0>', text: 'hi there\n' }] }],
    ['> a\nb\nok', 'ok', '> a\nc\nok', { printed: '> a\nc\n' }],
    [badMatch('{error,_,1}'), badMatch(`{error,${time},2}`), badMatch('{error,_,2}')],
    ['** exception throw: {late,_}', badMatch(`{late,${time}}`), badMatch('{late,_}')],
    ['** exception exit: a % why', '** exception exit: b\n     in function  m:f/0', '** exception exit: b % why'],
    ['took ... ms, 1 items\nok', 'ok', 'took ... ms, 2 items\nok', { printed: `took ${time} ms, 2 items\n` }],
    ['took ... ms: 1', '2', 'took ... ms: 2', { printed: `took ${time} ms: ` }],
    ['took ... ms\nok', 'ok', 'failed\nok', { printed: 'failed\n' }],
    ['% prints\nb % this\n% returns\nok', 'ok', '% prints\na % this\n% returns\nok', { printed: 'a\n' }],
    ['0\n<...>\n9\nok', 'ok', '1\n<...>\n4\nok', { printed: '1\n2\n3\n4\n' }],
    ['% bok', 'ok', '% aok', { printed: '% a' }],
  ].map(([written, real, expected, more]) => ({ written, real, expected, more })),
)('$written becomes $expected', ({ written, real, expected, more }) => {
  expect(mended(written, real, more)).toBe(expected);
});
