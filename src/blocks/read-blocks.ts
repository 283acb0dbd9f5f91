import { nearMiss } from '../book/near-miss.ts';
import { locate, originAt, type Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import type { Settings } from '../book/settings.ts';
import { lineFinder } from '../erlang/forms.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import { ErlbookError, error, type Problem } from '../results.ts';
import type { Block } from './block.ts';
import { type CodeBlock, findCodeBlocks, linesOutsideCode } from './code-blocks.ts';
import { includeByDirectives, includeByMarker } from './included-lines.ts';
import { inertExamplesOf } from './inert-examples.ts';
import { classify, plain } from './kinds/index.ts';
import { languageOf } from './language.ts';
import { type Complain, type Markers, readMarkers } from './markers.ts';
import { readModuleHeadings } from './module-headings.ts';
import { readNamedHeaders } from './named-headers.ts';
import { type MarkerSettings, pageMarkers } from './page-markers.ts';
import { unfencedBlocks } from './unfenced.ts';

export type BlockSettings = MarkerSettings & Pick<Settings, 'languages'> & Partial<Pick<Settings, 'runAll'>>;

export interface PageBlocks {
  blocks: Block[];
  problems: Problem[];
  /** The files that the page and its blocks include. */
  included: string[];
}

/** Markers that would have no effect are errors, since the author believes that something is being checked. */
function checkMarkers({ markers, parts, language }: Block, inherited: Markers, complain: Complain): void {
  const has = (...kinds: string[]): boolean => parts.some(({ kind }) => kinds.includes(kind));
  if (language === 'erlang' && typeof markers.setup === 'string' && markers.setup !== inherited.setup)
    complain('error', 'setup=PATH is for a whole page. Move it to the front matter, or to the setting "markers".');
  if (markers.setup === true && (language === 'erlang' ? parts.length === 0 : has('command')) && !markers.ignore)
    complain('error', 'the block is marked setup, but has nothing to run in a shell. Add a prompt or an expression.');
  for (const name of ['compile_fail', 'bench'] as const) {
    if (markers[name] && !has('module'))
      complain(
        'error',
        `${name} needs a whole module: -module, a function, and no "...". Complete it, or remove the marker.`,
      );
  }
  if (
    markers.run &&
    !has('prompt', 'empty-prompt', 'start', 'command', 'module', 'definitions', 'file') &&
    !markers.ignore
  ) {
    const remedy =
      language === 'erlang' ? 'Add an expression' : 'Use the language console, and start each command with "$ "';
    complain('error', `the block is marked run, but has nothing to run. ${remedy}.`);
  }
}

const isMeantAsErlang = (label: string): boolean =>
  Boolean(nearMiss(label, ['erlang'])) || /^(?:erl(?:ang)?[-_](?:repl|shell|console|session)|eshell)$/i.test(label);

export function readBlock(
  code: CodeBlock,
  page: Page,
  inherited: Markers,
  settings: BlockSettings,
  problems: Problem[],
): Block {
  const opening = locate(page, code.line);
  const origin = originAt(page, code.line);
  const complain: Complain = (severity, message) => problems.push({ ...opening, severity, message });
  const [, label = '', words = ''] = /^\{?\.?((?![^\s,]*=)[^\s,{}]*)(.*)$/s.exec(code.info) ?? [];
  const markers = readMarkers(code.directive, readMarkers(words, inherited, false, complain), true, complain);

  const block: Block = {
    kind: plain,
    line: code.line,
    opening,
    language: label,
    markers,
    lines: code.text.split('\n'),
    parts: [],
    fence: code.fence,
    isOpen: code.isOpen,
    entry: origin?.entry,
    included: origin?.isIncluded ? [origin.file] : undefined,
    isPinned: origin?.isPinned,
    placeOf: (index) => locate(page, code.textLine + index),
  };
  try {
    if (markers.include) {
      includeByMarker(block, markers.include, settings.root, problems);
      if (code.text.trim() !== '')
        complain('warning', 'the text of a block with include= is neither shown nor run. Leave the block empty.');
    } else if (!includeByDirectives(block, label, settings.root, problems)) {
      return block;
    }
    const { lines } = block;
    const language = languageOf(label, lines, markers, settings.languages);
    const runAll = Boolean(settings.runAll || markers.run);
    Object.assign(block, classify({ language, markers, lines, isIndented: !code.fence, runAll }));
    block.inertExamples = inertExamplesOf(block);
    if (block.language !== 'erlang' && isMeantAsErlang(label))
      complain('warning', `the language ${label} is not checked. Did you mean erlang? Or list it in "languages".`);
    checkMarkers(block, inherited, complain);
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) {
      problems.push(error(block.placeOf(lineFinder(block.lines.join('\n'))(cause.offset)), cause.message));
    } else if (cause instanceof ErlbookError) {
      problems.push(error(cause.place ?? opening, cause.message));
    } else {
      throw cause;
    }
  }
  return block;
}

/** All the blocks of a page, each with its markers and what there is to run in it. */
export function readBlocks(parsed: ParsedPage, settings: BlockSettings): PageBlocks {
  const { page, frontMatter } = parsed;
  const found = findCodeBlocks(parsed);
  const problems = [...parsed.problems, ...found.problems];
  const { markers: inherited, setup } = pageMarkers(page, frontMatter, settings, problems);
  const blocks = found.blocks.map((code) => readBlock(code, page, inherited, settings, problems));
  const prose = linesOutsideCode(parsed);
  const unfenced = unfencedBlocks(page, prose, inherited);
  const all = [...blocks, ...unfenced].sort((a, b) => a.line - b.line);
  for (const block of all) block.excuse = originAt(page, block.line)?.excuse ?? block.excuse;
  for (const block of all) block.setupFile = setup?.block;
  readModuleHeadings(all);
  readNamedHeaders(all, prose);
  const included = [parsed, ...all].flatMap((each) => each.included ?? []);
  return { blocks: all, problems, included: [...included, ...(setup?.inputs ?? [])] };
}
