import type { Element } from 'hast';
import { classesOf, mapElements } from '../chapters.ts';

/** Browsers have MathML Core, where any element takes these. EPUB has MathML 3, where they belong to `mstyle`. */
function withStyleOutside(element: Element): Element {
  const { displaystyle, scriptlevel, ...properties } = element.properties;
  const isStyled = displaystyle !== undefined || scriptlevel !== undefined;
  if (!isStyled || element.tagName === 'mstyle') return element;
  const children = [{ ...element, properties }];
  return { type: 'element', tagName: 'mstyle', properties: { displaystyle, scriptlevel }, children };
}

/** Rewrites the formulas of a chapter for EPUB. Their equations are numbered here, where a browser would count them. */
export function mathFitter(): (math: Element) => Element {
  let equations = 0;
  return (math) => {
    mapElements(math, (element) => {
      if (classesOf(element).includes('tml-eqn')) return { type: 'text', value: `(${++equations})` };
      return element.tagName === 'span' ? element.children : withStyleOutside(element);
    });
    return math;
  };
}
