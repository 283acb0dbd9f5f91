export const all = <Found extends HTMLElement>(selector: string, within: ParentNode = document): Found[] => [
  ...within.querySelectorAll<Found>(selector),
];

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

export const closest = ({ target }: Event, selector: string): HTMLElement | null =>
  target instanceof Element ? target.closest(selector) : null;

export const isTyping = (event: Event): boolean =>
  closest(event, 'input, textarea, select, [contenteditable]') !== null;

/** Loads one of the site's own scripts. That works from `file://` too, where nothing can be fetched. */
export const loadScript = (name: string): Promise<unknown> =>
  new Promise((onload, onerror) =>
    document.head.append(
      Object.assign(create('script', { src: `${document.body.dataset.assets}/${name}` }), { onload, onerror }),
    ),
  );
