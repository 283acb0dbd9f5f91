// Installs the dependencies where they are missing or older than the lockfile, so that one command serves a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @type {{ packages: Record<string, { version: string, optional?: boolean }> }} */
const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));

const installed = Object.entries(lock.packages).every(([folder, { version, optional }]) => {
  if (folder === '' || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
});

// No dependency needs its install script, and whoever calls this bundles afterwards. Standard output is left to them.
if (!installed)
  execSync('npm ci --include=dev --ignore-scripts --dry-run=false', { stdio: ['ignore', process.stderr, 'inherit'] });
