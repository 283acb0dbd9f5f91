import type { Root } from 'mdast';
import { type PluggableList, type Processor, unified } from 'unified';
import { remarkAdmonitions } from './extensions/admonitions.ts';
import { remarkAttributes } from './extensions/attributes.ts';
import { remarkBlocks, remarkUncheckedCode } from './extensions/blocks.ts';
import { remarkDropComments } from './extensions/comments.ts';
import { remarkCrossReferences } from './extensions/cross-references.ts';
import { remarkDeclaredTypes } from './extensions/declared-types.ts';
import { remarkEdocLinks } from './extensions/edoc-links.ts';
import { remarkExDocAnchors, remarkHeadingIds, remarkTitle } from './extensions/headings.ts';
import { remarkScopedLabels } from './extensions/labels.ts';
import { remarkLeniency } from './extensions/leniency.ts';
import { remarkTabs } from './extensions/tabs.ts';
import { remarkParser } from './parse.ts';

export type MarkdownProcessor = Processor<Root, Root, Root>;

/** Parses pages, and applies the extensions in this order. The book's own plugins see erlbook's syntax resolved. */
export const markdownProcessor = (bookPlugins: PluggableList): MarkdownProcessor =>
  unified()
    .use(remarkParser)
    .use([
      remarkAttributes,
      remarkLeniency,
      remarkScopedLabels,
      remarkAdmonitions,
      remarkTabs,
      remarkBlocks,
      ...(bookPlugins.length > 0 ? [...bookPlugins, remarkUncheckedCode] : []),
      remarkDropComments,
      remarkEdocLinks,
      remarkDeclaredTypes,
      remarkCrossReferences,
      remarkTitle,
      remarkHeadingIds,
      remarkExDocAnchors,
    ])
    .freeze() as unknown as MarkdownProcessor;
