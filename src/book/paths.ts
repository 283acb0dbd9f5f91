import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Whether a path is a folder or lies below it, going by the names alone. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Where a path leads once links are followed. Its last parts need not exist. */
export function realPath(path: string): string {
  return existsSync(path) || path === dirname(path)
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

export const staysWithin = (folder: string, path: string): boolean => isWithin(realPath(folder), realPath(path));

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
