import { create } from '../dom.ts';
import { button } from './button.ts';
import { CodeField } from './code-field.ts';

export interface Edit {
  line: number;
  name: string;
  text: string;
}

/** The modules that the reader has changed. Each shell that opens on the page gets them. */
export const edits = new Map<ModuleEditor, Edit>();

/** A module's text, to be changed and compiled. The page's source stays as it is. */
export class ModuleEditor {
  readonly element: HTMLElement;
  readonly #field: CodeField;
  readonly #original: Edit;

  constructor(original: Edit, onCompile: (edit: Edit) => void) {
    this.#original = original;
    this.#field = new CodeField(`Source of ${original.name}`);
    const compile = (): void => {
      const edit = { ...original, text: this.#field.text };
      onCompile(edit);
      edits.set(this, edit);
    };
    this.#field.box.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
      if (key === 'Enter' && (ctrlKey || metaKey)) compile();
    });
    this.element = create('div', { class: 'live-editor' }, this.#field.element, button('Compile', compile));
    this.reset();
  }

  focus(): void {
    this.#field.box.focus();
  }

  reset(): void {
    this.#field.text = this.#original.text;
    edits.delete(this);
  }
}
