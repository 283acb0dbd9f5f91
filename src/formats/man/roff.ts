const replacements: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '~': '\\(ti',
  '^': '\\(ha',
  '\u00a0': '\\ ',
};

/** Text that roff prints as it is, wherever in a line it stands. */
export const escapeRoff = (text: string): string =>
  text.replace(/[\\\-'"`~^]|[^\n -~]/gu, (char) => {
    const code = char.codePointAt(0) ?? 0;
    if (/\p{Cc}|\p{Cs}/u.test(char)) return ' ';
    return replacements[char] ?? `\\[u${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  });

/** Keeps a line of escaped text from being read as a request. */
export const asText = (line: string): string => (line.startsWith('.') ? `\\&${line}` : line);

export function expandTabs(line: string): string {
  return line
    .split('\t')
    .reduce((expanded, piece) => expanded.padEnd((Math.floor(expanded.length / 8) + 1) * 8) + piece);
}

export interface ManHeader {
  name: string;
  section: string;
  date: string;
  source: string;
}

/** The lines that open a man page. The first tells `man` to run tbl. */
export function manHeader({ name, section, date, source }: ManHeader): string {
  const quoted = (text: string): string => `"${escapeRoff(text.replace(/\s+/g, ' '))}"`;
  const volume = section.startsWith('3') ? 'Erlang Module Definition' : section === '1' ? 'User Commands' : source;
  return `'\\" t\n.TH ${quoted(name.toUpperCase())} ${section} ${date} ${quoted(source)} ${quoted(volume)}\n`;
}
