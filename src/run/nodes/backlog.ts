import type { Piece } from '../../answers.ts';
import { linesOf } from '../../match/lines.ts';
import { isOwn } from '../../match/other-text.ts';
import type { Judged, Outcome } from '../verdicts.ts';

/** Some lines of the page that say what a node printed. */
export interface Claim {
  /** What came with the answer, if the lines stand under a prompt that was typed. */
  pieces: Piece[];
  /** Whether more text could make the lines right. */
  mayShowMore: boolean;
  judge: (pieces: Piece[]) => Judged;
  record: (outcome: Outcome) => void;
}

interface Entry extends Piece {
  /** How many prompts had been typed on the node when it was printed. */
  turn: number;
  /** Whether it was printed while the page was typing somewhere else. */
  isMeanwhile: boolean;
}

interface OpenClaim extends Claim {
  turn: number;
  failure?: Outcome;
}

/** When a node goes down, whether `global` on the others reports it depends on which of them notices first. */
const isChance = ({ source, text }: Piece): boolean => source === 'log' && text.includes('overlapping partitions');

/** Takes out of some entries all the lines but the unshown ones. Of equal lines, the earlier count as shown. */
function keepOnly(entries: Entry[], unshown: string): void {
  const left = linesOf(unshown);
  const isLeft = (line: string): boolean => left.includes(line) && left.splice(left.lastIndexOf(line), 1).length > 0;
  for (const entry of entries.toReversed()) {
    const lines = linesOf(entry.text).reverse().filter(isLeft).reverse();
    entry.text = lines.map((line) => `${line}\n`).join('');
  }
}

/** What one node has printed that the page has not shown yet, and what the page shows that it has not printed yet. */
export class Backlog {
  #entries: Entry[] = [];
  #open: OpenClaim[] = [];
  #turn = 0;
  #unshown = '';
  #hasFailed = false;

  /** Whether text that is yet to come could settle a claim. */
  get isWaiting(): boolean {
    return this.#open.length > 0;
  }

  /** Takes text that no answer carried. None of it has a fixed place. */
  hear(pieces: Piece[], isMeanwhile: boolean): void {
    for (const piece of pieces) this.#add(isOwn(piece) ? { ...piece, source: 'vm' } : piece, isMeanwhile);
  }

  /** Notes a prompt. Text from before the previous one has had its last chance. */
  beginTurn(): void {
    const isOld = ({ turn }: Entry): boolean => turn < this.#turn;
    this.#retire(this.#entries.filter(isOld));
    this.#entries = this.#entries.filter((entry) => !isOld(entry));
    this.#turn++;
  }

  /** Takes in a claim without judging it, since text may be on its way. */
  claim(claim: Claim): void {
    const pieces = claim.pieces.map((piece) => (isOwn(piece) ? piece : this.#add(piece, false)));
    this.#open.push({ ...claim, pieces, turn: this.#turn });
  }

  /** Records the claims that hold by now, and those that never can. Gives whether `latest` is still open. */
  review(latest?: Claim): boolean {
    const isLatest = ({ record }: Claim): boolean => record === latest?.record;
    // The prompt that was just typed has the first right to its text.
    for (const claim of [...this.#open.filter(isLatest), ...this.#open.filter((each) => !isLatest(each))]) {
      const outcome = this.#attempt(claim);
      if (outcome.status !== 'failed' || !claim.mayShowMore) this.#close(claim, outcome);
      // Text may since have gone to other claims, so the failure to report is the one that saw the most.
      else if ((outcome.actual?.length ?? 0) >= (claim.failure?.actual?.length ?? 0)) claim.failure = outcome;
    }
    return this.#open.some(isLatest);
  }

  /** Whether a claim holds at once. If it does not, nothing changes. */
  holds(judge: Claim['judge']): boolean {
    return this.#attempt({ pieces: [], turn: this.#turn, judge }).status === 'passed';
  }

  /** Fails a claim that is still open, or else all of them. */
  giveUp(only?: Claim): void {
    for (const claim of this.#open.filter(({ record }) => !only || record === only.record))
      this.#close(claim, claim.failure ?? this.#attempt(claim));
  }

  /** Ends the node's life. Gives the text that the page shows nowhere, unless a failure has told of that already. */
  close(): string {
    this.review();
    this.giveUp();
    this.#retire(this.#entries.splice(0));
    const unshown = this.#hasFailed ? '' : this.#unshown;
    [this.#unshown, this.#hasFailed] = ['', false];
    return unshown;
  }

  #add(piece: Piece, isMeanwhile: boolean): Entry {
    const entry = { ...piece, turn: this.#turn, isMeanwhile };
    const last = this.#entries.findLast(({ source }) => source === piece.source);
    // Entries are taken apart by lines, so a line must be in one of them.
    if (last?.text && !last.text.endsWith('\n')) [last.text, entry.text] = [last.text + entry.text, ''];
    this.#entries.push(entry);
    return entry;
  }

  #attempt({ pieces, turn, judge }: Pick<OpenClaim, 'pieces' | 'turn' | 'judge'>): Outcome {
    const offered = this.#entries.filter((entry) => entry.turn <= turn || entry.isMeanwhile);
    const own = new Set(pieces);
    const before = offered.filter((entry) => entry.turn < turn);
    const after = offered.filter((entry) => entry.turn >= turn && !own.has(entry));
    const all = [...before, ...pieces, ...after].flatMap(({ source, text }) => (text ? { source, text } : []));
    const { unshown = '', ...outcome } = judge(all);
    if (outcome.status !== 'failed') keepOnly(offered, unshown);
    return outcome;
  }

  #close(claim: OpenClaim, outcome: Outcome): void {
    this.#open = this.#open.filter((other) => other !== claim);
    this.#hasFailed ||= outcome.status === 'failed';
    claim.record(outcome);
  }

  #retire(entries: Entry[]): void {
    for (const entry of entries) if (!isChance(entry) && entry.source !== 'racing') this.#unshown += entry.text;
  }
}
