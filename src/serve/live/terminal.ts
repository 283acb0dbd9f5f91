import type { ShellAnswer } from '../../answers.ts';
import { desugar } from '../../erlang/desugar.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { textOf } from '../../match/other-text.ts';
import { type Limits, tooMuchOutput } from '../../otp/limits.ts';
import type { Answer, Step } from '../../otp/protocol.ts';
import type { Context } from '../../run/context.ts';
import { forNodes, type NamedNode } from '../../run/nodes/named-node.ts';
import { lossOf, unhidden } from '../../run/settle-prompt.ts';
import { setUpShell } from '../../run/shell-setup.ts';
import type { PromptView } from './messages.ts';
import { runCommand, stopped, type Watcher } from './run-command.ts';

const maxCompletions = 200;

export interface Reply {
  printed: string;
  result: string;
  isException: boolean;
  /** Only if the command came to its own end. */
  answer?: Answer<'prompt'> & ShellAnswer;
  note?: string;
}

const failure = (result: string, note?: string): Reply => ({ printed: '', result, isException: true, note });

/** Where a reader types: a session of the page, or one of its named nodes. The loss of a session's VM is thrown. */
export class Terminal {
  readonly context: Context;
  readonly node: NamedNode | undefined;
  /** The number of the page's last prompt here. */
  readonly numberOnPage: number;
  #isUp: boolean;

  constructor(context: Context, node: NamedNode | undefined) {
    this.context = context;
    this.node = node;
    this.numberOnPage = context.session.lastNumber;
    this.#isUp = node?.isRunning ?? true;
  }

  get limits(): Limits {
    return this.context.limits;
  }

  get prompt(): PromptView {
    const node = this.node?.name;
    return { node, text: `${node ? `(${node})` : ''}${this.context.session.lastNumber + 1}> ` };
  }

  async type(input: string, watcher: Watcher): Promise<Reply> {
    const { block, session } = this.context;
    let command: string;
    try {
      command = block.markers.infix === false ? input : desugar(input);
    } catch (cause) {
      if (cause instanceof ErlangSyntaxError) return failure(`* ${cause.message}\n`);
      throw cause;
    }
    await setUpShell(this.context);
    if (watcher.signal.aborted) return failure('', stopped);

    const step = this.#step([command], ++session.lastNumber);
    const { answer, interruption: note } = await runCommand(step, this.context, watcher);
    const loss = lossOf(answer, this.context);
    if (loss !== undefined || answer.kind === 'lost') return failure('', await this.#lose(loss));
    this.#isUp = true;
    const { pieces, text, ending } = unhidden(answer);
    return { printed: textOf(pieces), result: text, isException: ending !== 'value', note, ...(!note && { answer }) };
  }

  /** What has been printed since the last command or call. */
  async listen(): Promise<string> {
    const { session, limits } = this.context;
    if (!this.#isUp) return '';
    if (!this.node) {
      const answer = await session.ask<'prompt'>(this.#step([], 0), forNodes(limits));
      const loss = lossOf(answer, this.context);
      return loss !== undefined || answer.kind === 'lost' ? this.#lose(loss) : textOf(answer.pieces);
    }
    const answer = await session.ask({ do: 'settle', milliseconds: 0 }, forNodes(limits));
    if (answer.kind === 'settled' && !answer.overflowed) return textOf(answer.pieces);
    return this.#lose(answer.kind === 'lost' ? answer.reason : tooMuchOutput(limits));
  }

  /** The modules and functions whose names start so. Without a module, those that need none. */
  async complete({ module, prefix }: { module: string; prefix: string }): Promise<string[]> {
    const { session, page, limits } = this.context;
    const answer = this.#isUp && (await session.ask({ do: 'complete', module, prefix }, forNodes(limits)));
    if (!answer) return [];
    if (answer.kind === 'lost') return this.#lose(answer.reason).then(() => []);
    const defined = module
      ? []
      : page.definitions.flatMap(({ label }) => /^(\w+)\/\d+$/.exec(label)?.[1]?.concat('(') ?? []);
    const names = [...answer.names, ...defined.filter((name) => name.startsWith(prefix))];
    return [...new Set(names)].sort().slice(0, maxCompletions);
  }

  #step(commands: string[], number: number): Step<'prompt'> {
    return { do: 'prompt', commands, number, expected: '', terminal: this.context.block.markers.terminal };
  }

  /** A node that halts is part of the lesson, and the others go on. */
  async #lose(reason: string | undefined): Promise<string> {
    if (!this.node) throw new Error(`The shell ended, because ${reason}.`);
    this.#isUp = false;
    await this.context.session.close();
    return `The node ${this.node.name} is down, because ${reason}. Typing on it starts it again.`;
  }
}
