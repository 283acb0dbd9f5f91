const hiddenNames: [pattern: RegExp, shown: string][] = [
  [/ ?\((?:definitions|erlbook_page_\d+\.erl)(?:, line |:)\d+\)/g, ''],
  [/(?<=#Fun<)erlbook_page_\d+/g, 'erl_eval'],
  [/erlbook_page_\d+:/g, ''],
  [/erlbook_page_\d+/g, 'shell_default'],
  [/@erlbook_page/g, ''],
];

/** Text without the names of the modules in which erlbook keeps a page's definitions. */
export const unhide = (text: string): string =>
  text.includes('erlbook_page')
    ? hiddenNames.reduce((shown, [pattern, name]) => shown.replace(pattern, name), text)
    : text;
