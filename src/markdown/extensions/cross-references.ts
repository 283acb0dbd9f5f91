import type { Definition, InlineCode, Link, Nodes, Parents } from 'mdast';
import { error, warning } from '../../results.ts';
import { extension } from '../context.ts';
import { mapChildren } from '../nodes.ts';
import { References } from '../references.ts';

/** `t:lists:seq/0` reads as `lists:seq()`, and `m:lists#anchor` as `lists`. */
function label(reference: string, href: string): string {
  if (reference.startsWith('m:') && !/^m:[^#]*\/\d+$/.test(reference)) return reference.slice(2).replace(/#.*/, '');
  if (href.includes('#t:')) return reference.replace(/^t:/, '').replace(/\/0$/, '()');
  return href.includes('#c:') ? reference.replace(/^c:/, '') : reference;
}

/** Links the code spans that name modules and entries, and resolves links whose target is such a span. */
export const remarkCrossReferences = extension((tree, { page, book, placeOf, problems }) => {
  const references = new References(page, book);
  const remedy = 'Correct the name, or put a backslash before it to keep it as plain code.';

  function fromCode(code: InlineCode): Nodes {
    if (code.value.startsWith('\\') && References.isReference(code.value.slice(1)))
      return { ...code, value: code.value.slice(1) };
    const found = references.resolve(code.value);
    if (!found) return code;
    if ('href' in found)
      return {
        type: 'link',
        url: found.href,
        position: code.position,
        children: [{ ...code, value: label(code.value, found.href) }],
      };
    // A bare `init/1` may well be about some other module.
    problems.push((found.isLocal ? warning : error)(placeOf(code), `${found.missing}. ${remedy}`));
    return code;
  }

  function fromTarget(link: Link | Definition, target: string): Nodes | Nodes[] {
    const found = references.resolve(target);
    if (found && 'href' in found) return { ...link, url: found.href };
    const fault = found?.missing ?? `${target} is neither in this book nor in OTP`;
    problems.push(error(placeOf(link), `${fault}. Correct the link, or give a full address.`));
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
  }
  walk(tree);
});
