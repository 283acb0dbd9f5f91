import { createRequire } from 'node:module';

/** Lines count from the first line of the text that was parsed. */
export type Parsed = { entries: { key: string; value: unknown; line: number }[] } | { fault: string; line: number };

export interface Syntax {
  /** Matches the front matter at the start of a text. The first group is what to parse. */
  pattern: RegExp;
  parse: (source: string) => Parsed;
  remedy: string;
}

/** The keys whose values are shown as they are written, so that a title of 1.10 is not read as a number. */
export const textKeys = ['title', 'description'];

// Loaded on demand, as most pages have no front matter.
const load = (name: string) => createRequire(import.meta.url)(name);

function parseYaml(source: string): Parsed {
  const { parseDocument, isMap, isNode, isScalar }: typeof import('yaml') = load('yaml');
  const lineAt = (offset: number): number =>
    source
      .slice(0, offset + 1)
      .trimEnd()
      .split('\n').length;
  const document = parseDocument(source, { prettyErrors: false });
  const [fault] = document.errors;
  if (fault) return { fault: fault.message, line: lineAt(fault.pos[0]) };
  if (document.contents === null) return { entries: [] };
  if (!isMap(document.contents)) return { fault: 'it has no keys', line: 1 };

  const entries = [];
  for (const item of document.contents.items) {
    const [key, node, line] = [String(item.key), item.value, lineAt(item.key.range[0])];
    const isText = textKeys.includes(key) && isScalar(node) && node.value !== null;
    try {
      entries.push({ key, value: isText ? node.source : isNode(node) ? node.toJS(document) : null, line });
    } catch (cause) {
      return { fault: (cause as Error).message, line };
    }
  }
  return { entries };
}

function parseToml(source: string): Parsed {
  const { parse, TomlError }: typeof import('smol-toml') = load('smol-toml');
  const written = source.split('\n').map((line) => /^\s*\[*["']?([\w-]+)["']?\s*(?:=\s*([^\s#]+))?/.exec(line));
  try {
    const entries = Object.entries(parse(source, { integersAsBigInt: 'asNeeded' })).map(([key, value]) => {
      const index = written.findIndex((match) => match?.[1] === key);
      const isText = textKeys.includes(key) && ['number', 'boolean'].includes(typeof value);
      return { key, value: isText ? written[index]?.[2] : value, line: Math.max(index, 0) + 1 };
    });
    return { entries };
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    return { fault: cause.message.replace(/^Invalid TOML document: |\n.*/gs, ''), line: cause.line };
  }
}

const parseTitleBlock = (source: string): Parsed => ({ entries: [{ key: 'title', value: source, line: 1 }] });

export const syntaxes: Syntax[] = [
  {
    // A page may also open with a rule. Front matter goes on at once, or has a key as its first text.
    pattern: /^---[ \t]*\n(?=[ \t]*\S|\s*[\w-]+:|\n*(?:#.*\n)+[a-z][\w-]*:\s)((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/d,
    parse: parseYaml,
    remedy: 'Write one "key: value" a line, and quote a value that holds a colon.',
  },
  {
    pattern:
      /^\+\+\+[ \t]*\n(?=\s*(?:#.*\n\s*)*(?:["\w.-]+[ \t]*=|\[[\w.[-]+\]+\s|\+\+\+))((?:.*\n)*?)\+\+\+[ \t]*(?:\n|$)/d,
    parse: parseToml,
    remedy: 'Write one key = "value" a line.',
  },
  {
    // JSON is a kind of YAML. A sentence may start with an object too, and goes on after its brace.
    pattern:
      /^(?=\{\s*"[^"\n]+"\s*:)(?!.*\} +[^\s",}\]])(\{.*\}|(?:.*\n)+?\}|(?:.+\n)+?.*\}(?=[ \t]*(?:\n\n|\n?$)))[ \t]*(?:\n|$)/d,
    parse: parseYaml,
    remedy: 'Write it as one JSON object.',
  },
  {
    // Pandoc's title, authors and date. Only a man page's name tells them from Erlang comments.
    pattern: /^% (\S+\(\d\w*\)).*\n(?:%.*\n){0,2}(?=[ \t]*\n|#)/d,
    parse: parseTitleBlock,
    remedy: 'Write it as "% name(3)".',
  },
];
