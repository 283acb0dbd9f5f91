import { findOnPath, identifyOtp, type Otp } from './otp.ts';
import { privateOtp } from './private-otp.ts';

/** The releases to run on: those of the flags, else of `ERLBOOK_ERL`, else of the settings, else the one at hand. */
export async function findOtps(flags: string[], settings: string[], notify: (message: string) => void): Promise<Otp[]> {
  const choices = [flags, [process.env.ERLBOOK_ERL], settings, [findOnPath('erl')]];
  const programs = choices
    .map((choice) => choice.filter((program): program is string => !!program))
    .find(({ length }) => length > 0);
  if (!programs) return [await privateOtp(notify)];
  return Promise.all([...new Set(programs)].map(identifyOtp));
}
