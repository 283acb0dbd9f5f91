import { expect, test } from 'vitest';
import { mended, reasonOf, statusOf } from './answers.ts';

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
  ['{ok,"ab..."}', '{ok,"abcd"}', /Inside quotes/],
  ['<<"ab...">>', '<<"abcd">>', /Inside quotes/],
  ['{ok,"ab..."}', '{error,"ab..."}', /^the result differs$/],
])('explains the dots in %s against %s', (written, real, reason) => {
  expect(reasonOf(written, real)).toMatch(reason);
});

test.each([
  ['[1,2,3...]', '[1,2,4,5,6]', '[1,2,4,...]'],
  ['[1,3.1...]', '[2,3.25]', '[2,3.2...]'],
])('mending %s for %s keeps its dots', (written, real, wanted) => {
  expect(mended(written, real)).toBe(wanted);
});
