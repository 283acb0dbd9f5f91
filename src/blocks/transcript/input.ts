import { codeTokens, isCode, scan } from '../../erlang/lexer.ts';
import type { Prompt } from '../block.ts';
import type { PromptMark } from './marks.ts';

const continuationPattern = /^\s*\.\.(?: |$)/;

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

/** Whether a line goes on with a function whose last clause ended in `;`. */
function isNextClause(earlier: string[], line: string): boolean {
  const [name, bracket] = codeTokens(line);
  if (name?.kind !== 'atom' || bracket?.text !== '(' || codeTokens(earlier[0] ?? '')[0]?.text !== name.text)
    return false;
  return codeTokens(earlier.join('\n')).at(-1)?.text === ';';
}

/** A line without a remark that follows its full stop in the style of another language: `# ...` or `// ...`. */
function withoutForeignRemark(line: string): string {
  const remark = /^\s+(?:#\s|\/\/)/;
  const stop = /\.\s+[#/]/.test(line) ? codeTokens(line).find(({ kind }) => kind === 'dot') : undefined;
  return stop && remark.test(line.slice(stop.start + 1)) ? line.slice(0, stop.start + 1) : line;
}

function faultOf(input: string, length: 'unclosed' | 'unfinished'): string {
  const tokens = codeTokens(input);
  const stop = tokens.findLastIndex(({ kind }) => kind === 'dot');
  if (stop >= 0 && stop < tokens.length - 1)
    return 'the line goes on after its full stop. Put an answer on the next line, and start a comment with "%"';
  return length === 'unclosed'
    ? 'the input has a quote that is never closed'
    : 'the input has no full stop. End it with "."';
}

/** Reads what is typed at the prompts of a transcript. */
export class InputReader {
  readonly #lines: string[];
  readonly #marks: (PromptMark | undefined)[];
  /** Once a string is open to the end of the block, looking that far again would only cost. */
  #hasUnclosedString = false;

  constructor(lines: string[], marks: (PromptMark | undefined)[]) {
    this.#lines = lines;
    this.#marks = marks;
  }

  /** Reads a prompt and its input. An empty one is decoration. */
  prompt(index: number, mark: PromptMark): Prompt | undefined {
    const first = withoutForeignRemark(this.#lines[index]?.slice(mark.text.length) ?? '');
    if (first.trim() === '') return undefined;

    const widths = [mark.text.length];
    const typed = (): string[] =>
      widths.map((width, offset) => (offset === 0 ? first : (this.#lines[index + offset]?.slice(width) ?? '')));
    const isClause = (next: PromptMark): boolean =>
      isNextClause(typed(), this.#lines[index + widths.length]?.slice(next.text.length) ?? '');
    const extend = (isPart: (next: PromptMark | undefined) => boolean): void => {
      for (let at = index + widths.length; at < this.#lines.length && isPart(this.#marks[at]); at++) {
        const next = this.#marks[at];
        const isRepeat = next !== undefined && (next.number === mark.number || isClause(next));
        widths.push(isRepeat ? next.text.length : (continuationPattern.exec(this.#lines[at] ?? '')?.[0].length ?? 0));
      }
    };

    // Most input is one line. Otherwise it may run on through repeats of the prompt, then up to the next prompt.
    let length = inputLength(typed());
    while (typeof length !== 'number') {
      const [before, limit] = [widths.length, 2 * widths.length];
      extend(
        (next) =>
          widths.length < limit &&
          (next === undefined || (next.number === mark.number && widths.at(-1) !== 0) || isClause(next)),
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

    const firstBare = widths.slice(0, nearby).indexOf(0);
    widths.length = typeof length === 'number' ? length : firstBare < 0 ? nearby : firstBare;
    const input = typed().join('\n');
    if (typeof length !== 'number' && codeTokens(input).length === 0) return undefined;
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
      fault: typeof length === 'number' ? undefined : faultOf(input, length),
    };
  }
}
