import { epub } from './epub/format.ts';
import type { OutputFormat } from './format.ts';
import { htmlFiles } from './html/site/html-files.ts';
import { man } from './man/format.ts';
import { markdown } from './markdown/format.ts';
import { print } from './print/format.ts';

const table = {
  html: { files: htmlFiles },
  man,
  markdown,
  epub,
  print,
} satisfies Record<string, OutputFormat>;

export type Format = keyof typeof table;

export const formats: Record<Format, OutputFormat> = table;

export const formatNames = Object.keys(table) as Format[];

/** The formats to write when some are asked for. */
export const withNeededFormats = (wanted: Format[]): Format[] =>
  formatNames.filter(
    (name) => wanted.includes(name) || (name === 'html' && wanted.some((other) => formats[other].needsHtml)),
  );
