import type { Term } from '../erlang/term.ts';
import type { Identities } from './identities.ts';

/** How far a written answer may differ from the real one. */
export interface Leeway {
  identities: Identities;
  /** The answer is a sample. */
  varies?: boolean | undefined;
  /** The compiler may have printed some of the text. */
  compiled?: boolean | undefined;
}

/** Where the terms stand. */
export type Setting = 'result' | 'exception' | 'printed';

/** Whether a written term stands for a real one, or undefined if the rule has nothing to say about them. */
export type Rule = (written: Term, real: Term, comparison: Comparison) => boolean | undefined;

type Ways = Iterator<() => boolean>;

interface Choices {
  ways: () => Ways;
  others: Choices | undefined;
}

/** Many variables that nearly fit could be placed in endless ways. */
const maxTries = 200_000;

/** One written result or exception being held against the real one. */
export class Comparison {
  readonly leeway: Leeway;
  readonly setting: Setting;
  readonly #rules: Rule[];
  readonly #values = new Map<string, string | undefined>();
  readonly #variables: string[] = [];
  #choices: Choices | undefined;
  #tries = 0;

  constructor(rules: Rule[], leeway: Leeway, setting: Setting) {
    this.#rules = rules;
    this.leeway = leeway;
    this.setting = setting;
  }

  /** What the first rule that applies says. It is final only inside `holds`, which settles the choices. */
  agrees(written: Term, real: Term): boolean {
    for (const rule of this.#rules) {
      const verdict = rule(written, real, this);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** Whether an unbound variable can stand for the value with this fingerprint. If so, from now on it does. */
  bind(variable: string, value: string | undefined): boolean {
    if (this.#values.has(variable)) return value !== undefined && this.#values.get(variable) === value;
    this.#values.set(variable, value);
    this.#variables.push(variable);
    return true;
  }

  /** Puts off a decision that could bind a name in several ways, until all that is certain has been compared. */
  choose(ways: () => Ways): true {
    this.#choices = { ways, others: this.#choices };
    return true;
  }

  /** Whether a check passes with some way of making its choices. If not, it leaves nothing bound. */
  holds(check: () => boolean): boolean {
    const outer = this.#choices;
    const decisions = [
      { ways: [check].values() as Ways, others: undefined as Choices | undefined, undo: this.#checkpoint() },
    ];
    for (let latest = decisions.at(-1); latest; latest = decisions.at(-1)) {
      latest.undo();
      this.#choices = latest.others;
      const way = latest.ways.next();
      if (way.done || (decisions.length > 1 && ++this.#tries > maxTries)) decisions.pop();
      else if (!way.value()) continue;
      else if (!this.#choices) break;
      else decisions.push({ ways: this.#choices.ways(), others: this.#choices.others, undo: this.#checkpoint() });
    }
    this.#choices = outer;
    return decisions.length > 0;
  }

  #checkpoint(): () => void {
    const [mark, forgetPairs] = [this.#variables.length, this.leeway.identities.checkpoint()];
    return () => {
      for (const variable of this.#variables.splice(mark)) this.#values.delete(variable);
      forgetPairs();
    };
  }
}
