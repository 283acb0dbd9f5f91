import type { Term } from '../erlang/term.ts';
import { Comparison, type Leeway, type Rule, type Setting } from './comparison.ts';
import { atomStart } from './rules/atom-start.ts';
import { binary } from './rules/binary.ts';
import { digits } from './rules/digits.ts';
import { identity } from './rules/identity.ts';
import { list } from './rules/list.ts';
import { literal } from './rules/literal.ts';
import { looseDots } from './rules/loose-dots.ts';
import { map } from './rules/map.ts';
import { sample } from './rules/sample.ts';
import { spelling } from './rules/spelling.ts';
import { stackFrame } from './rules/stack-frame.ts';
import { tuple } from './rules/tuple.ts';
import { variable } from './rules/variable.ts';
import { wildcard } from './rules/wildcard.ts';

/** The first rule that has something to say about two terms decides. */
export const rules = {
  spelling,
  wildcard,
  variable,
  sample,
  digits,
  atomStart,
  identity,
  literal,
  stackFrame,
  looseDots,
  tuple,
  list,
  map,
  binary,
} satisfies Record<string, Rule>;

const inOrder = Object.values(rules);

/** A test of written terms against real ones, through which each variable keeps its value. */
export function comparer(leeway: Leeway, setting: Setting): (written: Term, real: Term) => boolean {
  const comparison = new Comparison(inOrder, leeway, setting);
  return (written, real) => comparison.holds(() => comparison.agrees(written, real));
}
