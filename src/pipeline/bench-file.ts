import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Measurement, readMeasurements, resultsFileOf, saveMeasurements } from '../book/benchmark-results.ts';
import { readBook } from '../book/book.ts';
import { listFiles, markdownExtension } from '../book/find-pages.ts';
import { type Page, readPage } from '../book/page.ts';
import { isFolder } from '../book/paths.ts';
import { Theme } from '../formats/html/site/theme.ts';
import { absentApplications } from '../otp/applications.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import type { Problem } from '../results.ts';
import { lackedByCode } from '../run/absent-applications.ts';
import { runBenchmarks } from '../run/bench-run.ts';
import { missingApplications } from '../run/conditions.ts';
import { documentOf } from './document.ts';
import { gainApplications } from './gain-applications.ts';
import type { Project } from './project.ts';
import { renderPages } from './render-pages.ts';

export interface Benched {
  file: string;
  measurements: Measurement[];
  written: string[];
}

/** A run is many iterations, so it gets longer than an example. */
const defaultTimeout = 60;

/** A benchmark module as a page with one block. */
function pageOfModule({ file, text }: Page, out: string | undefined): Page {
  const name = basename(file, '.erl');
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const origins = [
    { from: 1, file, line: 1, generated: true },
    { from: 4, file, line: 1 },
  ];
  return {
    file: out ? resolve(out, basename(file)) : file,
    route: `${name}.html`,
    text: `# \`${name}\`\n\n${fence}erlang bench\n${text.trimEnd()}\n${fence}\n`,
    origins,
  };
}

export async function filesAt(path: string | undefined, { settings }: Project): Promise<string[]> {
  if (path && !isFolder(path)) return [path];
  const all = listFiles(path ?? settings.content);
  const pages = path
    ? all.filter((file) => markdownExtension.test(file))
    : (await readBook(settings)).pages.map(({ file }) => file);
  return [...pages, ...all.filter((file) => file.endsWith('_bm.erl'))];
}

const headersBeside = (file: string): string[] =>
  [join(dirname(file), '../include'), dirname(file)].filter(isFolder).flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.hrl'))
      .map((name) => join(folder, name)),
  );

async function writeReportPage(page: Page, project: Project): Promise<string> {
  const { settings } = project;
  const [rendered] = await renderPages([documentOf(page, project)], ['html'], project);
  const { title, html } = rendered?.value ?? {};
  const theme = new Theme(settings.theme, settings.labels);
  const file = resultsFileOf(page.file).replace(/json$/, 'html');
  writeFileSync(file, theme.render('report', { title, lang: settings.lang, style: theme.style, content: html }));
  return file;
}

export async function benchFile(
  file: string,
  project: Project,
  out: string | undefined,
  problems: Problem[],
): Promise<Benched | undefined> {
  const { settings, options, releases } = project;
  const isModule = file.endsWith('.erl');
  const read = readPage(file, '');
  const page = isModule ? pageOfModule(read.page, out) : read.page;
  const { blocks, problems: faults } = await documentOf(page, project).read();
  problems.push(...read.problems);
  if (!blocks.some(({ markers }) => markers.bench)) return undefined;
  problems.push(...faults);
  // Results that cannot be kept are refused before the wait.
  readMeasurements(page.file);

  const limits = {
    timeout: options.timeout ?? Math.max(settings.timeout, defaultTimeout),
    maxOutput: settings.maxOutput,
    maxMemory: settings.maxMemory,
  };
  const onStart = options.observer?.exampleStarted?.bind(undefined, file);
  const measurements: Measurement[] = [];
  options.observer?.pagesFound?.(1);
  for (const otp of await releases.otps()) {
    await fetchApplications(otp, missingApplications(blocks, otp, releases.codePath), releases.notify);
    const pool = await releases.pool(otp);
    if (otp.isPrivate) await gainApplications(lackedByCode(blocks, pool.runtime, absentApplications(otp)), releases);
    const run = await runBenchmarks(blocks, isModule ? headersBeside(file) : [], { pool, limits, onStart });
    measurements.push(...run.measurements);
    problems.push(...run.problems);
  }
  options.observer?.pageChecked?.(file);
  if (measurements.length === 0) return { file, measurements, written: [] };

  mkdirSync(dirname(page.file), { recursive: true });
  saveMeasurements(page.file, measurements);
  return {
    file,
    measurements,
    written: [resultsFileOf(page.file), ...(isModule ? [await writeReportPage(page, project)] : [])],
  };
}
