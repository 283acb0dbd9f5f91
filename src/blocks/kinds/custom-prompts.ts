import { hasArrow } from '../arrow.ts';
import type { Kind } from '../block.ts';
import { likelyPrompts } from '../likely-prompts.ts';

/** As in `erl> `, `N> `, `[1]> ` and `>> `, which authors make up or set with `shell:prompt_func/1`. */
const customPrompt = /^\s*(?:[A-Za-z][\w.-]*(?:\(\d+\))?|\[\d+\]|\(\d+\)|>{1,2})>(?= )/;
const erlangPrompt = /^\s*(?:erl|erlang|eshell)\b/i;

const excuseFor = (prompt: string): string =>
  `its prompt "${prompt.trim()}" is not the shell's. Write it as "1>" or ">".`;

/** A shell session with prompts of the author's own, which nothing tells from an answer for sure. */
export const customPrompts: Kind = {
  read({ language, lines, markers }) {
    const [prompt] = customPrompt.exec(lines.find((line) => !/^\s*(?:%|\$ |$)/.test(line)) ?? '') ?? [];
    if (!prompt || (language !== 'erlang' && !erlangPrompt.test(prompt))) return undefined;
    // `N> 0.` is an expression too.
    if (markers.run || markers.hidden || hasArrow(lines.join('\n'))) return undefined;
    const parts = likelyPrompts(lines.map((line) => line.replace(customPrompt, '>')));
    return parts.length > 0 ? { parts, excuse: excuseFor(prompt) } : undefined;
  },
};
