import { defaultBranch, releaseTag } from './git.ts';
import { applicationsOf, type Library, versionOf } from './library.ts';

/** What a project says of itself at the time of a build. */
export interface Release {
  description: string | undefined;
  version: string | undefined;
  /** The names of its own applications. */
  applications: string[];
  /** The branch in which its files are edited, where the `repository` setting names none. */
  branch: string | undefined;
  /** The tag under which its files are seen, where a release is checked out. */
  tag: string | undefined;
}

interface Given {
  root: string;
  version?: string;
  repository: string | undefined;
}

export function readRelease(library: Library | undefined, { root, repository, ...given }: Given): Release {
  const version = given.version ?? (library && versionOf(library));
  const needsRef = repository !== undefined && !repository.includes('/tree/');
  return {
    description: library?.main?.description,
    version,
    applications: library ? applicationsOf(library).map(({ name }) => name) : [],
    branch: needsRef ? defaultBranch(root) : undefined,
    tag: needsRef && version ? releaseTag(root, version) : undefined,
  };
}
