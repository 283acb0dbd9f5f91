import type { Event, PromptView, Request } from '../../../src/serve/live/messages.ts';
import { create } from '../dom.ts';
import { button } from './button.ts';
import { CommandLine } from './command-line.ts';
import { Log } from './log.ts';
import { type Edit, edits, type ModuleEditor } from './module-editor.ts';
import { Connection } from './server.ts';

const hint = 'Enter runs, ↑ recalls, Tab completes, Esc leaves';

/** The shell under a block. */
export class Panel {
  readonly editors: ModuleEditor[] = [];
  readonly #place: { page: string; version: string; line: string };
  readonly #log = new Log();
  readonly #status = create('span', { class: 'live-status' });
  readonly #nodes = create('select', { 'aria-label': 'Node', hidden: '' });
  readonly #stop = button('Stop', () => this.#interrupt());
  readonly #add = button('Add to page', () => this.#request({ do: 'add' }));
  readonly #line = new CommandLine({
    send: (commands) =>
      this.#request(...commands.map((input) => ({ do: 'type', terminal: this.#terminal, input }) as const)),
    complete: (module, prefix) => this.#request({ do: 'complete', terminal: this.#terminal, module, prefix }),
    stop: () => this.#interrupt(),
    leave: () => this.#stop.focus(),
  });
  #connection: Connection | undefined;
  #state: 'starting' | 'ready' | 'running' | 'ended' = 'ended';
  #prompts: PromptView[] = [];
  /** What was asked for while the shell was busy. */
  #waiting: Request[] = [];
  #canAdd = false;

  constructor(figure: Element, opener: HTMLElement, onClose: () => void) {
    const { page = '', version = '', line = '' } = opener.dataset;
    this.#place = { page, version, line };
    const close = button('Close', () => {
      this.#end();
      for (const editor of this.editors) editor.reset();
      element.remove();
      opener.focus();
      onClose();
    });
    const buttons = [this.#stop, button('Reset', () => this.#reset()), this.#add, close];
    const tools = create('div', { class: 'live-tools' }, this.#status, this.#nodes, ...buttons);
    const attributes = { class: 'live-shell', role: 'group', 'aria-label': 'Live shell', lang: 'en' };
    const element = create('div', attributes, this.#log.element, this.#line.element, this.#line.choices, tools);
    this.#line.field.box.ariaDescription = hint;
    this.#nodes.addEventListener('change', () => this.#show());
    // The arrow keys turn the page, which would end the shell.
    element.addEventListener('keydown', (event) => event.key.startsWith('Arrow') && event.stopPropagation());
    figure.after(element);
    this.#start([...edits.values()]);
  }

  focus(): void {
    this.#line.field.box.focus();
  }

  addEditor(editor: ModuleEditor): void {
    this.editors.push(editor);
    this.#log.element.before(editor.element);
  }

  /** A shell that has ended gets the edit when it starts again, unless its own editor made it. */
  compile(edit: Edit): void {
    if (this.#state !== 'ended' || edit.line === Number(this.#place.line)) this.#request({ do: 'compile', ...edit });
  }

  get #terminal(): number {
    return Math.max(0, this.#nodes.selectedIndex);
  }

  #start(edited: Edit[]): void {
    this.#waiting = edited.map((edit) => ({ do: 'compile', ...edit }));
    this.#connection = new Connection(this.#place, (event) => this.#receive(event));
    this.#state = 'starting';
    this.#show();
  }

  #end(reason?: string): void {
    if (reason) this.#log.note(reason);
    this.#connection?.close();
    [this.#state, this.#waiting, this.#canAdd] = ['ended', [], false];
    this.#show();
  }

  #reset(): void {
    this.#end();
    this.#log.clear();
    for (const editor of this.editors) editor.reset();
    this.#start([]);
    this.focus();
  }

  #interrupt(): void {
    this.#waiting = [];
    if (this.#state === 'running') this.#connection?.send({ do: 'stop' });
    if (this.#state === 'starting') this.#end('Stopped.');
    this.focus();
  }

  #request(...requests: Request[]): void {
    if (this.#state === 'ended') this.#start([...edits.values()]);
    this.#waiting.push(...requests);
    this.#goOn();
  }

  /** Sends what waits, up to a request whose answer has to come first. */
  #goOn(): void {
    while (this.#state === 'ready' && this.#waiting.length > 0) {
      const request = this.#waiting.shift() as Request;
      this.#connection?.send(request);
      if (request.do === 'type')
        this.#log.command(this.#prompts[request.terminal]?.text ?? '', request.input, this.#line.field.infix);
      if (request.do !== 'complete') this.#state = 'running';
    }
    this.#show();
  }

  #receive(event: Event): void {
    if (event.kind === 'printed') this.#log.printed(event.text);
    else if (event.kind === 'heard') this.#log.heard(event.text, event.node);
    else if (event.kind === 'completed') this.#line.offer(event.names);
    else if (event.kind === 'compiled') this.#compiled(event.name, event.errors);
    else if (event.kind === 'added') this.#done(event.text);
    else if (event.kind === 'ended') this.#end(event.reason);
    else this.#prompt(event);
  }

  #compiled(name: string, errors: string | undefined): void {
    if (errors) this.#log.error(errors);
    this.#done(errors === '' ? `Compiled your version of ${name}.` : undefined);
  }

  #done(note: string | undefined): void {
    if (note) this.#log.note(note);
    this.#state = 'ready';
    this.#goOn();
  }

  #prompt(event: Extract<Event, { prompts: unknown }>): void {
    if (event.kind === 'answered') {
      this.#log.answered(event.printed, event.result, event.isException);
      this.#canAdd = event.canAdd;
    } else {
      [this.#line.inputs, this.#line.field.infix] = [event.inputs, event.infix];
      this.#nodes.replaceChildren(...event.prompts.map(({ node }) => create('option', {}, node ?? 'No node')));
      this.#add.hidden = event.inputs.length === 0;
      this.#nodes.hidden = event.prompts.length < 2;
    }
    if (event.note) this.#log.note(event.note);
    [this.#state, this.#prompts] = ['ready', event.prompts];
    this.#goOn();
  }

  #show(): void {
    const state = this.#state;
    const ended = 'Ended. Typing starts again from the page’s state.';
    this.#status.textContent = { starting: 'Running the page up to here…', ready: hint, running: 'Running…', ended }[
      state
    ];
    this.#line.prompt.textContent = (state === 'ready' && this.#prompts[this.#terminal]?.text) || '> ';
    this.#stop.ariaDisabled = String(state === 'ready' || state === 'ended');
    this.#add.ariaDisabled = String(!this.#canAdd);
  }
}
