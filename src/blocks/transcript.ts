import { codeTokens, isCode, scan } from '../erlang/lexer.ts';
import type { Exchange, Part, Prompt, Start } from './block.ts';

interface PromptMark {
  text: string;
  indentation: string;
  node: string | undefined;
  number: number | undefined;
}

// People leave out the space after a number, but `>>` and `>=` are no prompts.
const promptPattern =
  /^(\s*)(?:(?:\(([^()\s]+@[^()\s]+)\))?(\d+)>(?![>=])|(?:\(([^()\s]+@[^()\s]+)\))?>(?=\s|$))[^\S\t]?/;
const continuationPattern = /^\s*\.\.(?: |$)/;
const startPattern = /^\s*(?:\$\s+erl(?:\s+(.*?))?|%\s+erl(?:\s+([-+].*?))?)\s*$/;
const isBanner = (line: string): boolean => /^\s*(?:Erlang(?:\/OTP \d+| R\d+| \(\w+\) emulator)|Eshell V\d)/.test(line);
const isFiller = (line: string): boolean => /^\s*\$?\s*$/.test(line);

function markOf(line: string, margin: number): PromptMark | undefined {
  const [text, indentation = '', node, number, bareNode] = promptPattern.exec(line) ?? [];
  // Further in, a `>` is a comparison that starts a line.
  if (text === undefined || (number === undefined && indentation.length > margin)) return undefined;
  return { text, indentation, node: node ?? bareNode, number: number === undefined ? undefined : Number(number) };
}

const marginOf = (lines: string[]): number =>
  lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, line.search(/\S/))),
    Number.POSITIVE_INFINITY,
  );

/** The index of the first prompt, or -1. What looks like one inside a string or a form above it is none. */
export function firstPrompt(lines: string[], numberedOnly = false): number {
  const margin = marginOf(lines);
  const isPrompt = (line: string): boolean => {
    const mark = markOf(line, margin);
    return mark !== undefined && !(numberedOnly && mark.number === undefined);
  };
  const first = lines.findIndex(isPrompt);
  if (first <= 0 || !lines.slice(0, first).some((line) => /^\s*-\w|->/.test(line))) return first;

  const source = lines.join('\n');
  const tokens = scan(source);
  let token = tokens.next().value;
  let isBetweenForms = true;
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    for (; token && token.end <= offset; token = tokens.next().value) {
      if (isCode(token)) isBetweenForms = token.kind === 'dot' || token.text === '...';
    }
    const isInString = token?.kind === 'string' && token.start < offset;
    if (isPrompt(line) && !isInString && (isBetweenForms || /^\s*\d+> /.test(line))) return index;
    offset += line.length + 1;
  }
  return -1;
}

