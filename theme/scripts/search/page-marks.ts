import { all, create } from '../dom.ts';
import { stretchesOf, type Wanted } from './marks.ts';

const blocks = 'p, li, pre, td, th, dt, dd, figcaption, h1, h2, h3, h4, h5, h6, div, article';

/** The text nodes of the article, by the block that they are in, since a name or a phrase may run over several. */
function textsByBlock(article: Element): Text[][] {
  const texts = new Map<Element | null | undefined, Text[]>();
  const walker = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
    if (node.parentElement?.closest('svg, math, script, style, textarea, button, .code-tools')) continue;
    const block = node.parentElement?.closest(blocks);
    texts.get(block)?.push(node) ?? texts.set(block, [node]);
  }
  return [...texts.values()];
}

function markBlock(nodes: Text[], wanted: Wanted): void {
  const text = nodes.map(({ data }) => data).join('');
  const stretches = stretchesOf(text, wanted).reverse();
  let offset = text.length;
  // From the end, so that splitting a node moves nothing that is still to be marked.
  for (const node of stretches.length > 0 ? nodes.reverse() : []) {
    offset -= node.length;
    for (const [start, end] of stretches) {
      if (end <= offset || start >= offset + node.length) continue;
      const range = new Range();
      range.setStart(node, Math.max(0, start - offset));
      range.setEnd(node, Math.min(node.length, end - offset));
      range.surroundContents(create('mark', { class: 'found' }));
    }
  }
}

function unfoldAround(inner: Element | undefined): void {
  const details = inner?.parentElement?.closest('details');
  if (!details) return;
  details.open = true;
  unfoldAround(details);
}

export function unmarkPage(): void {
  for (const mark of all('mark.found')) {
    const parent = mark.parentNode;
    mark.replaceWith(...mark.childNodes);
    parent?.normalize();
  }
}

/** Marks what a search found, and scrolls on from the target of the address if the first mark is out of sight. */
export function markPage(wanted: Wanted): void {
  unmarkPage();
  const article = document.querySelector('article') ?? document.querySelector('main');
  for (const nodes of article ? textsByBlock(article) : []) markBlock(nodes, wanted);

  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const isAfterTarget = (mark: Element): boolean =>
    !target || (target.compareDocumentPosition(mark) & Node.DOCUMENT_POSITION_FOLLOWING) > 0;
  unfoldAround(all('mark.found').find(isAfterTarget));
  const top = target?.getBoundingClientRect().top ?? -scrollY;
  const first = all('mark.found').find((mark) => mark.checkVisibility() && mark.getBoundingClientRect().bottom > top);
  if (first && first.getBoundingClientRect().bottom - top > 0.8 * innerHeight)
    first.scrollIntoView({ block: 'center' });
}
