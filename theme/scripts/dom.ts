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

/** The address of one of the theme's files. */
export const asset = (name: string): string => `${document.body.dataset.assets}/${name}`;

/** Loads a script of the site. That works from `file://` too, where nothing can be fetched. */
export function loadScript(src: string): Promise<HTMLScriptElement> {
  const script = document.head.appendChild(create('script', { src }));
  return new Promise<HTMLScriptElement>((resolve, onerror) =>
    Object.assign(script, { onload: () => resolve(script), onerror }),
  ).finally(() => script.remove());
}

/** Loads data that the build wrote as a script. */
export const loadData = async <Data>(name: string): Promise<Data> =>
  ((await loadScript(asset(name))) as HTMLScriptElement & { data: Data }).data;
