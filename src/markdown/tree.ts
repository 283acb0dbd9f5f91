import type { Code, Nodes, Root } from 'mdast';
import { locate, originAt } from '../book/page.ts';
import { pageName } from '../book/routes.ts';
import type { ArticleInput, Heading } from '../formats/article.ts';
import { error, type Problem } from '../results.ts';
import { applyAdmonitions } from './admonitions.ts';
import { applyAttributes } from './attributes.ts';
import { benchmarkResults } from './benchmarks.ts';
import { applyCrossReferences } from './cross-references.ts';
import { addExDocAnchors, applyHeadingIds, plainText } from './headings.ts';
import { scopeLabels } from './labels.ts';
import { applyLeniency } from './leniency.ts';
import { eachParent, mapChildren, type PlaceOf } from './nodes.ts';
import { parse } from './parse.ts';
import { textOfHtml } from './raw-text.ts';
import { References } from './references.ts';
import { applyTabs } from './tabs.ts';

/** A page as a tree of plain meaning, from which every output is written. */
export interface PageTree {
  tree: Root;
  title: string;
  description: string;
  headings: Heading[];
  references: References;
  placeOf: PlaceOf;
  problems: Problem[];
}

const isComment = (node: Nodes): boolean =>
  node.type === 'html' && node.value.replace(/<!--.*?-->/gs, '').trim() === '';

/** Gives each code node the block that was checked, and adds the results of benchmarks. */
function attachBlocks(
  tree: Root,
  { page, blocks, measurements }: ArticleInput,
  pageLine: (line: number) => number,
  problems: Problem[],
): void {
  const unplaced = new Map(blocks.map((view) => [view.line, view]));
  const unclear = (line: number): number =>
    problems.push(
      error(
        locate(page, line),
        'it is unclear whether this is a code block. Put it in a fence, with blank lines around it.',
      ),
    );

  function attach(code: Code): Nodes[] {
    const line = pageLine(code.position?.start.line ?? 1);
    const view = unplaced.get(line);
    if (!view) {
      if (/^erl(?:ang)?$/i.test(code.lang ?? '') || /^\s*(?:\d+> |-module\()/m.test(code.value)) unclear(line);
      return [code];
    }
    unplaced.delete(line);
    const attached: Code = { ...code, value: view.segments.map(({ text }) => text).join(''), data: { view } };
    return view.benchmark ? [attached, ...benchmarkResults(view.benchmark, measurements)] : [attached];
  }

  eachParent(tree, (parent) =>
    mapChildren(parent, (child) => (child.type === 'code' ? attach(child) : isComment(child) ? [] : child)),
  );
  for (const view of unplaced.values()) if (view.language !== '') unclear(view.line);
}

export function readTree(input: ArticleInput): PageTree {
  const { page, body, blocks, frontMatter, book } = input;
  const { tree, source, pageLine } = parse(body, blocks);
  const placeOf: PlaceOf = (node) => locate(page, pageLine(node.position?.start.line ?? 1));
  const references = new References(page, book);
  const problems: Problem[] = [];

  applyAttributes(tree, source);
  applyLeniency(tree, source);
  if (page.module) scopeLabels(tree, (node) => originAt(page, pageLine(node.position?.start.line ?? 1))?.entry);
  applyAdmonitions(tree);
  applyTabs(tree, placeOf, problems);
  attachBlocks(tree, input, pageLine, problems);
  if (page.module) addExDocAnchors(tree);
  applyCrossReferences(tree, references, placeOf, problems);

  const given = (key: string): string | undefined =>
    ['string', 'number'].includes(typeof frontMatter[key]) ? String(frontMatter[key]) : undefined;
  const heading = tree.children.find((node) => node.type === 'heading' && node.depth === 1);
  const rawHeading = tree.children
    .map((node) => (node.type === 'html' ? /<h1[^>]*>(.*?)<\/h1>/is.exec(node.value)?.[1] : undefined))
    .find(Boolean);
  const title =
    given('title') || (heading && plainText(heading)) || textOfHtml(rawHeading ?? '') || pageName(page.route);
  if (!heading && !rawHeading)
    tree.children.unshift({ type: 'heading', depth: 1, children: [{ type: 'text', value: title }] });

  const opening = tree.children.find((node) => node.type === 'paragraph' && plainText(node) !== '');
  const firstSentence = opening && /^.*?(?:[.!?](?= )|[。！？]|$)/.exec(plainText(opening).replace(/\s+/g, ' '))?.[0];
  const description = given('description') ?? page.module?.summary ?? firstSentence ?? '';
  return { tree, title, description, headings: applyHeadingIds(tree), references, placeOf, problems };
}
