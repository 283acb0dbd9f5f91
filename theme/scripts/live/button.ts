import { create } from '../dom.ts';

/** It is dimmed with `ariaDisabled`, since a button that becomes `disabled` drops the focus. */
export function button(name: string, action: () => void): HTMLElement {
  const element = create('button', { type: 'button' }, name);
  element.addEventListener('click', () => element.ariaDisabled === 'true' || action());
  return element;
}
