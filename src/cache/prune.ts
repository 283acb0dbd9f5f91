import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const day = 24 * 60 * 60 * 1000;
const lifetime = 30 * day;

/** The file in a project's folder of the cache that names the project. */
export const rootNote = 'root';

const ageOf = (path: string): number => Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);

const entriesOf = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

function isOrphan(book: string): boolean {
  const note = join(book, rootNote);
  return existsSync(note) && !existsSync(readFileSync(note, 'utf8'));
}

/** Once a day, deletes what belongs to a project that is gone, and what is old. The private OTP stays. */
export function prune(cache: string): void {
  const lastTime = join(cache, 'pruned');
  try {
    if (ageOf(lastTime) < day) return;
    writeFileSync(lastTime, '');
    const books = entriesOf(join(cache, 'books'));
    const candidates = [...books.flatMap(entriesOf), ...books, ...entriesOf(join(cache, 'beams')), join(cache, 'code')];
    const doomed = [...books.filter(isOrphan), ...candidates.filter((path) => ageOf(path) > lifetime)];
    for (const path of doomed) rmSync(path, { recursive: true, force: true });
  } catch {
    // Another run is pruning too, or the folder is not ours to change. Either way it only takes room.
  }
}
