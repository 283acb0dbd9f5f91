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

/** How front matter looks after a slip of the hand, or after a formatter took it for a rule and a heading. */
const lookalikes = [
  /^(?:[-*_+;–—][ \t]*)+(?:ya?ml|toml|json)?\n(?<=[-*_+;] ?[-*_+;].*\n|[–—].*\n)\s*(?:#+ +|\{\s*)?"?[a-z][\w\\-]*"?(?::\s|[ \t]*=[ \t]*["'[\dtf])/,
  /^\+\+\+ +[\w-]+ *=/,
  /^--- +[a-z][\w-]*: /,
  /^\{[ \t]*\n\s*"[\w-]+"\s*:/,
  // The opening line is missing. One key over a line of dashes is also how a heading may be written.
  /^(?:(?:title|description|man|requires|timeout|infix): .*\n|(?:[a-z][\w-]*: .*\n){2,})(?:[ \t\w-].*\n)*?---[ \t]*(?:\n|$)/,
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
  if (!syntax || !match) return { values: new Map(), body: page.text, problems: unreadFrontMatter(page) };

  const end = start + match[0].length;
  const body = page.text.slice(0, end).replace(/[^\n]/g, '') + page.text.slice(end);
  const above = lineAt(page.text, start + (match.indices?.[1]?.[0] ?? 0)) - 1;
  const parsed = syntax.parse(match[1] ?? '');
  // Dashes on the first line, with no heading under them, can be nothing else. Any other opening may be prose.
  const isCertain = /^---(?![ \t]*\n\n+#)/.test(page.text);
  if ('fault' in parsed) {
    const place = locate(page, above + parsed.line);
    const message = `the front matter is not valid (${parsed.fault}). ${syntax.remedy}`;
    if (isCertain) return { values: new Map(), body, problems: [error(place, message)] };
    const isProse = opening.startsWith('---') && !/^[a-z][\w-]*:\s/m.test(match[0]);
    return { values: new Map(), body: page.text, problems: isProse ? [] : [warning(place, message)] };
  }
  if (!isCertain && parsed.entries.length === 0 && opening.startsWith('---'))
    return { values: new Map(), body: page.text, problems: unreadFrontMatter(page) };

  const entries = parsed.entries.map(({ key, value, line }) => ({ key, value, line: above + line }));
  const problems = entries
    .filter(({ key, value }) => textKeys.includes(key) && typeof value === 'object' && value !== null)
    .map(({ key, line }) => notice(locate(page, line), `the ${key} is not text, so it is not used. Put it in quotes.`));
  return { values: new Map(entries.map(({ key, ...entry }) => [key, entry])), body, problems };
}
