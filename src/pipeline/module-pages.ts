import { dirname, relative } from 'node:path';
import type { Found } from '../book/find-pages.ts';
import { locate, type Page } from '../book/page.ts';
import { withSlashes } from '../book/paths.ts';
import { overviewOf } from '../modules/finding/edoc-settings.ts';
import { projectsOf } from '../modules/finding/layout.ts';
import { findTargets, isModuleName, type Target } from '../modules/finding/targets.ts';
import { unreadConfig } from '../modules/finding/unread-config.ts';
import { isWithin } from '../paths.ts';
import { error, notice, type Problem, warning } from '../results.ts';
import { ModuleReader } from './module-reader.ts';
import type { Project } from './project.ts';

export interface ModulePages extends Found {
  /** Those of hidden modules, which are never published. */
  hidden: Page[];
}

const hiddenNotice = ({ file }: Target): Problem =>
  warning({ file, line: 1 }, 'the module is hidden, so it has no page. Leave it out, or let its documentation show.');

async function readList(
  modules: string[],
  reader: ModuleReader,
  { settings, releases }: Project,
): Promise<ModulePages> {
  const find = (patterns: string[]) =>
    findTargets(patterns, { settings, codePath: releases.codePath, installed: reader.installed });
  const unknown = modules.filter((name) => isModuleName(name) && find([name]).targets.length === 0);
  await reader.fetch(unknown.flatMap((name) => reader.installed.mayLack(name)));

  const { targets, problems } = find(modules);
  const pages = new Map<string, Page>();
  const hidden: Page[] = [];
  for (const target of targets) {
    const { page, ...outcome } = await reader.read(target.file);
    problems.push(...outcome.problems);
    const namesake = page && pages.get(page.route);
    if (page?.module?.isHidden) {
      hidden.push(page);
      if (target.isNamed) problems.push(hiddenNotice(target));
    } else if (page && !namesake) {
      pages.set(page.route, page);
    } else if (page && namesake && namesake.file !== page.file) {
      const [what, other] = [
        page.module ? `the module ${page.module.name}` : 'an overview',
        relative(settings.root, namesake.file),
      ];
      problems.push(error(locate(page, 1), `${what} is also in ${other}. Rename one, or leave it out of "modules".`));
    }
  }
  return { pages: [...pages.values()], hidden, problems };
}

/** One of the project's own sources from each folder. */
function sampleSources({ pages }: ModulePages, root: string): string[] {
  const sources = pages.flatMap(({ file }) => (file.endsWith('.erl') && isWithin(root, file) ? file : []));
  return [...new Map(sources.map((file) => [dirname(file), file])).values()];
}

/** An overview that the book does not list gets a page only if a module links to it, and its examples do not run. */
async function addOverviews(found: ModulePages, patterns: string[], reader: ModuleReader, root: string): Promise<void> {
  if (patterns.some((pattern) => pattern.endsWith('.edoc'))) return;
  for (const file of new Set(sampleSources(found, root).flatMap((source) => overviewOf(source, root) ?? []))) {
    const { page, problems } = await reader.read(file);
    const remedy = `Add "${withSlashes(relative(root, file))}" to "modules".`;
    if (page && found.pages.some(({ text }) => text.includes(page.route))) {
      const excuse = `its overview is not listed in the settings. ${remedy}`;
      found.pages.push({ ...page, origins: page.origins?.map((origin) => ({ excuse, ...origin })) });
      found.problems.push(...problems.map((problem) => notice(problem, problem.message)));
    } else {
      found.problems.push(notice({ file, line: 1 }, `this overview is not in the book. ${remedy}`));
    }
  }
}

/** One VM of the newest release reads all. */
async function withReader<Result>(project: Project, work: (reader: ModuleReader) => Promise<Result>): Promise<Result> {
  const otps = await project.releases.otps();
  const newest = otps.reduce((a, b) => (Number(b.release) > Number(a.release) ? b : a));
  const reader = new ModuleReader(project, newest);
  return work(reader).finally(() => reader.close());
}

/** The page of each of some modules' files. */
export async function readModuleFiles(files: string[], project: Project): Promise<ModulePages[]> {
  if (files.length === 0) return [];
  return withReader(project, async (reader) => {
    const found: ModulePages[] = [];
    for (const file of files) found.push(await readList([file], reader, project));
    return found;
  });
}

/** The pages of some modules, named as in the `modules` setting. */
export async function readModules(modules: string[], project: Project): Promise<ModulePages> {
  if (modules.length === 0) return { pages: [], hidden: [], problems: [] };
  return withReader(project, async (reader) => {
    const { root } = project.settings;
    const found = await readList(modules, reader, project);
    await addOverviews(found, modules, reader, root);
    const projects = new Set(sampleSources(found, root).flatMap((source) => projectsOf(source, root)));
    found.problems.push(...[...projects].flatMap(unreadConfig));
    return found;
  });
}

/** Of the pages of hidden modules, those that have examples to count. */
export const withExamples = (hidden: Page[]): Page[] =>
  hidden.filter(({ origins }) => origins?.some(({ excuse }) => excuse));
