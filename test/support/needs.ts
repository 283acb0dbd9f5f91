import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../src/installation.ts';
import { isDebianLike, operatingSystem, withUnpacked } from '../../src/otp/debian.ts';
import { findOnPath, type Otp } from '../../src/otp/otp.ts';

/** What the tests need from outside npm, each under the variable that gives them its path. None is skipped for want of one. */
export const needs: Record<string, (otp: Otp) => string | Promise<string>> = {
  TEST_CHROMIUM: () => process.env.CHROMIUM ?? chromium(),
  TEST_BUBBLEWRAP: () => installed('bubblewrap', ['bwrap']),
  TEST_MANDOC: () => installed('mandoc', ['mandoc']),
  TEST_OTP_SOURCES: (otp) => ownSources(otp) ?? unpacked('erlang-src', 'usr/lib/erlang/lib'),
};

/** The applications that the tests use, beyond those that a private OTP starts with. */
export const applications = ['snmp'];

function aptGet(...args: string[]): void {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  execFileSync(process.getuid?.() === 0 ? 'env' : 'sudo', command, { stdio: ['inherit', 'ignore', 'inherit'] });
}

/** The first of some programs on `PATH`. Where there is none, their Debian package is installed. */
function installed(debianPackage: string, programs: string[]): string {
  const find = () => programs.map(findOnPath).find(Boolean);
  if (!find() && isDebianLike()) {
    console.log(`Installing ${debianPackage}, which the tests need`);
    try {
      aptGet('update');
    } catch {
      // One unreachable source fails the update, although the others may serve.
    }
    aptGet('install', '-y', '--no-install-recommends', debianPackage);
  }
  const program = find();
  if (!program) throw new Error(`The tests need ${debianPackage}. Install it, so that ${programs[0]} is on PATH.`);
  return program;
}

/** A path within a Debian package that is only unpacked, since installing it would put `erl` on `PATH`. */
export async function unpacked(debianPackage: string, path: string): Promise<string> {
  const parent = cacheFolder('packages');
  const folder = join(parent, debianPackage);
  if (!existsSync(folder)) {
    console.log(`Unpacking ${debianPackage}, which the tests need`);
    await withUnpacked([debianPackage], parent, (root) => existsSync(folder) || renameSync(root, folder));
  }
  return join(folder, path);
}

/** Debian's headless shell is the same engine without the browser's own interface, and opens a page much sooner. */
const chromium = (): string =>
  operatingSystem().ID === 'debian'
    ? installed('chromium-headless-shell', ['chromium-headless-shell'])
    : installed('chromium', ['chromium', 'chromium-browser', 'google-chrome']);

function ownSources({ root }: Otp): string | undefined {
  const lib = join(root, 'lib');
  return readdirSync(lib).some((name) => existsSync(join(lib, name, 'src/lists.erl'))) ? lib : undefined;
}

/** It brings Java with it, so only the test that runs it asks for it. */
export const epubcheck = (): string => installed('epubcheck', ['epubcheck']);
