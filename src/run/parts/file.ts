import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SavedFile } from '../../blocks/block.ts';
import { staysWithin } from '../../paths.ts';
import { error, type Place } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';

/** Saves lines in the page's scratch folder, or reports at a place why not. */
export async function saveFile(name: string, lines: string[], place: Place, { block, page }: Context): Promise<void> {
  const { folder, verdicts, options } = page;
  const label = block.markers.file ? `file=${name}` : name;
  const refuse = (message: string): void => verdicts.report(error(place, `${label} ${message}`));
  try {
    const file = resolve(folder, name);
    if (!staysWithin(folder, file) || lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) {
      refuse(`leads out of the page's scratch folder. Use a relative path without "..", and no link.`);
      return;
    }
    const text = lines.map((line) => `${line}\n`).join('');
    await options.pool.runtime.workspace.writeFile(file, text, text.startsWith('#!') ? 0o755 : 0o644);
    verdicts.accept(block);
  } catch (cause) {
    refuse(`cannot be saved (${(cause as NodeJS.ErrnoException).code}). Choose another name.`);
  }
}

export const fileRunner: PartRunner<SavedFile> = {
  async run({ name }, context) {
    const { block, session } = context;
    await session.flush();
    await saveFile(name, block.lines, block.opening, context);
  },
};
