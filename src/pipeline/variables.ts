import type { Page } from '../book/page.ts';
import { isFile } from '../book/paths.ts';
import { readText } from '../book/text.ts';
import { digest } from '../installation.ts';

function textOf(file: string): string {
  try {
    return isFile(file) ? readText(file) : '';
  } catch {
    return ''; // The page reports it.
  }
}

/** The environment, as far as it could matter to a page. All of it would change with every terminal and every CI job. */
export class Variables {
  readonly #all = Object.entries(process.env).sort();

  /** Covers Erlang's own variables, and those that a page or its includes name if they can read any. */
  digestFor(page: Page, included: string[]): string {
    const text = [page.text, ...included.map(textOf)].join('\n');
    const canRead = /env|\$[{A-Za-z_]/.test(text);
    const matters = (name: string): boolean =>
      name.startsWith('ERL_') || (canRead && name.length > 1 && text.includes(name));
    return digest(JSON.stringify(this.#all.filter(([name]) => matters(name))));
  }
}
