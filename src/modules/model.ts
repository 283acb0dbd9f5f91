import type { Place } from '../results.ts';
import type { Kind, Named } from './wire.ts';

/** A line of Markdown, and where it was written. */
export interface Line extends Place {
  text: string;
  /** A pattern for what would need an escape there. */
  reserved?: string;
  /** Why a block that opens here is not run. */
  excuse?: string;
  isEdoc?: boolean;
  isRepeat?: boolean;
}

export interface Documentation {
  lines: Line[];
  hidden?: boolean;
  since?: string;
  /** The reason, which may be empty. */
  deprecated?: Line[];
  /** A call, or `name/1`. */
  equiv?: string;
  group?: string;
  /** EDoc's version, authors and copyright. */
  credits?: Line[];
  /** The text of a `@spec`, which served before `-spec` did. */
  spec?: string;
}

/** Documentation that no page shows, and why its examples are not run. */
export interface Unshown {
  reason: string;
  lines: Line[];
}

export interface RecordDefinition {
  name: string;
  place: Place;
  declaration: string;
  /** The definition without what only its module knows. A native record has none. */
  forShell: string | undefined;
  /** The records that its fields name. */
  inTypes: string[];
  inDefaults: string[];
}

export interface Entry extends Named {
  kind: Kind;
  signature: string;
  /** Its spec, or its definition if it is a type. */
  declaration: string | undefined;
  /** The records that the declaration names. */
  records: string[];
  isOptional: boolean;
  documentation: Documentation;
  place: Place;
}

/** A module as its page shows it, whatever it was read from. */
export interface Module {
  name: string;
  /** The file that it was read from. */
  file: string;
  source: string | undefined;
  place: Place;
  documentation: Documentation;
  /** Those that it implements. */
  behaviours: string[];
  entries: Entry[];
  /** The anchors of what it defines and does not show. */
  hidden: string[];
  records: RecordDefinition[];
  unshown: Unshown[];
}

const prefixes: Record<Kind, string> = { type: 't:', callback: 'c:', function: '' };

export const prefixOf = (kind: Kind): string => prefixes[kind];

export const anchorOf = (kind: Kind, { name, arity }: Named): string => `${prefixes[kind]}${name}/${arity}`;

/** Text whose lines all belong to one place. */
export const linesAt = ({ file, line }: Place, text: string): Line[] =>
  text.split('\n').map((each) => ({ file, line, text: each }));

export const isBlank = ({ text }: { text: string }): boolean => text.trim() === '';

export const trimLines = <Each extends { text: string }>(lines: Each[]): Each[] =>
  lines.slice(
    lines.findIndex((line) => !isBlank(line)),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );

/** Blocks of Markdown, with a blank line between each two. */
export function joinBlocks(blocks: Line[][]): Line[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index > 0 && block[0] ? [{ ...block[0], text: '' }, ...block] : block));
}

export const allLines = ({ deprecated = [], lines, credits = [] }: Documentation): Line[] =>
  joinBlocks([deprecated, lines, credits]);

/** Puts a list's or a quote's marks before some lines. */
export const prefixed = (lines: Line[], first: string, rest = first): Line[] =>
  lines.map((line, index) => {
    const mark = index === 0 ? first : rest;
    return { ...line, text: line.text === '' ? mark.trimEnd() : mark + line.text };
  });
