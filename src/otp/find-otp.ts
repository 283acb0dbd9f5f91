import { basename } from 'node:path';
import { isWithin, staysWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { findOnPath, identifyOtp, type Otp } from './otp.ts';
import { privateOtp } from './private-otp.ts';

/** erlbook runs `erl` outside any sandbox too, so a project that is not trusted may only choose among installed ones. */
function checkChoice(program: string, project: string): void {
  const path = program.includes('/') ? program : (findOnPath(program) ?? '/');
  const isOwn = isWithin(project, path) || staysWithin(project, path);
  if (isOwn || basename(program) !== 'erl')
    throw new ErlbookError(`"erl" names ${program}, which would run outside the sandbox. Choose an erl with --erl.`);
}

/**
 * The releases to run on: those of the flags, else of `ERLBOOK_ERL`, else of the settings, else the one at hand.
 * `untrusted` is the folder of a project that must run nothing while they are found.
 */
export async function findOtps(
  flags: string[],
  settings: string[],
  notify: (message: string) => void,
  untrusted?: string,
): Promise<Otp[]> {
  const choices = [flags, [process.env.ERLBOOK_ERL], settings, [findOnPath('erl')]];
  const programs = choices
    .map((choice) => choice.filter((program): program is string => !!program))
    .find(({ length }) => length > 0);
  if (!programs) return [await privateOtp(notify)];
  if (untrusted && !choices.slice(0, 2).flat().some(Boolean)) for (const erl of settings) checkChoice(erl, untrusted);
  return Promise.all([...new Set(programs)].map((program) => identifyOtp(program, untrusted ? '/' : '.')));
}
