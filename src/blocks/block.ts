import type { BlockView, Place } from '../results.ts';
import type { Markers } from './markers.ts';

// In a part, `index` counts the lines of its block's text from 0.

/** Something that is typed, and the answer that the page shows for it. */
export interface Exchange {
  index: number;
  input: string;
  /** How much of each line of the input is prompt. */
  promptWidths: number[];
  expected: string[];
  expectedIndex: number;
  /** What the lines of the answer are indented by. */
  indentation: string;
}

/** The result that a `%=>` comment gives. */
export type Arrow = Pick<Prompt, 'expected' | 'expectedIndex' | 'arrow' | 'remark'>;

export interface Prompt extends Exchange {
  kind: 'prompt';
  /** The number in the prompt. A bare `>` has none. */
  number: number | undefined;
  /** The named node that it is typed on. Unless the book or the block lets it run, it has an excuse. */
  node: string | undefined;
  /** Why it cannot run. */
  fault?: string;
  /** Why it is not meant to run, and how to change that. */
  excuse?: string;
  /** Where a `%=>` comment is the whole answer: the text of the line up to the value. */
  arrow?: string;
  /** The words after the value in that comment, from the space or comma before them. */
  remark?: string | undefined;
  /** The `%=>` comments that it has besides its answer. */
  asides?: Arrow[];
  /** It is an expression, so only its value counts, and not what it prints. */
  valueOnly?: boolean;
  /** On a named node, the text above it in its block, which that node printed meanwhile. */
  above?: string[];
}

/** A named node's prompt at which nothing is typed, with what the node printed meanwhile. */
export interface EmptyPrompt extends Exchange, Pick<Prompt, 'number' | 'excuse'> {
  kind: 'empty-prompt';
  node: string;
}

/** A line of `$ erl`, with its flags as the input. */
export interface Start extends Exchange {
  kind: 'start';
  /** It has variables or a prompt of the author's machine, and is left out if it does not work on this one. */
  isOptional?: boolean;
  /** Its flags have been dropped, since they run code that the book has not opted in to. */
  lacksOptIn?: boolean;
}

/** A line of `$ cat FILE` in a transcript, with the file's text as the answer. */
export interface Listing extends Exchange {
  kind: 'listing';
  name: string;
}

export interface Command extends Exchange {
  kind: 'command';
}

export interface Module {
  kind: 'module';
  index: number;
  name: string;
  text: string;
  /** It has only attributes, and its functions are in the blocks below. */
  isHeading?: boolean;
}

export interface Form {
  kind: 'function' | 'record' | 'macro' | 'attribute';
  index: number;
  name: string;
  arity: number;
  text: string;
  isFinished: boolean;
}

export interface Definitions {
  kind: 'definitions';
  forms: Form[];
}

export interface SavedFile {
  kind: 'file';
  name: string;
}

/** Text in a block that has examples, which is itself neither run nor compared. */
export interface Unread {
  kind: 'unread';
  index: number;
}

export type Part = Prompt | EmptyPrompt | Start | Listing | Command | Module | Definitions | SavedFile | Unread;

/** An example in a comment or inside other code. It is counted, and has no bearing on the parts around it. */
export interface InertExample extends Pick<Exchange, 'index' | 'input' | 'expected'> {
  excuse: string;
}

/** What decides the kind of a block. */
export interface Source {
  /** Its label in lower case, or `erlang` for every block that counts as Erlang. */
  language: string;
  markers: Markers;
  lines: string[];
  /** Whether it is code by its indentation alone. */
  isIndented: boolean;
  /** Whether transcripts run that are otherwise only counted. */
  runAll: boolean;
}

export type Reading = Pick<Block, 'parts' | 'excuse'> & { language?: string };

/** A kind of block. Each has a file in `kinds/`, and a row in the table there. */
export interface Kind {
  /** What there is to run in a block, or undefined if it is not of this kind. */
  read: (source: Source) => Reading | undefined;
  /** How such a block looks, if not as plain code. */
  show?: (block: Block) => Partial<Pick<BlockView, 'segments' | 'fileName'>>;
}

export interface Block {
  kind: Kind;
  /** The line of the page on which it opens. */
  line: number;
  /** Where an author finds that line. */
  opening: Place;
  /** `erlang` for every block that counts as Erlang. */
  language: string;
  markers: Markers;
  lines: string[];
  /** Without parts, a block is shown only. */
  parts: Part[];
  inertExamples?: InertExample[];
  /** Why its examples are counted but not run, and how to change that. */
  excuse?: string;
  /** The fence around its text, if that text is in the page. */
  fence: string | undefined;
  /** Whether nothing closes that fence. */
  isOpen: boolean;
  /** The files that its text was included from. */
  included?: string[];
  /** It was included by the numbers of its lines. */
  isPinned?: boolean;
  /** On a reference page, the entry that it belongs to. */
  entry: string | undefined;
  /** The text of its page's `setup=PATH`. */
  setupFile?: Block;
  placeOf: (index: number) => Place;
}

/** The text of a module, and of the saved blocks on its page that it names. */
export function sourcesOf({ text }: Module, page: Block[]): string[] {
  const headers = page.filter(({ parts }) =>
    parts.some((part) => part.kind === 'file' && text.includes(`"${part.name}"`)),
  );
  return [text, ...headers.map(({ lines }) => lines.join('\n'))];
}
