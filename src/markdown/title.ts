import { basename } from 'node:path';
import type { Root } from 'mdast';
import { isChangelog, pageName } from '../book/routes.ts';
import type { PageInput } from './context.ts';
import { plainText } from './nodes.ts';
import { textOfHtml } from './raw-text.ts';

const given = ({ frontMatter }: PageInput, key: string): string | undefined =>
  ['string', 'number'].includes(typeof frontMatter[key]) ? String(frontMatter[key]) : undefined;

/** The text of the page's first `h1`, in Markdown or in HTML. */
function firstHeading({ children }: Root): string | undefined {
  const heading = children.find((node) => node.type === 'heading' && node.depth === 1);
  const raw = children
    .map((node) => (node.type === 'html' ? /<h1[^>]*>(.*?)<\/h1>/is.exec(node.value)?.[1] : undefined))
    .find(Boolean);
  return heading || raw ? (heading && plainText(heading)) || textOfHtml(raw ?? '') : undefined;
}

const namesRelease = /\d+\.\d+|^\W*unreleased\b/i;

/** The heading that names the page. A changelog may have none, and give each release an `h1`. */
export function writtenTitle(tree: Root, { page }: PageInput): string | undefined {
  const heading = firstHeading(tree);
  return isChangelog(basename(page.file)) && namesRelease.test(heading ?? '') ? undefined : heading;
}

export const titleOf = (tree: Root, input: PageInput): string =>
  given(input, 'title') || writtenTitle(tree, input) || input.page.title || pageName(input.page.route);

export function descriptionOf({ children }: Root, input: PageInput): string {
  const opening = children.find((node) => node.type === 'paragraph' && plainText(node) !== '');
  const firstSentence = opening && /^.*?(?:[.!?](?= )|[。！？]|$)/.exec(plainText(opening).replace(/\s+/g, ' '))?.[0];
  return given(input, 'description') ?? input.page.module?.summary ?? firstSentence ?? '';
}
