#!/usr/bin/env node
// Starts the command's script from V8's compiled form of it. Compiling would be much of the time of a rebuild.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { Store } from '../cache/store.ts';
import { packageFile } from '../installation.ts';

// Node's own modules come compiled too, but only for V8's default flags.
for (const name of ['child_process', 'stream/consumers', 'timers/promises']) require(`node:${name}`);

// In a run of seconds, V8's optimiser costs more than it saves unless it keeps to the hottest functions.
setFlagsFromString('--no-turbo-inlining');
if (process.version.startsWith('v20.')) setFlagsFromString('--interrupt-budget=400000');
// V8 would let garbage grow to several times the size of a large book.
setFlagsFromString('--heap-growing-percent=70');

/** Only the functions that have run are compiled, so each of the frequent commands keeps its own. */
function storeFor([command, ...rest]: string[]): Store | undefined {
  if ((command !== 'build' && command !== 'check') || rest.includes('--help') || rest.includes('-h')) return undefined;
  try {
    return new Store(packageFile());
  } catch {
    return undefined; // The command says what is wrong with the cache, if it needs one.
  }
}

const filename = packageFile('dist/cli.js');
const store = storeFor(process.argv.slice(2));
const name = `compiled ${process.argv[2]} ${process.execPath}`;
const cachedData = store?.read<Buffer>(name, process.version);
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
if (!cachedData || script.cachedDataRejected)
  process.on('exit', (status) => status < 2 && store?.write(name, process.version, script.createCachedData()));

// scripts/bundle.js makes the script a function of what it cannot reach by itself.
script.runInThisContext()(require, (module: string) => import(module), pathToFileURL(filename).href);
