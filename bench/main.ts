// Times erlbook beside ExDoc, mdBook and ct_doctest, and holds the ratios against their targets.
// docs/performance.md has the method. Usage: npm run bench -- [--tools DIR] [--rounds N] [--quick]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { forShell } from '../src/report/reporter.ts';
import { addExample, changeModule } from './edits.ts';
import { compare, type Job, run, sizeOf } from './measure.ts';
import { saveToServed } from './serve.ts';

const { values: flags } = parseArgs({
  options: {
    tools: { type: 'string', default: '../shared/tools' },
    rounds: { type: 'string', default: '7' },
    quick: { type: 'boolean' },
  },
});
const megabyte = 1024 * 1024;
const work = mkdtempSync(join(tmpdir(), 'erlbook-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));

const tool = (name: string, ...args: string[]): string =>
  execFileSync(resolve(flags.tools, name), args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

function manual(name: string, chapters: number): string {
  tool('make-manual', join(work, name), String(chapters));
  return join(work, name);
}

const erl = tool('debian-otp', 'sid', 'erlang-doc', 'elixir-ex-doc');
const erlbook = (...args: string[]): string =>
  ['env', `XDG_CACHE_HOME=${join(work, 'cache')}`, process.execPath, resolve('dist/erlbook.js'), ...args, '--erl', erl]
    .map(forShell)
    .join(' ');
const build = (folder: string, ...more: string[]): Job => ({
  command: erlbook('build', folder, '--out', `${folder}.site`, ...more),
});
const fromScratch = (folder: string, ...more: string[]): Job => ({
  ...build(folder, '--no-cache', ...more),
  prepare: () => rmSync(`${folder}.site`, { recursive: true, force: true }),
});

const [plain, edited] = [manual('plain', 100), manual('edited', 100)];
const page = join(edited, 'ch0050.md');
await run(build(edited));

// Each peer runs next to what it is held against, since the machine's speed drifts within a round.
const times = await compare(
  {
    ExDoc: { command: tool('peer', 'exdoc', plain) },
    'build --no-cache': fromScratch(plain),
    ct_doctest: { command: tool('peer', 'ct_doctest', plain) },
    'check --no-cache': { command: erlbook('check', plain, '--no-cache') },
    'build, nothing changed': build(edited),
    mdBook: { command: tool('peer', 'mdbook', plain) },
    'build, one page edited': { ...build(edited), prepare: () => addExample(page) },
    'build, its module edited': { ...build(edited), prepare: () => changeModule(page) },
    'build --no-cache --no-check': fromScratch(plain, '--no-check'),
  },
  Number(flags.rounds),
);
const served = await saveToServed(erlbook('serve', edited), page, 7);

const seconds = (name: keyof typeof times): number => times[name].seconds;
const measured: Record<string, { seconds: number; peak?: number }> = {
  ...times,
  'serve, save to checked page': { seconds: served },
};
const targets: [name: string, value: number, most: number][] = [
  [
    'build --no-cache ÷ (ExDoc + ct_doctest)',
    seconds('build --no-cache') / (seconds('ExDoc') + seconds('ct_doctest')),
    0.5,
  ],
  ['check --no-cache ÷ ct_doctest', seconds('check --no-cache') / seconds('ct_doctest'), 1],
  ['build, nothing changed ÷ mdBook', seconds('build, nothing changed') / seconds('mdBook'), 0.5],
  ['build, one page edited ÷ mdBook', seconds('build, one page edited') / seconds('mdBook'), 1],
  ['build, its module edited ÷ mdBook', seconds('build, its module edited') / seconds('mdBook'), 1],
  ['serve ÷ mdBook', served / seconds('mdBook'), 0.3],
];

if (!flags.quick) {
  const large = manual('large', 1000);
  const thousand = await run(fromScratch(large), 200);

  // Only the Markdown and its pictures: the folder also holds the HTML that ExDoc made of them.
  const otp = join(work, 'otp');
  const source = erl.replace(/lib\/erlang\/bin\/erl$/, 'share/doc/erlang-doc');
  cpSync(source, otp, {
    recursive: true,
    dereference: true,
    filter: (path) => !/\.(?:html|js|css|epub)$|\/(?:dist|man)$/.test(path),
  });
  // Its links are written for another layout, so the build ends with errors.
  const whole = await run({ ...fromScratch(otp, '--no-check'), statuses: [0, 1] }, 200);
  const perMegabyte = (time: number, folder: string): number => time / sizeOf(folder, '.md');
  const pages = readdirSync(otp, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md')).length;

  measured['build --no-cache, 1,000 chapters'] = thousand;
  measured[`OTP's manual (${pages} pages, ${(sizeOf(otp, '.md') / megabyte).toFixed(0)} MB), --no-check`] = whole;
  targets.push(
    ['1,000 chapters ÷ 100, time', thousand.seconds / seconds('build --no-cache'), 11],
    ['1,000 chapters ÷ 100, output size', sizeOf(`${large}.site`) / sizeOf(`${plain}.site`), 11],
    ['1,000 chapters, GB', thousand.peak / 1024 / megabyte, 1],
    [
      "OTP's manual ÷ benchmark manual, time a megabyte",
      perMegabyte(whole.seconds, otp) / perMegabyte(seconds('build --no-cache --no-check'), plain),
      1,
    ],
    ["OTP's manual, GB", whole.peak / 1024 / megabyte, 1],
  );
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}, median of ${flags.rounds} rounds\n`,
);
console.log('| Work | Seconds | Peak MB |\n| --- | --: | --: |');
for (const [name, { seconds: time, peak }] of Object.entries(measured))
  console.log(`| ${name} | ${time.toFixed(2)} | ${peak ? Math.round(peak / megabyte) : ''} |`);
console.log('\n| Measure | Result | Target | Holds |\n| --- | --: | --: | --- |');
for (const [name, value, most] of targets)
  console.log(`| ${name} | ${value.toFixed(2)} | ${most} | ${value <= most ? 'yes' : 'no'} |`);
process.exitCode = targets.every(([, value, most]) => value <= most) ? 0 : 1;
