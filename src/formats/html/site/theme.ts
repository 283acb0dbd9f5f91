import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import mustache, { type TemplateSpans } from 'mustache';
import type { Labels } from '../../../book/labels.ts';
import { isFile } from '../../../book/paths.ts';
import { readText } from '../../../book/text.ts';
import { escapeHtml } from '../../../escape.ts';
import { digest, packageFile } from '../../../installation.ts';
import { ErlbookError } from '../../../results.ts';

const styleSheets = [
  'colours.css',
  'layout.css',
  'navigation.css',
  'prose.css',
  'syntax.css',
  'code.css',
  'search.css',
  'print.css',
  'custom.css',
];

export const scripts = ['erlbook.js', 'search.js'];

const partialsIn = (spans: TemplateSpans): string[] =>
  spans.flatMap(([kind, name, , , inner]) => (kind === '>' ? name : Array.isArray(inner) ? partialsIn(inner) : []));

/** The built-in theme, with any file of a book's own theme folder in the place of its namesake. */
export class Theme {
  readonly #folder: string;
  readonly #templates = new Map<string, string>();
  readonly #labels: Labels;
  readonly style: string;
  /** Changes with the style, the scripts and the words, so that browsers do not keep old ones. */
  readonly version: string;

  constructor(folder: string, labels: Labels) {
    this.#folder = folder;
    this.#labels = labels;
    // Indentation and comments are for those who read the theme's own files.
    const sheetOf = (name: string): string =>
      this.has(name) ? readText(this.path(name)) : readText(this.path(name)).replace(/^ +|\/\*.*?\*\//gms, '');
    this.style = styleSheets.map(sheetOf).join('\n');
    const sources = scripts.map((name) => this.file(name, 'dist/theme'));
    this.version = digest(this.style, ...sources, JSON.stringify(labels)).slice(0, 8);
  }

  /** A script for the browser, with the values that it asks for by name. */
  script(name: string): string {
    const values = { LABELS: this.#labels, VERSION: this.version };
    return readText(this.path(name, 'dist/theme')).replace(
      /\bERLBOOK_(LABELS|VERSION)\b/g,
      (_, key: keyof typeof values) => JSON.stringify(values[key]),
    );
  }

  /** Whether the book's own theme has a file. */
  has(name: string): boolean {
    return isFile(join(this.#folder, name));
  }

  path(name: string, builtIn = 'theme'): string {
    return this.has(name) ? join(this.#folder, name) : packageFile(builtIn, name);
  }

  file(name: string, builtIn?: string): Buffer {
    return readFileSync(this.path(name, builtIn));
  }

  /** Fills a Mustache template. `{{> name}}` in it is the template `name.html`. */
  render(name: string, view: object): string {
    try {
      return mustache.render(
        this.#template(name),
        { labels: this.#labels, ...view },
        (partial) => this.#template(partial),
        {
          escape: (value) => escapeHtml(String(value)),
        },
      );
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new ErlbookError(`a template in ${this.#folder} includes itself. To change a built-in one, copy it whole.`);
    }
  }

  /** The names and texts of a template and of all that it includes. */
  textsOf(name: string): string[] {
    const names = new Set([name]);
    const texts: string[] = [];
    for (const each of names) {
      try {
        texts.push(each, this.#template(each));
        for (const partial of partialsIn(mustache.parse(this.#template(each)))) names.add(partial);
      } catch {
        // A missing or faulty one is reported if it is ever filled.
      }
    }
    return texts;
  }

  #template(name: string): string {
    const known = this.#templates.get(name);
    if (known !== undefined) return known;
    const file = this.path(`${name}.html`);
    if (!isFile(file))
      throw new ErlbookError(`a template uses {{> ${name}}}, but there is no ${name}.html. Add it to ${this.#folder}.`);
    const template = readText(file);
    try {
      mustache.parse(template);
    } catch (cause) {
      const [, fault, offset] = /^(.*?)(?: at (\d+))?$/.exec((cause as Error).message) ?? [];
      const line = template
        .slice(0, Number(offset ?? 0))
        .trimEnd()
        .split('\n').length;
      throw new ErlbookError(`the template is not valid Mustache (${fault}). Check its {{ and }}.`, { file, line });
    }
    this.#templates.set(name, template);
    return template;
  }
}
