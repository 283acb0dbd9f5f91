import { expect, test } from 'vitest';
import { summarise } from '../../src/run/measure.ts';
import { fence, makeBook, release } from '../support/books.ts';

const module = (name, ...functions) =>
  [
    `-module(${name}).`,
    '-compile([export_all, nowarn_export_all]).',
    '-include("bench.hrl").',
    `benchmarks() -> {2, [${functions.map((text) => text.split('(')[0])}]}.`,
    ...functions,
  ].join('\n');

const [quick, slow] = ['quick(_) -> ?rep20(ok).', 'slow(_) -> timer:sleep(6).'];

test('summarises runs by their median and the distance between their quartiles', () => {
  expect(summarise('f', [50, 10, 1000, 30, 20], 10)).toEqual({ name: 'f', median: 3, spread: 3 });
});

test('a page shows its saved results, which turn stale when the code changes but not when a comment does', async () => {
  const book = makeBook({ 'a.md': fence('erlang bench', module('b', quick, slow)) });
  const built = async () => (await book.build({ check: false })) && book.read('site/a.html');
  expect(await built()).toContain('has not been measured');

  expect((await book.run('bench')).status).toBe(0);
  expect(JSON.parse(book.read('a.bench.json'))).toMatchObject({
    version: 1,
    measurements: [
      { module: 'b', otp: String(release), iterations: 2, timings: [{ name: 'quick' }, { name: 'slow' }] },
    ],
  });
  expect(await built()).toMatch(/<table class="timings">.*1\.00×.*<svg class="chart"/s);

  book.write('a.md', fence('erlang bench', module('b', quick, `${slow} % a note`)));
  expect(await built()).not.toContain('stale');
  book.write('a.md', fence('erlang bench', module('b', quick, slow.replace('6', '7'))));
  expect(await built()).toContain('These results are stale');
});

test('a *_bm.erl file gets a page of its own, a warning for a short run, and the name of a function that raises', async () => {
  const book = makeBook({ 'x_bm.erl': module('x_bm', quick, 'bad(_) -> error(boom).') });
  const { status, stdout } = await book.run('bench', '.');
  expect(status).toBe(1);
  expect(stdout).toMatch(/x_bm.erl:1 {2}error: on OTP \d+, bad\/1 raised error:boom/);
  expect(stdout).toMatch(/quick\/1 .* too short to trust/);
  expect(book.read('x_bm.bench.html')).toContain('<svg class="chart"');
});

test('results of version 1 open, side by side, and a new run keeps those of other releases', async () => {
  const saved = (otp, median) => ({
    module: 'b',
    code: '',
    otp,
    machine: 'a machine',
    iterations: 2,
    repeats: 11,
    timings: [
      { name: 'quick', median, spread: 1 },
      { name: 'slow', median: 30, spread: 1 },
    ],
  });
  const book = makeBook({
    'a.md': fence('erlang bench', module('b', quick, slow)),
    'a.bench.json': { version: 1, measurements: [saved('98', 10), saved('99', 20)] },
  });
  await book.build({ check: false });
  expect(book.read('site/a.html')).toMatch(/3\.00× OTP 98.*1\.50× OTP 99/);
  await book.run('bench');
  expect(JSON.parse(book.read('a.bench.json')).measurements.map(({ otp }) => otp)).toEqual([
    String(release),
    '98',
    '99',
  ]);
});

test('damaged results are reported and not written over', async () => {
  const book = makeBook({ 'a.md': fence('erlang bench', module('b', quick)), 'a.bench.json': '{"version": 1' });
  expect((await book.run('build', '--no-check')).stdout).toContain(
    'a.bench.json:1  error: these benchmark results are damaged',
  );
  expect((await book.run('bench')).status).toBe(2);
  expect(book.read('a.bench.json')).toBe('{"version": 1');
});