/** How many of the lines the input takes: up to the first full stop that ends a line. */
function inputLength(lines: string[]): number | 'unclosed' | 'unfinished' {
  const source = lines.join('\n');
  // Without comments, characters, escapes or odd quotes, a full stop can be seen without lexing.
  if (source.length < 1000 && /^(?:[^"'$%~]|"[^"\\\n]+")*$/.test(source) && !source.includes('..')) {
    return lines.findIndex((text) => text.trimEnd().endsWith('.')) + 1 || 'unfinished';
  }
  let [line, isStopped] = [1, false];
  for (const token of scan(source)) {
    if (token.kind === 'unclosed') return 'unclosed';
    if (isCode(token)) isStopped = token.kind === 'dot';
    if (!token.text.includes('\n')) continue;
    if (isStopped) return line;
    line += token.text.split('\n').length - 1;
  }
  return isStopped ? line : 'unfinished';
}

class TranscriptReader {
  readonly #lines: string[];
  readonly #marks: (PromptMark | undefined)[];
  readonly #parts: Part[] = [];
  /** Once a string is open to the end of the block, looking that far again would only cost. */
  #hasUnclosedString = false;

  constructor(lines: string[]) {
    const margin = marginOf(lines);
    this.#lines = lines;
    this.#marks = lines.map((line) => markOf(line, margin));
  }

  read(from: number): Part[] {
    let current: Prompt | Start | undefined;
    for (let index = from; index < this.#lines.length; ) {
      const line = this.#lines[index] ?? '';
      const mark = this.#marks[index];
      const next = mark ? this.#prompt(index, mark) : (this.#start(index) ?? this.#restart(index, current));
      if (next) {
        this.#parts.push(next);
        current = next;
        index = next.expectedIndex;
        continue;
      }
      // The menu of Ctrl-C, and the key that was pressed in it, end the session.
      if (/^\s*BREAK: \(a\)bort/.test(line)) {
        current = undefined;
        index +=
          this.#lines.slice(index + 1, index + 5).findIndex((rest) => !/^\s*(?:\(\w\)|[aAq]\s*$)/.test(rest)) + 1 || 5;
        continue;
      }
      const isAfterStart = !current || current.kind === 'start';
      const isDecoration = mark !== undefined || (isAfterStart && (isBanner(line) || /^\s*%/.test(line)));
      if (current)
        current.expected.push(
          isDecoration ? '' : line.replace(current.indentation, (found, at) => (at === 0 ? '' : found)),
        );
      else if (!isDecoration && !isFiller(line)) this.#parts.push({ kind: 'unread', index });
      index++;
    }
    for (const part of this.#parts) if ('expected' in part) trimDecoration(part);
    return this.#parts;
  }

  #start(index: number): Start | undefined {
    const line = this.#lines[index] ?? '';
    const [whole, flags, otherFlags] = startPattern.exec(line) ?? [];
    if (whole === undefined) return undefined;
    const indentation = line.slice(0, line.search(/\S/));
    const input = flags ?? otherFlags ?? '';
    return {
      kind: 'start',
      index,
      input,
      promptWidths: [line.indexOf('erl')],
      expected: [],
      expectedIndex: index + 1,
      indentation,
    };
  }

  /** A banner below an answer starts a new shell as `$ erl` does, if the prompt after it is the first. */
  #restart(index: number, current: Part | undefined): Start | undefined {
    if (current?.kind !== 'prompt' || !isBanner(this.#lines[index] ?? '')) return undefined;
    if (this.#marks.slice(index, index + 5).find(Boolean)?.number !== 1) return undefined;
    return {
      kind: 'start',
      index,
      input: '',
      promptWidths: [0],
      expected: [],
      expectedIndex: index + 1,
      indentation: '',
    };
  }

  /** Reads a prompt and its input. An empty one is decoration. */
  #prompt(index: number, mark: PromptMark): Prompt | undefined {
    if (this.#lines[index]?.slice(mark.text.length).trim() === '') return undefined;

    const widths = [mark.text.length];
    const typed = (): string[] => widths.map((width, offset) => this.#lines[index + offset]?.slice(width) ?? '');
    const extend = (isPart: (next: PromptMark | undefined) => boolean): void => {
      for (let at = index + widths.length; at < this.#lines.length && isPart(this.#marks[at]); at++) {
        const next = this.#marks[at];
        const isRepeat = next !== undefined && next.number === mark.number;
        widths.push(isRepeat ? next.text.length : (continuationPattern.exec(this.#lines[at] ?? '')?.[0].length ?? 0));
      }
    };

    // Most input is one line. Otherwise it may run on through repeats of the prompt, then up to the next prompt.
    let length = inputLength(typed());
    while (typeof length !== 'number') {
      const [before, limit] = [widths.length, 2 * widths.length];
      extend(
        (next) =>
          widths.length < limit && (next === undefined ? true : next.number === mark.number && widths.at(-1) !== 0),
      );
      if (widths.length === before) break;
      length = inputLength(typed());
    }
    const nearby = widths.length;
    if (length === 'unclosed' && !this.#hasUnclosedString) {
      extend(() => true);
      length = inputLength(typed());
      this.#hasUnclosedString = typeof length !== 'number';
    }

    const isComplete = typeof length === 'number';
    const firstBare = widths.slice(0, nearby).indexOf(0);
    widths.length = typeof length === 'number' ? length : firstBare < 0 ? nearby : firstBare;
    const input = typed().join('\n');
    if (!isComplete && codeTokens(input).length === 0) return undefined;
    const fault =
      length === 'unclosed'
        ? 'the input has a quote that is never closed'
        : 'the input has no full stop. End it with "."';
    const { indentation, node, number } = mark;
    return {
      kind: 'prompt',
      index,
      number,
      node,
      input,
      promptWidths: widths,
      expected: [],
      expectedIndex: index + widths.length,
      indentation,
      fault: isComplete ? undefined : fault,
    };
  }
}

function trimDecoration(exchange: Exchange & Part): void {
  const { expected } = exchange;
  expected.length = expected.findLastIndex((line) => !isFiller(line)) + 1;
  if (exchange.kind !== 'start') return;
  exchange.expectedIndex += expected.splice(
    0,
    Math.max(
      0,
      expected.findIndex((line) => line !== ''),
    ),
  ).length;
}

/** The index at which a transcript starts: its first prompt, or the `$ erl` or banner above that. */
export function transcriptStart(lines: string[], prompt: number): number {
  const opening = lines.slice(0, prompt).findIndex((line) => startPattern.test(line) || isBanner(line));
  return opening < 0 ? prompt : opening;
}

export const readTranscript = (lines: string[], from: number): Part[] => new TranscriptReader(lines).read(from);
