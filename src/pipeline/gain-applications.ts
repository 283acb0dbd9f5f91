import { absentApplications } from '../otp/applications.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import { ErlbookError } from '../results.ts';
import type { Releases } from './releases.ts';

/**
 * Adds to the private OTP some applications that pages have lacked, and gives those that it now has.
 * A download that fails ends no run: the verdicts so far stand, and say what is missing.
 */
export async function gainApplications(names: string[], releases: Releases): Promise<string[]> {
  const otp = (await releases.otps()).find(({ isPrivate }) => isPrivate);
  if (!otp || names.length === 0) return [];
  try {
    // Another run may have added some meanwhile.
    const stillAbsent = [...absentApplications(otp)].filter((name) => names.includes(name));
    await fetchApplications(otp, stillAbsent, releases.notify);
  } catch (cause) {
    if (!(cause instanceof ErlbookError)) throw cause;
    releases.notify(`Going on without it, as ${cause.message}`);
  }
  const absent = absentApplications(otp);
  return names.filter((name) => !absent.has(name));
}
