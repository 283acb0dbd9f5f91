import { execFileSync } from 'node:child_process';

export const application = (name: string, vsn = '"1.2.3"'): string =>
  `{application, ${name}, [{description, "Rows a boat"}, {vsn, ${vsn}}, {applications, [kernel, stdlib]}]}.`;

const identity = ['user.name=test', 'user.email=test@example.org', 'commit.gpgsign=false', 'tag.gpgsign=false'];

export function git({ root }: { root: string }, ...commands: string[]): void {
  const options = identity.flatMap((setting) => ['-c', setting]);
  for (const command of commands)
    execFileSync('git', [...options, ...command.split(' ')], { cwd: root, stdio: 'pipe' });
}
