import type { Piece } from '../answers.ts';
import type { Block, Part } from '../blocks/block.ts';
import type { Limits } from '../otp/limits.ts';
import type { PageState } from './page-state.ts';
import type { Session } from './session.ts';
import type { Judged, Subject } from './verdicts.ts';

/** The answer to a prompt, before any verdict. */
export interface Answered {
  pieces: Piece[];
  /** Whether more text could make the page right. */
  mayShowMore: boolean;
  /** Compares the answer, with this as its printed text, to the lines under the prompt or to others. */
  judge: (pieces: Piece[], expected?: string[]) => Judged;
}

/** What running one part of a block takes. */
export interface Context {
  block: Block;
  /** The block's own, which may differ from the page's. */
  limits: Limits;
  session: Session;
  page: PageState;
  /** On a named node, takes the answer to a prompt in place of a verdict, since its text may come much later. */
  defer?: (answered: Answered) => void;
}

/** How one kind of part runs. */
export interface PartRunner<Kind extends Part> {
  /** Queues steps on the session. To act outside the VM, it flushes the session first. */
  run: (part: Kind, context: Context) => void | Promise<void>;
  /** Whether it runs in the VM of its session. */
  needsVm?: boolean;
  /** Whether a page that has it gets new VMs from the start, so that it never runs twice. */
  runsOnce?: boolean;
  /** The example that is counted when the part is skipped. */
  subject?: (part: Kind) => Subject | undefined;
}
