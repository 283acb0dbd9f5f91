import type { Block } from '../blocks/block.ts';
import { isFenceLine } from '../blocks/language.ts';
import { partsInShells } from '../blocks/shells.ts';
import type { ExampleResult } from '../results.ts';
import type { Answered } from './mend.ts';
import { doubtfulLine } from './surely-answer.ts';

type Exchanged = Pick<ExampleResult, 'expected' | 'actual' | 'readKeyboard'>;

/** Gives the reason for which an answer must not be written, and the remedy. */
type Rule = (example: Exchanged) => string | undefined;

/** The page may show such an answer on purpose, and then it is updated like any other. */
const unlessShown =
  (answer: RegExp, shown: RegExp, why: string): Rule =>
  (example) =>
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

const keyboard: Rule = (example) =>
  example.readKeyboard && !/\beof\b/.test(example.expected)
    ? 'it read the keyboard, and got eof. Edit it by hand, or mark the block ignore'
    : undefined;

const rules = [undefinedFunction, unboundVariable, syntaxError, keyboard];

/** Why an answer must not be written, as far as its own example shows. */
export function refusalOf(example: Exchanged): string | undefined {
  for (const rule of rules) {
    const why = rule(example);
    if (why) return why;
  }
  return undefined;
}

/** Two sessions that are pasted into one block share their variables. */
function isBoundInEarlierSession({ block, part, example }: Answered): boolean {
  if (!/^\*\* exception error: no match/m.test(example.actual) || /\*\* ?exception/.test(example.expected))
    return false;
  const prompts = block.parts.slice(0, block.parts.indexOf(part) + 1).filter((each) => each.kind === 'prompt');
  const shellOf = new Map(partsInShells([block]).map((placed) => [placed.part, placed.shell]));
  return prompts
    .filter((each) => shellOf.get(each) === shellOf.get(part))
    .some(({ number }, at) => at > 0 && number === 1);
}

/** Why no answer of a block must be written, given its failures. */
export function blockRefusalOf(
  { fence, isOpen, lines }: Block,
  failures: Answered[],
  page: Block[],
): string | undefined {
  // A fence that lacks its end takes the next block's start for text, and that block's end for its own.
  if (fence && (isOpen || lines.some((line) => isFenceLine(line) && line.trimStart().startsWith(fence))))
    return `the fence of its block is not closed. End the block with ${fence}`;
  for (const failure of failures) {
    if (isBoundInEarlierSession(failure))
      return 'a match fails after a second 1>, which starts no new shell within a block. Split the block there';
    const line = failure.example.actual !== '' && !refusalOf(failure.example) && doubtfulLine(failure, page);
    if (line)
      return `"${line.trim().slice(0, 60)}" may be no part of an answer. Move it out of the block, or delete it`;
  }
  return undefined;
}
