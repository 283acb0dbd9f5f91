import type { Origin } from '../../book/page.ts';
import type { Line } from '../model.ts';

export interface PageLine extends Line {
  entry: string;
}

/** The fewest origins that put each line at its place. */
export function originsOf(lines: PageLine[]): Origin[] {
  const origins: Origin[] = [];
  for (const [index, { file, line, entry, reserved }] of lines.entries()) {
    const from = index + 1;
    const open = origins.at(-1);
    if (open && open.file === file && open.entry === entry && open.reserved === reserved) {
      if (!open.generated && line === open.line + from - open.from) continue;
      if (line === open.line && (open.generated || from === open.from + 1)) {
        open.generated = true;
        continue;
      }
    }
    origins.push({ file, line, from, entry, ...(reserved && { reserved }) });
  }
  return origins;
}
