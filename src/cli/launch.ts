#!/usr/bin/env node
// Starts the command's bundle from V8's compiled form of it, which saves a fifth of a rebuild.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { packageFile } from '../installation.ts';
import { Store } from '../pipeline/store.ts';

// Node's own modules come compiled too, but only for V8's default flags, so they are loaded before those change.
for (const name of ['child_process', 'timers/promises', 'worker_threads']) require(`node:${name}`);

// In a run of seconds V8's optimiser costs more than it saves, unless it keeps to the hottest functions.
// Later releases lack the second flag, and would complain of it.
setFlagsFromString('--no-turbo-inlining');
if (process.version.startsWith('v20.')) setFlagsFromString('--interrupt-budget=400000');

/** V8 compiles only the functions that run, so each of the frequent commands keeps its own. */
function storeFor([command, ...rest]: string[]): Store | undefined {
  if ((command !== 'build' && command !== 'check') || rest.includes('--help') || rest.includes('-h')) return undefined;
  try {
    return new Store('code');
  } catch {
    return undefined; // The command says what is wrong with the cache, if it needs one.
  }
}

const filename = packageFile('dist/cli.js');
const store = storeFor(process.argv.slice(2));
const slot = `${process.argv[2]} ${filename} ${process.execPath}`;
const key = `${process.version} ${process.arch}`;
const cachedData = store?.read(slot, key);
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

if (store && (!cachedData || script.cachedDataRejected))
  process.on('exit', (status) => status < 2 && store.write(slot, key, script.createCachedData()));

// scripts/bundle.js makes the bundle a function of what such a script cannot reach by itself.
script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(filename).href);
