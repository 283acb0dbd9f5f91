import { readBlock } from '../blocks/read-blocks.ts';
import { viewOf } from '../blocks/view.ts';
import type { BlockView } from '../results.ts';

export interface PluginOptions {
  /** Fence languages that count as Erlang, besides `erlang` and `erl`. */
  languages?: string[];
}

/** A code block of some other site as erlbook sees it, if it is Erlang. Nothing is run, and no file is included. */
export function erlangBlock(
  language: string,
  meta: string,
  text: string,
  { languages = [] }: PluginOptions,
): BlockView | undefined {
  const info = `${language} ${/\binfix=false\b/.test(meta) ? 'infix=false' : ''}`;
  const code = { line: 1, textLine: 2, info, text, fence: undefined, isOpen: false, directive: '' };
  const settings = { root: '.', infix: true, languages: languages.map((name) => name.toLowerCase()) };
  const block = readBlock(code, { file: '', route: '', text }, { infix: true }, settings, []);
  return block.language === 'erlang' ? viewOf(block, []) : undefined;
}
