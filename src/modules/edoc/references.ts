import { atomName } from '../../erlang/literals.ts';
import type { Problem } from '../../results.ts';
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

export const escapeHtml = (text: string): string => text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The link of a `{@link ...}` or a `@see`, as HTML. Without a label, the reference is its text. */
export function linkTo(written: string, label: string, scope: Scope): string {
  const reference = crossReference(written, scope);
  if (!label) return `<code>${escapeHtml(reference ?? written.replace(/^\s*\/\//, ''))}</code>`;
  return reference ? `<a data-reference="${escapeHtml(reference)}">${label}</a>` : label;
}
