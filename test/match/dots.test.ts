import { expect, test } from 'vitest';
import { reasonOf, statusOf } from './answers.ts';

test.each([
  ['n = 1.5...', 'n = 1.57', 'passed'],
  ['n = 1.5...', 'n = 1.57e10', 'failed'],
  ['n = 1.5... m', 'n = 1.57e-10 m', 'failed'],
  ['n = 1.5...e10', 'n = 1.57e10', 'passed'],
  ['n = 1.5...e10', 'n = 1.57e11', 'failed'],
  ['n = ...', 'n = 1.57e10', 'passed'],
  ['hash 5...', 'hash 57e10', 'passed'],
])('printed dots hide no exponent: %s against %s', (written, printed, status) => {
  expect(statusOf(`${written}\nok`, 'ok', { printed: `${printed}\n` })).toBe(status);
});

test.each([
  ['[1,2...]', '[1,2,3]', /After digits.*put a comma/],
  ['<<1,2...>>', '<<1,2,3>>', /After digits.*put a comma/],
  ['{a,b...}', '{a,b,c}', /After a letter.*put a comma/],
  ['{ok,"ab..."}', '{ok,"abcd"}', /Inside quotes/],
  ['<<"ab...">>', '<<"abcd">>', /Inside quotes/],
  ['{ok,"ab..."}', '{error,"ab..."}', /^the result differs$/],
])('explains the dots in %s against %s', (written, real, reason) => {
  expect(reasonOf(written, real)).toMatch(reason);
});
