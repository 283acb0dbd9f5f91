import type { Root } from 'hast';
import { toXast } from 'hast-util-to-xast';
import { h } from 'hastscript';
import { toXml } from 'xast-util-to-xml';
import type { Site } from '../site.ts';
import type { Item } from './item.ts';

export const xhtmlType = 'application/xhtml+xml';

export function xmlDocument(root: Parameters<typeof toXml>[0], doctype = ''): string {
  // XML forbids `]]>` in text, where toXml leaves it.
  const xml = toXml(root, { closeEmptyElements: true }).replaceAll(']]>', ']]&gt;');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${doctype}${xml}\n`;
}

export const languageOf = ({ settings }: Site): string => settings.lang.replaceAll('_', '-');

/** An id that is a name in XML, and needs no escapes in a link. Different ids stay different. */
export const xmlName = (id: string): string =>
  id.replace(/^[^A-Za-z]|[^A-Za-z\d-]/gu, (char) => `_${char.codePointAt(0)?.toString(16)}.`);

export function chapterItem(path: string, title: string, body: Root, site: Site): Item {
  const lang = languageOf(site);
  const page = h(
    'html',
    { lang, xmlLang: lang, 'xmlns:epub': 'http://www.idpf.org/2007/ops' },
    h('head', h('title', title.trim() || site.title), h('link', { rel: 'stylesheet', href: 'style.css' })),
    h('body', body),
  );
  const content = xmlDocument(toXast(page), '<!DOCTYPE html>\n');
  const properties = [/<math[ >]/.test(content) ? 'mathml' : [], /<svg[ >/]/.test(content) ? 'svg' : []].flat();
  return { path, type: xhtmlType, content, properties };
}
