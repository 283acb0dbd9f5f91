import { arityAt, findGroups } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import { type Problem, warning } from '../../results.ts';
import { edocComments } from '../edoc/attach.ts';
import { commentsIn, namedTags } from '../edoc/comments.ts';
import { withIncluded } from '../edoc/included.ts';
import { oldType } from '../edoc/old-types.ts';
import type { Scope } from '../edoc/scope.ts';
import { readTags } from '../edoc/tags.ts';
import { allLines, anchorOf, type Documentation, type Entry, type Module, trimLines, type Unshown } from '../model.ts';
import type { Form } from '../wire.ts';
import { behavioursIn, definitionsIn, deprecationOf, entryOf, recordsIn, shownAmong } from './definitions.ts';
import { docAttributes } from './doc-attributes.ts';
import type { Texts } from './source-text.ts';
import { leftOver, reasons, unreadComments } from './unshown.ts';

/** As in OTP, a first line that reads as a call of the entry is its signature. */
function withOwnSignature(entry: Entry): Entry {
  const [first, ...rest] = entry.documentation.lines;
  const tokens = codeTokens(first?.text ?? '');
  const groups = findGroups(tokens);
  const isCall = groups.get(1) === tokens.length - 1 && arityAt(tokens, groups, 1) === entry.arity;
  if (!first || !isCall || atomName(tokens[0]?.text ?? '') !== entry.name) return entry;
  return { ...entry, signature: first.text.trim(), documentation: { ...entry.documentation, lines: trimLines(rest) } };
}

function uncheckedExamples({ lines }: Unshown): Problem[] {
  const prompt = lines.find(({ text }) => /^\s*\d+> \S/.test(text));
  const message =
    'this example is not checked, since what it documents is hidden or not exported. Move it to a public entry.';
  return prompt ? [warning(prompt, message)] : [];
}

/** The types of `@type` tags by their anchors. Such a tag may stand in any comment of the file. */
function oldTypesIn(file: string, texts: Texts, scope: Scope): Map<string, Entry> {
  const tags = withIncluded(namedTags(commentsIn(texts(file))), scope).filter(({ name }) => name === 'type');
  return new Map(tags.flatMap((tag) => oldType(tag, scope) ?? []).map((type) => [anchorOf('type', type), type]));
}

/** A module as its attributes and its EDoc comments describe it. Where both speak, the attributes win. */
export function fromSource(file: string, head: Form<'module'>, forms: Form[], texts: Texts, scope: Scope): Module {
  const attributes = docAttributes(forms, texts);
  const comments = edocComments(forms, texts);
  const oldTypes = oldTypesIn(file, texts, scope);
  const overridden: Unshown[] = [];

  const describe = (form: Form, deprecated: Documentation['deprecated'], fallback?: Entry): Documentation => {
    const [written, tags] = [attributes.get(form), withIncluded(comments.get(form) ?? [], scope)];
    if (written && (written.hidden || written.lines.length > 0)) {
      overridden.push(...unreadComments(tags, [], scope, reasons.overridden));
      return { deprecated, ...written };
    }
    const commented = readTags(tags, scope);
    const lines = commented.lines.length > 0 ? commented.lines : (fallback?.documentation.lines ?? []);
    return { deprecated, ...commented, ...written, lines };
  };
  const documentation = describe(head, deprecationOf(forms));
  const definitions = definitionsIn(forms);
  const described = new Map(
    definitions.map((each) => [each, describe(each.form, deprecationOf(forms, each.form), oldTypes.get(each.anchor))]),
  );
  const isHidden = (each: Documentation | undefined): boolean => Boolean(documentation.hidden || each?.hidden);
  const shown = new Set(shownAmong(definitions, forms, (each) => isHidden(described.get(each))));

  const entries = [...described]
    .filter(([definition]) => shown.has(definition))
    .map(([definition, own]) => withOwnSignature(entryOf(definition, own, texts)));
  const withheld = [...described].filter(([definition]) => !shown.has(definition));
  const reason = documentation.hidden ? reasons.hiddenModule : reasons.hidden;
  const hidden = [...(documentation.hidden ? [documentation] : []), ...withheld.map(([, own]) => own)].map((own) => ({
    reason,
    lines: allLines(own),
  }));
  scope.problems.push(...hidden.flatMap(uncheckedExamples));

  for (const { anchor } of definitions) oldTypes.delete(anchor);
  if (!documentation.hidden) entries.push(...oldTypes.values());
  const read = [documentation, ...described.values(), ...entries.map((entry) => entry.documentation), ...overridden];
  return {
    name: head.name,
    file,
    source: file,
    place: { file: head.file, line: head.line },
    documentation,
    behaviours: behavioursIn(forms),
    entries,
    hidden: withheld.map(([{ anchor }]) => anchor),
    records: recordsIn(forms, texts),
    unshown: [...hidden, ...overridden, ...leftOver(forms, texts, read, scope)],
  };
}
