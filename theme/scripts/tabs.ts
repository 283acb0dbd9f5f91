import { all, create } from './dom.ts';

function setUp(container: HTMLElement, number: number): void {
  const panels = all(':scope > .tab', container);
  const tabs = panels.map((panel, index) => {
    const id = `erlbook:tab-${number}-${index}`;
    Object.assign(panel, { id: `${id}-panel`, role: 'tabpanel' }).setAttribute('aria-labelledby', id);
    return create(
      'button',
      { type: 'button', role: 'tab', id, 'aria-controls': panel.id },
      panel.firstElementChild?.textContent ?? '',
    );
  });

  function select(chosen: number): void {
    for (const [index, tab] of tabs.entries()) {
      tab.setAttribute('aria-selected', String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      panels[index]?.toggleAttribute('hidden', index !== chosen);
    }
  }

  /** A link may lead into a tab that is closed. */
  function reveal(): void {
    const target = document.querySelector(':target');
    const holder = panels.findIndex((panel) => panel.contains(target));
    if (holder < 0) return;
    select(holder);
    (target?.checkVisibility() ? target : container).scrollIntoView();
  }

  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => select(index));
    tab.addEventListener('keydown', (event) => {
      const wanted = { ArrowLeft: index + tabs.length - 1, ArrowRight: index + 1, Home: 0, End: tabs.length - 1 }[
        event.key
      ];
      if (wanted === undefined) return;
      event.preventDefault();
      select(wanted % tabs.length);
      tabs[wanted % tabs.length]?.focus();
    });
  }
  container.prepend(create('div', { role: 'tablist' }, ...tabs));
  select(0);
  // The browser finds the target of the address only once the page has loaded.
  for (const event of ['load', 'hashchange']) addEventListener(event, reveal);
}

/** Without a script, tabs are sections below one another. */
export const setUpTabs = (): void => all('.tabs').forEach(setUp);
