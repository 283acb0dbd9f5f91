import { opaquePattern } from '../erlang/lexer.ts';
import { mayBePid } from './pid-digits.ts';

const opaques = new RegExp(opaquePattern.source, 'g');

const isLocalPid = (opaque: string): boolean => opaque.startsWith('<0.');

/** The first number of a pid, reference or port, which names its node unless that is the local one. */
const remoteNodeOf = (opaque: string): string | undefined => /<([1-9]\d*)\./.exec(opaque)?.[1];

const withNode = (opaque: string, node: string): string => opaque.replace(/\d+/, node);

/** Which real pid, reference or port each written one stands for. One written is one real, and two are two. */
export class Identities {
  readonly #realOf = new Map<string, string>();
  readonly #writtenOf = new Map<string, string>();
  readonly #trail: string[] = [];
  readonly #isOnNode: boolean;

  /** On a named node, the first number of a pid says where the process is, and so it counts. */
  constructor(isOnNode = false) {
    this.#isOnNode = isOnNode;
  }

  /** Whether a written pid, reference, port or fun can stand for a real one. If so, from now on it does. */
  pair(written: string, real: string): boolean {
    if (kindOf(written) !== kindOf(real)) return false;
    if (kindOf(written) === 'fun' || written.includes('...')) return true;
    if (this.#isOnNode && isLocalPid(written) !== isLocalPid(real)) return false;
    const [mine, other] = [remoteNodeOf(written), remoteNodeOf(real)];
    return this.attempt(() => (!mine || !other || this.#link(mine, other)) && this.#link(written, real));
  }

  /** The same for printed text, where what looks like a pid may be something else, and must then be equal. */
  pairPrinted(written: string, real: string): boolean {
    return this.#isText(real, written) && !written.includes('...') ? written === real : this.pair(written, real);
  }

  #isText(real: string, written: string): boolean {
    return kindOf(real) === 'pid' && !this.#writtenOf.has(real) && !mayBePid(real, written);
  }

  #link(written: string, real: string): boolean {
    if (this.#realOf.has(written) || this.#writtenOf.has(real)) return this.#realOf.get(written) === real;
    this.#realOf.set(written, real);
    this.#writtenOf.set(real, written);
    this.#trail.push(written);
    return true;
  }

  /** Pairs those of two texts by their order, where it can, so that a mended line keeps its spellings. */
  pairInOrder(written: string, real: string): void {
    const reals = real.match(opaques) ?? [];
    for (const [index, spelling] of (written.match(opaques) ?? []).entries())
      if (reals[index]) this.pairPrinted(spelling, reals[index]);
  }

  realOf(written: string): string | undefined {
    return this.#realOf.get(written);
  }

  /** Written text with the real pids, references and ports in place of those that stand for one. */
  realText(text: string): string {
    return text.replace(opaques, (written) => this.realOf(written) ?? written);
  }

  /** Gives a function that forgets all the pairs that are made from now on. */
  checkpoint(): () => void {
    const mark = this.#trail.length;
    return () => {
      for (const written of this.#trail.splice(mark)) {
        this.#writtenOf.delete(this.#realOf.get(written) ?? '');
        this.#realOf.delete(written);
      }
    };
  }

  /** Runs a comparison, and forgets the pairs that it made unless it holds. */
  attempt(comparison: () => boolean): boolean {
    const forget = this.checkpoint();
    if (comparison()) return true;
    forget();
    return false;
  }

  /** Asks a question, and forgets the pairs that it made in any case. */
  peek<Answer>(question: () => Answer): Answer {
    const forget = this.checkpoint();
    const answer = question();
    forget();
    return answer;
  }

  /** Real text as the page should write it. In a string, a pid is only text. */
  respell(text: string): string {
    return text.replace(/"(?:[^"\\\n]|\\.)*"|[^"]+|"/g, (part) =>
      part.startsWith('"') ? part : part.replace(opaques, (real) => this.#spelling(real)),
    );
  }

  /** As the page writes it already, or in a way that it has not used. */
  #spelling(real: string): string {
    if (this.#isText(real, real)) return real;
    const node = remoteNodeOf(real);
    let written = this.#writtenOf.get(real) ?? (node ? withNode(real, this.#nodeSpelling(node)) : real);
    while (!this.pair(written, real)) written = written.replace(/(?<=\.)\d+/, (digits) => String(Number(digits) + 1));
    return written;
  }

  #nodeSpelling(real: string): string {
    let written = this.#writtenOf.get(real) ?? real;
    while (!this.#link(written, real)) written = String(Number(written) + 1);
    return written;
  }
}

export type OpaqueKind = 'pid' | 'ref' | 'port' | 'fun';

export function kindOf(opaque: string): OpaqueKind {
  if (opaque.startsWith('<')) return 'pid';
  if (opaque.startsWith('#Ref')) return 'ref';
  return opaque.startsWith('#Port') ? 'port' : 'fun';
}
