import type { Kind, Part } from '../block.ts';
import { readCode } from '../code.ts';
import { isSessionLanguage } from '../language.ts';
import { likelyArrows } from '../likely-arrows.ts';
import { isProse } from '../prose.ts';

const excuse = 'its block has a %=> but is not labelled erlang. Label it erlang, or set "runAll".';
const amongText = 'its block has a %=> among other text. Move the expression to a block labelled erlang.';

/** Prolog, MATLAB and TeX have `%` comments too, so a block with a language of its own is left alone. */
const mayBeErlang = (language: string): boolean =>
  language !== 'erlang' && (isSessionLanguage(language) || /^(?:erl|eshell)/.test(language));

const isText = (part: Part): boolean => part.kind === 'prompt' && (isProse(part.input) || part.input.startsWith('$ '));

/** Expressions with `%=>` comments in a block that does not count as Erlang. They run only on request. */
export const otherExpressions: Kind = {
  read({ language, lines, runAll }) {
    const arrows = mayBeErlang(language) ? likelyArrows(lines) : [];
    if (arrows.length === 0) return undefined;
    const parts = readCode(lines.join('\n'), false);
    const isRunnable = parts.some(({ kind }) => kind === 'prompt') && !parts.some(isText);
    if (!isRunnable) return { parts: arrows, excuse: amongText };
    return runAll ? { parts, language: 'erlang' } : { parts, excuse };
  },
};
