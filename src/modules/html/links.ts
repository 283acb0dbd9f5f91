import type { Element } from 'hast';
import { codeSpan, encodeAddress, quotedAtom } from '../markdown.ts';

/** A chunk's link, such as `stdlib:lists#map/2`, in ExDoc's form. Its `rel` tells what kind of thing it names. */
function chunkReference(href: string, rel: string): string | undefined {
  const [, application, page = '', anchor] = /^(?:([^:#]*):)?([^#]*)(?:#(.*))?$/.exec(href) ?? [];
  const [, name = '', arity = '0'] = /^(.*?)(?:[/-](\d+))?$/.exec(anchor ?? '') ?? [];
  const entry = `${page && `${page}:`}${quotedAtom(name)}/${arity}`;
  const fragment = anchor ? `#${anchor}` : '';
  if (rel === 'seemfa') return name.startsWith('Module:') ? `c:${entry.replace(/'Module:(.*)'/, '$1')}` : entry;
  if (rel === 'seetype') return `t:${entry}`;
  if (rel === 'seeerl') return page ? `m:${page}${fragment}` : undefined;
  return application && page ? `e:${application.replace(/\/.*/, '')}:${page}.md${fragment}` : undefined;
}

/** What stands in the parentheses of a link in Markdown, if the element leads anywhere. */
export function destinationOf({ properties: { href, rel } }: Element): string | undefined {
  if (typeof href !== 'string' || !href) return undefined;
  const [, kind] = /\/(see\w+)$/.exec(String(rel)) ?? [];
  const converted = kind && chunkReference(href, kind);
  if (converted) return codeSpan(converted);
  if (kind && !href.startsWith('#')) return undefined;
  if (href.startsWith('edoc:')) return href;
  if (href.includes('://')) return encodeAddress(href);
  // EDoc's own pages have other anchors than ExDoc's.
  const [, module, type] = /^(?:\.\/)?(?:(\w+)\.html)?#type-(\w+)$/.exec(href) ?? [];
  if (type) return `edoc:${module ? `${module}:` : ''}${type}()`;
  if (/^(?:\w+\.html)?#(?:index|description)$/.test(href))
    return href.replace('#index', '#summary').replace('#description', '#top');
  return encodeAddress(href.replace(/#([a-z]\w*)-(\d+)$/, '#$1/$2'));
}
