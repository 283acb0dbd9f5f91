import { realPath } from '../paths.ts';
import { ErlbookError, error, notice, type Place, type Problem, warning } from '../results.ts';
import { type IncludeTarget, readInclude } from './include.ts';
import { type Directive, directiveTarget } from './include-directives.ts';
import { isFile } from './paths.ts';
import { maxFileSize } from './text.ts';

export interface PlacedLine extends Place {
  text: string;
  isIncluded?: boolean;
  /** It was picked by its number, so the lines around it must not move. */
  isPinned?: boolean;
}

/** How a kind of text takes includes. */
export interface Host {
  /** The directives that count in an included text. */
  directives: (text: string) => Directive[];
  /** Whether the text may well be about the directive itself. */
  isTemplate?: boolean;
  /** What of a file's lines is included. */
  prepare?: (lines: PlacedLine[], target: IncludeTarget) => PlacedLine[];
}

/** Files that each include the next twice would soon fill the memory. */
const maxIncludes = 5000;

/** The marks of quotes and lists, which the further lines of an included text must stay within. */
const margin = /^(?:[ \t>]|[-+*][ \t]|\d+[.)][ \t])*/;

/** Fills in the `{{#include}}` directives of a page or a block. */
export class Includer {
  /** All the files that were asked for, also the missing ones. */
  readonly files: string[] = [];
  readonly problems: Problem[] = [];

  readonly #root: string;
  readonly #host: Host;
  #size = 0;

  constructor(root: string, host: Host) {
    this.#root = root;
    this.#host = host;
  }

  /** The lines with the text of each directive in its place. `chain` has the includes that they came through. */
  fill<Line extends PlacedLine>(lines: Line[], directives: Directive[], chain: string[] = []): Line[] {
    return lines.flatMap((line, row) => {
      const own = directives.filter((directive) => directive.row === row && this.#isMeant(directive, line));
      return own.length > 0 ? this.#fillLine(line, own, chain) : line;
    });
  }

  /** A directive that names no file stays text, as a page may be speaking of it. On a line of its own, that is unlikely. */
  #isMeant(directive: Directive, { text, ...place }: PlacedLine): boolean {
    const { file, path } = directiveTarget(directive, place.file);
    if (directive.isEscaped || isFile(file)) return true;
    this.files.push(file);
    const isAlone = text.replace(margin, '').trimEnd() === text.slice(directive.start, directive.end);
    const remedy = 'Correct the path, or if the text is meant, put a backslash before it.';
    const report = isAlone && !this.#host.isTemplate ? warning : notice;
    this.problems.push(report(place, `there is no file ${path}, so this include is shown as text. ${remedy}`));
    return false;
  }

  #fillLine<Line extends PlacedLine>(line: Line, directives: Directive[], chain: string[]): Line[] {
    const marks = margin.exec(line.text)?.[0] ?? '';
    const indentation = marks.replace(/[^\s>]/g, ' ');
    const done: Line[] = [];
    let current = { ...line, text: '' };
    let at = 0;
    for (const directive of directives) {
      current.text += line.text.slice(at, directive.start);
      at = directive.isEscaped ? directive.start + 1 : directive.end;
      const included = directive.isEscaped ? [] : this.#read(directive, line, chain);
      for (const [index, next] of included.entries()) {
        if (index > 0) done.push(current);
        const before = index > 0 ? indentation : current.text;
        // A line that starts with the host's own words keeps its place there.
        current = { ...(index > 0 || before === marks ? { ...line, ...next } : current), text: before + next.text };
      }
    }
    return [...done, { ...current, text: current.text + line.text.slice(at) }];
  }

  #read(directive: Directive, place: Place, chain: string[]): PlacedLine[] {
    if (this.files.length > maxIncludes || this.#size > maxFileSize) return [];
    const target = directiveTarget(directive, place.file);
    const { file, path, name, range } = target;
    this.files.push(file);
    try {
      const link = `${realPath(file)} ${name} ${range}`;
      if (chain.includes(link)) throw new ErlbookError(`${path} includes itself by way of this line. Remove it.`);
      const { lines, problems } = readInclude(target, this.#root);
      this.problems.push(...problems);
      this.#size += lines.reduce((sum, { text }) => sum + text.length + 1, 0);
      if (this.files.length > maxIncludes || this.#size > maxFileSize)
        throw new ErlbookError(`the page includes more than ${maxIncludes} files or 20 MB. Split it into several.`);

      const placed = lines.map((line) => ({ ...line, file, isIncluded: true, isPinned: range !== undefined }));
      const prepared = this.#host.prepare?.(placed, target) ?? placed;
      const inner = this.#host.directives(prepared.map(({ text }) => text).join('\n'));
      return this.fill(prepared, inner, [...chain, link]);
    } catch (cause) {
      if (!(cause instanceof ErlbookError)) throw cause;
      this.problems.push(error(cause.place ?? place, cause.message));
      return [];
    }
  }
}
