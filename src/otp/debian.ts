import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** The fields of /etc/os-release. */
export function operatingSystem(): Record<string, string> {
  try {
    const fields = readFileSync('/etc/os-release', 'utf8').matchAll(/^(\w+)="?(.*?)"?$/gm);
    return Object.fromEntries([...fields].map(([, key, value]) => [key, value]));
  } catch {
    return {};
  }
}

export const isDebianLike = ({ ID, ID_LIKE } = operatingSystem()): boolean => /debian|ubuntu/.test(`${ID} ${ID_LIKE}`);

async function run(program: string, args: string[], cwd: string): Promise<string> {
  const options = { cwd, env: { ...process.env, LC_ALL: 'C' }, maxBuffer: 2 ** 26, timeout: 600_000 };
  return (await promisify(execFile)(program, args, options)).stdout;
}

/**
 * Unpacks packages of the distribution, with the Erlang packages that they depend on, and hands the tree to `use`.
 * apt works in private state folders, so this needs no root and changes nothing on the system.
 * Packages that the distribution lacks are left out. Everything is deleted when `use` returns.
 */
export async function withUnpacked(packages: string[], parent: string, use: (root: string) => void): Promise<void> {
  const work = mkdtempSync(join(parent, '.download-'));
  try {
    for (const folder of ['lists/partial', 'cache/archives/partial', 'root'])
      mkdirSync(join(work, folder), { recursive: true });
    const options = [
      `Dir::State::lists=${work}/lists`,
      'Dir::State::status=/dev/null',
      `Dir::Cache=${work}/cache`,
      `APT::Sandbox::User=${process.getuid?.() === 0 ? userInfo().username : 'nobody'}`,
      'Acquire::Languages=none',
    ].flatMap((option) => ['-o', option]);

    // One unreachable source fails the update, although the others may have what is needed.
    const complaint = await run('apt-get', [...options, '-qq', 'update'], work).then(
      () => undefined,
      (cause: Error) => cause,
    );
    const known = new Set((await run('apt-cache', [...options, 'pkgnames'], work)).split('\n'));
    if (!known.has('erlang-base')) throw complaint ?? new Error('apt has no list of packages that holds erlang-base');

    const wanted = packages.filter((name) => known.has(name));
    if (wanted.length > 0) {
      const closure = await run('apt-cache', [...options, 'depends', '--recurse', '--important', ...wanted], work);
      const erlangPackages = closure.match(/^erlang-(?!base-hipe)\S+$/gm) ?? [];
      await run('apt-get', [...options, '-qq', 'download', ...new Set([...wanted, ...erlangPackages])], work);
      const archives = readdirSync(work).filter((name) => name.endsWith('.deb'));
      for (const archive of archives) await run('dpkg', ['-x', archive, 'root'], work);
    }
    use(join(work, 'root'));
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
