import { createRequire } from 'node:module';
import { error, type Problem } from '../results.ts';
import { locate, type Page } from './page.ts';

export interface FrontMatter {
  values: Map<string, { value: unknown; line: number }>;
  /** The page with blank lines in place of the front matter, so that line numbers hold. */
  body: string;
  problems: Problem[];
}

// A page may also open with a rule. Front matter goes on at once, or has a key as its first text.
const fenced = /^---[ \t]*\n(?=[ \t]*\S|\s*[\w-]+:)((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

export function readFrontMatter(page: Page): FrontMatter {
  const values: FrontMatter['values'] = new Map();
  const [whole, yaml = ''] = fenced.exec(page.text) ?? [];
  if (whole === undefined) {
    const unclosed = /^---[ \t]*\n[\w-]+:/.test(page.text);
    const problems = unclosed
      ? [error(locate(page, 1), 'the front matter is never closed. End it with a line of ---.')]
      : [];
    return { values, body: page.text, problems };
  }

  const body = whole.replace(/[^\n]/g, '') + page.text.slice(whole.length);
  const lineAt = (offset: number): number => yaml.slice(0, offset).trimEnd().split('\n').length + 1;
  const refused = (offset: number, fault: string): FrontMatter => {
    const message = `the front matter is not valid (${fault}). Write one "key: value" a line, and quote a value that holds a colon.`;
    return { values, body, problems: [error(locate(page, lineAt(offset + 1)), message)] };
  };

  // Loaded on demand, as most pages have no front matter.
  const { parseDocument, isMap, isNode }: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const document = parseDocument(yaml, { prettyErrors: false });
  const [fault] = document.errors;
  if (fault) return refused(fault.pos[0], fault.message);
  if (document.contents === null) return { values, body, problems: [] };
  if (!isMap(document.contents)) return refused(0, 'it has no keys');

  for (const { key, value } of document.contents.items) {
    try {
      values.set(String(key), { value: isNode(value) ? value.toJS(document) : null, line: lineAt(key.range[0] + 1) });
    } catch (cause) {
      return refused(key.range[0], (cause as Error).message);
    }
  }
  return { values, body, problems: [] };
}
