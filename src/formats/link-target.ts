import { extname, join } from 'node:path';
import { type LinkTarget, resolveLink } from '../book/links.ts';
import { isFile, isFolder } from '../book/paths.ts';
import { encodeFragment } from '../book/routes.ts';
import type { Settings } from '../book/settings.ts';
import type { PageInput } from '../markdown/context.ts';
import { isWithin } from '../paths.ts';
import { repositoryLinks } from './html/site/repository.ts';

/** A name without an extension may be a folder with a page of the author's, or a download beside the chapters. */
const isCopied = (source: string, { content, root }: Settings): boolean =>
  isFile(join(source, 'index.html')) ||
  (content !== root && isWithin(content, source) && extname(source) === '' && isFile(source));

/** Where a link or an embedded file of a page leads. `address` is given if that is in the repository. */
export function linkTarget(
  url: string,
  { page, book, settings }: PageInput,
  isEmbedded: boolean,
): (LinkTarget & { address?: string }) | undefined {
  const target = resolveLink(url, page, book.addresses, settings);
  if (!target?.source || isEmbedded || isCopied(target.source, settings)) return target;
  const { source, query, fragment } = target;
  const address = repositoryLinks(settings)(isFolder(source) ? 'tree' : 'blob', source);
  return { ...target, address: address && `${address}${query}${fragment && `#${encodeFragment(fragment)}`}` };
}
