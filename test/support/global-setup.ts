import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../../src/installation.ts';
import { findOtps } from '../../src/otp/find-otp.ts';
import { applicationFolders } from '../../src/otp/otp.ts';
import { fetchApplications } from '../../src/otp/private-otp.ts';
import { prepareSupport } from '../../src/otp/support.ts';
import { applications, needs } from './needs.ts';

export default async function setUp() {
  // In erlbook's own cache, what the tests fetch would hide the faults of a first run.
  process.env.XDG_CACHE_HOME = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'erlbook-tests');

  const [otp] = await findOtps([], [], console.log);
  const isMissing = (name) => !applicationFolders(otp).some((folder) => folder.startsWith(`${name}-`));
  await fetchApplications(otp, applications.filter(isMissing), console.log);
  await prepareSupport(otp);
  process.env.ERLBOOK_ERL = otp.erl;
  process.env.TEST_OTP_RELEASE = otp.release;
  for (const [variable, provide] of Object.entries(needs)) process.env[variable] = await provide(otp);

  // Each run has an empty cache, but for erlbook's compiled Erlang code, which is kept under its digest.
  const beams = cacheFolder('beams');
  const scratch = mkdtempSync(join(tmpdir(), 'erlbook-tests-'));
  process.env.TEST_SCRATCH = scratch;
  process.env.TMPDIR = scratch;
  process.env.XDG_CACHE_HOME = join(scratch, 'cache');
  symlinkSync(beams, join(cacheFolder(), 'beams'));
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
