import { execFile } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { cacheFolder, digest, packageFile } from '../installation.ts';
import { ErlbookError } from '../results.ts';
import type { Otp } from './otp.ts';

/** erlbook's own Erlang code, compiled for one release. */
export interface Support {
  /** The folder of the server's modules. */
  server: string;
  /** A folder for `ERL_LIBS` that holds the infix application. */
  libraries: string;
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));

const serverFiles = (): string[] => filesIn(packageFile('src/otp/erlang'));
const infixFiles = (): string[] => filesIn(packageFile('infix/src'));

export const supportDigest = (): string =>
  digest(...[...serverFiles(), ...infixFiles()].map((file) => readFileSync(file)));

const compileAll = `
  Compile = fun(File) -> {ok, _} = compile:file(File, [report_errors, deterministic, {outdir, filename:dirname(File)}]) end,
  Jobs = [spawn_monitor(fun() -> Compile(File) end) || File <- filelib:wildcard("**/*.erl")],
  halt(length([failed || {_, Job} <- Jobs, receive {'DOWN', Job, _, _, Reason} -> Reason =/= normal end])).`;

const beamsDigest = ({ server, libraries }: Support): string =>
  digest(...[server, join(libraries, 'infix/ebin')].flatMap(filesIn).map((file) => readFileSync(file)));

const supportIn = (folder: string): Support => ({ server: join(folder, 'server'), libraries: join(folder, 'lib') });

function isWhole(folder: string): boolean {
  try {
    return readFileSync(join(folder, 'digest'), 'utf8') === beamsDigest(supportIn(folder));
  } catch {
    return false;
  }
}

async function compileInto(folder: string, otp: Otp): Promise<void> {
  const { server, libraries } = supportIn(folder);
  for (const [target, files] of [
    [server, serverFiles()],
    [join(libraries, 'infix/ebin'), infixFiles()],
  ] as const) {
    mkdirSync(target, { recursive: true });
    for (const file of files) copyFileSync(file, join(target, basename(file, '.src')));
  }
  const env = { ...process.env, ERL_CRASH_DUMP_SECONDS: '0', ERL_COMPILER_OPTIONS: '[]' };
  await promisify(execFile)(otp.erl, ['-noinput', '-boot', 'no_dot_erlang', '-eval', compileAll], {
    cwd: folder,
    env,
  }).catch(({ stdout, stderr }: { stdout: string; stderr: string }) => {
    const detail = `${stdout}${stderr}`.trim();
    throw new ErlbookError(
      `${otp.erl} cannot compile erlbook's Erlang code. Check that it works, or name another with --erl.\n${detail}`,
    );
  });
  writeFileSync(join(folder, 'digest'), beamsDigest({ server, libraries }));
}

/** Compiles the code once for each release, and keeps it in the user's cache. */
export async function prepareSupport(otp: Otp): Promise<Support> {
  const parent = cacheFolder('beams');
  const folder = join(parent, digest(supportDigest(), otp.root, otp.version));
  if (isWhole(folder)) {
    // The cache drops what has not been touched for long.
    utimesSync(folder, new Date(), new Date());
    return supportIn(folder);
  }

  const work = mkdtempSync(join(parent, '.compiling-'));
  try {
    await compileInto(work, otp);
    if (existsSync(folder) && !isWhole(folder)) rmSync(folder, { recursive: true, force: true });
    renameSync(work, folder);
  } catch (cause) {
    // Another run may have got there first.
    if (!isWhole(folder)) throw cause;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return supportIn(folder);
}
