import type { Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { type Data, unified } from 'unified';

type Syntax = NonNullable<Data['micromarkExtensions']>[number];
type Constructs = NonNullable<Syntax['text']>;

const gfm = unified().use(remarkGfm, { singleTilde: false }).freeze().data();
const [syntax = {}] = gfm.micromarkExtensions ?? [];
const builders = (gfm.fromMarkdownExtensions ?? []).flat();

/** These would be tried on every line or every word, but cannot match in a text without their sign. */
const signs: Record<string, RegExp> = {
  table: /^(?=.*[|:])[ \t>|:]*-[ \t|:-]*$/m,
  emailAutolink: /[\w+.-]@[\w.-]/,
  protocolAutolink: /:\/\//,
  wwwAutolink: /www\./i,
};

function syntaxFor(text: string): Syntax {
  const idle = Object.keys(signs).filter((name) => !signs[name]?.test(text));
  const needed = (constructs: Constructs = {}): Constructs =>
    Object.fromEntries(
      Object.entries(constructs)
        .map(([code, all = []]) => [code, [all].flat().filter(({ name = '' }) => !idle.includes(name))] as const)
        .filter(([, some]) => some.length > 0),
    );
  return { ...syntax, flow: needed(syntax.flow), text: needed(syntax.text) };
}

const hasBareAddress = (node: Nodes): boolean =>
  node.type === 'text'
    ? /@|:\/\/|www\./i.test(node.value)
    : 'children' in node && node.type !== 'link' && node.children.some(hasBareAddress);

// GFM searches the finished tree for addresses once more, in four passes.
const fromMarkdownExtensions = builders.map(({ transforms, ...builder }) => ({
  ...builder,
  transforms: (transforms ?? []).map((search) => (tree: Root) => (hasBareAddress(tree) ? search(tree) : tree)),
}));

/** Has a text's references find definitions that are outside it. */
const definedElsewhere = (identifiers: string[]): Syntax => ({
  text: {
    [']'.charCodeAt(0)]: {
      tokenize(_effects, _ok, nok) {
        this.parser.defined = identifiers;
        return nok;
      },
    },
  },
});

/**
 * Gives the tree that remark-gfm does, without the work that is of no use to this text.
 * For a part of a page, `defined` has the labels of all the page's link definitions, in upper case.
 */
export function parseGfm(text: string, defined?: string[]): Root {
  return unified()
    .use(remarkParse)
    .data('micromarkExtensions', [syntaxFor(text), ...(defined ? [definedElsewhere(defined)] : [])])
    .data('fromMarkdownExtensions', fromMarkdownExtensions)
    .parse(text);
}
