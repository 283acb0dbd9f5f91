import { existsSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** The nearest folder, from this one upwards, that holds one of the names. */
export function nearestWith(folder: string, names: string[]): string | undefined {
  if (names.some((name) => existsSync(join(folder, name)))) return folder;
  return folder === dirname(folder) ? undefined : nearestWith(dirname(folder), names);
}

export const withSlashes = (path: string): string => path.split(sep).join('/');

/** Undoes the percent-encoding of a link. A stray `%` stays as it is. */
export function decodeLink(link: string): string {
  try {
    return decodeURIComponent(link).normalize();
  } catch {
    return link.normalize();
  }
}
