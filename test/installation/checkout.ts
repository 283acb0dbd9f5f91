import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../src/installation.ts';
import { makeBook } from '../support/books.ts';

/** A fresh repository of the working tree as it is, alone in its parent folder. */
export function checkout() {
  const root = makeBook().path('erlbook');
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  const files = git(packageFile(), 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(packageFile(name))))
    cpSync(packageFile(file), join(root, file));
  const settings = ['user.name=test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  git(root, 'init', '-q');
  git(root, 'add', '-A');
  git(root, ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'All');
  return root;
}
