import { statSync } from 'node:fs';
import { pageName } from '../../book/routes.ts';
import { error, type Problem } from '../../results.ts';
import type { OutputFormat } from '../format.ts';
import type { Site, SiteFiles } from '../site.ts';
import type { ManPage } from './man-output.ts';
import { manHeader } from './roff.ts';

function manFiles({ pages, title }: Site, problems: Problem[]): SiteFiles {
  const files: SiteFiles = new Map();
  const epoch = Number(process.env.SOURCE_DATE_EPOCH);
  for (const { page, article } of pages.values()) {
    if (!article.parts.man) continue;
    const { section, body } = article.parts.man as ManPage;
    const name = page.module?.name ?? pageName(page.route);
    const date = (epoch >= 0 ? new Date(epoch * 1000) : statSync(page.file).mtime).toISOString().slice(0, 10);
    const path = `man/man${section.charAt(0)}/${name}.${section}`;
    if (files.has(path))
      problems.push(error({ file: page.file, line: 1 }, `another page becomes ${path} too. Rename one of them.`));
    files.set(path, { make: () => manHeader({ name, section, date, source: title }) + body });
  }
  return files;
}

export const man: OutputFormat = {
  part: async (page) => (await import('./man-output.ts')).manOutput(page),
  files: manFiles,
  owns: (path) => /^man\/man(\d)\/[^/]+\.\1[a-z]*$/.test(path),
};
