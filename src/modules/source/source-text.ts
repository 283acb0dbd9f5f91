import { isFile } from '../../book/paths.ts';
import { readText } from '../../book/text.ts';
import { lineFinder, splitForms, type Form as WrittenForm } from '../../erlang/forms.ts';
import type { Position } from '../wire.ts';

/** A file as it was written, with the comments and the layout that the preprocessor drops. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  readonly forms: WrittenForm[];
  readonly #lineOf: (offset: number) => number;
  readonly #lineStarts: number[];

  constructor(file: string) {
    this.file = file;
    // A -file attribute may name a file that is not there.
    this.text = isFile(file) ? readText(file) : '';
    this.forms = splitForms(this.text);
    this.#lineOf = lineFinder(this.text);
    this.#lineStarts = [0, ...[...this.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  }

  lineAt(offset: number): number {
    return this.#lineOf(offset) + 1;
  }

  /** What stands on a line before an offset. */
  before(offset: number): string {
    return this.text.slice(this.#lineStarts[this.#lineOf(offset)], offset);
  }

  /** The index of the written form that holds a position, or -1. */
  indexAt({ line, column }: Position): number {
    const offset = (this.#lineStarts[line - 1] ?? Number.NaN) + Math.max(column - 1, 0);
    return this.forms.findIndex(({ end }) => end > offset);
  }

  formAt(position: Position): WrittenForm | undefined {
    return this.forms[this.indexAt(position)];
  }
}

export type Texts = (file: string) => SourceText;

/** Gives the text of any file, and reads each once. */
export function openTexts(): Texts {
  const texts = new Map<string, SourceText>();
  return (file) => {
    const text = texts.get(file) ?? new SourceText(file);
    texts.set(file, text);
    return text;
  };
}
