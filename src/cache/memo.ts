import { randomUUID } from 'node:crypto';
import { digest } from '../installation.ts';
import { fingerprint } from './fingerprint.ts';
import { type Dependency, Reads, stillHolds } from './reads.ts';
import type { Store } from './store.ts';

export interface Memoized<Value> {
  value: Value;
  isCached: boolean;
  /** Changes with the inputs, and with anything that was read. */
  version: string;
}

/** Gives what `compute` gave last time under this name, if its inputs and all that it read are still the same. */
export type Memo = <Inputs extends object, Value>(
  name: string,
  inputs: Inputs,
  compute: (inputs: Inputs, reads: Reads) => Promise<Value>,
) => Promise<Memoized<Value>>;

interface Entry {
  key: string;
  value: unknown;
  version: string;
  dependencies: Dependency[];
}

/** A memo that remembers in memory, and on disk if it has a store. */
export function createMemo(store: Store | undefined): Memo {
  const memory = new Map<string, Entry>();

  return async (name, inputs, compute) => {
    const key = fingerprint(inputs);
    const remembered = memory.get(name);
    const known = remembered?.key === key ? remembered : store?.read<Entry>(name, key);
    if (known?.dependencies.every(stillHolds)) {
      memory.set(name, known);
      return { value: known.value as Awaited<ReturnType<typeof compute>>, isCached: true, version: known.version };
    }

    const reads = new Reads();
    const value = await compute(inputs, reads);
    const { dependencies, isReusable, isLasting } = reads;
    const version = isLasting ? digest(key, ...dependencies.flat()) : randomUUID();
    const entry = { key, value, version, dependencies };
    if (isReusable) memory.set(name, entry);
    if (isLasting) store?.write(name, key, entry);
    return { value, isCached: false, version };
  };
}
