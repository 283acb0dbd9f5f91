import { ErlbookError, error, type Place, type Problem } from '../results.ts';
import { readTextAndProblems } from './text.ts';

export interface Page {
  /** The file that it was read or generated from. */
  file: string;
  /** Where it stands in the site, such as `a/b.html`. */
  route: string;
  /** Its Markdown, with `\n` for every line end. */
  text: string;
  /** What it is called if its text gives no title. */
  title?: string;
  /** A further address, without `.html`, that leads to it. */
  alias?: string;
  /** For a page that is generated or has includes: where its stretches of lines were written, in order. */
  origins?: Origin[];
  /** For a reference page: the module that it describes. */
  module?: ModuleOutline;
}

export interface ModuleOutline {
  name: string;
  /** The first sentence of its description, as plain text. */
  summary: string;
  /** Its source file, where that is at hand. */
  source?: string;
  /** The name of its application, if it has one. */
  application?: string;
  entries: ModuleEntry[];
  /** The anchors of what it defines and does not show. */
  hidden: string[];
  /** The page of a hidden module is never published. It is there so that its examples are counted. */
  isHidden?: boolean;
}

export interface ModuleEntry {
  kind: 'type' | 'callback' | 'function';
  name: string;
  arity: number;
  /** ExDoc's: `name/2`, `t:name/0` or `c:name/3`. */
  anchor: string;
  isDocumented: boolean;
  /** Where it is defined. */
  source?: Place;
}

/** From line `from` of a page up to the next origin, the text is that of this place onwards. */
export interface Origin extends Place {
  from: number;
  /** The lines were generated, so all of them belong to the one line of the place. */
  generated?: boolean;
  /** Stretches of one entry share a shell, and the next entry gets a new one. */
  entry?: string;
  /** A pattern for what needs an escape there, such as the quote of a string. `--update` writes none of it. */
  reserved?: string;
  /** Why a block that opens there is not run. */
  excuse?: string;
  /** It was written for EDoc, where a quoted name is only text. */
  isEdoc?: boolean;
  /** It repeats text of the page, where its references are reported. */
  isRepeat?: boolean;
  /** An include has put it there. */
  isIncluded?: boolean;
  /** It was included by the numbers of its lines. */
  isPinned?: boolean;
}

export const originAt = (page: Page, line: number): Origin | undefined =>
  page.origins?.findLast(({ from }) => from <= line);

/** Where an author would edit a line of a page. */
export function locate(page: Page, line: number): Place {
  const origin = originAt(page, line);
  if (!origin) return { file: page.file, line };
  return { file: origin.file, line: origin.generated ? origin.line : origin.line + line - origin.from };
}

/** Reads a page. One that cannot be read is empty and comes with a problem, so that the others are still checked. */
export function readPage(file: string, route: string): { page: Page; problems: Problem[] } {
  try {
    const { text, problems } = readTextAndProblems(file);
    return { page: { file, route, text }, problems };
  } catch (cause) {
    const message =
      cause instanceof ErlbookError
        ? cause.message
        : `the page cannot be read (${(cause as NodeJS.ErrnoException).code}). Check its permissions, and any link.`;
    return { page: { file, route, text: '' }, problems: [error({ file, line: 1 }, message)] };
  }
}
