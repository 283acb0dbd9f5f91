import { type Zippable, zipSync } from 'fflate';
import { epubRoute } from '../../book/routes.ts';
import { ErlbookError, notice, type Problem } from '../../results.ts';
import { chapterTree, inReadingOrder, renameIds, type Target } from '../chapters.ts';
import { Theme } from '../html/site/theme.ts';
import type { Site, SiteFiles } from '../site.ts';
import { fitChapter } from './chapter.ts';
import { Images } from './images.ts';
import type { Item } from './item.ts';
import { navigationItem } from './navigation.ts';
import { containerXml, packageXml } from './package.ts';
import { chapterItem, xmlName } from './xhtml.ts';

function styleItem({ settings }: Site): Item {
  return { path: 'style.css', type: 'text/css', content: new Theme(settings.theme, settings.labels).file('epub.css') };
}

function itemsOf(site: Site, problems: Problem[], web: SiteFiles): Item[] {
  const chapters = inReadingOrder(site).map((page, index) => {
    const tree = chapterTree(page, site);
    return { ...page, tree, ids: renameIds(tree, xmlName), file: `chapter-${index + 1}.xhtml` };
  });
  const byRoute = new Map(chapters.map((chapter) => [chapter.page.route, chapter]));
  const linkTo = ({ path, id }: Target): string | undefined => {
    const chapter = byRoute.get(path);
    return chapter?.ids.has(id) ? `${chapter.file}#${xmlName(id)}` : chapter?.file;
  };

  const images = new Images(web);
  const items = chapters.map(({ page, article, tree, file }) => {
    const lost = fitChapter(tree, { route: page.route, site, images, linkTo });
    const message = `the EPUB cannot show ${lost.join(', ')}, and has text instead. For a picture, use a PNG, JPEG, GIF or SVG file of the book.`;
    if (lost.length > 0) problems.push(notice({ file: page.file, line: 1 }, message));
    return chapterItem(file, article.title, tree, site);
  });
  return [navigationItem(site, linkTo), ...items, styleItem(site), ...images.items];
}

/** A zip file keeps the time of the local clock, so this is the same in every time zone. */
const zipTime = new Date(2000, 0, 1, 12);

function archive(site: Site, items: Item[]): Buffer {
  const files: Zippable = {
    // Readers know an EPUB by this entry, which comes first and is not compressed.
    mimetype: [Buffer.from('application/epub+zip'), { level: 0 }],
    'META-INF/container.xml': Buffer.from(containerXml('EPUB/package.opf')),
    'EPUB/package.opf': Buffer.from(packageXml(site, items)),
  };
  for (const { path, content } of items) files[`EPUB/${path}`] = Buffer.from(content);
  return Buffer.from(zipSync(files, { mtime: zipTime }));
}

/** The whole book as EPUB 3. `web` has the images. */
export function epubFiles(site: Site, problems: Problem[], web: SiteFiles): SiteFiles {
  const own = web.get(epubRoute)?.copyOf;
  if (own) throw new ErlbookError(`${own} would be copied to where the EPUB is written. Rename it.`);
  const items = itemsOf(site, problems, web);
  return new Map([[epubRoute, { make: () => archive(site, items) }]]);
}
