import { relative } from 'node:path';
import type { Found } from '../book/find-pages.ts';
import { locate, type Page } from '../book/page.ts';
import { namesakesOf } from '../modules/finding/headers.ts';
import { Installed } from '../modules/finding/installed.ts';
import { type BuildPaths, buildPathsOf, sourceBeside } from '../modules/finding/layout.ts';
import { findTargets, isModuleName, type Target } from '../modules/finding/targets.ts';
import type { Reading } from '../modules/read-module.ts';
import { Tools } from '../modules/tools.ts';
import { libraryFolders } from '../otp/code-path.ts';
import type { Otp } from '../otp/otp.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import { supportDigest } from '../otp/support.ts';
import { ErlbookError, error, type Problem, warning } from '../results.ts';
import type { Project } from './project.ts';

interface Outcome {
  page?: Page;
  isHidden?: boolean;
  problems: Problem[];
}

/** Makes pages of modules on one release, from the cache where it can. */
class PageReader {
  readonly #project: Project;
  readonly #tools: Tools;
  readonly #support = supportDigest();
  installed: Installed;

  constructor(project: Project, otp: Otp) {
    this.#project = project;
    this.#tools = new Tools(() => project.releases.runtime(otp));
    this.installed = new Installed(otp);
  }

  /** Adds applications to the private OTP. Gives whether it has gained any. */
  async fetch(applications: string[]): Promise<boolean> {
    const { otp } = this.installed;
    const lacking = [...new Set(applications)].filter((name) => this.installed.lacks(name));
    if (!otp.isPrivate || lacking.length === 0) return false;
    await fetchApplications(otp, lacking, this.#project.releases.notify);
    this.installed = new Installed(otp);
    // A VM finds its applications when it boots.
    this.#tools.stop();
    return lacking.some((name) => !this.installed.lacks(name));
  }

  async read(file: string): Promise<Outcome> {
    const { memo, releases } = this.#project;
    const { otp } = this.installed;
    const source = file.endsWith('.beam') ? sourceBeside(file) : file;
    const codePath = [...releases.codePath, ...libraryFolders()];
    const inputs = { file, source, paths: source && this.#pathsOf(source), otp, codePath, support: this.#support };
    try {
      const { value } = await memo(`module ${file}`, inputs, async ({ paths }, reads) => {
        const { module, files, ...reading } = await this.#readAnew(file);
        const { modulePage } = await import('../modules/page/module-page.ts');
        const isHidden = module?.documentation.hidden;
        const { page, problems = [] } = module && !isHidden ? modulePage(module) : {};
        const outcome = { page, isHidden, problems: [...reading.problems, ...problems] };
        reads.files([...files, ...(source && paths ? namesakesOf(source, files, paths.includes) : [])]);
        // A missing header could turn up in any of many folders.
        if (outcome.problems.some(({ severity }) => severity === 'error')) reads.forbidReuse();
        return outcome;
      });
      return value;
    } catch (cause) {
      if (cause instanceof ErlbookError && cause.place) return { problems: [error(cause.place, cause.message)] };
      throw cause;
    }
  }

  stop(): void {
    this.#tools.stop();
  }

  #pathsOf = (source: string): BuildPaths => {
    const { includes, configs } = buildPathsOf(source, this.#project.settings.root);
    return { includes: [...includes, ...(this.installed.owns(source) ? this.installed.headerFolders() : [])], configs };
  };

  async #readAnew(file: string): Promise<Reading> {
    const { readModule } = await import('../modules/read-module.ts');
    const reading = await readModule(file, { tools: this.#tools, installed: this.installed, pathsOf: this.#pathsOf });
    const applications = reading.missingHeaders.flatMap((header) => /^(\w+)\//.exec(header)?.[1] ?? []);
    return (await this.fetch(applications)) ? this.#readAnew(file) : reading;
  }
}

const hiddenNotice = ({ file }: Target): Problem =>
  warning({ file, line: 1 }, 'the module is hidden, so it has no page. Leave it out, or let its documentation show.');

async function readList(modules: string[], reader: PageReader, { settings, releases }: Project): Promise<Found> {
  const find = (patterns: string[]) =>
    findTargets(patterns, { settings, codePath: releases.codePath, installed: reader.installed });
  const unknown = modules.filter((name) => isModuleName(name) && find([name]).targets.length === 0);
  await reader.fetch(unknown.flatMap((name) => reader.installed.mayLack(name)));

  const { targets, problems } = find(modules);
  const pages = new Map<string, Page>();
  for (const target of targets) {
    const { page, isHidden, ...outcome } = await reader.read(target.file);
    problems.push(...outcome.problems, ...(isHidden && target.isNamed ? [hiddenNotice(target)] : []));
    const namesake = page && pages.get(page.route);
    if (page && !namesake) pages.set(page.route, page);
    if (!page || !namesake || namesake.file === page.file) continue;
    const other = relative(settings.root, namesake.file);
    const message = `the module ${page.module?.name} is also in ${other}. Rename one, or leave it out of "modules".`;
    problems.push(error(locate(page, 1), message));
  }
  return { pages: [...pages.values()], problems };
}

/** For each list of patterns, as in the `modules` setting, the pages of its modules. One VM of the newest release reads all. */
export async function readModuleLists(lists: string[][], project: Project): Promise<Found[]> {
  if (lists.length === 0) return [];
  const { releases } = project;
  const otps = await releases.otps();
  const newest = otps.reduce((a, b) => (Number(b.release) > Number(a.release) ? b : a));
  const reader = new PageReader(project, newest);
  try {
    const found: Found[] = [];
    for (const modules of lists) found.push(await readList(modules, reader, project));
    return found;
  } finally {
    reader.stop();
  }
}

/** The pages of some modules, named as in the `modules` setting. */
export async function readModules(modules: string[], project: Project): Promise<Found> {
  const [found = { pages: [], problems: [] }] = await readModuleLists(modules.length > 0 ? [modules] : [], project);
  return found;
}
