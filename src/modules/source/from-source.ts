import { arityAt, findGroups } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import { type Problem, warning } from '../../results.ts';
import { edocComments } from '../edoc/attach.ts';
import { type Commented, readTags } from '../edoc/tags.ts';
import { type Documentation, type Entry, type Module, trimLines } from '../model.ts';
import { type Form, formsOf } from '../wire.ts';
import { definitionsIn, deprecationOf, entryOf, shownAmong } from './definitions.ts';
import { docAttributes } from './doc-attributes.ts';
import type { Texts } from './source-text.ts';

/** As in OTP, a first line that reads as a call of the entry is its signature. */
function withOwnSignature(entry: Entry): Entry {
  const [first, ...rest] = entry.documentation.lines;
  const tokens = codeTokens(first?.text ?? '');
  const groups = findGroups(tokens);
  const isCall = groups.get(1) === tokens.length - 1 && arityAt(tokens, groups, 1) === entry.arity;
  if (!first || !isCall || atomName(tokens[0]?.text ?? '') !== entry.name) return entry;
  return { ...entry, signature: first.text.trim(), documentation: { ...entry.documentation, lines: trimLines(rest) } };
}

function uncheckedExamples({ lines }: Documentation): Problem[] {
  const prompt = lines.find(({ text }) => /^\s*\d+> \S/.test(text));
  const message =
    'this example is not checked, since what it documents is hidden or not exported. Move it to a public entry.';
  return prompt ? [warning(prompt, message)] : [];
}

/** A module as its attributes and its EDoc comments describe it. Where both speak, the attributes win. */
export function fromSource(file: string, head: Form<'module'>, forms: Form[], texts: Texts) {
  const problems: Problem[] = [];
  const definitions = definitionsIn(forms);
  const attributes = docAttributes(forms, texts);
  const comments = edocComments(forms, texts, attributes.size === 0);
  const scope = { module: head.name, types: formsOf(forms, 'type'), problems };

  const describe = (form: Form, deprecated: Documentation['deprecated']): Commented => {
    const written = attributes.get(form);
    const isComplete = written && (written.hidden || written.lines.length > 0);
    const commented = readTags((!isComplete && comments.get(form)) || [], scope);
    return { deprecated, ...commented, ...written, lines: isComplete ? written.lines : commented.lines };
  };
  const documentation = describe(head, deprecationOf(forms));
  const described = new Map(definitions.map((each) => [each, describe(each.form, deprecationOf(forms, each.form))]));
  const isHidden = (each: Documentation | undefined): boolean => Boolean(documentation.hidden || each?.hidden);
  const shown = new Set(shownAmong(definitions, forms, (each) => isHidden(described.get(each))));

  const entries: Entry[] = [];
  for (const [definition, { spec, ...own }] of described) {
    if (shown.has(definition)) {
      const entry = entryOf(definition, own, texts);
      entries.push(withOwnSignature({ ...entry, declaration: entry.declaration ?? spec }));
    } else {
      problems.push(...uncheckedExamples(own));
    }
  }
  if (documentation.hidden) problems.push(...uncheckedExamples(documentation));

  const place = { file: head.file, line: head.line };
  const module: Module = { name: head.name, file, source: file, place, documentation, entries };
  return { module, problems };
}
