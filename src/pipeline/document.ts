import type { BlockSettings, PageBlocks } from '../blocks/read-blocks.ts';
import { locate, type Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import type { Settings } from '../book/settings.ts';
import { now } from '../cache/reads.ts';
import { lazy } from '../lazy.ts';
import { staysWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import type { ReadBlocks } from '../update/mend.ts';
import type { Project } from './project.ts';

export interface Reading extends PageBlocks {
  /** When the included files were read. */
  readAt: number;
}

/** A page that is parsed when a stage first needs it, and then not again. */
export interface Document {
  page: Page;
  read: () => Promise<Reading>;
  /** Gives the tree away, to be changed. Trees are large, so the document does not hold on to it. */
  takeTree: () => Promise<ParsedPage>;
}

/** The settings that reading a page depends on. A change to any other leaves its verdict in the cache. */
export const blockSettingsOf = ({ root, file, infix, languages, markers, runAll }: Settings): BlockSettings => ({
  root,
  file,
  infix,
  languages,
  markers,
  runAll,
});

const parsers = lazy(async () => ({
  ...(await import('../markdown/includes.ts')),
  ...(await import('../blocks/read-blocks.ts')),
  ...(await import('../markdown/find-foreign-syntax.ts')),
  ...(await import('../markdown/foreign-syntaxes.ts')),
}));

/** A function that reads the blocks of any page of a project, such as one with new answers in it. */
export async function blockReader({ settings, markdown }: Project): Promise<ReadBlocks> {
  const [{ parseWithIncludes, readBlocks }, parser] = await Promise.all([parsers(), markdown()]);
  return (page) => readBlocks(parseWithIncludes(page, parser, settings.root), blockSettingsOf(settings)).blocks;
}

export function documentOf(
  page: Page,
  { settings, options, markdown }: Project,
  { isRendered = false } = {},
): Document {
  if (options.sandbox && !page.origins && !staysWithin(settings.root, page.file))
    throw new ErlbookError('the page leads out of the project, which a sandbox hides. Copy it in.', locate(page, 1));
  let kept: ParsedPage | undefined;
  const parse = async (): Promise<ParsedPage> =>
    (await parsers()).parseWithIncludes(page, await markdown(), settings.root);

  const read = lazy(async () => {
    const readAt = now();
    const parsed = await parse();
    if (isRendered) kept = parsed;
    const { readBlocks, findForeignSyntax, hidingSyntaxes } = await parsers();
    const reading = readBlocks(parsed, blockSettingsOf(settings));
    // A plugin may understand such syntax, which only shows when the page is rendered.
    const syntaxes = settings.remarkPlugins.length > 0 ? [] : hidingSyntaxes;
    const foreign = findForeignSyntax(syntaxes, parsed.tree, parsed.frontMatter.body, parsed.page);
    return { ...reading, problems: [...reading.problems, ...foreign], readAt };
  });

  async function takeTree(): Promise<ParsedPage> {
    await read();
    const parsed = kept ?? (await parse());
    kept = undefined;
    return parsed;
  }

  return { page, read, takeTree };
}
