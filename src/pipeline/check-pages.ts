import type { Block } from '../blocks/block.ts';
import { absentApplications } from '../otp/applications.ts';
import type { Otp } from '../otp/otp.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import type { PageResult } from '../results.ts';
import type { Explained } from '../run/absent-applications.ts';
import { missingApplications } from '../run/conditions.ts';
import { blockReader, blockSettingsOf, type Document } from './document.ts';
import { gainApplications } from './gain-applications.ts';
import { compileLibrary, type Library, withLibraryProblems } from './library.ts';
import { mergeReleases } from './merge-releases.ts';
import { jobsOf, limitsOf } from './options.ts';
import type { Project } from './project.ts';
import { Turns } from './turns.ts';

export interface Verdicts {
  releases: string[];
  /** In the order of the pages. */
  pages: PageResult[];
}

/** A release that is ready for the pages. `fingerprint` changes with any code that they could run on it. */
interface Target {
  otp: Otp;
  /** The applications of OTP that it does not have. */
  absent: Set<string>;
  library: Library;
  fingerprint: string;
}

/** Roughly how long each kind of part takes, in prompts. Booting a VM and compiling are what costs. */
const costs: Record<string, number> = { command: 500, start: 500, module: 20, definitions: 20 };

const costOf = (blocks: Block[]): number =>
  blocks.flatMap(({ parts }) => parts).reduce((sum, { kind }) => sum + (costs[kind] ?? 1), 0);

const isSound = ({ examples, problems }: PageResult): boolean =>
  !examples.some(({ status }) => status === 'failed') && !problems.some(({ severity }) => severity === 'error');

async function prepare(otp: Otp, documents: Document[], modules: string[], project: Project): Promise<Target> {
  const { releases } = project;
  if (otp.isPrivate) {
    const fromSettings = Object.values(project.settings.markers);
    const demanding = documents.filter(({ page }) =>
      [page.text, ...fromSettings].some((text) => /requires|#include/.test(text)),
    );
    const blocks = (await Promise.all(demanding.map(({ read }) => read()))).flatMap((reading) => reading.blocks);
    await fetchApplications(otp, missingApplications(blocks, otp, releases.codePath), releases.notify);
  }
  const library = await compileLibrary(otp, modules, project);
  const absent = absentApplications(otp);
  // A VM finds its applications when it boots, so one that is older than a download must go too.
  await releases.useLibrary(otp, { ...library, digest: [library.digest, ...absent].join() });
  return { otp, absent, library, fingerprint: `${releases.digest(otp)} ${library.digest}` };
}

async function checkPage(document: Document, target: Target, turns: Turns, project: Project): Promise<Explained> {
  const { settings, options, releases, memo } = project;
  const { otp, absent, fingerprint } = target;
  const { page } = document;
  // A plugin's syntax can change which blocks a text has.
  const blocks = settings.remarkPlugins.length > 0 && JSON.stringify((await document.read()).blocks);
  const inputs = { page, blocks, settings: blockSettingsOf(settings), limits: limitsOf(project), fingerprint };

  const { value, isCached } = await memo(`check ${otp.erl} ${page.file}`, inputs, async ({ page, limits }, reads) => {
    const pool = await releases.poolForPage(otp);
    const [{ runPage }, reading] = await Promise.all([import('../run/run-page.ts'), document.read()]);
    reads.files(reading.included, reading.readAt);
    const outcome = await runPage(page.file, reading.blocks, {
      pool,
      limits,
      isolate: options.isolate ?? false,
      takeTurn: () => turns.take(costOf(reading.blocks)),
      onStart: options.observer?.exampleStarted?.bind(undefined, page.file),
    });
    const result = { ...outcome.result, problems: [...reading.problems, ...outcome.result.problems] };
    reads.files(outcome.reads.files);
    reads.infos(outcome.reads.infos);
    reads.variables(outcome.reads.variables);
    if (!outcome.cacheable || !isSound(result)) reads.keepInMemory();
    const { explainAbsences } = await import('../run/absent-applications.ts');
    return explainAbsences(result, reading.blocks, pool.runtime, absent);
  });
  return { ...value, result: withLibraryProblems({ ...value.result, cached: isCached }, target.library) };
}

/** A report suggests `--update` only where that would write. */
async function reviewed(result: PageResult, { page }: Document, project: Project): Promise<PageResult> {
  if (!result.examples.some(({ status, fix }) => status === 'failed' && fix)) return result;
  const { reviewFixes } = await import('../update/review.ts');
  return reviewFixes(page, result, await blockReader(project));
}

/** Checks pages on every release, a few at a time. `modules` are those that their examples can call. */
export async function checkPages(documents: Document[], modules: string[], project: Project): Promise<Verdicts> {
  const { releases, options } = project;
  const targets: Target[] = [];
  for (const otp of await releases.otps()) targets.push(await prepare(otp, documents, modules, project));
  options.observer?.pagesFound?.(documents.length);

  const turns = new Turns(jobsOf(options));
  const checks = documents.map(async (document) => {
    const runs = await Promise.all(targets.map((target) => checkPage(document, target, turns, project)));
    options.observer?.pageChecked?.(document.page.file);
    const merged = mergeReleases(
      runs.map(({ result }) => result),
      document.page.file,
    );
    return { document, result: await reviewed(merged, document, project), lacking: runs.flatMap((run) => run.lacking) };
  });
  const checked = await Promise.all(checks).finally(() => turns.cancel());

  const gained = await gainApplications(
    checked.flatMap(({ lacking }) => lacking),
    releases,
  );
  const again = checked
    .filter(({ lacking }) => lacking.some((name) => gained.includes(name)))
    .map(({ document }) => document);
  const rechecked = again.length > 0 ? (await checkPages(again, modules, project)).pages : [];
  const pages = checked.map(({ document, result }) => rechecked[again.indexOf(document)] ?? result);
  return { releases: targets.map(({ otp }) => otp.release), pages };
}
