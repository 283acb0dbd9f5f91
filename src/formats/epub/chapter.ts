import type { Element, ElementContent, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import { h } from 'hastscript';
import { encodeFragment, encodeRoute } from '../../book/routes.ts';
import { classesOf, mapElements, type Target, targetOf } from '../chapters.ts';
import type { Site } from '../site.ts';
import type { Images } from './images.ts';
import { makeValid } from './valid-html.ts';
import { mathFitter } from './valid-math.ts';

interface Surroundings {
  route: string;
  site: Site;
  images: Images;
  /** The address in the EPUB of a place in the site, if it has one. */
  linkTo: (target: Target) => string | undefined;
}

const players = ['audio', 'video', 'iframe', 'object', 'embed', 'canvas'];

/** Browsers take spaces and the like in an address, and EPUB does not. */
const escaped = (address: string): string =>
  address.replace(/[^\w\-.~:/?#@!$&'()*+,;=%]+|%(?![\da-f]{2})|(?<=#.*)#/gi, encodeURIComponent);

/** Makes a chapter need nothing outside the EPUB. Gives what it had to put text in the place of. */
export function fitChapter(tree: Root, { route, site, images, linkTo }: Surroundings): string[] {
  const lost = new Set<string>();
  const fitMath = mathFitter();

  function hrefOf(address: string): string | undefined {
    const target = targetOf(address, route);
    if (!target) {
      const whole = address.replace(/^\/\//, 'https://');
      return URL.canParse(whole) && !/^(?:javascript|data|file):/i.test(whole) ? escaped(whole) : undefined;
    }
    const { url } = site.settings;
    return (
      linkTo(target) ?? (url && `${url}${encodeRoute(target.path)}${target.id && `#${encodeFragment(target.id)}`}`)
    );
  }

  function image(element: Element): Element | [] {
    const { properties } = element;
    const address = String(properties.src ?? '');
    if (address.endsWith('#gh-dark-mode-only')) return [];
    const target = targetOf(address, route);
    const src = /^data:image\/(?:png|jpeg|gif);base64,/.test(address) ? address : target && images.add(target.path);
    if (src) return { ...element, properties: { ...properties, src, alt: properties.alt ?? '' } };
    lost.add(address.slice(0, 60));
    return h('span', { id: properties.id }, String(properties.alt ?? ''));
  }

  function fit(element: Element): ElementContent | ElementContent[] {
    const { tagName, properties } = element;
    if (tagName === 'img') return image(element);
    if (tagName === 'math') return fitMath(element);
    if (tagName === 'input' && properties.type === 'checkbox') return h('span', properties.checked ? '☑' : '☐');
    if (classesOf(element).includes('diagram')) lost.add('a diagram');
    if (tagName === 'a' && typeof properties.href === 'string') properties.href = hrefOf(properties.href);
    if ('dataFootnoteRef' in properties) properties['epub:type'] = 'noteref';
    if (tagName === 'li' && String(properties.id).startsWith('user-content-fn-')) properties['epub:type'] = 'footnote';
    if (!players.includes(tagName)) return element;
    lost.add(`<${tagName}>`);
    const address = String(properties.src ?? properties.data ?? '');
    return h(
      'a',
      { id: properties.id, href: address ? hrefOf(address) : undefined },
      textOf(element).trim() || address,
    );
  }

  mapElements(tree, fit);
  makeValid(tree);
  return [...lost];
}
