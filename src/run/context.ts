import type { Block } from '../blocks/block.ts';
import type { Limits } from '../otp/limits.ts';
import type { Place } from '../results.ts';
import type { Ledger } from './ledger.ts';
import type { Session, Stage } from './session.ts';

/** What running one part of a block takes. */
export interface Context {
  block: Block;
  session: Session;
  stage: Stage;
  ledger: Ledger;
  limits: Limits;
  /** Tells the progress display that an example has begun. */
  onStart: (place: Place, input: string) => void;
}
