import { stripVTControlCharacters } from 'node:util';
import type { SitePage } from '../../formats/site.ts';
import { megabyte, tooMuchOutput } from '../../otp/limits.ts';
import { unhide } from '../../run/hidden-names.ts';
import { Refused } from '../access.ts';
import { addToPage, isAddable, type ShellPlace, type Typed } from './add-to-page.ts';
import type { LiveBook } from './book.ts';
import { compileEdit } from './compile-edit.ts';
import { gather } from './gather.ts';
import type { Event, Request } from './messages.ts';
import { rehearse } from './rehearse.ts';
import { Replay } from './replay.ts';
import type { Watcher } from './run-command.ts';
import type { Terminal } from './terminal.ts';

type RequestTo<Do> = Extract<Request, { do: Do }>;

const readable = (text: string): string => stripVTControlCharacters(unhide(text));

/** A page that has run up to one of its blocks, and goes on with what the reader asks. */
export class LiveShell {
  readonly #send: (event: Event) => void;
  readonly #end: (reason: string) => void;
  readonly #replay = new Replay();
  /** The commands so far that can be added. */
  readonly #typed: Typed[] = [];
  #place: ShellPlace | undefined;
  #terminals: Terminal[] = [];
  /** Aborts the commands that have been asked for so far. */
  #stopper = new AbortController();
  /** Gives a line to the program that waits for one. */
  #reply: ((lines: string) => void) | undefined;
  #isEdited = false;
  /** How much has been printed since the last command. */
  #heard = 0;

  constructor(send: (event: Event) => void, end: (reason: string) => void) {
    this.#send = send;
    this.#end = end;
  }

  async open(book: LiveBook, current: SitePage, line: number): Promise<void> {
    const blocks = book.blocksOf(current);
    const block = blocks.find((each) => each.line === line);
    if (!block) throw new Refused(404, 'The page has no such block. Reload it.');
    this.#place = { book, current, block };
    this.#terminals = await this.#replay.upTo(block, blocks, book.project, this.#end);
    const reason = current.result?.examples.find((each) => each.block === line && each.status === 'skipped')?.reason;
    this.#send({
      kind: 'ready',
      prompts: this.#terminals.map(({ prompt }) => prompt),
      inputs: block.parts.flatMap((part) => (part.kind === 'prompt' ? part.input : [])),
      infix: block.markers.infix ?? true,
      note: reason && `An example of this block has not run, because ${reason.replace(/\.$/, '')}.`,
    });
  }

  /** Gives the work that a request asks for, to be done in its turn. */
  take(request: Exclude<Request, { do: 'stop' | 'enter' }>): () => Promise<void> {
    const { signal } = this.#stopper;
    return async () => {
      if (request.do === 'type') await this.#type(request, signal);
      else if (request.do === 'compile') await this.#compile(request);
      else if (request.do === 'add') await this.#add(signal);
      else await this.#complete(request);
    };
  }

  stop(): void {
    this.#stopper.abort();
    this.#stopper = new AbortController();
  }

  enter(lines: string): void {
    this.#reply?.(lines);
    this.#reply = undefined;
  }

  /** Passes on what processes have printed while nothing was typed. */
  async listen(): Promise<void> {
    for (const terminal of this.#terminals) {
      const text = readable(await terminal.listen());
      this.#heard += text.length;
      if (this.#heard > terminal.limits.maxOutput * megabyte)
        throw new Error(`The shell ended, because ${tooMuchOutput(terminal.limits)}.`);
      if (text)
        this.#send({ kind: 'heard', text, node: this.#terminals.length > 1 ? terminal.prompt.node : undefined });
    }
  }

  cancel(): void {
    this.#replay.cancel();
    this.stop();
  }

  close(): Promise<void> {
    return this.#replay.close();
  }

  #terminal({ terminal }: { terminal: number }): Terminal {
    const found = this.#terminals[terminal];
    if (!found) throw new Refused(404, 'The page has no such node.');
    return found;
  }

  async #type(request: RequestTo<'type'>, signal: AbortSignal): Promise<void> {
    const terminal = this.#terminal(request);
    const { input } = request;
    this.#heard = 0;
    const output = gather((text) => this.#send({ kind: 'printed', text: readable(text) }));
    const onReading: Watcher['onReading'] = (prompt, reply) => {
      output.flush();
      this.#reply = reply;
      this.#send({ kind: 'reading', prompt: readable(prompt) });
    };
    const reply = await terminal.type(input, { signal, onPrinted: output.add, onReading }).finally(output.flush);
    this.#reply = undefined;
    const typed = reply.answer && { terminal, input, answer: reply.answer };
    if (typed && isAddable(typed)) this.#typed.push(typed);
    const [printed, { result, isException, note }] = [readable(reply.printed), reply];
    const prompts = this.#terminals.map(({ prompt }) => prompt);
    this.#send({ kind: 'answered', printed, result, isException, note, prompts, canAdd: this.#typed.length > 0 });
  }

  async #complete(request: RequestTo<'complete'>): Promise<void> {
    const { module, prefix } = request;
    this.#send({ kind: 'completed', module, prefix, names: await this.#terminal(request).complete(request) });
  }

  async #compile(request: RequestTo<'compile'>): Promise<void> {
    const outcome = await compileEdit(request, this.#replay.blocks, this.#terminal({ terminal: 0 }));
    this.#isEdited ||= outcome.isLoaded;
    // With this step, the other nodes load it too.
    await this.listen();
    this.#send({ kind: 'compiled', name: request.name, ...outcome });
  }

  async #add(signal: AbortSignal): Promise<void> {
    const place = this.#place;
    if (!place) return;
    try {
      if (this.#isEdited)
        throw new Refused(409, 'These answers may come from an edited module, which the page lacks. Reset first.');
      const { book, current } = place;
      await addToPage(place, this.#typed, (blocks) => rehearse(current.page.file, blocks, book.project, signal));
      this.#send({ kind: 'added', text: 'Added to the page.' });
    } catch (cause) {
      if (!(cause instanceof Refused)) throw cause;
      this.#send({ kind: 'added', text: cause.message });
    }
  }
}
