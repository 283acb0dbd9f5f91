import { relative, resolve } from 'node:path';
import { readBook } from '../book/book.ts';
import { type Found, listMarkdown, markdownExtension } from '../book/find-pages.ts';
import { asListed, listedFiles } from '../book/listed-pages.ts';
import { readPage } from '../book/page.ts';
import { isFolder } from '../book/paths.ts';
import { loadSettings, type Settings } from '../book/settings.ts';
import { withoutFragments } from '../book/without-fragments.ts';
import { ErlbookError } from '../results.ts';
import { type ModulePages, readModuleFiles, readModules, withExamples } from './module-pages.ts';
import type { Project } from './project.ts';
import { unusedMarkers } from './unused-markers.ts';

/** Paths under the same settings. `undefined` stands for the whole book. */
export interface Selection {
  settings: Settings;
  paths: (string | undefined)[];
}

/** Sorts the paths of a command line by the settings that hold for them. With none, it is the book at hand. */
export function select(paths: string[], config: string | undefined, rebar3?: string): Selection[] {
  if (paths.length === 0) return [{ settings: loadSettings('.', config, rebar3), paths: [undefined] }];
  const selections = new Map<string, Selection>();
  for (const path of paths) {
    const settings = loadSettings(path, config, rebar3);
    const selection = selections.get(settings.root) ?? { settings, paths: [] };
    const isWholeBook = (settings.file || settings.rebar3) && [settings.root, settings.content].includes(resolve(path));
    selection.paths.push(isWholeBook ? undefined : resolve(path));
    selections.set(settings.root, selection);
  }
  return [...selections.values()];
}

const isModuleFile = (path: string | undefined): path is string =>
  path !== undefined && !isFolder(path) && /\.(erl|beam|edoc)$/.test(path);

const toCheck = ({ pages, hidden, problems }: ModulePages): Found => ({
  pages: [...pages, ...withExamples(hidden)],
  problems,
});

async function wholeBook(project: Project): Promise<Found[]> {
  const { settings } = project;
  const [book, reference] = [await readBook(settings), await readModules(settings.modules, project)];
  const pages = [...book.pages, ...reference.pages, ...reference.hidden];
  // Without pages, the fault to report is that there are none.
  const problems = pages.length > 0 ? await unusedMarkers(pages, settings) : [];
  return [book, toCheck(reference), { pages: [], problems }];
}

async function pagesAt(path: string | undefined, project: Project): Promise<Found[]> {
  if (path === undefined) return wholeBook(project);
  if (!isFolder(path) && !markdownExtension.test(path)) {
    const { page, problems } = readPage(path, '');
    if (listedFiles(project.settings).listed.has(path)) return [{ pages: [asListed(page)], problems }];
    throw new ErlbookError(
      `${relative('.', path)} is neither Markdown nor a module. Name a .md, .markdown or .erl file, or a folder.`,
    );
  }
  const read = (isFolder(path) ? listMarkdown(path) : [path]).map((file) => readPage(file, ''));
  const pages = await withoutFragments(read.map(({ page }) => page));
  return [{ pages, problems: read.flatMap(({ problems }) => problems) }];
}

/** The pages at some paths, each once, and the patterns of the modules that their examples can call. */
export async function readSelection({ paths }: Selection, project: Project): Promise<Found & { modules: string[] }> {
  const moduleFiles = [...new Set(paths.filter(isModuleFile))];
  const modules = (await readModuleFiles(moduleFiles, project)).map(toCheck);
  const found: Found[] = [];
  for (const path of new Set(paths)) {
    const module = modules[moduleFiles.indexOf(path ?? '')];
    const here = module ? [module] : await pagesAt(path, project);
    if (here.every(({ pages, problems }) => pages.length + problems.length === 0)) {
      throw new ErlbookError(
        `there is no Markdown page in ${path ?? project.settings.content}. Name a page or a folder, or start a book with \`erlbook init\`.`,
      );
    }
    found.push(...here);
  }
  const pages = new Map(found.flatMap((each) => each.pages).map((page) => [page.file, page]));
  return {
    pages: [...pages.values()],
    problems: found.flatMap(({ problems }) => problems),
    modules: [...project.settings.modules, ...moduleFiles],
  };
}
