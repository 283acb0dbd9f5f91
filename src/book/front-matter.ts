import { error, notice, type Problem, warning } from '../results.ts';
import { syntaxes, textKeys } from './front-matter-syntaxes.ts';
import { locate, type Page } from './page.ts';

export interface FrontMatter {
  values: Map<string, { value: unknown; line: number }>;
  /** The page with blank lines in place of the front matter, so that line numbers hold. */
  body: string;
  problems: Problem[];
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** A rule in any spelling, or dashes that an editor has joined. */
const rule = /(?:(?:[-*_+;][ \t]*){2,}|[–—][-–—]* *)(?:ya?ml|toml|json)?\n/.source;
/** A key of YAML, TOML or JSON. Keys start in lower case, as sentences do not. */
const anyKey = /"?[a-z][\w\\-]*"?(?::\s|[ \t]*=[ \t]*["'[\dtf])/.source;

/** How front matter looks after a slip of the hand, or after a formatter took it for a rule and a heading. */
const lookalikes = [
  new RegExp(`^${rule}\\s*(?:#+ +|\\{\\s*)?${anyKey}`),
  // Its lines were joined into one.
  new RegExp(`^(?:---|\\+\\+\\+) +${anyKey}`),
  // Its brace is never closed.
  new RegExp(`^\\{[ \\t]*\\n\\s*${anyKey}`),
  // Its first line is missing. A heading may also be one line over dashes, so a lone key must be a known one.
  /^(?:(?:title|description|man|requires|timeout|infix): .*\n|(?:[a-z][\w-]*: .*\n){2})(?:[ \t\w-].*\n)*?---[ \t]*(?:\n|$)/,
];

/** Reports a page that has no front matter, but opens as if it had. */
function unreadFrontMatter(page: Page): Problem[] {
  if (/^---[ \t]*\n[\w-]+:/.test(page.text))
    return [error(locate(page, 1), 'the front matter is never closed. End it with a line of ---.')];
  const start = /^\s*(?:<!--.*?-->\s*)*/s.exec(page.text)?.[0].length ?? 0;
  const opening = page.text.slice(start);
  if (!lookalikes.some((pattern) => pattern.test(opening))) return [];
  const message =
    'this looks like broken front matter, and is shown as text. Start the page with a line of ---, then one "key: value" a line, then --- again.';
  return [warning(locate(page, lineAt(page.text, start)), message)];
}

/** Reads the YAML, TOML or JSON that opens a page. */
export function readFrontMatter(page: Page): FrontMatter {
  const start = /^(?:[ \t]*\n)*/.exec(page.text)?.[0].length ?? 0;
  const opening = page.text.slice(start);
  const syntax = syntaxes.find(({ pattern }) => pattern.test(opening));
  const match = syntax?.pattern.exec(opening);
  const asText = (problems: Problem[]): FrontMatter => ({ values: new Map(), body: page.text, problems });
  if (!syntax || !match) return asText(unreadFrontMatter(page));
  // Dashes on the first line, with no heading under them, can be nothing else. Other dashes may be rules around prose.
  const isCertain = /^---(?![ \t]*\n\n+#)/.test(page.text);
  if (!isCertain && opening.startsWith('---') && !new RegExp(`^${anyKey}`, 'm').test(match[0]))
    return asText(unreadFrontMatter(page));

  const end = start + match[0].length;
  const body = page.text.slice(0, end).replace(/[^\n]/g, '') + page.text.slice(end);
  const above = lineAt(page.text, start + (match.indices?.[1]?.[0] ?? 0)) - 1;
  const parsed = syntax.parse(match[1] ?? '');
  if ('fault' in parsed) {
    const place = locate(page, above + parsed.line);
    const message = `the front matter is not valid (${parsed.fault}). ${syntax.remedy}`;
    return isCertain ? { ...asText([error(place, message)]), body } : asText([warning(place, message)]);
  }

  const entries = parsed.entries.map(({ key, value, line }) => ({ key, value, line: above + line }));
  const problems = entries
    .filter(({ key, value }) => textKeys.includes(key) && typeof value === 'object' && value !== null)
    .map(({ key, line }) => notice(locate(page, line), `the ${key} is not text, so it is not used. Put it in quotes.`));
  return { values: new Map(entries.map(({ key, ...entry }) => [key, entry])), body, problems };
}
