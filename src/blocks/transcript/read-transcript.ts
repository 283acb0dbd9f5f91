import type { EmptyPrompt, Listing, Part, Prompt, Start } from '../block.ts';
import { quitOf } from '../quit.ts';
import { withArrowAnswer } from './arrows.ts';
import { InputReader } from './input.ts';
import { marksOf, type PromptMark } from './marks.ts';
import { isPrintedPrompt } from './printed-prompts.ts';
import { breakMenuLength, isBanner, isRemark, isStartUpText, isUntyped } from './start-up.ts';
import { opensTranscript, systemLine } from './system-lines.ts';
import { startsWithSystemPrompt } from './system-prompt.ts';

const startPattern = /^\s*(?:\$\s+erl(?:\s+(.*?))?|%\s+erl(?:\s+([-+].*?))?)\s*$/;
/** Pages about nodes put the machine's name in the system's prompt. */
const nodeStartPattern = /^\s*[\w@.:~/-]+ ?[$%]\s+erl\s+((?:.*\s)?-s?name\s.*?)\s*$/;

const isFiller = (line: string): boolean => /^\s*\$?\s*$/.test(line);

function startAt(index: number, input: string, promptWidth: number, indentation: string): Start {
  return {
    kind: 'start',
    index,
    input,
    promptWidths: [promptWidth],
    expected: [],
    expectedIndex: index + 1,
    indentation,
  };
}

function erlLine(line: string, index: number): Start | undefined {
  const [whole, flags, otherFlags] = startPattern.exec(line) ?? nodeStartPattern.exec(line) ?? [];
  if (whole === undefined) return undefined;
  return startAt(index, flags ?? otherFlags ?? '', line.search(/(?<=[$%]\s+)erl/), line.slice(0, line.search(/\S/)));
}

/** An empty prompt is decoration, unless it turns to the terminal of another node than the one above. */
function emptyPrompt(index: number, mark: PromptMark, current: Part | undefined): EmptyPrompt | undefined {
  const { node, number, text, indentation } = mark;
  if (!node || (current && 'node' in current && current.node === node)) return undefined;
  return { ...startAt(index, '', text.length, indentation), kind: 'empty-prompt', node, number };
}

/** A banner below an answer starts a new shell as `$ erl` does, if the prompt after it is the first. */
function restart(line: string, index: number, marks: (PromptMark | undefined)[]): Start | undefined {
  const isFirstNext = isBanner(line) && marks.slice(index, index + 5).find(Boolean)?.number === 1;
  return isFirstNext ? startAt(index, '', 0, '') : undefined;
}

/** The prompt on a line, unless what follows it is no input. A shell that quits leaves its prompt to the system's. */
function typedAt(line: string, index: number, mark: PromptMark, inputs: InputReader, above: Part | undefined) {
  const text = line.slice(mark.text.length);
  const prompt = isUntyped(text) ? undefined : inputs.prompt(index, mark);
  const isSystems = prompt?.fault && startsWithSystemPrompt(text) && above?.kind === 'prompt' && quitOf(above);
  return isSystems ? undefined : prompt;
}

/** Whether a line that is no prompt means nothing, given the part above it. Flags may make `erl` print a `#`. */
function isIgnored(lines: string[], index: number, above: Part | undefined): boolean {
  const line = lines[index] ?? '';
  if (above?.kind === 'prompt') return false;
  const isSilent = !above || (above.kind === 'start' && above.input === '');
  return isStartUpText(lines, index) || /^\s*%/.test(line) || (isSilent && isRemark(line));
}

function trimDecoration(exchange: Prompt | EmptyPrompt | Start | Listing): void {
  const { expected } = exchange;
  expected.length = expected.findLastIndex((line) => !isFiller(line)) + 1;
  if (exchange.kind !== 'start') return;
  const first = expected.findIndex((line) => line !== '');
  exchange.expectedIndex += expected.splice(0, Math.max(0, first)).length;
}

/** The index at which a transcript starts: its first prompt, or the `$ erl`, `$ cat` or banner above that. */
export function transcriptStart(lines: string[], prompt: number): number {
  const opening = lines
    .slice(0, prompt)
    .findIndex((line, index) => erlLine(line, index) || isStartUpText(lines, index) || opensTranscript(lines, index));
  return opening < 0 ? prompt : opening;
}

/** The prompts and `$ erl` lines from an index on, each with the lines below it. */
export function readTranscript(lines: string[], from: number): Part[] {
  const marks = marksOf(lines);
  const inputs = new InputReader(lines, marks);
  const parts: Part[] = [];
  let current: Prompt | EmptyPrompt | Start | undefined;

  for (let index = from; index < lines.length; ) {
    const [line = '', mark] = [lines[index], marks[index]];
    const system = erlLine(line, index) ? undefined : systemLine(lines, index, marks, current);
    if (system) {
      parts.push(system);
      current = system.kind === 'start' ? system : undefined;
      index = system.expectedIndex + system.expected.length;
      continue;
    }
    const isAfterPrompt = current?.kind === 'prompt';
    const typed = mark && typedAt(line, index, mark, inputs, current);
    const isPrinted = mark && current?.kind === 'prompt' && isPrintedPrompt(lines, index, typed, current);
    const next = mark
      ? (typed ?? emptyPrompt(index, mark, current))
      : (erlLine(line, index) ?? (isAfterPrompt ? restart(line, index, marks) : undefined));
    const menuLength = breakMenuLength(lines, index);
    if ((next && !isPrinted) || menuLength > 0) {
      if (next) parts.push(next);
      current = next;
      index = next?.expectedIndex ?? index + menuLength;
      continue;
    }
    const isDecoration = (mark && !isPrinted) || isIgnored(lines, index, current);
    const shown = current && line.startsWith(current.indentation) ? line.slice(current.indentation.length) : line;
    if (current) current.expected.push(isDecoration ? '' : shown);
    else if (!isDecoration && !isFiller(line)) parts.push({ kind: 'unread', index });
    index++;
  }
  for (const part of parts) if ('expected' in part && part.kind !== 'command') trimDecoration(part);
  return parts.map((part) => (part.kind === 'prompt' ? withArrowAnswer(part, lines) : part));
}
