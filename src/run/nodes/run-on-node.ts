import type { EmptyPrompt, Part, Prompt, Start } from '../../blocks/block.ts';
import { isPrompt } from '../../blocks/nodes.ts';
import { startsNewShell } from '../../blocks/shells.ts';
import type { Answered } from '../context.ts';
import { promptRunner } from '../parts/prompt.ts';
import { startWithFlags } from '../parts/start.ts';
import type { Outcome } from '../verdicts.ts';
import { isAbortedAfter } from './abort.ts';
import { judgeAnswer, judgeLateAnswer } from './judge-answer.ts';
import { forNodes } from './named-node.ts';
import type { NodeContext } from './node-context.ts';
import { printedClaim, printedJudge } from './printed-claim.ts';
import { TypedPrompt, timeToLeave } from './typed-prompt.ts';

async function startByLine(start: Start, context: NodeContext): Promise<void> {
  const { node, limits } = context;
  node.end();
  node.flags = start.input;
  await startWithFlags(start, { ...context, limits: forNodes(limits) });
  if (start.isOptional && !node.isRunning) node.flags = '';
}

/** Starts the node of a prompt, or starts it again, where the prompt asks for that. Gives the failure, if any. */
async function prepare(prompt: Prompt | EmptyPrompt, context: NodeContext): Promise<Outcome | undefined> {
  const { node, cluster, block, session } = context;
  // A shell that is told to quit still shows its next prompt.
  const isMeantToRun = prompt.kind === 'prompt' || prompt.number === 1 || !node.hasStarted;
  if (!startsNewShell(prompt, block, session.lastBlock) && (node.isRunning || !isMeantToRun)) return undefined;
  const failure = await node.start(!prompt.node && node.flags === '');
  await cluster.settle();
  return (
    failure && { status: 'failed', reason: `the node does not start: ${failure.reason}`, faultyIndex: prompt.index }
  );
}

/** Why the text above a prompt is not what its node has printed by now, if it is not. */
async function faultAbove({ above, index }: Prompt, context: NodeContext): Promise<Outcome | undefined> {
  if (!above) return undefined;
  const { node, cluster } = context;
  let outcome: Outcome | undefined;
  const claim = printedClaim(above, context, (found) => {
    outcome = found;
  });
  await cluster.judge(node, claim);
  node.backlog.giveUp(claim);
  if (outcome?.status !== 'failed') return undefined;
  const printed = outcome.actual ? `:\n${outcome.actual}` : '';
  return {
    status: 'failed',
    reason: `the text above the prompt differs, as ${outcome.reason}${printed}`,
    faultyIndex: index,
  };
}

/** Text that comes while a shell waits starts on the prompt's own line, where it looks like input with no full stop. */
function isPrintedText({ fault, input, expected }: Prompt, context: NodeContext): boolean {
  return fault !== undefined && context.node.backlog.holds(printedJudge([...input.split('\n'), ...expected], context));
}

/** Whether a reader would turn to the other terminals, since the prompt waits although all of them are at rest. */
async function isLeftWaiting(typed: TypedPrompt, prompt: Prompt, { cluster, limits }: NodeContext): Promise<boolean> {
  const time = cluster.nodes.length > 1 ? timeToLeave(prompt, limits) : Number.POSITIVE_INFINITY;
  if (!(await typed.isWaiting(time))) return false;
  typed.isExcused = true;
  await cluster.settle();
  return typed.isWaiting();
}

async function typePrompt(prompt: Prompt, context: NodeContext): Promise<void> {
  const { node, block, session, page } = context;
  const fault = await faultAbove(prompt, context);
  if (fault) page.verdicts.overrule(prompt, fault);
  if (isPrintedText(prompt, context)) return page.verdicts.record(block, prompt, { status: 'passed' });
  const answers: Answered[] = [];
  const type = async (): Promise<void> => {
    await promptRunner.run(prompt, { ...context, defer: (answered) => answers.push(answered) });
    await session.flush();
  };
  node.backlog.beginTurn();
  node.typed = new TypedPrompt(type());
  if (await isLeftWaiting(node.typed, prompt, context)) {
    node.agenda.unshift(async () => {
      for (const answered of answers) await judgeLateAnswer(prompt, answered, context);
    });
  } else {
    node.typed = undefined;
    for (const answered of answers) await judgeAnswer(prompt, answered, context);
  }
}

async function showText(prompt: EmptyPrompt, context: NodeContext): Promise<void> {
  const { node, cluster, block, page } = context;
  if (prompt.expected.length === 0) return;
  const record = (outcome: Outcome): void => page.verdicts.record(block, prompt, outcome);
  await cluster.judge(node, printedClaim(prompt.expected, context, record));
}

/** All nodes are at rest before, and again after. */
async function runPart(part: Part, context: NodeContext): Promise<void> {
  const { node, cluster, block, page } = context;
  await cluster.settle();
  if (part.kind === 'start') {
    await startByLine(part, context);
  } else if (isPrompt(part)) {
    const isStartedAbove = block.parts[block.parts.indexOf(part) - 1]?.kind === 'start' && node.hasStarted;
    // If that failed, it has been reported.
    if (isStartedAbove && part.kind === 'empty-prompt' && part.expected.length === 0 && !node.isRunning) return;
    const failure = await prepare(part, context);
    node.terminal = block.placeOf(part.index);
    if (failure) page.verdicts.record(block, part, failure);
    else await (part.kind === 'prompt' ? typePrompt(part, context) : showText(part, context));
  }
  await cluster.settle();
}

/** Runs a prompt or an `$ erl` line on its named node. If an earlier prompt is waiting there, it runs after that. */
export async function runOnNode(part: Part, context: NodeContext): Promise<void> {
  const { node, cluster, block } = context;
  node.agenda.push(() => runPart(part, context));
  if (isPrompt(part) && isAbortedAfter(part, block)) node.agenda.push(async () => node.session.close());
  await cluster.proceed();
}
