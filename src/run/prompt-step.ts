import type { Prompt } from '../blocks/block.ts';
import { desugar } from '../erlang/desugar.ts';
import { splitForms } from '../erlang/forms.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import { variablesIn } from '../match/variables.ts';
import type { Step } from '../otp/protocol.ts';
import type { Context } from './context.ts';
import { mayTypeIdentity, withRealIdentities } from './typed-identities.ts';

/** The commands in an input, in plain Erlang. A line may hold several. */
function commandsOf(input: string, infix: boolean): string[] {
  const plain = infix ? desugar(input) : input;
  return /\.\s+\S/.test(plain) ? splitForms(plain).map(({ start, end }) => plain.slice(start, end)) : [plain];
}

/** The step that types a prompt, or why it cannot be typed. `number` is the one that it has on the page, for `v(N)`. */
export async function promptStep(prompt: Prompt, number: number, context: Context): Promise<Step<'prompt'> | string> {
  const { block, session, page } = context;
  if (prompt.fault) return prompt.fault;
  let { input } = prompt;
  if (mayTypeIdentity(input)) {
    // The page's pids get their meaning when the answers above are judged.
    await session.flush();
    input = withRealIdentities(input, session.identities);
  }
  const answers = [prompt, ...(prompt.asides ?? [])].map(({ expected }) => expected);
  try {
    return {
      do: 'prompt',
      commands: commandsOf(input, block.markers.infix ?? true),
      number,
      expected: answers
        .flat()
        .map((line) => `${line}\n`)
        .join(''),
      variables: [...new Set(answers.flatMap(variablesIn))],
      unattended: prompt.valueOnly || page.options.unattended?.includes(prompt),
      terminal: block.markers.terminal,
    };
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return cause.message;
    throw cause;
  }
}
