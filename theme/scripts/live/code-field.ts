import { erlangSpans } from '../../../src/formats/html/code/spans.ts';
import { create } from '../dom.ts';

/** Erlang in the colours of the page. It is made of text nodes, so nothing in it is read as HTML. */
export function highlighted(source: string, infix: boolean): (Node | string)[] {
  try {
    let at = 0;
    const nodes = erlangSpans(source, { infix }).flatMap(({ start, end, className }) => {
      const before = source.slice(at, start);
      at = end;
      return [before, create('span', { class: className }, source.slice(start, end))];
    });
    return [...nodes, source.slice(at)];
  } catch {
    return [source]; // It is nested too deeply to read.
  }
}

/** A text box for Erlang. Its own text is transparent, and lies over a highlighted copy that also gives it its size. */
export class CodeField {
  readonly box: HTMLTextAreaElement;
  readonly element: HTMLElement;
  infix = true;
  readonly #copy = create('div', { class: 'shiki', 'aria-hidden': 'true' });

  constructor(label: string) {
    const plain = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off' };
    this.box = create('textarea', { 'aria-label': label, rows: '1', ...plain });
    this.element = create('div', { class: 'live-field' }, this.#copy, this.box);
    this.box.addEventListener('input', () => this.#paint());
    this.#paint();
  }

  get text(): string {
    return this.box.value;
  }

  set text(text: string) {
    this.box.value = text;
    this.#paint();
  }

  insert(text: string): void {
    this.box.setRangeText(text, this.box.selectionStart, this.box.selectionEnd, 'end');
    this.#paint();
  }

  #paint(): void {
    this.#copy.replaceChildren(...highlighted(this.text, this.infix), '\n');
  }
}
