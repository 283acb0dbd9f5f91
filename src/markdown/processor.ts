import type { Root } from 'mdast';
import { type PluggableList, type Processor, unified } from 'unified';
import { remarkAdmonitions } from './extensions/admonitions.ts';
import { remarkAttributes } from './extensions/attributes.ts';
import { remarkBlocks, remarkUncheckedCode } from './extensions/blocks.ts';
import { remarkCodeGroups } from './extensions/code-groups.ts';
import { remarkDropComments } from './extensions/comments.ts';
import { remarkContainers } from './extensions/containers.ts';
import { remarkCrossReferences } from './extensions/cross-references.ts';
import { remarkDeclaredTypes } from './extensions/declared-types.ts';
import { remarkDiagrams } from './extensions/diagrams.ts';
import { remarkEdocLinks } from './extensions/edoc-links.ts';
import { remarkEscapedIncludes } from './extensions/escaped-includes.ts';
import { remarkForeignSyntax } from './extensions/foreign-syntax.ts';
import { remarkFormulas } from './extensions/formulas.ts';
import { remarkExDocAnchors, remarkHeadingIds, remarkTitle } from './extensions/headings.ts';
import { remarkScopedLabels } from './extensions/labels.ts';
import { remarkLeniency } from './extensions/leniency.ts';
import { remarkOtpGuides } from './extensions/otp-guides.ts';
import { remarkTabs } from './extensions/tabs.ts';
import { remarkParser } from './parse.ts';

export type MarkdownProcessor = Processor<Root, Root, Root>;

/**
 * Parses pages, and applies the extensions in this order. The book's own plugins see erlbook's syntax resolved, but
 * have the first go at formulas, diagrams and the syntax of other tools.
 */
export const markdownProcessor = (bookPlugins: PluggableList): MarkdownProcessor =>
  unified()
    .use(remarkParser)
    .use([
      remarkAttributes,
      remarkLeniency,
      remarkEscapedIncludes,
      remarkScopedLabels,
      remarkContainers,
      remarkCodeGroups,
      remarkAdmonitions,
      remarkTabs,
      remarkBlocks,
      ...(bookPlugins.length > 0 ? [...bookPlugins, remarkUncheckedCode] : []),
      remarkForeignSyntax,
      remarkFormulas,
      remarkDiagrams,
      remarkDropComments,
      remarkEdocLinks,
      remarkDeclaredTypes,
      remarkOtpGuides,
      remarkCrossReferences,
      remarkTitle,
      remarkHeadingIds,
      remarkExDocAnchors,
    ])
    .freeze() as unknown as MarkdownProcessor;
