import type { ShellAnswer } from '../answers.ts';
import type { Arrow, Block } from '../blocks/block.ts';
import { isKnownAtom } from '../blocks/known-atoms.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { linesOf } from '../match/lines.ts';
import { textOf } from '../match/other-text.ts';

// At a prompt, people also write `%=>` before words about the result. Such a comment is unchecked, and not wrong.

interface Comment extends Pick<Arrow, 'remark'> {
  value: string;
  /** The prompt's answer stands apart from it. */
  isAside: boolean;
}

type Sign = (comment: Comment, answer: ShellAnswer, page: Block[]) => boolean;

const hedges = new RegExp(
  String.raw`[~≈?]|\b(?:${`about approx\\w* around roughly rounded truncated shortened or and.so.on then if unless e\\.g etc
    example sample say such similar something usually typically may might random\\w* var(?:y|ies) depend\\w* differs?
    (?:any|some|no).order unordered my your otp`.replace(/\s+/g, '|')})\b`,
  'i',
);

const isHedged: Sign = ({ remark = '' }) => hedges.test(remark);

/** As in `%=> two`. Where the result has atoms of its own, a word is more likely a wrong one of those. */
const isDescription: Sign = ({ value, isAside }, { ending, text, bindings = [] }, page) => {
  if (!/^\p{L}+$/u.test(value)) return false;
  if (ending !== 'value') return isAside && !['ok', 'true', 'false'].includes(value);
  if (!/^\p{Ll}/u.test(value)) return !bindings.some((binding) => binding.name === value && binding.value);
  const tokens = codeTokens(text);
  const mayBeMeant = tokens.some(({ kind }) => kind === 'atom') && (!isAside || tokens.length === 1);
  return !mayBeMeant && !text.includes(value) && !isKnownAtom(value, page);
};

const isRounded: Sign = ({ value, remark, isAside }, { text }) => {
  const places = /^-?\d+\.(\d+)$/.exec(value)?.[1]?.length;
  return Boolean(places && (isAside || remark) && Math.abs(Number(text) - Number(value)) < 10 ** -places);
};

/** As in `io:format("hi~n"). %=> hi`, where the result says nothing. */
const isPrinted: Sign = ({ value, isAside }, { text, pieces }) => {
  const shown = [value, value.replace(/^"(.*)"$/, '$1')];
  const endsInIt = (line: string): boolean => shown.some((each) => ` ${line.trim()}`.endsWith(` ${each}`));
  const lines = linesOf(textOf(pieces));
  return (text === 'ok\n' && lines.some(endsInIt)) || (isAside && lines.some((line) => /^%+\s*=>/.test(line)));
};

const signs = [isHedged, isDescription, isRounded, isPrinted];

/** Whether a `%=>` comment that differs from the result may never have been meant as that result. */
export function isMereComment(
  { expected, remark }: Pick<Arrow, 'expected' | 'remark'>,
  isAside: boolean,
  answer: ShellAnswer,
  page: Block[],
): boolean {
  const value = expected.join('\n').trim().replace(/\.$/, '');
  return (isAside || answer.ending === 'value') && signs.some((sign) => sign({ value, remark, isAside }, answer, page));
}
