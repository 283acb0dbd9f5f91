import { basename } from 'node:path';
import type { Definition, InlineCode, Link, Nodes, Parents } from 'mdast';
import { nearMiss } from '../../book/near-miss.ts';
import { originAt } from '../../book/page.ts';
import { isChangelog } from '../../book/routes.ts';
import { isSkipped } from '../../book/skipped-warnings.ts';
import { error, notice, warning } from '../../results.ts';
import { extension } from '../context.ts';
import { mapChildren } from '../nodes.ts';
import { readReference } from '../reference-forms.ts';
import { type Miss, References } from '../references.ts';

/** `t:lists:seq/0` reads as `lists:seq()`, and `m:lists#anchor` as `lists`. */
function label(reference: string, href: string): string {
  if (reference.startsWith('m:') && !/^m:[^#]*\/\d+$/.test(reference)) return reference.slice(2).replace(/#.*/, '');
  const name = reference.replace(/(?<=\/\d+)#.*/, '');
  if (href.includes('#t:')) return name.replace(/^t:/, '').replace(/\/0$/, '()');
  return href.includes('#c:') ? name.replace(/^c:/, '') : name;
}

/** ExDoc also takes a span in square brackets, which are then no part of the text. */
function dropBrackets({ children }: Parents, links: Set<Nodes>): void {
  for (const [at, child] of children.entries()) {
    const [before, after] = [children[at - 1], children[at + 1]];
    if (!links.has(child) || before?.type !== 'text' || after?.type !== 'text') continue;
    if (!before.value.endsWith('[') || !after.value.startsWith(']')) continue;
    before.value = before.value.slice(0, -1);
    after.value = after.value.replace(/^\](?:\[\])?/, '');
  }
}

/** Links the code spans that name modules and entries, and resolves links whose target is such a span. */
export const remarkCrossReferences = extension((tree, { page, book, placeOf, problems }) => {
  const references = new References(page, book);
  const spans = new Set<Nodes>();

  function report(node: Nodes, { missing, kind, meant }: Miss, remedy: string, severity = error): void {
    const place = placeOf(node);
    if (isSkipped(place, page, book.skippedWarnings) || originAt(page, node.position?.start.line ?? 1)?.isRepeat)
      return;
    // Merely naming a hidden module is no fault.
    const tell = kind === 'unpublished' && node.type === 'inlineCode' ? notice : warning;
    if (kind === 'hidden' || kind === 'unpublished')
      problems.push(tell(place, `${missing}, so this is no link. Document it, or reword this.`));
    else if (isChangelog(basename(page.file)) && severity !== notice)
      problems.push(warning(place, `${missing}. If it was removed, add this page to "skipReferenceWarnings".`));
    else problems.push(severity(place, `${missing}. ${meant ? `Did you mean ${meant}? ` : ''}${remedy}`));
  }

  function unknown(text: string): Miss {
    const reference = readReference(text, true);
    const module = reference && reference.form !== 'guide' ? reference.module : undefined;
    const meant = module && nearMiss(module, Object.keys(book.modules));
    return { missing: `${text} is neither in this book nor in OTP or a built dependency`, kind: 'absent', meant };
  }

  function fromCode(code: InlineCode): Nodes {
    const { value, position } = code;
    if (value.startsWith('\\') && readReference(value.slice(1), false)) return { ...code, value: value.slice(1) };
    const found = references.resolve(value);
    if (found && 'href' in found) {
      const link: Link = {
        type: 'link',
        url: found.href,
        position,
        children: [{ ...code, value: label(value, found.href) }],
      };
      spans.add(link);
      return link;
    }
    const remedy = 'Correct the name, or put a backslash before it to keep it as plain code.';
    if (found) report(code, found, remedy, found.kind === 'local' ? warning : error);
    else if (readReference(value, false)?.form === 'module') report(code, unknown(value), remedy, notice);
    return code;
  }

  function fromTarget(link: Link | Definition, target: string): Nodes | Nodes[] {
    const found = references.resolve(target, true);
    if (found && 'href' in found) return { ...link, url: found.href };
    // EDoc never checked its links, so libraries that build with it have dead ones.
    const isLenient = found?.kind === 'local' && originAt(page, link.position?.start.line ?? 1)?.isEdoc;
    report(link, found ?? unknown(target), 'Correct the link, or give a full address.', isLenient ? warning : error);
    return link.type === 'link' ? link.children : { ...link, url: '#' };
  }

  function walk(parent: Parents): void {
    mapChildren(parent, (child) => {
      if (child.type === 'inlineCode') return parent.type === 'heading' ? child : fromCode(child);
      if (child.type === 'link' || child.type === 'definition') {
        const target = /^`(.*)`$/.exec(child.url)?.[1];
        return target ? fromTarget(child, target) : child;
      }
      if ('children' in child && child.type !== 'linkReference') walk(child);
      return child;
    });
    if (spans.size > 0) dropBrackets(parent, spans);
  }
  walk(tree);
});
