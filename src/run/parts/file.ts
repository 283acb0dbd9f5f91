import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SavedFile } from '../../blocks/block.ts';
import { staysWithin } from '../../paths.ts';
import { error } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';

async function saveFile({ name }: SavedFile, { block, page: { folder, verdicts, options } }: Context): Promise<void> {
  const refuse = (message: string): void => verdicts.report(error(block.opening, message));
  try {
    const file = resolve(folder, name);
    if (!staysWithin(folder, file) || lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) {
      refuse(`file=${name} leads out of the page's scratch folder. Use a relative path without "..", and no link.`);
      return;
    }
    const text = `${block.lines.join('\n')}\n`;
    await options.pool.runtime.workspace.writeFile(file, text, text.startsWith('#!') ? 0o755 : 0o644);
    verdicts.accept(block);
  } catch (cause) {
    refuse(`file=${name} cannot be saved (${(cause as NodeJS.ErrnoException).code}). Choose another name.`);
  }
}

export const fileRunner: PartRunner<SavedFile> = {
  async run(file, context) {
    await context.session.flush();
    await saveFile(file, context);
  },
};
