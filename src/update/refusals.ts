import { isFenceLine } from '../blocks/language.ts';
import type { Mend } from './mend.ts';
import { doubtfulLine } from './surely-answer.ts';

/** Gives the reason for which an answer must not be written, and the remedy. */
type Rule = (mend: Mend) => string | undefined;

/** A fence that lacks its end takes the next block's start for text, and that block's end for its own. */
const openFence: Rule = ({ block: { fence, isOpen, lines } }) =>
  fence && (isOpen || lines.some((line) => isFenceLine(line) && line.trimStart().startsWith(fence)))
    ? `the fence of its block is not closed. End the block with ${fence}`
    : undefined;

/** The page may show such an answer on purpose, and then it is updated like any other. */
const unlessShown =
  (answer: RegExp, shown: RegExp, why: string): Rule =>
  ({ example }) =>
    answer.test(example.actual) && !shown.test(example.expected) ? why : undefined;

const undefinedFunction = unlessShown(
  /^\*\* exception error: undefined (?:function|shell command)|\{'EXIT',\s*\{undef,/m,
  /undefined (?:function|shell command)|\{undef,/,
  'it calls a function that is not defined. Correct the call, or check "codePath"',
);

const unboundVariable = unlessShown(
  /^\* .*variable '\w+' is unbound/m,
  /is unbound/,
  'it uses a variable that is not bound. Correct the name, or bind it above',
);

const syntaxError = unlessShown(
  /^\* (?:\d+:|syntax error)/m,
  /^\s*\* /m,
  'the shell refuses the input. Correct it, or mark the block ignore',
);

const keyboard: Rule = ({ example }) =>
  example.readKeyboard && !/\beof\b/.test(example.expected)
    ? 'it read the keyboard, and got eof. Edit it by hand, or mark the block ignore'
    : undefined;

const otherText: Rule = (mend) => {
  const line = doubtfulLine(mend)?.trim().slice(0, 60);
  return line && `"${line}" may be no part of the answer. Move it out of the block, or delete it if it is`;
};

const rules = [openFence, undefinedFunction, unboundVariable, syntaxError, keyboard, otherText];

/** Why an answer must not be written, as far as its own example shows. */
export function refusalOf(mend: Mend): string | undefined {
  for (const rule of rules) {
    const why = rule(mend);
    if (why) return why;
  }
  return undefined;
}
