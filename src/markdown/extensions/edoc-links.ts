import type { InlineCode, Link, Nodes, Parents } from 'mdast';
import { originAt } from '../../book/page.ts';
import { atomName } from '../../erlang/literals.ts';
import { isOtpApplication } from '../../erlang/otp-index.ts';
import { notice } from '../../results.ts';
import { extension, type PageContext } from '../context.ts';
import { mapChildren } from '../nodes.ts';
import { readReference } from '../reference-forms.ts';
import { References } from '../references.ts';

const atom = String.raw`[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*|'[^']*'`;
const referencePattern = new RegExp(String.raw`^(?://(?:${atom})/)?(?:(${atom}):)?(${atom})(?:/(\d+)|(\(.*\)))?$`);

/** EDoc names a type without its arity, so the one with the fewest parameters is taken. */
function arityOf(module: string | undefined, name: string, { page, book }: PageContext): number {
  const owner = module ? atomName(module) : (page.module?.name ?? '');
  const anchors = Object.hasOwn(book.modules, owner) ? (book.modules[owner]?.anchors ?? []) : [];
  const prefix = `t:${atomName(name)}/`;
  return Number(anchors.find((anchor) => anchor.startsWith(prefix))?.slice(prefix.length) ?? 0);
}

/** A reference of EDoc's in ExDoc's form. */
function translated(written: string, context: PageContext): string | undefined {
  const [, application = ''] = /^\/\/(\w+)$/.exec(written) ?? [];
  if (isOtpApplication(application)) return `e:${application}:index`;
  const [, module, name, arity, isType] = referencePattern.exec(written) ?? [];
  const qualifier = module ? `${module}:` : '';
  if (!name) return undefined;
  if (arity) return `${qualifier}${name}/${arity}`;
  if (isType) return `t:${qualifier}${name}/${arityOf(module, name, context)}`;
  return module ? undefined : `m:${name}`;
}

/** Resolves the `edoc:` links that `{@link}` and `@see` have become. */
export const remarkEdocLinks = extension((tree, context) => {
  const { page, book, placeOf, problems } = context;
  if (!page.origins?.some(({ isEdoc }) => isEdoc)) return;
  const references = new References(page, book);
  const asText = (code: InlineCode): InlineCode =>
    readReference(code.value, false) ? { ...code, value: `\\${code.value}` } : code;

  function fromLink(link: Link): Nodes | Nodes[] {
    const written = link.url.slice('edoc:'.length);
    const reference = translated(written, context);
    const found = reference === undefined ? undefined : references.resolve(reference);
    if (found && 'href' in found) return { ...link, url: found.href };
    // Types are often written like functions.
    const asType =
      found?.meant === `t:${written.replace(/.*:/, '')}` ? references.resolve(`t:${reference}`) : undefined;
    if (asType && 'href' in asType) return { ...link, url: asType.href };
    // A hidden function is reported as in any other page.
    if (found?.kind === 'hidden' && !reference?.startsWith('t:')) return { ...link, url: `\`${reference}\`` };
    const fault = found?.missing ?? `${written} is neither in this book nor in OTP or a built dependency`;
    const remedy = found?.meant ? `Did you mean ${found.meant}?` : 'Correct the reference, or quote it as code.';
    if (!originAt(page, link.position?.start.line ?? 1)?.isRepeat)
      problems.push(notice(placeOf(link), `${fault}, so it is not linked. ${remedy}`));
    return link.children.map((child) => (child.type === 'inlineCode' ? asText(child) : child));
  }

  /** EDoc does not link a quoted name, so one that leads nowhere is no fault. */
  function fromCode(code: InlineCode): InlineCode {
    const found = originAt(page, code.position?.start.line ?? 1)?.isEdoc && references.resolve(code.value);
    return found && !('href' in found) ? asText(code) : code;
  }

  function walk(parent: Parents): void {
    mapChildren(parent, (child) => {
      if (child.type === 'link') return child.url.startsWith('edoc:') ? fromLink(child) : child;
      if (child.type === 'inlineCode') return parent.type === 'heading' ? child : fromCode(child);
      if ('children' in child) walk(child);
      return child;
    });
  }
  walk(tree);
});
