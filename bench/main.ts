// Times erlbook beside ExDoc, mdBook and ct_doctest, and holds the ratios against their targets.
// docs/performance.md has the method. Usage: npm run bench -- [--rounds N] [--quick]
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { addExample, changeModule } from './edits.ts';
import { chapterName, writeManual } from './manual.ts';
import { compare, type Job, type Measured, run, sizeOf } from './measure.ts';
import { copyOtpManual, ctDoctest, exDoc, findErl, mdBook, shell } from './peers.ts';
import { promptToAnswer, saveToServed, whileServing } from './serve.ts';

const { values: flags } = parseArgs({
  options: { rounds: { type: 'string', default: '7' }, quick: { type: 'boolean' } },
});
const megabyte = 1024 * 1024;
const work = mkdtempSync(join(tmpdir(), 'erlbook-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));

const erl = findErl();
const erlbook = (...args: string[]): string =>
  shell(
    'env',
    `XDG_CACHE_HOME=${join(work, 'cache')}`,
    process.execPath,
    resolve('dist/erlbook.js'),
    ...args,
    '--erl',
    erl,
  );
const build = (folder: string, ...more: string[]): Job => ({
  command: erlbook('build', folder, '--out', `${folder}.site`, ...more),
});
const fromScratch = (folder: string, ...more: string[]): Job => ({
  ...build(folder, '--no-cache', ...more),
  prepare: () => rmSync(`${folder}.site`, { recursive: true, force: true }),
});

const [plain, edited] = [writeManual(join(work, 'plain'), 100), writeManual(join(work, 'edited'), 100)];
const page = join(edited, `${chapterName(50)}.md`);
await run(build(edited));

// Each peer runs next to what it is held against, since the machine's speed drifts within a round.
const measured: Record<string, Measured | undefined> = await compare(
  {
    ExDoc: exDoc(erl, plain),
    'build --no-cache': fromScratch(plain),
    ct_doctest: ctDoctest(erl, plain),
    'check --no-cache': { command: erlbook('check', plain, '--no-cache') },
    'build, nothing changed': build(edited),
    mdBook: mdBook(plain),
    'build --no-cache --no-check': fromScratch(plain, '--no-check'),
    'build, one page edited': { ...build(edited), prepare: () => addExample(page) },
    'build, its module edited': { ...build(edited), prepare: () => changeModule(page) },
  },
  Number(flags.rounds),
);
const answerSeconds = await whileServing(erlbook('serve', edited), async (address) => {
  measured['serve, save to checked page'] = { seconds: await saveToServed(address, page, 7) };
  return promptToAnswer(address, page, 31);
});

const seconds = (name: string): number => measured[name]?.seconds ?? Number.NaN;
const gigabytes = (name: string): number => (measured[name]?.peak ?? Number.NaN) / 1024 / megabyte;

type Target = [name: string, value: number, most: number];
const ratio = (ours: string, theirs: string[], most: number): Target => [
  `${ours} ÷ ${theirs.length > 1 ? `(${theirs.join(' + ')})` : theirs}`,
  seconds(ours) / theirs.reduce((sum, name) => sum + seconds(name), 0),
  most,
];
const targets: Target[] = [
  ratio('build --no-cache', ['ExDoc', 'ct_doctest'], 0.4),
  ratio('check --no-cache', ['ct_doctest'], 1),
  ratio('build --no-cache --no-check', ['mdBook'], 0.8),
  ratio('build, nothing changed', ['mdBook'], 0.5),
  ratio('build, one page edited', ['mdBook'], 1),
  ratio('build, its module edited', ['mdBook'], 1),
  ratio('serve, save to checked page', ['mdBook'], 0.3),
  ['serve, prompt to answer in a live shell, ms', answerSeconds * 1000, 50],
];

if (!flags.quick) {
  const large = writeManual(join(work, 'large'), 1000);
  measured['1,000 chapters'] = await run(fromScratch(large), 200);

  const otp = copyOtpManual(erl, join(work, 'otp'));
  const peer = otp ? mdBook(otp) : undefined;
  const whole = "OTP's manual, --no-check";
  // Its links are written for another layout, so the build ends with errors.
  measured[whole] = otp ? await run({ ...fromScratch(otp, '--no-check'), statuses: [0, 1] }, 200) : undefined;
  measured["OTP's manual, mdBook"] = peer && (await run(peer, 200));
  const sizeRatio = otp ? sizeOf(otp, '.md') / sizeOf(plain, '.md') : Number.NaN;

  targets.push(
    ratio('1,000 chapters', ['build --no-cache'], 11),
    ['1,000 chapters ÷ 100, output size', sizeOf(`${large}.site`) / sizeOf(`${plain}.site`), 11],
    ['1,000 chapters, GB', gigabytes('1,000 chapters'), 1],
    ratio(whole, ["OTP's manual, mdBook"], 0.35),
    [
      "OTP's manual ÷ benchmark manual, time a megabyte",
      seconds(whole) / seconds('build --no-cache --no-check') / sizeRatio,
      1,
    ],
    ["OTP's manual, GB", gigabytes(whole), 0.6],
  );
}

const known = targets.filter(([, value]) => !Number.isNaN(value));
const missing = Object.keys(measured).filter((name) => !measured[name]);

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}, median of ${flags.rounds} rounds\n`,
);
console.log('| Work | Seconds | Peak MB |\n| --- | --: | --: |');
for (const [name, result] of Object.entries(measured)) {
  const peak = result?.peak ? Math.round(result.peak / megabyte) : '';
  if (result) console.log(`| ${name} | ${result.seconds.toFixed(2)} | ${peak} |`);
}
console.log('\n| Measure | Result | Target | Holds |\n| --- | --: | --: | --- |');
for (const [name, value, most] of known)
  console.log(`| ${name} | ${value.toFixed(2)} | ${most} | ${value <= most ? 'yes' : 'no'} |`);
if (missing.length > 0) console.log(`\nNot on this machine, and so left out with their ratios: ${missing.join('; ')}`);
process.exitCode = known.every(([, value, most]) => value <= most) ? 0 : 1;
