import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../../src/installation.ts';
import { isDebianLike, withUnpacked } from '../../src/otp/debian.ts';
import { findOtps } from '../../src/otp/find-otp.ts';
import { applicationFolders, findOnPath } from '../../src/otp/otp.ts';
import { fetchApplications } from '../../src/otp/private-otp.ts';
import { prepareSupport } from '../../src/otp/support.ts';

/** Gives the path of a program, and installs its Debian package where it is missing. No test is skipped for want of one. */
function need(names, debianPackage) {
  const find = () => names.map(findOnPath).find(Boolean);
  if (!find() && isDebianLike()) {
    console.log(`Installing ${debianPackage}, which the tests need`);
    const asRoot = process.getuid() === 0 ? [] : ['sudo'];
    const apt = (...args) => {
      const [program, ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
      execFileSync(program, rest, { stdio: ['inherit', 'ignore', 'inherit'] });
    };
    try {
      apt('update');
    } catch {
      // One unreachable source fails the update, although the others may serve.
    }
    apt('install', '-y', '--no-install-recommends', debianPackage);
  }
  if (!find()) throw new Error(`The tests need ${debianPackage}. Install it, so that ${names[0]} is on PATH.`);
  return find();
}

/** The sources of the installed OTP, or else the distribution's. */
async function otpSources(otp) {
  const lib = join(otp.root, 'lib');
  if (readdirSync(lib).some((name) => existsSync(join(lib, name, 'src/lists.erl')))) return lib;
  const folder = join(cacheFolder('tests'), 'erlang-src');
  if (!existsSync(folder))
    await withUnpacked(['erlang-src'], cacheFolder('tests'), (root) =>
      renameSync(join(root, 'usr/lib/erlang/lib'), folder),
    );
  return folder;
}

export default async function setUp() {
  const [otp] = await findOtps([], [], console.log);
  if (!applicationFolders(otp).some((name) => name.startsWith('snmp-')))
    await fetchApplications(otp, ['snmp'], console.log);
  process.env.ERLBOOK_ERL = otp.erl;
  process.env.TEST_OTP_RELEASE = otp.release;
  process.env.TEST_OTP_SOURCES = await otpSources(otp);
  process.env.TEST_CHROMIUM =
    process.env.CHROMIUM ?? need(['chromium', 'chromium-browser', 'google-chrome'], 'chromium');
  process.env.TEST_MANDOC = need(['mandoc'], 'mandoc');

  // From here on, nothing that the tests write lands in the user's cache.
  const scratch = mkdtempSync(join(tmpdir(), 'erlbook-tests-'));
  process.env.TEST_SCRATCH = scratch;
  process.env.XDG_CACHE_HOME = join(scratch, 'cache');
  await prepareSupport(otp);
  return () => rmSync(scratch, { recursive: true, force: true });
}
