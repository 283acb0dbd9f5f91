// What a sandbox sees of the files. Only what is named is there, so no home folder and no socket of the system is.
import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { isWithin, realPath, staysWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { libraryFolders } from './code-path.ts';
import type { Otp } from './otp.ts';
import type { Support } from './support.ts';

const system = [
  ...'/usr /bin /sbin /lib /lib32 /lib64 /nix/store /gnu/store /sys/devices/system/cpu'.split(' '),
  ...`alternatives group hosts ld.so.cache localtime nsswitch.conf os-release passwd protocols services ssl/certs
      ssl/openssl.cnf terminfo`
    .split(/\s+/)
    .map((name) => `/etc/${name}`),
];

/** Refuses a project that would bring into the sandbox what it is to hide. */
export function checkConfinable(project: string, codePath: string[]): void {
  if (staysWithin(project, homedir()))
    throw new ErlbookError(
      `the project ${project} holds the home folder, which a sandbox hides. Give it a folder of its own.`,
    );
  const stray = codePath.find((folder) => !staysWithin(project, folder));
  if (stray) {
    throw new ErlbookError(
      `"codePath" leads out of the project, to ${stray}, which a sandbox hides. Copy that code in, or name it in ERL_LIBS.`,
    );
  }
}

/** The folders that examples may read, besides the system's. */
export function readableFolders(project: string, otp: Otp, support: Support): string[] {
  // A release that is unpacked under a prefix keeps the libraries that it needs beside it.
  const release = basename(dirname(otp.root)) === 'lib' ? dirname(otp.root) : otp.root;
  return [project, release, otp.erl, realPath(otp.erl), support.server, support.libraries, ...libraryFolders()];
}

/** bubblewrap's flags. `workspace` is empty and in memory, apart from the `writable` paths in it. */
export function mountFlags(readable: string[], workspace: string, writable: string[]): string[] {
  const wanted = [...new Set([...system, ...readable])].filter((path) => existsSync(path));
  const outermost = wanted.filter((path) => !wanted.some((other) => other !== path && isWithin(other, path)));
  // A checkout in CI keeps its token in `.git`, and some systems keep home folders below `/usr`.
  const secret = [homedir(), ...readable.map((folder) => join(folder, '.git'))].filter(
    (path) => existsSync(path) && statSync(path).isDirectory() && outermost.some((folder) => isWithin(folder, path)),
  );
  const shownAgain = wanted.filter((path) => secret.some((folder) => isWithin(folder, path)));
  const readOnly = (paths: string[]): string[] => paths.flatMap((path) => ['--ro-bind', path, path]);
  return [
    ...['--proc', '/proc', '--dev', '/dev', '--tmpfs', workspace],
    ...readOnly(outermost),
    ...secret.flatMap((path) => ['--tmpfs', path]),
    ...readOnly(shownAgain),
    ...writable.flatMap((path) => ['--bind', path, path]),
    ...['/', ...secret].flatMap((path) => ['--remount-ro', path]),
  ];
}
