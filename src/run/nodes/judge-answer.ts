import type { Piece } from '../../answers.ts';
import type { Prompt } from '../../blocks/block.ts';
import { mentionedBy } from '../../blocks/nodes.ts';
import type { Answered } from '../context.ts';
import type { Judged, Outcome } from '../verdicts.ts';
import type { NamedNode } from './named-node.ts';
import type { NodeContext } from './node-context.ts';
import { printedJudge } from './printed-claim.ts';

/** The last lines under a prompt are also above the next one, and may be text of that one's node. */
function judgeSharing(prompt: Prompt, answered: Answered, pieces: Piece[], context: NodeContext): Judged {
  const { node, cluster, block } = context;
  const whole = answered.judge(pieces);
  const next = cluster.nodeOf(block.parts[block.parts.indexOf(prompt) + 1]);
  if (whole.status !== 'failed' || !next || next === node) return whole;
  for (let length = prompt.expected.length - 1; length > 0; length--) {
    const own = answered.judge(pieces, prompt.expected.slice(0, length));
    const rest = printedJudge(prompt.expected.slice(length), { ...context, session: next.session });
    if (own.status === 'passed' && next.backlog.holds(rest)) return own;
  }
  return whole;
}

/** The fault is likely in the order of the page, so `--update` must not write the answer down. */
function blamingAbsent(outcome: Outcome, absent: NamedNode | undefined): Outcome {
  if (!absent || outcome.status !== 'failed') return outcome;
  const hint = `${absent.name} starts only further down. If it should be running here, mark the block nodes=${absent.name}`;
  return { ...outcome, reason: `${outcome.reason}: ${hint}`, mend: undefined };
}

export async function judgeAnswer(prompt: Prompt, answered: Answered, context: NodeContext): Promise<void> {
  const { node, cluster, block, page } = context;
  const absent = cluster.nodes.find(({ name, hasStarted }) => !hasStarted && mentionedBy(prompt).includes(name));
  await cluster.judge(node, {
    ...answered,
    judge: (pieces) => judgeSharing(prompt, answered, pieces, context),
    record: (outcome) => page.verdicts.record(block, prompt, blamingAbsent(outcome, absent)),
  });
}

/** If nothing stands under a prompt that had to wait, the page may show its answer later, like any text of the node. */
export async function judgeLateAnswer(prompt: Prompt, answered: Answered, context: NodeContext): Promise<void> {
  if (prompt.expected.length > 0) return judgeAnswer(prompt, answered, context);
  const outcome = answered.judge(answered.pieces);
  context.node.backlog.hear([{ source: 'racing', text: `${outcome.actual}\n` }], true);
  context.page.verdicts.record(context.block, prompt, outcome);
}
