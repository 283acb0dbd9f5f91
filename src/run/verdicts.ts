import type { Block, Exchange } from '../blocks/block.ts';
import { endsInCode } from '../blocks/transcript/code-below.ts';
import { findStray } from '../erlang/strays.ts';
import type { BlockResult, ExampleResult, PageResult, Problem, Status } from '../results.ts';
import { failedForLack } from './after-skip/after-skip.ts';
import { fixFor } from './fix.ts';

export interface Outcome {
  status: Status;
  reason?: string;
  actual?: string;
  readKeyboard?: boolean;
  /** It called an undefined function of a module that is there. */
  moduleExists?: boolean;
  /** The lines to write in place of the expected ones. It is asked at the end of the page, when all pids are known. */
  mend?: () => string[] | undefined;
  /** The line of the block that is at fault, where that is not the answer. */
  faultyIndex?: number;
}

/** An outcome, with the text of other processes that the example leaves out. */
export type Judged = Outcome & { unshown?: string };

/** An example, as far as its result needs it. */
export type Subject = Pick<Exchange, 'index' | 'input' | 'expected' | 'expectedIndex'> & {
  indentation?: string;
  arrow?: string;
};

const codeBelow = 'the code below the answer is read as part of it. Move that code to a block of its own.';

const maxQuotedLines = 12;

function excerptOf(
  block: Block,
  { index, expected, expectedIndex }: Subject,
  faultyIndex: number | undefined,
): ExampleResult['excerpt'] {
  const faulty = faultyIndex ?? (expected.length > 0 ? expectedIndex : index);
  const from = Math.max(index, faulty - (faultyIndex === undefined ? maxQuotedLines / 2 : 2));
  const to = Math.min(
    Math.max(expectedIndex + expected.length, faulty + 1),
    faultyIndex === undefined ? from + maxQuotedLines : faulty + 1,
  );
  return {
    firstLine: block.placeOf(from).line,
    lines: block.lines.slice(from, to),
    faultyLine: block.placeOf(faulty).line,
  };
}

function stateOf(block: Block, statuses: Status[], isDefined: boolean): BlockResult['state'] {
  if (statuses.includes('failed')) return 'failed';
  if (statuses.length === 0) return isDefined ? (block.markers.file ? 'saved' : 'defined') : 'shown';
  if (statuses.every((status) => status === 'skipped')) return 'skipped';
  const isWhole = statuses.every((status) => status === 'passed') && !block.parts.some(({ kind }) => kind === 'unread');
  return isWhole ? 'verified' : 'partial';
}

/** Collects what a run of a page finds. */
export class Verdicts {
  readonly #release: string;
  readonly #entries: { block: Block; subject: Subject; outcome: Outcome }[] = [];
  readonly #overruled = new Map<Subject, Outcome>();
  readonly #defined = new Set<Block>();
  readonly #skipped = new Set<Block>();
  readonly #problems: Problem[] = [];
  readonly #onOutcome: (outcome: Outcome) => void;

  constructor(release: string, onOutcome: (outcome: Outcome) => void) {
    this.#onOutcome = onOutcome;
    this.#release = release;
  }

  record(block: Block, subject: Subject, outcome: Outcome): void {
    const failure = outcome.status === 'failed' ? undefined : this.#overruled.get(subject);
    this.#entries.push({ block, subject, outcome: failure ?? outcome });
    this.#onOutcome(outcome);
  }

  /** Makes an example that is yet to be recorded fail, even if its answer is right. */
  overrule(subject: Subject, failure: Outcome): void {
    this.#overruled.set(subject, failure);
  }

  hasFailed(subject: Subject): boolean {
    return this.#entries.some((entry) => entry.subject === subject && entry.outcome.status === 'failed');
  }

  /** Notes that a block without examples has served its purpose. */
  accept(block: Block): void {
    this.#defined.add(block);
  }

  /** Notes that no part of a block has run. */
  skip(block: Block): void {
    this.#skipped.add(block);
  }

  report(problem: Problem): void {
    this.#problems.push(problem);
  }

  /** Reports text that nothing on the page accounts for, at the example that ran last. */
  reportUnshown(text: string): void {
    const last = this.#entries.findLast(({ outcome }) => outcome.status !== 'skipped');
    const line = text.trim().split('\n')[0]?.slice(0, 80);
    if (!last || !line) return;
    const message = `another process printed text that the page does not show: ${line}. Add it under the prompt.`;
    this.report({ ...last.block.placeOf(last.subject.index), severity: 'warning', message });
  }

  #skipDependents(blocks: Block[]): void {
    if (!this.#entries.some(({ outcome }) => outcome.status === 'failed')) return;
    const outcomes = new Map<object, Outcome>(this.#entries.map(({ subject, outcome }) => [subject, outcome]));
    const lacking: Map<object, string> = failedForLack(blocks, (block, part) =>
      this.#skipped.has(block) ? { status: 'skipped' } : outcomes.get(part),
    );
    for (const entry of this.#entries) {
      const reason = lacking.get(entry.subject);
      if (reason) entry.outcome = { status: 'skipped', reason, actual: entry.outcome.actual };
    }
  }

  close(file: string, blocks: Block[]): PageResult {
    this.#skipDependents(blocks);
    const statuses = new Map(blocks.map((block) => [block, [] as Status[]]));
    const inOrder = this.#entries.sort((a, b) => a.block.line - b.block.line || a.subject.index - b.subject.index);
    const examples = inOrder.map(({ block, subject, outcome }): ExampleResult => {
      const { status, reason, actual = '', mend, faultyIndex, readKeyboard } = outcome;
      const expected = subject.expected.join('\n');
      const { file: source, line } = block.placeOf(subject.index);
      const result = {
        file: source,
        line,
        otp: this.#release,
        status,
        input: subject.input,
        expected,
        actual,
        reason,
        block: block.line,
        ...(readKeyboard && { readKeyboard }),
      };
      statuses.get(block)?.push(status);
      const filling = status === 'unchecked' && subject.expected.every((text) => /^\s*(?:%|$)/.test(text)) && mend?.();
      if (status !== 'failed') return filling ? { ...result, fix: fixFor(subject, filling) } : result;

      const typedStray = findStray(subject.input);
      const stray = typedStray ?? findStray(expected);
      const hint = stray?.message ?? (endsInCode(subject.expected) ? codeBelow : undefined);
      const lines = typedStray ? undefined : mend?.();
      return {
        ...result,
        reason: hint ? `${reason}: ${hint}` : reason,
        excerpt: excerptOf(block, subject, faultyIndex),
        fix: lines && fixFor(subject, lines),
      };
    });

    const counted = blocks.filter(
      (block) => (block.language === 'erlang' && !block.markers.declaration) || block.parts.length > 0,
    );
    const results = counted.map((block) => {
      const state = stateOf(block, statuses.get(block) ?? [], this.#defined.has(block));
      return { line: block.line, state, releases: state === 'shown' || state === 'skipped' ? [] : [this.#release] };
    });
    return { file, examples, problems: this.#problems, blocks: results, cached: false };
  }
}
