import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workspace } from '../otp/workspace.ts';

/** Modules that examples can call, by their names. */
export interface Beams {
  beams: Map<string, Buffer>;
  /** The folder of each module's application. */
  homes: Map<string, string>;
  digest: string;
}

/**
 * Writes a folder for each application, and gives them as a code path. Libraries look for `priv` beside the folder that
 * `code:which/1` names. That folder is no `ebin`, or the code server would take its parent for an application.
 */
export function writeBeams({ beams, homes }: Beams, workspace: Workspace): string[] {
  return [...new Set(homes.values())].map((home) => {
    const parent = workspace.newFolder();
    const folder = join(parent, 'beams');
    mkdirSync(folder);
    symlinkSync(join(home, 'priv'), join(parent, 'priv'));
    for (const [name, beam] of beams) if (homes.get(name) === home) writeFileSync(join(folder, `${name}.beam`), beam);
    return folder;
  });
}
