import { atomName } from '../erlang/literals.ts';

/** One of the ways in which ExDoc names something. `prefix` is that of the anchor: none for a function, `t:` or `c:`. */
export type ReferenceForm =
  | { form: 'module'; module: string; anchor?: string }
  | { form: 'entry'; prefix: string; module?: string; name: string; arity: number; section?: string }
  | { form: 'guide'; application: string; path: string; anchor?: string };

const atom = String.raw`[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*|'[^']+'`;
const entryPattern = new RegExp(String.raw`^([tc]:)?(?:(${atom}):)?(${atom})/(\d{1,3})(?:#(\S+))?$`);
const modulePattern = new RegExp(String.raw`^(m:)?(${atom})(?:#(\S*))?$`);
const guidePattern = /^e:([a-z]\w*):([\w./-]+)(?:#(\S+))?$/;

/** Reads a code span, or the target of a link, where a module needs no `m:` and a backslash rules out a prefix. */
export function readReference(text: string, isTarget: boolean): ReferenceForm | undefined {
  const isEscaped = isTarget && text.startsWith('\\');
  const bare = isEscaped ? text.slice(1).replace(/^([tc]):(?=[^:]+$)/, "'$1':") : text;

  const [, prefix = '', owner, name, arity, section] = entryPattern.exec(bare) ?? [];
  if (name) {
    const module = owner && atomName(owner);
    return { form: 'entry', prefix, module, name: atomName(name), arity: Number(arity), section };
  }
  const [, application, path = '', hash] = guidePattern.exec(bare) ?? [];
  if (application) return { form: 'guide', application, path, anchor: hash };
  const [, mark, module, anchor] = modulePattern.exec(bare) ?? [];
  return module && (mark || isTarget) ? { form: 'module', module: atomName(module), anchor } : undefined;
}
