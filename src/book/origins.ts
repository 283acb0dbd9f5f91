import type { Origin } from './page.ts';

const sharedTraits = ['file', 'entry', 'reserved', 'excuse', 'isEdoc', 'isRepeat', 'isIncluded', 'isPinned'] as const;

/** The fewest origins that put each line at its place. */
export function originsOf(lines: (Omit<Origin, 'from'> & { text: string })[]): Origin[] {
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
