import { join } from 'node:path';
import { type LinkTarget, resolveLink } from '../book/links.ts';
import { isFile, isFolder } from '../book/paths.ts';
import { encodeFragment } from '../book/routes.ts';
import type { PageInput } from '../markdown/context.ts';
import { repositoryLinks } from './html/site/repository.ts';

/** Where a link or an embedded file of a page leads. `address` is given if that is in the repository. */
export function linkTarget(
  url: string,
  { page, book, settings }: PageInput,
  isEmbedded: boolean,
): (LinkTarget & { address?: string }) | undefined {
  const target = resolveLink(url, page, book.addresses, settings);
  if (!target?.source || isEmbedded || isFile(join(target.source, 'index.html'))) return target;
  const { source, query, fragment } = target;
  const address = repositoryLinks(settings)(isFolder(source) ? 'tree' : 'blob', source);
  return { ...target, address: address && `${address}${query}${fragment && `#${encodeFragment(fragment)}`}` };
}
