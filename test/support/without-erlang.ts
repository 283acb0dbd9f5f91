import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { makeBook } from './books.ts';

/** An environment with every program of this machine but Erlang's, and a cache of its own. */
export function withoutErlang() {
  const home = makeBook();
  mkdirSync(home.path('bin'));
  const programs = new Map(
    process.env.PATH.split(delimiter)
      .filter(existsSync)
      .reverse()
      .flatMap((folder) => readdirSync(folder).map((name) => [name, join(folder, name)])),
  );
  for (const [name, path] of programs) if (!/^(?:erlc?|escript)$/.test(name)) symlinkSync(path, home.path('bin', name));
  return { PATH: home.path('bin'), ERLBOOK_ERL: undefined, XDG_CACHE_HOME: home.path('cache') };
}
