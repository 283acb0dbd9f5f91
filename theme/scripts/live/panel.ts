import type { Event, PromptView, Request } from '../../../src/serve/live/messages.ts';
import { create } from '../dom.ts';
import { button } from './button.ts';
import { CommandLine } from './command-line.ts';
import { Log } from './log.ts';
import { type Edit, edits, type ModuleEditor } from './module-editor.ts';
import { Connection } from './server.ts';
import { type State, Turns } from './turns.ts';

const hint = 'Enter runs, ↑ recalls, Tab completes, Esc leaves';

const statuses: Record<State, string> = {
  starting: 'Running the page up to here…',
  ready: hint,
  running: 'Running…',
  reading: 'The program waits for a line. Enter sends it, and Ctrl-D ends the input.',
  stopping: 'Stopping…',
  ended: 'Ended. Typing starts again from the page’s state.',
};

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
    enter: (lines) => {
      this.#turns.enter(lines);
      this.#show();
    },
    complete: (module, prefix) => this.#request({ do: 'complete', terminal: this.#terminal, module, prefix }),
    stop: () => this.#interrupt(),
    leave: () => this.#stop.focus(),
  });
  readonly #turns = new Turns();
  #prompts: PromptView[] = [];
  /** That of the program which reads. */
  #question = '';
  #canAdd = false;

  constructor(figure: Element, opener: HTMLElement, onClose: () => void) {
    const { page = '', version = '', line = '' } = opener.dataset;
    this.#place = { page, version, line };
    const close = button('Close', () => {
      this.#turns.end();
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
    if (this.#turns.state !== 'ended' || edit.line === Number(this.#place.line))
      this.#request({ do: 'compile', ...edit });
  }

  get #terminal(): number {
    return Math.max(0, this.#nodes.selectedIndex);
  }

  #start(edited: Edit[]): void {
    const connection = new Connection(this.#place, (event) => this.#receive(event));
    const send = (request: Request): void => {
      connection.send(request);
      if (request.do === 'type')
        this.#log.command(this.#prompts[request.terminal]?.text ?? '', request.input, this.#line.field.infix);
    };
    const compiles = edited.map((edit) => ({ do: 'compile', ...edit }) as const);
    this.#turns.start({ send, close: () => connection.close() }, compiles);
    this.#canAdd = false;
    this.#show();
  }

  #reset(): void {
    this.#turns.end();
    this.#log.clear();
    for (const editor of this.editors) editor.reset();
    this.#start([]);
    this.focus();
  }

  #interrupt(): void {
    if (this.#turns.state === 'starting') this.#receive({ kind: 'ended', reason: 'Stopped.' });
    this.#turns.stop();
    this.#show();
    this.focus();
  }

  #request(...requests: Request[]): void {
    if (this.#turns.state === 'ended') this.#start([...edits.values()]);
    this.#turns.ask(requests);
    this.#show();
  }

  #receive(event: Event): void {
    this.#log.event(event);
    if (event.kind === 'ready') this.#setUp(event);
    else if (event.kind === 'answered') [this.#prompts, this.#canAdd] = [event.prompts, event.canAdd];
    else if (event.kind === 'reading') this.#question = event.prompt.split('\n').at(-1) ?? '';
    else if (event.kind === 'completed') this.#line.offer(event);
    this.#turns.receive(event);
    this.#show();
  }

  #setUp({ prompts, inputs, infix }: Extract<Event, { kind: 'ready' }>): void {
    // A command that started the shell again was meant for the node in the menu.
    const chosen = this.#terminal;
    [this.#prompts, this.#line.inputs, this.#line.field.infix] = [prompts, inputs, infix];
    this.#nodes.replaceChildren(...prompts.map(({ node }) => create('option', {}, node ?? 'No node')));
    this.#nodes.selectedIndex = chosen;
    this.#nodes.hidden = prompts.length < 2;
    this.#add.hidden = inputs.length === 0;
  }

  #show(): void {
    const { state } = this.#turns;
    const prompt = (state === 'ready' && this.#prompts[this.#terminal]?.text) || '> ';
    this.#status.textContent = statuses[state];
    this.#line.isAnswering = state === 'reading';
    this.#line.prompt.textContent = state === 'reading' ? this.#question : prompt;
    this.#stop.ariaDisabled = String(state === 'ready' || state === 'ended');
    this.#add.ariaDisabled = String(!this.#canAdd || state === 'ended');
  }
}
