import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { SavedFile } from '../blocks/block.ts';
import { staysWithin } from '../book/paths.ts';
import { error } from '../results.ts';
import type { Context } from './context.ts';

export function saveFile({ name }: SavedFile, { block, stage, ledger }: Context): void {
  const refuse = (message: string): void => ledger.report(error(block.opening, message));
  try {
    const file = resolve(stage.folder, name);
    if (!staysWithin(stage.folder, file) || lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) {
      refuse(`file=${name} leads out of the page's scratch folder. Use a relative path without "..", and no link.`);
      return;
    }
    const text = `${block.lines.join('\n')}\n`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    ledger.accept(block);
  } catch (cause) {
    refuse(`file=${name} cannot be saved (${(cause as NodeJS.ErrnoException).code}). Choose another name.`);
  }
}
