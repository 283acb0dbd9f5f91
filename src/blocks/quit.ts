import { codeTokens } from '../erlang/lexer.ts';
import type { Prompt } from './block.ts';

/** A call that ends the shell. */
export interface Quit {
  name: string;
  /** What the operating system gets. */
  status: number;
}

const quitCall = /^(?:(?:erlang:)?(halt)\((\d*)\)|init:(stop)\((\d*)\)|(?:c:)?(q)\(\)|(exit)\(\))\.$/;

export function quitOf({ input }: Prompt): Quit | undefined {
  if (!/halt|q|stop|exit/.test(input)) return undefined;
  const match = quitCall.exec(codeTokens(input).reduce((text, token) => text + token.text, ''));
  const [name, status = 0] = match?.slice(1).filter(Boolean) ?? [];
  return name === undefined ? undefined : { name, status: Number(BigInt(status) % 256n) };
}
