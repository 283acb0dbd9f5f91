import { create } from '../dom.ts';
import { CodeField } from './code-field.ts';
import { finishedCommands } from './commands.ts';

export interface CommandLineActions {
  send: (commands: string[]) => void;
  enter: (lines: string) => void;
  complete: (module: string, prefix: string) => void;
  stop: () => void;
  /** Moves the focus on, since Tab may be taken. */
  leave: () => void;
}

const historyKey = `erlbook-history ${location.pathname}`;
const maxHistory = 100;

const savedHistory = (): string[] => JSON.parse(sessionStorage.getItem(historyKey) ?? '[]');

function commonStart([first = '', ...others]: string[]): string {
  const length = [...first].findIndex((character, at) => others.some((name) => name[at] !== character));
  return length < 0 ? first : first.slice(0, length);
}

/** The prompt and its text box, with history and completion. */
export class CommandLine {
  readonly field = new CodeField('Erlang input');
  readonly prompt = create('span', { class: 'prompt' });
  readonly element = create('div', { class: 'live-line' }, this.prompt, this.field.element);
  readonly choices = create('div', { class: 'live-choices', role: 'status' });
  /** The block's own inputs, which are the first that Up recalls. */
  inputs: string[] = [];
  /** Whether the text is for a program that reads, and is no Erlang. */
  isAnswering = false;

  readonly #actions: CommandLineActions;
  readonly #earlier = savedHistory();
  readonly #typed: string[] = [];
  /** How many steps back in the history the box is, and what it held before the first. */
  #recall = { steps: 0, draft: '' };
  #completing: { before: string; name: string } | undefined;

  constructor(actions: CommandLineActions) {
    this.#actions = actions;
    this.field.box.addEventListener('input', () => this.choices.replaceChildren());
    this.field.box.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.#press(event)) event.preventDefault();
    });
  }

  /** Takes the names that can go on from where Tab was pressed. */
  offer({ module, prefix, names }: { module: string; prefix: string; names: string[] }): void {
    const before = this.#beforeCursor;
    if (this.#completing?.before !== before || this.#completing.name !== `${module}:${prefix}`) return;
    const rest = commonStart(names).slice(prefix.length);
    const isOperator = this.field.infix && /\s\/[\w@:]+$/.test(before);
    this.field.insert(isOperator ? rest.replace('(', '/') : rest);
    const list = names.map((name) => name.replace(/\($/, '')).join('  ');
    this.choices.replaceChildren(names.length === 1 ? '' : list || 'No name starts like this.');
  }

  get #beforeCursor(): string {
    return this.field.text.slice(0, this.field.box.selectionStart);
  }

  /** Gives whether the key was taken. */
  #press({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
    const { text, box } = this.field;
    if (ctrlKey && key === 'c' && box.selectionStart === box.selectionEnd) this.#actions.stop();
    if (ctrlKey && key === 'd' && this.isAnswering && text === '') return this.#answer('^D');
    if (shiftKey || ctrlKey || altKey || metaKey) return false;
    if (key === 'Escape') this.#actions.leave();
    if (this.isAnswering) return key === 'Enter' && this.#answer(text);
    if (key === 'Enter') return this.#enter();
    if (key === 'Tab') return this.#complete();
    if (key === 'ArrowUp') return !this.#beforeCursor.includes('\n') && this.#step(1);
    return key === 'ArrowDown' && !text.includes('\n', box.selectionEnd) && this.#step(-1);
  }

  #answer(lines: string): boolean {
    this.field.text = '';
    this.#actions.enter(lines);
    return true;
  }

  #enter(): boolean {
    const text = this.field.text.trim();
    const commands = finishedCommands(text);
    if (!commands) return text === '';
    if (this.#typed.at(-1) !== text) this.#typed.push(text);
    sessionStorage.setItem(historyKey, JSON.stringify([...new Set([...savedHistory(), text])].slice(-maxHistory)));
    [this.field.text, this.#recall.steps] = ['', 0];
    this.choices.replaceChildren();
    this.#actions.send(commands);
    return true;
  }

  #step(by: number): boolean {
    const history = [...this.#earlier, ...this.inputs, ...this.#typed];
    const steps = this.#recall.steps + by;
    if (steps < 0 || steps > history.length) return false;
    this.#recall = { steps, draft: this.#recall.steps === 0 ? this.field.text : this.#recall.draft };
    this.field.text = history[history.length - steps] ?? this.#recall.draft;
    return true;
  }

  #complete(): boolean {
    const before = this.#beforeCursor;
    const [name, module = '', prefix = ''] =
      /(?<![\w@])(?:([a-z][\w@]*):)?([a-z][\w@]*)?$/.exec(before.slice(-255)) ?? [];
    if (!name) return false;
    this.#completing = { before, name: `${module}:${prefix}` };
    this.#actions.complete(module, prefix);
    return true;
  }
}
