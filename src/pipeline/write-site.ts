import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { manifestName } from '../book/find-pages.ts';
import { writtenBefore } from '../book/manifest.ts';
import { isFile, isFolder } from '../book/paths.ts';
import type { WrittenFiles } from '../cache/written-files.ts';
import type { SiteFile } from '../formats/site.ts';
import type { Output } from '../formats/site-files.ts';
import { staysWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { claimStaging, removeStaging, touchStaging } from './staging.ts';

const manifestOf = (paths: string[]): string =>
  `${JSON.stringify({ version: 1, files: [...new Set(paths)].sort() }, undefined, 1)}\n`;

const holds = (file: string, content: Buffer): boolean =>
  isFile(file) && lstatSync(file).size === content.length && readFileSync(file).equals(content);

function removeWithEmptyFolders(out: string, path: string): void {
  const file = join(out, path);
  if (!existsSync(file) || lstatSync(file).isDirectory() || !staysWithin(out, dirname(file))) return;
  rmSync(file);
  for (let folder = dirname(file); folder !== out && readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}

/** Whether a file is erlbook's to replace. A site that has lost its manifest is known by its front page. */
function ownership(out: string, before: string[]): (path: string) => boolean {
  const listed = new Set([...before, manifestName]);
  const front = join(out, 'index.html');
  const isOurSite =
    before.length === 0 && isFile(front) && readFileSync(front).includes('name="generator" content="erlbook"');
  return (path) => isOurSite || listed.has(path);
}

/** Whether a path is one of these under another name, as on a disk that ignores case or the form of accents. */
function respellings(out: string, paths: string[]): (path: string) => boolean {
  const folded = (path: string): string => path.normalize().toLowerCase();
  const inode = (path: string): bigint => lstatSync(join(out, path), { bigint: true }).ino;
  const present = new Map(paths.filter((path) => isFile(join(out, path))).map((path) => [folded(path), path]));
  return (path) => {
    const old = present.get(folded(path));
    return old !== undefined && isFile(join(out, path)) && inode(path) === inode(old);
  };
}

function checkTarget(out: string, path: string, isOwn: boolean): void {
  const file = join(out, path);
  if (isFile(file) && !isOwn)
    throw new ErlbookError(
      `${file} is not from an earlier build, and would be lost. Move it away, or choose another --out.`,
    );
  if (isFolder(file))
    throw new ErlbookError(`${file} is a folder, where the site needs a file. Remove it, or choose another --out.`);
  if (!staysWithin(out, dirname(file)))
    throw new ErlbookError(
      `${dirname(file)} is a link that leads out of the site. Remove it, or choose another --out.`,
    );
}

/** Holds Ctrl-C and the like back until some synchronous work is done. */
function withoutInterruption(work: () => void): void {
  const signals = (['SIGINT', 'SIGTERM', 'SIGHUP'] as const).filter((signal) => process.listenerCount(signal) === 0);
  const release = (): void => {
    for (const signal of signals) process.off(signal, resend);
  };
  function resend(signal: NodeJS.Signals): void {
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of signals) process.on(signal, resend);
  try {
    work();
  } finally {
    setImmediate(() => setImmediate(release));
  }
}

/**
 * Writes the files that have changed, and deletes those that an earlier build wrote and `isOurs` would have made.
 * All are written aside first and then renamed into place, so a full disk or an interruption leaves the old site.
 * `adopted` are another generator's files, which count as an earlier build's. Builds of one site take turns.
 */
export function writeSite(
  out: string,
  { files, isOurs }: Pick<Output, 'files' | 'isOurs'>,
  written: WrittenFiles,
  adopted: string[] = [],
): void {
  const staging = claimStaging(out);

  withoutInterruption(() => {
    try {
      const before = [...writtenBefore(out), ...adopted];
      const isOwn = ownership(out, before);
      const stale = before.filter((path) => !files.has(path) && isOurs(path));
      const isRespelt = respellings(out, stale);
      let count = 0;
      const stage = (path: string, { make, version }: SiteFile): [from: string, to: string][] => {
        // The file that is there goes with its old name, whatever it holds.
        const isRenamed = isRespelt(path);
        if (written.isCurrent(path, version) && !isRenamed) return [];
        touchStaging(staging);
        const bytes = Buffer.from(make());
        if (holds(join(out, path), bytes) && !isRenamed) return [];
        checkTarget(out, path, isOwn(path) || isRenamed);
        const aside = join(staging, String(count++));
        writeFileSync(aside, bytes);
        written.replace(path, version, aside);
        return [[aside, join(out, path)]];
      };
      const changed = [...files].flatMap(([path, file]) => stage(path, file));
      const manifest = stage(manifestName, {
        make: () => manifestOf([...files.keys(), ...before.filter((path) => !isOurs(path))]),
      });

      // Stale files may stand where folders must go. New ones are listed before they exist, so none is ever unlisted.
      for (const path of stale) removeWithEmptyFolders(out, path);
      for (const [, to] of changed) mkdirSync(dirname(to), { recursive: true });
      for (const [from, to] of [...manifest, ...changed]) renameSync(from, to);
      written.save();
    } finally {
      removeStaging(staging);
    }
  });
}
