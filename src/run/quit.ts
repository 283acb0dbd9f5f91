import type { Prompt } from '../blocks/block.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { withoutRemarks } from '../match/remarks.ts';
import type { Outcome } from './verdicts.ts';

const quitCall = /^(?:(?:erlang:)?(halt)\(0?\)|(?:c:)?(q)\(\)|init:(stop)\(\)|(exit)\(\))\.$/;

/** The name of the command with which a prompt ends its shell, if it does. */
export function quitCommandOf({ input }: Prompt): string | undefined {
  if (!/halt|q|stop|exit/.test(input)) return undefined;
  return quitCall
    .exec(codeTokens(input).reduce((text, token) => text + token.text, ''))
    ?.slice(1)
    .find(Boolean);
}

/** Such a prompt prints nothing but `ok` for `q()`, and then the system's own prompt is back. */
export function judgeQuit(name: string, { expected }: Prompt): Outcome {
  const actual = name === 'q' || name === 'stop' ? 'ok' : '';
  const isRight = (line: string): boolean => ['', actual, '...'].includes(line.trim()) || /^\S*[$%>#]\s*$/.test(line);
  if (withoutRemarks(expected).every(isRight)) return { status: 'passed', actual };
  return { status: 'failed', reason: 'the result differs', actual, mend: () => (actual ? [actual] : []) };
}
