// Source positions shift with every edit and differ between releases, so they are never compared.

const positions: [pattern: RegExp, replacement: string][] = [
  [/ ?\([^()\s]+\.[ehxy]rl(?:, line |:)\d+(?::\d+)?\)/g, ''],
  [/^(?:\S*\/)?([^\s/]+\.[ehxy]rl):\d+(?::\d+)?:/, '$1:'],
  [/^\* \d+(?::\d+)?: /, '* '],
  [/ \(line \d+(?:, column \d+)?\)/g, ''],
  [/^%\s*\d*\|/, '%|'],
];

export const withoutPositions = (line: string): string =>
  positions.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), line);

/** The same for a stack trace that is shown as a term. */
export const withoutLocations = (text: string): string =>
  text.replace(/\{\s*line\s*,\s*\d+\s*\}/g, '{line,0}').replace(/\{\s*file\s*,\s*"[^"]*\.erl"\s*\}/g, '{file,""}');
