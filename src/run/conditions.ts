import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import type { Markers } from '../blocks/markers.ts';
import { librariesPath } from '../otp/code-path.ts';
import { applicationFolders, type Otp } from '../otp/otp.ts';

const hasApplication = (name: string, otp: Otp, codePath: string[]): boolean =>
  name === 'infix' ||
  applicationFolders(otp).some((folder) => folder.replace(/-[^-]*$/, '') === name) ||
  [...codePath, ...librariesPath()].some((ebin) => existsSync(join(ebin, `${name}.app`)));

/** The applications that some blocks require and a release lacks. */
export function missingApplications(blocks: Block[], otp: Otp, codePath: string[]): string[] {
  const markers = blocks.map((block) => block.markers);
  const required = markers
    .filter((each) => !skipReason({ ...each, requires: [] }, otp, codePath))
    .flatMap(({ requires = [] }) => requires);
  return [...new Set(required)].filter((name) => !hasApplication(name, otp, codePath));
}

/** Why a block is not run on a release, if it is not. */
export function skipReason(
  { ignore, otp: range, requires = [] }: Markers,
  otp: Otp,
  codePath: string[],
): string | undefined {
  const release = Number(otp.release);
  if (ignore) return 'it is marked ignore. Remove the marker to run it';
  if (range && (release < range.from || release > range.to))
    return `it needs OTP ${range.text}, and this is OTP ${release}. Name such a release with --erl`;
  const missing = requires.find((name) => !hasApplication(name, otp, codePath));
  return (
    missing && `it requires the application ${missing}, which is not installed. Install it, or add it to "codePath"`
  );
}
