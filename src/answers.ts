// What a shell answers to a prompt. A VM produces it, and the matching rules read it.

import type { Binding, RecordShape } from './erlang/term.ts';

export interface Piece {
  /**
   * `own` is the command's, `compiler` what the compiler printed for it, `log` a report, `stdout` what went straight to
   * the VM's standard output, and `racing` a result that an exception overtook. Anything else names another process.
   */
  source: string;
  text: string;
}

export interface ShellAnswer {
  kind: 'answered';
  pieces: Piece[];
  /** `none` is for listening. After `lost`, the text is the cause: `shell`, `leader` or `output`. */
  ending: 'value' | 'exception' | 'complaint' | 'none' | 'lost';
  text: string;
  /** The definition that was called although it does not compile. */
  broken?: string;
  /** The value in full, where the text is cut short. */
  whole?: string;
  records?: RecordShape[];
  /** It called an undefined function of a module that is there. */
  moduleExists?: boolean;
  /** The variables that the written answer names. */
  bindings?: Binding[];
  /** Other processes are alive, and may yet print. The rest of the batch has not run. */
  last?: boolean;
}
