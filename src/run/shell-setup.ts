import { basename } from 'node:path';
import type { Prompt } from '../blocks/block.ts';
import { judge } from '../match/judge.ts';
import type { Answer } from '../otp/protocol.ts';
import { error } from '../results.ts';
import type { Context } from './context.ts';
import { unhide } from './hidden-names.ts';
import { asJudged } from './judge-prompt.ts';
import type { ShellSetup } from './page-state.ts';
import { promptStep } from './prompt-step.ts';
import { lossOf } from './settle-prompt.ts';

const showsFailure = ({ expected }: Prompt): boolean => expected.some((line) => /^\s*\*\*? /.test(line));

/** What is wrong with an answer. Those of a block were compared where it stands, and those of a file are not yet. */
function faultIn(answer: Answer<'prompt'>, prompt: Prompt, isInFile: boolean, context: Context): string | undefined {
  const { block, session } = context;
  const loss = lossOf(answer, context);
  if (loss !== undefined || answer.kind === 'lost') {
    session.abandon();
    return loss;
  }
  const text = unhide(answer.text).trimEnd();
  if (answer.ending !== 'value' && !showsFailure(prompt)) return text;
  if (!isInFile) return undefined;
  const { status } = judge(prompt.expected, asJudged(prompt, answer), session.identities, block.markers);
  return status === 'failed' ? `the result differs, and is ${text}` : undefined;
}

/** Types one prompt of the set-up, and gives what went wrong. */
async function faultOf({ prompt, block, limits }: ShellSetup, outer: Context): Promise<string | undefined> {
  const context = { ...outer, block, limits };
  const { session, page } = context;
  const step = await promptStep(prompt, prompt.number ?? 0, context);
  if (typeof step === 'string') return step;
  let fault: string | undefined;
  session.enqueue<'prompt'>({
    step,
    limits,
    onStart: () => page.options.onStart?.(block.placeOf(prompt.index), prompt.input),
    settle: (answer) => {
      fault = faultIn(answer, prompt, block === outer.block.setupFile, context);
    },
  });
  await session.flush();
  return fault;
}

/** Runs the page's set-up if the session's shell is new. A prompt of it that goes wrong is reported, and runs no more. */
export async function setUpShell(context: Context): Promise<void> {
  const { block, session, page } = context;
  if (!page.shellSetup) return;
  // Any prompt that is still queued may be the end of its shell.
  await session.flush();
  if (!session.isShellNew) return;
  session.isShellNew = false;
  for (const setup of [...page.shellSetup].filter((earlier) => earlier.block !== block)) {
    const fault = await faultOf(setup, context);
    if (fault === undefined) continue;
    page.shellSetup.delete(setup);
    page.rerun.noteOutcome({ status: 'failed', reason: fault });
    const { file, line } = block.opening;
    const shell = setup.block.opening.file === file ? `in the shell of line ${line}` : `for ${basename(file)}`;
    page.verdicts.report(error(setup.block.placeOf(setup.prompt.index), `the set-up fails ${shell}: ${fault}`));
    // It took the shell with it, so the next one starts over.
    if (session.isShellNew) return setUpShell(context);
  }
}
