import type { SiteFiles } from '../site.ts';
import type { Item } from './item.ts';

/** The kinds that every reader shows, by how their files start. A file's name may be wrong. */
const kinds = [
  { extension: 'png', type: 'image/png', start: /^\x89PNG/ },
  { extension: 'jpg', type: 'image/jpeg', start: /^\xff\xd8/ },
  { extension: 'gif', type: 'image/gif', start: /^GIF8/ },
  { extension: 'svg', type: 'image/svg+xml', start: /^(?:\xef\xbb\xbf)?\s*(?:<[?!].*)?<svg[\s>]/s },
];

/** EPUB forbids the address of a DTD, which drawing programs write. */
const withoutDtd = (svg: Buffer): Buffer =>
  Buffer.from(svg.toString('latin1').replace(/(<!DOCTYPE\s+svg)\s+(?:PUBLIC|SYSTEM)[^[>]*/, '$1 '), 'latin1');

/** The images that the chapters show, each once. */
export class Images {
  readonly #web: SiteFiles;
  readonly #items = new Map<string, Item>();

  constructor(web: SiteFiles) {
    this.#web = web;
  }

  get items(): Item[] {
    return [...this.#items.values()];
  }

  /** Takes in a file of the site and gives its path in the EPUB, if it is an image of a known kind. */
  add(path: string): string | undefined {
    const known = this.#items.get(path);
    if (known) return known.path;
    const bytes = Buffer.from(this.#web.get(path)?.make() ?? '');
    const kind = kinds.find(({ start }) => start.test(bytes.toString('latin1', 0, 4096)));
    if (!kind) return undefined;
    const content = kind.extension === 'svg' ? withoutDtd(bytes) : bytes;
    const item = { path: `image-${this.#items.size + 1}.${kind.extension}`, type: kind.type, content };
    this.#items.set(path, item);
    return item.path;
  }
}
