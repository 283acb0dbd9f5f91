import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cacheFolder } from '../installation.ts';
import { ErlbookError } from '../results.ts';
import { applicationIn, debianPackageOf, headers, optionalApplications } from './applications.ts';
import { isDebianLike, operatingSystem, withUnpacked } from './debian.ts';
import { identifyOtp, type Otp } from './otp.ts';

const basePackages = [
  'erlang-base',
  'erlang-crypto',
  'erlang-dev',
  'erlang-edoc',
  'erlang-eunit',
  'erlang-syntax-tools',
];

const installCommands: [system: RegExp, command: string][] = [
  [/debian|ubuntu/, 'sudo apt-get install erlang-nox'],
  [/fedora|rhel|centos/, 'sudo dnf install erlang'],
  [/suse/, 'sudo zypper install erlang'],
  [/arch/, 'sudo pacman -S erlang'],
  [/alpine/, 'sudo apk add erlang'],
  [/nixos/, 'nix-shell -p erlang'],
  [/darwin/, 'brew install erlang'],
  [/freebsd/, 'sudo pkg install erlang'],
];

export function installAdvice({ ID, ID_LIKE } = operatingSystem(), platform: string = process.platform): string {
  const command = installCommands.find(([system]) => system.test(`${ID} ${ID_LIKE} ${platform}`))?.[1];
  const how = command ? `with \`${command}\`` : 'from https://www.erlang.org/downloads';
  return `Install Erlang/OTP ${how}, or give the path of erl with --erl.`;
}

// Debian's own script has /usr/lib/erlang written in.
const launcher = (erts: string): string => `#!/bin/sh
ROOTDIR=$(readlink -f "$0")
ROOTDIR=\${ROOTDIR%/bin/erl}
BINDIR=$ROOTDIR/${erts}/bin EMU=beam PROGNAME=erl
export ROOTDIR BINDIR EMU PROGNAME
exec "$BINDIR/erlexec" "$@"
`;

/** A rename is atomic and never replaces a full folder, so of two runs at once the first wins whole. */
function publish(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (cause) {
    if (!existsSync(to)) throw cause;
  }
}

async function download(packages: string[], use: (erlangRoot: string) => void): Promise<void> {
  try {
    await withUnpacked(packages, cacheFolder('otp'), (root) => use(join(root, 'usr/lib/erlang')));
  } catch (cause) {
    const detail = (cause as Error).message.trim().split('\n').at(-1);
    throw new ErlbookError(
      `the download of Erlang failed (${detail}). Check the network and try again. Or: ${installAdvice()}`,
    );
  }
}

const mayDownload = (): boolean => ['', '0'].includes(process.env.ERLBOOK_NO_DOWNLOAD ?? '');

/** The distribution's Erlang, unpacked in the user's cache the first time that it is needed. */
export async function privateOtp(notify: (message: string) => void): Promise<Otp> {
  const system = operatingSystem();
  const root = join(cacheFolder('otp'), `${system.ID}-${system.VERSION_CODENAME}-${process.arch}`);
  if (!existsSync(root)) {
    if (!isDebianLike(system)) throw new ErlbookError(`there is no erl on PATH. ${installAdvice()}`);
    if (!mayDownload())
      throw new ErlbookError(`there is no erl on PATH, and ERLBOOK_NO_DOWNLOAD is set. ${installAdvice()}`);
    notify(`There is no erl on PATH. Unpacking the distribution's Erlang into ${root}`);
    await download(basePackages, (unpacked) => {
      const erts = readdirSync(unpacked).find((name) => name.startsWith('erts-')) ?? '';
      for (const script of [join(unpacked, 'bin/erl'), join(unpacked, erts, 'bin/erl')])
        rmSync(script, { force: true });
      writeFileSync(join(unpacked, 'bin/erl'), launcher(erts), { mode: 0o755 });
      writeFileSync(join(unpacked, erts, 'bin/erl'), '#!/bin/sh\nexec "$(dirname "$0")/../../bin/erl" "$@"\n', {
        mode: 0o755,
      });
      publish(unpacked, root);
    });
  }
  return { ...(await identifyOtp(join(root, 'bin/erl'))), isPrivate: true };
}

/** Moves in the parts of an application that are not there yet. Its code comes last, as that makes it count as present. */
function addApplication(from: string, lib: string): void {
  const name = applicationIn(basename(from));
  const to = join(lib, readdirSync(lib).find((folder) => applicationIn(folder) === name) ?? basename(from));
  mkdirSync(to, { recursive: true });
  for (const part of readdirSync(from).sort((a, b) => Number(a === 'ebin') - Number(b === 'ebin'))) {
    if (!existsSync(join(to, part))) publish(join(from, part), join(to, part));
  }
}

/** Adds applications to the private OTP, where they are among OTP's and downloads are allowed. */
export async function fetchApplications(otp: Otp, names: string[], notify: (message: string) => void): Promise<void> {
  const wanted = names.filter((name) => optionalApplications.has(name) || name === headers);
  if (!otp.isPrivate || wanted.length === 0 || !mayDownload()) return;
  const additions = wanted.map((name) => (name === headers ? 'header files' : name));
  notify(`Adding ${additions.join(', ')} to the Erlang in ${otp.root}`);

  await download(wanted.map(debianPackageOf), (unpacked) => {
    const fetched = existsSync(unpacked) ? readdirSync(join(unpacked, 'lib')) : [];
    // What was asked for comes last, so that another run never finds it without its dependencies.
    const isWanted = (folder: string): number => Number(wanted.includes(applicationIn(folder)));
    for (const folder of fetched.sort((a, b) => isWanted(a) - isWanted(b)))
      addApplication(join(unpacked, 'lib', folder), join(otp.root, 'lib'));
  });
}
