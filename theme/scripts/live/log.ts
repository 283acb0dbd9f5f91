import type { Event } from '../../../src/serve/live/messages.ts';
import { create } from '../dom.ts';
import { highlighted } from './code-field.ts';

const maxEntries = 1000;
const maxLength = 100_000;
/** While a command runs, a browser would lay out more text too slowly for Stop to be of use. */
const maxRunningLength = 10_000;

const lastOf = (text: string, most = maxLength): string => (text.length > most ? `…${text.slice(-most)}` : text);

function noteIn(event: Event): string | undefined {
  if (event.kind === 'compiled' && event.isLoaded) return `Compiled your version of ${event.name}.`;
  if (event.kind === 'added') return event.text;
  if (event.kind === 'ended') return event.reason;
  return 'note' in event ? event.note : undefined;
}

/** What has been typed and answered. Whatever comes from the shell goes in as text. */
export class Log {
  readonly element = create('pre', {
    class: 'shiki live-log',
    role: 'log',
    'aria-label': 'Shell output',
    tabindex: '0',
  });
  /** Where the running command's text goes. */
  #output: HTMLElement | undefined;
  #printedSoFar = '';

  clear(): void {
    this.element.replaceChildren();
  }

  command(prompt: string, input: string, infix: boolean): void {
    const indented = input.replaceAll('\n', `\n${' '.repeat(prompt.length)}`);
    this.#add('input', create('span', { class: 'prompt' }, prompt), ...highlighted(indented, infix));
    [this.#output, this.#printedSoFar] = [this.#add('output'), ''];
  }

  event(event: Event): void {
    if (event.kind === 'printed') this.#printed(event.text);
    else if (event.kind === 'reading') this.#printed('', event.prompt.slice(0, event.prompt.lastIndexOf('\n') + 1));
    else if (event.kind === 'answered') this.#answered(event.printed, event.result, event.isException);
    else if (event.kind === 'heard') this.#heard(event.text, event.node);
    else if (event.kind === 'compiled' && event.messages.length > 0)
      this.#add(event.isLoaded ? 'output' : 'exception', event.messages.join('\n'));
    const note = noteIn(event);
    if (note) this.#add('live-note', note);
  }

  /** `pending` is what a read of several lines has taken so far, which is printed only when it ends. */
  #printed(text: string, pending = ''): void {
    this.#printedSoFar = lastOf(this.#printedSoFar + text, maxRunningLength);
    this.#change(() => this.#output?.replaceChildren(this.#printedSoFar + pending));
  }

  /** If the VM was lost, the text that came ahead is all that there is. */
  #answered(printed: string, result: string, isException: boolean): void {
    const ending = create('span', isException ? { class: 'exception' } : {}, result);
    if (printed || result) this.#change(() => this.#output?.replaceChildren(lastOf(printed), ending));
  }

  #heard(text: string, node: string | undefined): void {
    this.#add('output', node ? create('span', { class: 'prompt' }, `(${node}) `) : '', lastOf(text));
  }

  #add(className: string, ...children: (Node | string)[]): HTMLElement {
    const entry = create('span', { class: `line ${className}` }, ...children);
    this.#change(() => this.element.append(entry));
    if (this.element.childElementCount > maxEntries) this.element.firstElementChild?.remove();
    return entry;
  }

  /** Follows the end, unless the reader has scrolled up. */
  #change(change: () => void): void {
    const { scrollHeight, scrollTop, clientHeight } = this.element;
    change();
    if (scrollHeight - scrollTop - clientHeight < 40) this.element.scrollTop = this.element.scrollHeight;
  }
}
