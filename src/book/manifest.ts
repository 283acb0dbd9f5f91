import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin } from '../paths.ts';
import { manifestName } from './find-pages.ts';

/** The files that earlier builds wrote. A damaged manifest lists none, so that nothing is deleted by mistake. */
export function writtenBefore(out: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(out, manifestName), 'utf8'));
    return (files as unknown[]).filter(
      (path): path is string => typeof path === 'string' && isWithin(out, join(out, path)),
    );
  } catch {
    return [];
  }
}
