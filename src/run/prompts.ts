import type { ShellAnswer } from '../answers.ts';
import type { Prompt } from '../blocks/block.ts';
import { desugar } from '../erlang/desugar.ts';
import { splitForms } from '../erlang/forms.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { judge, withoutRemarks } from '../match/judge.ts';
import { mendAnswer } from '../match/mend.ts';
import { textOf } from '../match/other-text.ts';
import { readTerm } from '../match/read-term.ts';
import { tooMuchOutput } from '../otp/limits.ts';
import type { Answer } from '../otp/protocol.ts';
import type { Context } from './context.ts';
import { unhide } from './hidden-names.ts';
import { showsKeyOrder } from './key-order.ts';
import type { Outcome } from './ledger.ts';

/** How long to wait, in milliseconds, for text of another process that the page shows. */
const patience = 1000;

const ending = /^(?:(?:erlang:)?(halt)\(0?\)|(?:c:)?(q)\(\)|init:(stop)\(\)|(exit)\(\))\.$/;

/** The name of the command with which a prompt ends its shell, if it does. */
export function farewellOf({ input }: Prompt): string | undefined {
  if (!/halt|q|stop|exit/.test(input)) return undefined;
  return ending
    .exec(codeTokens(input).reduce((text, token) => text + token.text, ''))
    ?.slice(1)
    .find(Boolean);
}

/** Such a prompt prints nothing but `ok` for `q()`, and then the system's own prompt is back. */
export function judgeFarewell(name: string, { expected }: Prompt): Outcome {
  const actual = name === 'q' || name === 'stop' ? 'ok' : '';
  const isRight = (line: string): boolean => ['', actual, '...'].includes(line.trim()) || /^\S*[$%>#]\s*$/.test(line);
  if (withoutRemarks(expected).every(isRight)) return { status: 'passed', actual };
  return { status: 'failed', reason: 'the result differs', actual, mend: () => (actual ? [actual] : []) };
}

function unhidden(answer: ShellAnswer): ShellAnswer {
  answer.text = unhide(answer.text);
  answer.whole &&= unhide(answer.whole);
  for (const piece of answer.pieces) piece.text = unhide(piece.text);
  return answer;
}

/** An answer together with what was heard after it. */
function extended(answer: ShellAnswer, more: ShellAnswer): ShellAnswer {
  const pieces = [...answer.pieces, ...more.pieces];
  if (more.ending === 'none') return { ...answer, pieces, last: more.last };
  return { ...more, pieces: [...pieces, { source: 'racing', text: answer.text }] };
}

function lossOf(answer: Answer<'prompt'>, { limits }: Context): string | undefined {
  if (answer.kind === 'lost') return answer.reason;
  if (answer.ending !== 'lost') return undefined;
  if (answer.text === 'output') return tooMuchOutput(limits);
  return answer.text === 'leader' ? "it killed the shell's group leader" : 'it killed the shell';
}

/** Under a prompt that shows one value and nothing else, no text that is yet to come could help. */
const mayShowMore = ({ expected, valueOnly }: Prompt): boolean => !valueOnly && !readTerm(expected.join('\n'), []);

async function settle(prompt: Prompt, first: Answer<'prompt'>, context: Context): Promise<void> {
  const { block, session, stage, ledger, limits } = context;
  const { identities } = session;
  const deadline = performance.now() + patience;
  let answer: ShellAnswer | undefined;

  for (let heard = first; ; heard = await session.listen(deadline - performance.now(), limits)) {
    const loss = lossOf(heard, context);
    if (loss !== undefined || heard.kind === 'lost') {
      session.abandon();
      ledger.record(block, prompt, { status: 'failed', reason: loss, faultyIndex: prompt.index });
      return;
    }
    answer = answer ? extended(answer, unhidden(heard)) : unhidden(heard);
    const judged = prompt.valueOnly ? { ...answer, pieces: [] } : answer;
    const { status, reason, unshown } = judge(prompt.expected, judged, identities);
    if (status === 'failed' && answer.last && mayShowMore(prompt) && performance.now() + 1 < deadline) continue;
    if (status === 'passed' && showsKeyOrder(prompt.expected, judged)) stage.onDoubt();

    const canMend = !answer.broken && !(prompt.valueOnly && prompt.arrow === undefined);
    const mend = canMend ? () => mendAnswer(prompt.expected, judged, identities) : undefined;
    ledger.record(block, prompt, { status, reason, actual: (textOf(judged.pieces) + answer.text).trimEnd(), mend });
    if (unshown) ledger.reportUnshown(unshown);
    return;
  }
}

/** The commands in an input, in plain Erlang. A line may hold several. */
function commandsOf(input: string, infix: boolean): string[] {
  const plain = infix ? desugar(input) : input;
  return /\.\s+\S/.test(plain) ? splitForms(plain).map(({ start, end }) => plain.slice(start, end)) : [plain];
}

/** Queues a prompt. `number` is the one that it has on the page, for `v(N)`. */
export function typePrompt(prompt: Prompt, number: number, context: Context): void {
  const { block, session, ledger, limits, onStart } = context;
  const refuse = (reason: string): void =>
    ledger.record(block, prompt, { status: 'failed', reason, faultyIndex: prompt.index });
  if (prompt.fault) {
    refuse(prompt.fault);
    return;
  }
  try {
    const expected = prompt.expected.map((line) => `${line}\n`).join('');
    session.enqueue<'prompt'>({
      step: { do: 'prompt', commands: commandsOf(prompt.input, block.markers.infix ?? true), number, expected },
      limits,
      onStart: () => onStart(block.placeOf(prompt.index), prompt.input),
      settle: (answer) => settle(prompt, answer, context),
    });
  } catch (cause) {
    if (!(cause instanceof ErlangSyntaxError)) throw cause;
    refuse(cause.message);
  }
}
