import { x } from 'xastscript';
import { digest } from '../../installation.ts';
import type { Site } from '../site.ts';
import type { Item } from './item.ts';
import { languageOf, xhtmlType, xmlDocument } from './xhtml.ts';

export const containerXml = (packagePath: string): string =>
  xmlDocument(
    x(
      'container',
      { version: '1.0', xmlns: 'urn:oasis:names:tc:opendocument:xmlns:container' },
      x('rootfiles', {}, x('rootfile', { 'full-path': packagePath, 'media-type': 'application/oebps-package+xml' })),
    ),
  );

/** The same for every edition of a book, so that readers keep their notes. It is a UUID of version 8. */
const identifierOf = ({ title, settings }: Site): string =>
  digest(title, settings.url ?? '', settings.lang).replace(/(.{8})(.{4}).(.{3}).(.{3})/, 'urn:uuid:$1-$2-8$3-8$4-');

/** EPUB demands a date. Neither the clock nor the times of files would give the same bytes twice. */
function modified(): string {
  const epoch = Number.parseInt(process.env.SOURCE_DATE_EPOCH ?? '', 10);
  return new Date(epoch >= 0 ? epoch * 1000 : '2000-01-01').toISOString().replace(/\.\d+/, '');
}

/** The list of the files, whose pages are read in the order given. */
export function packageXml(site: Site, items: Item[]): string {
  const { description } = site.settings;
  const metadata = x(
    'metadata',
    { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' },
    x('dc:identifier', { id: 'book' }, identifierOf(site)),
    x('dc:title', {}, site.title),
    x('dc:language', {}, languageOf(site)),
    description ? x('dc:description', {}, description) : undefined,
    x('meta', { property: 'dcterms:modified' }, modified()),
  );
  const manifest = items.map(({ path, type, properties }) =>
    x('item', { id: path, href: path, 'media-type': type, properties: properties?.join(' ') || undefined }),
  );
  const spine = items.filter(({ type }) => type === xhtmlType).map(({ path }) => x('itemref', { idref: path }));
  const attributes = { xmlns: 'http://www.idpf.org/2007/opf', version: '3.0', 'unique-identifier': 'book' };
  return xmlDocument(x('package', attributes, metadata, x('manifest', {}, manifest), x('spine', {}, spine)));
}
