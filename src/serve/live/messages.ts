// What passes between a page in the browser and its live shell, as JSON over a WebSocket of the shell's own.

/** Names a page as the browser has it. A later version of it may have other blocks. */
export interface PageAddress {
  page: string;
  version: string;
}

export type Request =
  /** One command, with its full stop. `terminal` counts among the `prompts`. */
  | { do: 'type'; terminal: number; input: string }
  /** These two are for the running command, and do not wait their turn. `enter` follows `reading`; `^D` ends the input. */
  | { do: 'stop' }
  | { do: 'enter'; lines: string }
  | { do: 'complete'; terminal: number; module: string; prefix: string }
  /** A new text for the module of this name in the block at this line. */
  | { do: 'compile'; line: number; name: string; text: string }
  | { do: 'add' };

/** Where the reader can type: the page's plain shell, or a named node. */
export interface PromptView {
  node: string | undefined;
  text: string;
}

export type Event =
  /** `inputs` are those of the block, and `note` is what to know about the shell's state. */
  | { kind: 'ready'; prompts: PromptView[]; inputs: string[]; infix: boolean; note: string | undefined }
  /** Text that the running command has printed so far. Its answer has all of that again. */
  | { kind: 'printed'; text: string }
  /** The running command waits for a line. It may yet end without one. */
  | { kind: 'reading'; prompt: string }
  /** The page sends its next command on this, so all that belongs to the last one is here. `note` says what ended it. */
  | {
      kind: 'answered';
      printed: string;
      result: string;
      isException: boolean;
      note: string | undefined;
      prompts: PromptView[];
      canAdd: boolean;
    }
  /** Text from between the commands. It has a node if the page has several. */
  | { kind: 'heard'; text: string; node: string | undefined }
  /** It repeats what was asked, since the reader may have asked again meanwhile. */
  | { kind: 'completed'; module: string; prefix: string; names: string[] }
  /** `messages` are the compiler's. Nothing is compiled if the shell does not have that block's module. */
  | { kind: 'compiled'; name: string; isLoaded: boolean; messages: string[] }
  /** The end of an `add`: that it is done, or why not. */
  | { kind: 'added'; text: string }
  | { kind: 'ended'; reason: string };
