import type { Observation } from '../otp/protocol.ts';

/** What a page has read outside its scratch folder, OTP and the code path. */
export interface Reads {
  /** Absolute paths of files and folders, also of those that are missing. */
  files: string[];
  /** Those of which it has asked for the mode, the times and the like. */
  infos: string[];
  variables: string[] | 'all';
}

export function readsOf(observations: Observation[]): Reads {
  const names = (what: 'file' | 'info' | 'variable'): string[] =>
    [...new Set(observations.flatMap((seen) => (seen.what === what ? seen.name : [])))].sort();
  const readsAll = observations.some(({ what }) => what === 'environment');
  return { files: names('file'), infos: names('info'), variables: readsAll ? 'all' : names('variable') };
}
