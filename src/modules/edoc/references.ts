import { atomName } from '../../erlang/literals.ts';
import type { Problem } from '../../results.ts';
import { element, type HtmlNode } from '../html/tree.ts';
import type { Named } from '../wire.ts';

/** The module in which a comment stands. */
export interface Scope {
  module: string;
  types: Named[];
  problems: Problem[];
}

const atom = String.raw`(?:[a-z][\w@]*|'[^']*')`;
const referencePattern = new RegExp(String.raw`^(?://${atom}/)?(?:(${atom}):)?(${atom})(?:/(\d+)|(\(\)))?$`);

/** EDoc's reference in ExDoc's form, if there is one. */
function crossReference(written: string, { module: own, types }: Scope): string | undefined {
  const [, module, name, arity, isType] = referencePattern.exec(written.replace(/\s+/g, '')) ?? [];
  const qualifier = module ? `${module}:` : '';
  if (!name) return undefined;
  if (arity) return `${qualifier}${name}/${arity}`;
  if (!isType) return module ? undefined : `m:${name}`;
  // EDoc names a type without its arity.
  if (module && module !== own) return `t:${qualifier}${name}/0`;
  const type = types.find((each) => each.name === atomName(name));
  return type && `t:${name}/${type.arity}`;
}

/** The link of a `{@link ...}` or a `@see`. Without a label, the reference is its text. */
export function linkTo(written: string, label: HtmlNode[], scope: Scope): HtmlNode {
  const reference = crossReference(written, scope);
  const code = (text: string): HtmlNode => element('code', [{ text }]);
  if (label.length === 0) return code(reference ?? written.replace(/^\s*\/\//, ''));
  return element('a', label, reference ? { reference } : {});
}
