// The messages between erlbook and erlbook_server.erl. A batch of steps goes in, and an answer to each comes back.

import type { Piece, ShellAnswer } from '../answers.ts';

export interface Definition {
  /** Later definitions have higher ones. */
  id: number;
  kind: 'function' | 'record' | 'macro' | 'attribute';
  name: string;
  arity: number;
  text: string;
}

export interface CompilerMessage {
  file: string;
  line: number;
  message: string;
}

export interface Compiled {
  kind: 'compiled';
  errors: CompilerMessage[];
  /** Only if the step `warns`. */
  warnings?: CompilerMessage[];
  beam?: Buffer;
  /** Whether it had to be loaded under another name. */
  aliased?: boolean;
}

export interface Defined {
  kind: 'defined';
  parsed: boolean;
  faults: { id: number; message: string }[];
}

export interface Cleaned {
  kind: 'cleaned';
  clean: boolean;
  /** What was printed after the last prompt. */
  text: string;
  last?: boolean;
}

/** A named node has waited for what it set going. */
export interface Settled {
  kind: 'settled';
  node: string;
  /** What it has printed outside its prompts since it was last asked. */
  pieces: Piece[];
  /** Whether that was more than the limit. */
  overflowed: boolean;
  /** Stays the same while nothing happens on it. */
  activity: number;
}

/** Something that a page did. The VM sends each once for a page, between the answers, and all before it has left. */
export type Observation = { kind: 'observed' } & (
  | { what: 'file' | 'variable'; name: string }
  /** It asked what the system knows about a file, such as its mode, its times or where it links to. */
  | { what: 'info'; name: string }
  /** It read all variables. */
  | { what: 'environment' }
  /** It reached outside in a way that cannot be followed: by a program or a socket, say. */
  | { what: 'untracked' }
  /** It asked something that a used VM may answer differently from a new one. */
  | { what: 'history' }
  /** It asked how many processes there is room for. */
  | { what: 'capacity' }
);

/** Comes ahead of a step's answer: text that it has printed, or the prompt of a program that waits for a line. */
export type Progress = { kind: 'printed'; text: string } | { kind: 'reading'; prompt: string };

/** Comes again and again while a prompt on a named node has no answer, and no process has anything to do. */
export type Idle = { kind: 'idle' };

/** What a reader does to a running command. It gets no answer, and is dropped if the command has ended. */
export type Keystrokes = { do: 'interrupt' } | { do: 'type'; lines: string };

export type CallAnswer = { kind: 'returned'; value: unknown } | { kind: 'raised'; message: string };

/** Begins a page. */
interface Entry {
  folder: string;
  stdout: string;
  /** In bytes. */
  maxOutput: number;
  /**
   * A page that goes wrong in a used VM runs again anyway, so there speed comes first. Heaps start larger, and answers
   * come several at a time, which leaves unknown what killed a VM.
   */
  used: boolean;
  /** Whether the VM sends observations. */
  observed: boolean;
  /** Whether a used VM halts on `history`, which cuts short a run that is void. The page may get some steps further first. */
  haltsOnHistory?: boolean;
}

/** For each kind of step: its fields, and its answer. */
interface Exchanges {
  enter: [Entry, { kind: 'done' }];
  /**
   * `expected` only lets the VM go on without asking, when the answer is that very text.
   * `variables` are those that it names. Programs that read get what it shows as typed, unless they are `unattended`.
   * In the answer, `typed` says that one did, and `readKeyboard` that one got end of input.
   * If it is `live`, they wait for `Keystrokes` instead.
   */
  prompt: [
    {
      commands: string[];
      number: number;
      expected: string;
      variables?: string[];
      unattended?: boolean;
      live?: boolean;
      terminal?: boolean;
    },
    ShellAnswer & { readKeyboard?: boolean; typed?: boolean },
  ];
  listen: [{ milliseconds: number }, ShellAnswer];
  /** Makes the VM one of the page's named nodes. */
  join: [unknown, { kind: 'done' }];
  /** On a named node that has printed nothing, this first waits so long for text. */
  settle: [{ milliseconds: number }, Settled];
  restart: [unknown, Cleaned];
  /** With `reloaded`, a version that replaces a loaded one is left for a prompt to load. */
  compile: [{ name: string; source: string; keep: boolean; bench: boolean; reloaded: boolean; warns?: true }, Compiled];
  /** `reloadedOn` does the same on the node of that name, or with `*` on all nodes. */
  load: [{ name: string; beam: Buffer; reloadedOn?: string }, { kind: 'done' }];
  define: [{ forms: Definition[] }, Defined];
  /** Has the VM send its `Progress` from now on. */
  echo: [unknown, { kind: 'done' }];
  /** `module` is empty for the names that need none. */
  complete: [{ module: string; prefix: string }, { kind: 'completed'; names: string[] }];
  call: [{ module: string; function: string; argument: unknown }, CallAnswer];
  leave: [unknown, Cleaned];
}

export type StepKind = keyof Exchanges;

export type Step<Kind extends StepKind = StepKind> = { [Each in Kind]: { do: Each } & Exchanges[Each][0] }[Kind];

/** The VM is gone, or had to be stopped. */
export interface Lost {
  kind: 'lost';
  reason: string;
}

export type Answer<Kind extends StepKind = StepKind> = Exchanges[Kind][1] | Lost;
