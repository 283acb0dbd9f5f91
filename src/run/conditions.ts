import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import type { Markers } from '../blocks/markers.ts';
import { librariesPath } from '../otp/code-path.ts';
import { applicationFolders, type Otp } from '../otp/otp.ts';
import { keyOrderReaders } from './key-order.ts';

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

/** What can tell a used VM from a new one, or a module of an earlier run from one that is compiled now. */
const observers = [
  /existing_atom|\bsafe\b|atom_count/,
  ...keyOrderReaders,
  /[_:]loaded\b|function_exported|module_info|beam_lib|\bm\(/,
  /statistics|unique_integer|process_limit|system_limit/,
  /heap_size|garbage_collection|\bmemory\b|\bi\(/,
];
// What these leave behind in a VM cannot be found by looking.
const spoilers =
  /system_flag|system_monitor|system_profile|seq_trace|\btrace:|send_after|start_timer|inet_db|set_internal_state|\bglobal:|unstick/;

/** What a page needs of its VMs, going by the names in its code. */
export function demandsOf(blocks: Block[]): { fresh: boolean; spoils: boolean; readsStdout: boolean } {
  const code = blocks.flatMap(({ parts, lines }) => (parts.length > 0 ? lines : [])).join('\n');
  return {
    fresh: observers.some((observer) => observer.test(code)),
    spoils: spoilers.test(code),
    readsStdout: /\bdisplay/.test(code),
  };
}
