import { filled } from '../../../book/filled.ts';
import type { Labels } from '../../../book/labels.ts';
import { encodeFragment, encodeRoute, ownFolder } from '../../../book/routes.ts';
import { escapeHtml } from '../../../escape.ts';
import type { TitledEntry } from '../../site.ts';
import { arrow, fold, link } from './fold.ts';
import { type Branch, nest, pathTo, rootsOf } from './tree.ts';

export const contentsRoute = `${ownFolder}/contents.html`;

type Node = Branch<TitledEntry>;

/** The place that a tree is drawn for. */
interface View {
  /** Leads from the page to the root of the site. */
  root: string;
  isOpen: (node: Node) => boolean;
  /** The stretch of a list that is written out. The rest is a link to the contents, which the script fills in. */
  shown: (nodes: Node[]) => [from: number, to: number];
  current?: Node;
  /** HTML for below the current page. */
  below?: string;
  hasIds?: boolean;
}

/** Up to this many entries, nothing starts folded. */
const fewEntries = 30;
/** If every page of a long book listed every other, the site would grow with the square of the book. */
const maxEntries = 120;
const maxSiblings = 100;

const whole = (nodes: Node[]): [number, number] => [0, nodes.length];

function hrefOf({ route, section, url }: TitledEntry, root: string): string | undefined {
  if (section) return `${root}${encodeRoute(section.route)}#${encodeFragment(section.id)}`;
  return route === undefined ? url : root + encodeRoute(route);
}

/** The book's table of contents, as a tree. */
export class Navigation {
  readonly #nodes: Node[];
  readonly #roots: Node[];
  readonly #byRoute: Map<string | undefined, Node>;
  readonly #labels: Labels;

  constructor(entries: TitledEntry[], labels: Labels) {
    // A part holds the chapters of its own depth.
    this.#nodes = nest(entries, ({ kind, depth }) => 2 * depth + Number(kind !== 'part'));
    this.#roots = rootsOf(this.#nodes);
    this.#byRoute = new Map(this.#nodes.map((node) => [node.item.route, node]));
    this.#labels = labels;
  }

  /** Whether sidebars leave some entries out. */
  get isLong(): boolean {
    return this.#nodes.length > maxEntries;
  }

  /** The whole tree, with an id for each entry. */
  contents(root: string, isOpen: boolean): string {
    return `<ul class="tree">${this.#list(this.#roots, { root, isOpen: () => isOpen, shown: whole, hasIds: true })}</ul>`;
  }

  /** The tree with the way to a page open. In a long book it has only the lists along that way. */
  sidebar(root: string, route = '', below = ''): string {
    const current = this.#byRoute.get(route);
    const path = pathTo(current);
    const isOpen = (node: Node): boolean =>
      path.includes(node) || this.#nodes.length <= fewEntries || (node.item.kind === 'part' && !this.isLong);
    const alongPath = (nodes: Node[]): [number, number] => {
      if (nodes[0]?.parent && !path.includes(nodes[0].parent)) return [0, 0];
      const at = nodes.indexOf(path[pathTo(nodes[0]).length - 1] as Node);
      const from = Math.max(0, Math.min(at - maxSiblings / 2, nodes.length - maxSiblings));
      return [from, from + maxSiblings];
    };
    const shown = this.isLong ? alongPath : whole;
    return `<ul class="tree">${this.#list(this.#roots, { root, isOpen, shown, current, below })}</ul>`;
  }

  /** The parts, folders and chapters that a page is in. */
  trail(root: string, route: string): { title: string; href: string }[] {
    return pathTo(this.#byRoute.get(route)?.parent).map(({ item, number }) => ({
      title: item.title,
      href: hrefOf(item, root) ?? `${root}${contentsRoute}#entry-${number}`,
    }));
  }

  /** The page before or after one, in reading order. */
  neighbour(root: string, route: string, step: 1 | -1): { title: string; href: string } | undefined {
    const start = this.#byRoute.get(route)?.number ?? Number.NaN;
    for (let at = start + step; this.#nodes[at]; at += step) {
      const { title, route: other } = (this.#nodes[at] as Node).item;
      if (other !== undefined) return { title, href: root + encodeRoute(other) };
    }
    return undefined;
  }

  #list(nodes: Node[], view: View): string {
    const [from, to] = view.shown(nodes);
    const items = nodes.slice(from, to).map((node) => this.#item(node, view));
    return this.#gap(nodes[0], from, view) + items.join('') + this.#gap(nodes[to], nodes.length - to, view);
  }

  #gap(first: Node | undefined, count: number, { root }: View): string {
    if (!first || count === 0) return '';
    const href = `${root}${contentsRoute}#entry-${first.number}`;
    return `<li class="gap">${link(href, `${filled(this.#labels.andMore, { count })}…`, ` data-count="${count}"`)}</li>`;
  }

  #item(node: Node, view: View): string {
    const { item, number, children } = node;
    const href = hrefOf(item, view.root);
    const id = view.hasIds ? ` id="entry-${number}"` : '';
    const folded = (summary: string): string => fold(summary, this.#list(children, view), view.isOpen(node));
    if (href === undefined) {
      const title = `<span>${escapeHtml(item.title)}</span>`;
      if (children.length === 0) return `<li${id} class="${item.kind === 'part' ? 'part' : 'draft'}">${title}</li>`;
      return `<li${id}>${folded(`<summary class="${item.kind === 'part' ? 'part' : 'folder'}">${title}</summary>`)}</li>`;
    }
    const own =
      node === view.current
        ? link(href, item.title, ' aria-current="page"') + view.below
        : link(href, item.title, item.url ? ' rel="external"' : '');
    const inner = children.length > 0 ? folded(arrow(filled(this.#labels.under, { title: item.title }))) : '';
    return `<li${id}>${own}${inner}</li>`;
  }
}
