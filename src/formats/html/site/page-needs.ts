// The files that only some pages need. They are written only if one does, and load only there.
import { ownFolder } from '../../../book/routes.ts';
import type { Need } from '../../../markdown/context.ts';
import type { SiteFile, SitePage } from '../../site.ts';
import type { Theme } from './theme.ts';

type Make = (theme: Theme, name: string) => string | Buffer;

const built: Make = (theme, name) => theme.file(name, 'dist/theme');

const filesFor: Record<Need, Record<string, Make>> = {
  formulas: {
    'formulas.css': (theme, name) => `${built(theme, 'temml.css')}\n${theme.file(name)}`,
    'Temml.woff2': built,
  },
  diagrams: {
    'diagrams.css': (theme, name) => theme.file(name),
    'mermaid.js': built,
    'diagrams.js': (theme, name) => theme.script(name),
  },
};

const neededBy = (pages: SitePage[]): [string, Make][] =>
  [...new Set(pages.flatMap(({ article }) => article.needs))].flatMap((need) => Object.entries(filesFor[need]));

export const neededFiles = (pages: SitePage[], theme: Theme): [string, SiteFile][] =>
  neededBy(pages).map(([name, make]) => [`${ownFolder}/${name}`, { make: () => make(theme, name) }]);

/** The tags that load those files. They go with the content, so that a book's own templates need not know of them. */
export const neededTags = (pages: SitePage[], root: string, { version }: Theme): string =>
  neededBy(pages)
    .map(([name]) => {
      const address = `${root}${ownFolder}/${name}?${version}`;
      if (name.endsWith('.css')) return `<link rel="stylesheet" href="${address}">`;
      return name.endsWith('.js') ? `<script defer src="${address}"></script>` : '';
    })
    .join('');
