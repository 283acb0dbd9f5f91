// The messages between erlbook and erlbook_server.erl. A batch of steps goes in, and an answer to each comes back.

import type { ShellAnswer } from '../answers.ts';

export interface Definition {
  /** Later definitions have higher ones. */
  id: number;
  kind: 'function' | 'record' | 'macro' | 'attribute';
  name: string;
  arity: number;
  text: string;
}

export interface Compiled {
  kind: 'compiled';
  errors: { file: string; line: number; message: string }[];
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

export type CallAnswer = { kind: 'returned'; value: unknown } | { kind: 'raised'; message: string };

/** For each kind of step: its fields, and its answer. */
interface Exchanges {
  /**
   * A page that goes wrong in a `used` VM runs again anyway, so there speed comes first. Heaps start larger, and answers
   * come several at a time, which leaves unknown what killed a VM.
   */
  enter: [{ folder: string; stdout: string; readsStdout: boolean; maxOutput: number; used: boolean }, { kind: 'done' }];
  /** `expected` only lets the VM go on without asking, when the answer is that very text. */
  prompt: [{ commands: string[]; number: number; expected: string }, ShellAnswer];
  listen: [{ milliseconds: number }, ShellAnswer];
  restart: [unknown, Cleaned];
  /** With `reloaded`, a version that replaces a loaded one is left for a prompt to load. */
  compile: [{ name: string; source: string; keep: boolean; bench: boolean; reloaded: boolean }, Compiled];
  load: [{ name: string; beam: Buffer }, { kind: 'done' }];
  define: [{ forms: Definition[] }, Defined];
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
