import type { Origin, Page } from '../../book/page.ts';
import type { Line } from '../model.ts';

export interface PageLine extends Line {
  entry?: string;
}

const sharedTraits = ['file', 'entry', 'reserved', 'excuse', 'isEdoc'] as const;

/** The fewest origins that put each line at its place. */
function originsOf(lines: PageLine[]): Origin[] {
  const origins: Origin[] = [];
  for (const [index, { text: _, line, ...traits }] of lines.entries()) {
    const from = index + 1;
    const open = origins.at(-1);
    if (open && sharedTraits.every((trait) => open[trait] === traits[trait])) {
      if (!open.generated && line === open.line + from - open.from) continue;
      if (line === open.line && (open.generated || from === open.from + 1)) {
        open.generated = true;
        continue;
      }
    }
    origins.push({ ...traits, line, from });
  }
  return origins;
}

export const pageOf = (file: string, route: string, lines: PageLine[]): Page => ({
  file,
  route,
  alias: route.replace(/\.html$/, ''),
  text: lines.map(({ text }) => text).join('\n'),
  origins: originsOf(lines),
});
