import { type Form, lineFinder } from '../erlang/forms.ts';
import { findGroups, outerIndexes } from '../erlang/groups.ts';
import { scan, type Token } from '../erlang/lexer.ts';
import { arrowPattern, readArrow } from './arrow.ts';
import type { Prompt } from './block.ts';

/** Reads the expressions of a block, each with the value that a `%=>` comment gives for it. */
export class Expressions {
  readonly #source: string;
  readonly #lineOf: (offset: number) => number;
  readonly #lines: string[];
  /** The arrows that no expression has taken yet, last first. */
  readonly #arrows: Token[];

  constructor(source: string) {
    const comments = [...scan(source)].filter(({ kind }) => kind === 'comment');
    this.#source = source;
    this.#lineOf = lineFinder(source);
    this.#lines = source.split('\n');
    this.#arrows = comments.filter(({ text }) => arrowPattern.test(text)).reverse();
  }

  /** The expressions in a form. An arrow ends one, also after a comma or with no full stop. `limit` is where the next form starts. */
  of({ tokens, start }: Form, limit: number): Prompt[] {
    this.#takeArrows(start);
    const groups = findGroups(tokens);
    const prompts: Prompt[] = [];
    let first = 0;
    for (const index of outerIndexes(groups, 0, tokens.length)) {
      const last = groups.get(index) ?? index;
      // A `...` between expressions stands for others that were left out.
      if (index === first && ['...', '.'].includes(tokens[index]?.text ?? '')) {
        first++;
        continue;
      }
      const nested = this.#takeArrows(tokens[last]?.start ?? 0);
      const [arrow, extra] = this.#takeArrows(tokens[last + 1]?.start ?? limit);
      const misplaced = nested[0] ?? extra;
      if (misplaced)
        prompts.push({
          ...this.#prompt([misplaced], misplaced),
          fault: 'this %=> follows no whole expression. Move it to after one',
        });
      if (!arrow && last < tokens.length - 1) continue;
      prompts.push(this.#prompt(tokens.slice(first, last + 1), arrow));
      first = last + 1;
    }
    return prompts.sort((a, b) => a.index - b.index);
  }

  #takeArrows(before: number): Token[] {
    const from = this.#arrows.findLastIndex(({ start }) => start >= before) + 1;
    return this.#arrows.splice(from).reverse();
  }

  #prompt(tokens: Token[], arrow: Token | undefined): Prompt {
    const [start, last] = [tokens[0]?.start ?? 0, tokens.at(-1)];
    const end = last?.text === ',' || last?.kind === 'dot' ? last.start : (last?.end ?? 0);
    const input = `${this.#source.slice(start, end)}.`;
    const base = {
      kind: 'prompt',
      index: this.#lineOf(start),
      number: undefined,
      node: undefined,
      input,
      indentation: '',
      valueOnly: true,
      excuse: tokens.some(({ text }) => text === '...')
        ? 'part of it is left out with "...". Write it in full to have it checked.'
        : undefined,
    } as const;
    if (!arrow) return { ...base, promptWidths: [], expected: [], expectedIndex: this.#lineOf(end) + 1 };

    const line = this.#lineOf(arrow.start);
    return { ...base, promptWidths: [], ...readArrow(this.#lines, line, arrow.text) };
  }
}
