import type { Piece } from '../../answers.ts';
import { Identities } from '../../match/identities.ts';
import { judge, judgeOutput } from '../../match/judge.ts';
import { mendOutput } from '../../match/mend.ts';
import { textOf } from '../../match/other-text.ts';
import type { Context } from '../context.ts';
import type { Judged } from '../verdicts.ts';
import type { Claim } from './backlog.ts';

/** Text that stands under no input is judged as if it came before this result, by the rules for any answer. */
const result = 'end_of_text';

export function printedJudge(lines: string[], { block, session }: Context): Claim['judge'] {
  const { identities } = session;
  return (pieces: Piece[]): Judged => {
    const actual = textOf(pieces).trimEnd();
    if (judgeOutput(lines, '', new Identities()).status === 'unchecked') return { status: 'unchecked', actual };
    const answer = { kind: 'answered', pieces, ending: 'value', text: `${result}\n` } as const;
    const { status, unshown } = judge([...lines, result], answer, identities, block.markers);
    if (status !== 'failed') return { status, actual, unshown };
    const mend = actual ? () => mendOutput(lines, actual, block.markers) : undefined;
    return { status, actual, mend, reason: actual ? 'the node printed something else' : 'the node printed nothing' };
  };
}

/** The claim that a node has printed some lines, while nothing was typed on it. */
export const printedClaim = (lines: string[], context: Context, record: Claim['record']): Claim => ({
  pieces: [],
  mayShowMore: true,
  judge: printedJudge(lines, context),
  record,
});
