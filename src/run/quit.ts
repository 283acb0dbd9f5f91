import type { Prompt } from '../blocks/block.ts';
import { type Quit, quitOf } from '../blocks/quit.ts';
import { withoutRemarks } from '../match/remarks.ts';
import type { PageState } from './page-state.ts';
import type { Outcome } from './verdicts.ts';

// As in `$`, `farm%`, `farm 7>`, `ann@farm ~ %` and `[ann@farm src]$`.
const systemPrompt = String.raw`(?:\S*|[\w.-]+ \d+|\S+@\S+ \S+ ?)[$%>#]`;
const emptyPrompt = new RegExp(String.raw`^\s*${systemPrompt}\s*$`);
const statusQuery = new RegExp(String.raw`^\s*${systemPrompt}\s*echo\s+"?\$(?:\?|status)"?\s*$`);

/** How a prompt ends its shell, if it does. A status other than 0 is a crash, unless the page shows what comes after. */
export function intendedQuit(prompt: Prompt, page: PageState): Quit | undefined {
  const quit = quitOf(prompt);
  if (!quit || (!prompt.input.includes(':') && page.defines(quit.name, /\d/.test(prompt.input) ? 1 : 0)))
    return undefined;
  const showsSystem = prompt.expected.some((line) => emptyPrompt.test(line) || statusQuery.test(line));
  return quit.status === 0 || showsSystem ? quit : undefined;
}

/** Whether it is `init:stop/0`, which returns, and then stops the applications one by one. */
export const isOrderly = ({ name }: Quit): boolean => name === 'q' || name === 'stop';

/** Such a prompt prints nothing but `ok` for `q()`. Then the system's own prompt is back, and can tell the status. */
export function judgeQuit(quit: Quit, { expected }: Prompt): Outcome {
  const { status } = quit;
  const result = isOrderly(quit) ? ['ok'] : [];
  const isRight = (line: string): boolean => ['', '...', ...result].includes(line.trim()) || emptyPrompt.test(line);
  const query = expected.findIndex((line) => statusQuery.test(line));
  const real = query < 0 ? result : [...result, expected[query] ?? '', String(status)];
  const others = query < 0 ? expected : expected.toSpliced(query, 2);
  const showsStatus = query < 0 || expected[query + 1]?.trim() === String(status);
  const actual = real.join('\n');
  if (showsStatus && withoutRemarks(others).every(isRight)) return { status: 'passed', actual };
  const prompts = expected.slice(query + 1).filter((line) => emptyPrompt.test(line));
  return { status: 'failed', reason: 'the result differs', actual, mend: () => [...real, ...prompts] };
}
