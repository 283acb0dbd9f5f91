import { hasArrow } from '../arrow.ts';
import type { Kind, Prompt } from '../block.ts';
import { likelyPrompts } from '../likely-prompts.ts';
import { tightMarkOf } from '../transcript/marks.ts';
import { isBanner } from '../transcript/start-up.ts';

/** As in `erl> `, `N> `, `[1]> ` and `>> `, which authors make up, and `1&gt; `, which a converter has left. */
const customPrompt = /^\s*(?:(?:[A-Za-z][\w.-]*(?:\(\d+\))?|\[\d+\]|\(\d+\)|>{1,2})>|\d*(?:&gt;|＞))(?= )/;
const erlangPrompt = /^\s*(?:erl|erlang|eshell)\b/i;

const promptOf = (line: string): string | undefined => customPrompt.exec(line)?.[0] ?? tightMarkOf(line)?.text;

function withBarePrompt(line: string): string {
  const prompt = promptOf(line);
  return prompt ? `> ${line.slice(prompt.length).trimStart()}` : line;
}

const isCommentOrBlank = (line: string): boolean => /^\s*(?:%|$)/.test(line);

const excuseFor = (prompt: string): string =>
  prompt === '>'
    ? 'its prompt has no space after the ">". Add one.'
    : `its prompt "${prompt}" is not the shell's. Write it as "1>" or ">".`;

/** `X> 1 andalso Y.` compares a variable. As a prompt it would have an answer, or another such prompt, below it. */
const isComparison = (prompt: string, [first, second]: Prompt[]): boolean =>
  /^[A-Z]\w*>$/.test(prompt) &&
  !erlangPrompt.test(prompt) &&
  !second &&
  first?.expected.every(isCommentOrBlank) === true;

/** A shell session with prompts of the author's own, which nothing tells from an answer for sure. */
export const customPrompts: Kind = {
  read({ language, lines, markers }) {
    const prompt = promptOf(
      lines.find((line) => !isCommentOrBlank(line) && !isBanner(line) && !/^\s*\$ /.test(line)) ?? '',
    )?.trim();
    if (!prompt || (language !== 'erlang' && !erlangPrompt.test(prompt))) return undefined;
    if (markers.run || markers.hidden || hasArrow(lines.join('\n'))) return undefined;
    const parts = likelyPrompts(lines.map(withBarePrompt));
    return parts.length > 0 && !isComparison(prompt, parts) ? { parts, excuse: excuseFor(prompt) } : undefined;
  },
};
