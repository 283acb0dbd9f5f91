import { spawnSync } from 'node:child_process';
import { nearestWith } from '../paths.ts';

/** The records that git prints. There are none outside a checkout, without git, or if it fails. */
function git(folder: string, args: string[], input?: string): string[] {
  if (!nearestWith(folder, ['.git'])) return [];
  // A checkout's own configuration may name a program to watch its files, which a build must not run.
  const { stdout } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd: folder,
    input,
    encoding: 'utf8',
  });
  return (stdout ?? '').split(input === undefined ? '\n' : '\0').filter(Boolean);
}

export const ignoredByGit = (folder: string, paths: string[]): string[] =>
  git(folder, ['check-ignore', '--stdin', '-z'], paths.join('\0'));

/** The latest tag as a version, with the distance from it where there is one. */
export const describedVersion = (folder: string): string | undefined =>
  git(folder, ['describe', '--tags'])[0]
    ?.replace(/^v(?=\d)/, '')
    .replace(/-(\d+)-g([\da-f]+)$/, '+build.$1.ref$2');

/** The tag of the commit that is checked out, if it is that of a release of this version. */
export function releaseTag(folder: string, version: string): string | undefined {
  const numberOf = (tag: string): string => /\d+\.\d.*/.exec(tag)?.[0] ?? tag.replace(/^v/, '');
  return git(folder, ['tag', '--points-at', 'HEAD']).find((tag) => numberOf(tag) === numberOf(version));
}

/** The branch that the repository shows first, as far as this checkout knows. */
export function defaultBranch(folder: string): string | undefined {
  const [ofOrigin] = git(folder, ['symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD']);
  if (ofOrigin) return ofOrigin.replace('refs/remotes/origin/', '');
  const usual = ['remotes/origin', 'heads'].flatMap((place) => [`refs/${place}/main`, `refs/${place}/master`]);
  const present = git(folder, ['for-each-ref', '--format=%(refname)', ...usual]);
  const found = usual.find((ref) => present.includes(ref));
  return found?.replace(/.*\//, '') ?? git(folder, ['symbolic-ref', '--quiet', '--short', 'HEAD'])[0];
}

/** The web address of the remote `origin`, without any user name or password. */
export function originAddress(folder: string): string | undefined {
  const [remote = ''] = git(folder, ['config', '--get', 'remote.origin.url']);
  const isShortForm = !remote.includes('://');
  const address = isShortForm ? remote.replace(/^([^/:]+):/, 'ssh://$1/') : remote;
  if (!URL.canParse(address)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(address);
  const path = pathname.replace(/(?:\.git)?\/*$/, '');
  return hostname ? `https://${protocol === 'https:' ? host : hostname}${path}` : undefined;
}
