/** A line of a file. The path is absolute; reporters shorten it. */
export interface Place {
  file: string;
  line: number;
}

export interface Problem extends Place {
  /** A notice is advice. It never fails a run, and a report lists it apart from the problems. */
  severity: 'error' | 'warning' | 'notice';
  message: string;
}

export type Status = 'passed' | 'failed' | 'unchecked' | 'skipped';

/** The verdict on one example on one release. Its place is where its input starts. */
export interface ExampleResult extends Place {
  otp: string;
  status: Status;
  input: string;
  expected: string;
  actual: string;
  reason?: string;
  /** The line of the page on which the example's block opens. */
  block: number;
  /** For a failure: the lines to quote, and which of them is at fault. */
  excerpt?: { firstLine: number; lines: string[]; faultyLine: number };
  /** What `--update` would write. Of an unchecked example, it is what `--update=all` would. */
  fix?: Fix;
  /** Why `--update` would not write the answer, and the remedy. */
  refusal?: string;
  /** It asked for input, and got `eof`. */
  readKeyboard?: boolean;
}

/** What the results of one example of a page have in common, whatever the release. */
export const exampleKey = ({ block, line, input }: ExampleResult): string => `${block} ${line} ${input}`;

/** Replaces `remove` lines of a block's text, from its line `index` on, with `insert`. */
export interface Fix {
  index: number;
  remove: number;
  insert: string[];
}

export interface BlockResult {
  line: number;
  /** `defined` is a block of definitions that compiled, and `saved` a `file=` block. */
  state: 'verified' | 'partial' | 'failed' | 'skipped' | 'defined' | 'saved' | 'shown';
  /** The releases that ran it. */
  releases: string[];
}

export interface PageResult {
  file: string;
  examples: ExampleResult[];
  problems: Problem[];
  blocks: BlockResult[];
  cached: boolean;
}

/** A public function of one of the book's modules. */
export interface FunctionCoverage extends Place {
  module: string;
  name: string;
  arity: number;
  documented: boolean;
  /** Whether an example that passed calls it. */
  tested: boolean;
}

export interface Report {
  pages: PageResult[];
  examples: ExampleResult[];
  problems: Problem[];
  notices: Problem[];
  summary: Record<Status, number>;
  releases: string[];
  /** Only where it was asked for. */
  coverage?: FunctionCoverage[];
  /** False after a failed example, an error, or under `strict` a warning. */
  ok: boolean;
}

/** A stretch of a block's text, by the part that it plays. Together the segments spell the block. */
export interface Segment {
  role: 'code' | 'prompt' | 'input' | 'output' | 'remark';
  text: string;
  /** The same number on all the lines of one input. */
  command?: number;
  /** On a named node's prompt, which of the page's nodes that is, from 0. */
  node?: number;
}

/** What a renderer needs to know of a code block. */
export interface BlockView {
  line: number;
  language: string;
  segments: Segment[];
  hidden: boolean;
  infix: boolean;
  /** It is a spec or a type, and no example. */
  declaration: boolean;
  /** Its answers are samples. */
  varies?: boolean;
  title?: string;
  /** The name under which a reader can save it. */
  fileName?: string;
  /** In a `bench` block: the module's name, and a digest of its code. */
  benchmark?: { name: string; code: string };
}

export const error = ({ file, line }: Place, message: string): Problem => ({ file, line, severity: 'error', message });

export const warning = (place: Place, message: string): Problem => ({ ...error(place, message), severity: 'warning' });

export const notice = (place: Place, message: string): Problem => ({ ...error(place, message), severity: 'notice' });

/** erlbook cannot do its job. The message gives the problem, then the remedy. */
export class ErlbookError extends Error {
  override name = 'ErlbookError';
  readonly place: Place | undefined;

  constructor(message: string, place?: Place) {
    super(message);
    this.place = place;
  }
}

export interface Timing {
  name: string;
  /** Nanoseconds for one iteration. */
  median: number;
  /** The distance between the quartiles, in the same unit. */
  spread: number;
}

/** One benchmark module on one release. */
export interface Measurement {
  module: string;
  /** A digest of the code that was measured. */
  code: string;
  otp: string;
  machine: string;
  iterations: number;
  repeats: number;
  timings: Timing[];
}
