import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ErlbookError } from '../results.ts';

export const oldestRelease = 25;

/** An installation of Erlang/OTP. */
export interface Otp {
  erl: string;
  root: string;
  /** Such as `27`. */
  release: string;
  /** Such as `27.3.4`. */
  version: string;
  /** Whether erlbook fetched it, and can fetch more of its applications. */
  isPrivate: boolean;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

/** Reads the release from an installation's files, which spares a boot when all results are cached. */
function installationAt(root: string, erl: string): Otp | undefined {
  const releases = join(root, 'releases');
  const versionFile = (release: string): string => join(releases, release, 'OTP_VERSION');
  const [release, another] = existsSync(releases)
    ? readdirSync(releases).filter((name) => existsSync(versionFile(name)))
    : [];
  if (release === undefined || another !== undefined) return undefined;
  return { erl, root, release, version: readFileSync(versionFile(release), 'utf8').trim(), isPrivate: false };
}

/** Asks a shim or a wrapper what it starts in a folder. */
async function ask(erl: string, cwd: string): Promise<Otp | undefined> {
  const question =
    'io:format("~nerlbook ~s ~s ~ts~n", [erlang:system_info(I) || I <- [otp_release, version]] ++ [code:root_dir()]), halt().';
  const options = { cwd, timeout: 30_000, env: { ...process.env, ERL_CRASH_DUMP_SECONDS: '0' } };
  const { stdout } = await promisify(execFile)(
    erl,
    ['-noinput', '-boot', 'no_dot_erlang', '-eval', question],
    options,
  ).catch(() => ({ stdout: '' }));
  const [, release, erts, root] = /^erlbook (\S+) (\S+) (.+)$/m.exec(stdout) ?? [];
  if (!release || !root) return undefined;
  // Under one version, erlbook's own code is compiled once for a wrapper and the program behind it.
  const installed = installationAt(root, erl);
  if (installed?.release === release) return installed;
  return { erl, root, release, version: `${release} (erts ${erts})`, isPrivate: false };
}

/**
 * A version manager chooses by the working directory, which for examples is another one, so its choice is used
 * directly. Any other wrapper stays, for the sake of the flags and variables that it sets.
 */
async function probe(erl: string, folder: string): Promise<Otp> {
  const isKnownShim = basename(dirname(erl)) === 'shims';
  const [here, elsewhere] = await Promise.all([ask(erl, folder), isKnownShim ? undefined : ask(erl, '/')]);
  if (!here)
    throw new ErlbookError(`${erl} does not start Erlang. Run it by hand to see why, or name another with --erl.`);
  const chosen = join(here.root, 'bin/erl');
  return elsewhere?.root !== here.root && isProgram(chosen) ? { ...here, erl: chosen } : here;
}

/** The installation behind a path to `erl`, or behind the name of a program on `PATH`, as seen from a folder. */
export async function identifyOtp(program: string, folder = '.'): Promise<Otp> {
  const erl = program.includes('/') ? resolve(program) : findOnPath(program);
  if (!erl || !isProgram(erl)) {
    throw new ErlbookError(
      `there is no program ${program}. Give the path of erl with --erl, ERLBOOK_ERL or the "erl" setting.`,
    );
  }
  const otp = installationAt(dirname(dirname(realpathSync(erl))), erl) ?? (await probe(erl, folder));
  if (!(Number(otp.release) >= oldestRelease)) {
    throw new ErlbookError(
      `${erl} is OTP ${otp.release}. Install OTP ${oldestRelease} or later, and name it with --erl.`,
    );
  }
  return otp;
}

/** The folders of the applications that an installation has, such as `snmp-5.13`. */
export function applicationFolders({ root }: Otp): string[] {
  const lib = join(root, 'lib');
  return readdirSync(lib)
    .filter((folder) => existsSync(join(lib, folder, 'ebin')))
    .sort();
}
