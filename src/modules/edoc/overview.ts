import { basename } from 'node:path';
import type { Page } from '../../book/page.ts';
import { escapeText } from '../markdown.ts';
import { joinBlocks, linesAt } from '../model.ts';
import { fitted } from '../page/fit.ts';
import { since } from '../page/notes.ts';
import { pageOf } from '../page/origins.ts';
import { unshownBlocks } from '../page/unshown.ts';
import { fileLines } from '../source/doc-strings.ts';
import { unreadComments } from '../source/unshown.ts';
import { namedTags, tagsIn } from './comments.ts';
import { withIncluded } from './included.ts';
import { markupToMarkdown } from './markup.ts';
import type { Scope } from './scope.ts';
import { readTags } from './tags.ts';

/** The page of an application's `overview.edoc`. Its examples share a shell, as a chapter's do. */
export function overviewPage(file: string, scope: Scope): Page {
  const place = { file, line: 1 };
  const tags = withIncluded(namedTags([fileLines(file)]), scope);
  const written = markupToMarkdown(tags.find(({ name }) => name === 'title')?.lines ?? [], scope);
  const title = written.map(({ text }) => text).join(' ');
  const documentation = readTags(tags, scope);
  const lines = joinBlocks([
    linesAt(place, `# ${title || escapeText(basename(file, '.edoc').replace(/^./, (first) => first.toUpperCase()))}`),
    fitted(documentation.lines, 2, scope.problems),
    since(documentation, place, scope.labels),
    documentation.credits ?? [],
    unshownBlocks(unreadComments(tagsIn(fileLines(file)), [documentation], scope)),
  ]);
  return pageOf(file, scope.overviewRoute, lines);
}
