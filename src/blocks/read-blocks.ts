import { nearMiss } from '../book/near-miss.ts';
import { locate, originAt, type Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import type { Settings } from '../book/settings.ts';
import { lineFinder } from '../erlang/forms.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import { ErlbookError, error, type Problem } from '../results.ts';
import type { Block } from './block.ts';
import { languageOf, partsOf } from './classify.ts';
import { type CodeBlock, findCodeBlocks } from './code-blocks.ts';
import { includeTarget, readInclude } from './include.ts';
import { type Complain, type Markers, pageMarkers, readMarkers } from './markers.ts';

export type BlockSettings = Pick<Settings, 'root' | 'infix' | 'languages'>;

export interface PageBlocks {
  blocks: Block[];
  problems: Problem[];
}

/** Markers that would have no effect are errors, since the author believes that something is being checked. */
function checkMarkers({ markers, parts, language }: Block, complain: Complain): void {
  const has = (...kinds: string[]): boolean => parts.some(({ kind }) => kinds.includes(kind));
  for (const name of ['compile_fail', 'bench'] as const) {
    if (markers[name] && !has('module'))
      complain(
        'error',
        `${name} needs a whole module: -module, a function, and no "...". Complete it, or remove the marker.`,
      );
  }
  if (markers.run && !has('prompt', 'command', 'module', 'definitions', 'file') && !markers.ignore) {
    const remedy =
      language === 'erlang' ? 'Add an expression' : 'Use the language console, and start each command with "$ "';
    complain('error', `the block is marked run, but has nothing to run. ${remedy}.`);
  }
}

export function readBlock(
  code: CodeBlock,
  page: Page,
  inherited: Markers,
  settings: BlockSettings,
  problems: Problem[],
): Block {
  const opening = locate(page, code.line);
  const complain: Complain = (severity, message) => problems.push({ ...opening, severity, message });
  const [, label = '', words = ''] = /^\{?\.?((?![^\s,]*=)[^\s,{}]*)(.*)$/s.exec(code.info) ?? [];
  const markers = readMarkers(code.directive, readMarkers(words, inherited, false, complain), true, complain);
  if (
    label.toLowerCase() !== 'erlang' &&
    (nearMiss(label, ['erlang']) || /^(?:erl(?:ang)?[-_](?:repl|shell|console|session)|eshell)$/i.test(label)) &&
    !settings.languages.includes(label.toLowerCase())
  ) {
    complain('warning', `the language ${label} is not checked. Did you mean erlang? Or list it in "languages".`);
  }

  const block: Block = {
    line: code.line,
    opening,
    language: label,
    markers,
    lines: code.text.split('\n'),
    parts: [],
    fence: code.fence,
    entry: originAt(page, code.line)?.entry,
    placeOf: (index) => locate(page, code.textLine + index),
  };
  try {
    if (markers.include) {
      const target = includeTarget(markers.include, opening.file);
      block.included = target.file;
      const { file, lines, problems: doubts } = readInclude(target, settings.root);
      problems.push(...doubts);
      if (code.text.trim() !== '')
        complain('warning', 'the text of a block with include= is neither shown nor run. Leave the block empty.');
      block.lines = lines.map(({ text }) => text);
      block.fence = undefined;
      block.placeOf = (index) => ({ file, line: lines[index]?.line ?? (lines.at(-1)?.line ?? 0) + 1 });
    }
    block.language = languageOf(label, block.lines, markers, settings.languages);
    block.parts = partsOf(block.language, block.lines, markers);
    checkMarkers(block, complain);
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

/** All the code blocks of a page, each with its markers and what there is to run in it. */
export function readBlocks(parsed: ParsedPage, settings: BlockSettings): PageBlocks {
  const { page, frontMatter } = parsed;
  const found = findCodeBlocks(parsed);
  const problems = [...parsed.problems, ...found.problems];
  const complainAt =
    (line: number): Complain =>
    (severity, message) =>
      problems.push({ ...locate(page, line), severity, message });
  const inherited = { infix: settings.infix, ...pageMarkers(frontMatter.values, complainAt) };
  const blocks = found.blocks.map((code) => readBlock(code, page, inherited, settings, problems));
  return { blocks, problems };
}
