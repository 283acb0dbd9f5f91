import type { Root } from 'mdast';
import { pageName } from '../book/routes.ts';
import type { PageInput } from './context.ts';
import { plainText } from './nodes.ts';
import { textOfHtml } from './raw-text.ts';

const given = ({ frontMatter }: PageInput, key: string): string | undefined =>
  ['string', 'number'].includes(typeof frontMatter[key]) ? String(frontMatter[key]) : undefined;

/** The text of the page's first `h1`, in Markdown or in HTML. */
export function writtenTitle({ children }: Root): string | undefined {
  const heading = children.find((node) => node.type === 'heading' && node.depth === 1);
  const raw = children
    .map((node) => (node.type === 'html' ? /<h1[^>]*>(.*?)<\/h1>/is.exec(node.value)?.[1] : undefined))
    .find(Boolean);
  return heading || raw ? (heading && plainText(heading)) || textOfHtml(raw ?? '') : undefined;
}

export const titleOf = (tree: Root, input: PageInput): string =>
  given(input, 'title') || writtenTitle(tree) || input.page.title || pageName(input.page.route);

export function descriptionOf({ children }: Root, input: PageInput): string {
  const opening = children.find((node) => node.type === 'paragraph' && plainText(node) !== '');
  const firstSentence = opening && /^.*?(?:[.!?](?= )|[。！？]|$)/.exec(plainText(opening).replace(/\s+/g, ' '))?.[0];
  return given(input, 'description') ?? input.page.module?.summary ?? firstSentence ?? '';
}
