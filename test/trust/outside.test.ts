import { chmodSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { erlang, makeBook } from '../support/books.ts';

test('no page passes from the cache after a change to what it has learnt of a file', async () => {
  const texts = { mode: '', time: '', kind: '', one: '1', two: '1', secret: '1', 'far/t': '1', 'far/in/x': '', t: '1' };
  const { root, path, write } = makeBook({ ...texts, same: '' });
  chmodSync(path('mode'), 0o644);
  utimesSync(path('time'), 5, 5);
  symlinkSync('one', path('link'));
  symlinkSync('far/in', path('shortcut'));
  const info = (field: string, call: string, name: string): string =>
    `element(${{ type: 3, mtime: 6, mode: 8 }[field]}, element(2, file:${call}("${root}/${name}", [{time, posix}])))`;
  const claims = {
    kind: `${info('type', 'read_link_info', 'kind')} =:= regular`,
    link: `file:read_link("${root}/link") =:= {ok, "one"}`,
    mode: `${info('mode', 'read_file_info', 'mode')} band 8#777 =:= 8#644`,
    same: `filelib:is_file("${root}/same")`,
    secret: `process_flag(sensitive, true), prim_file:read_file("${root}/secret") =:= {ok, <<"1">>}`,
    shortcut: `file:read_file("${root}/shortcut/../t") =:= {ok, <<"1">>}`,
    time: `${info('mtime', 'read_file_info', 'time')} =:= 5`,
  };
  const pages = Object.entries(claims).map(([name, claim]) => [`${name}.md`, erlang(`1> ${claim}.`, 'true')]);
  const book = makeBook(Object.fromEntries(pages));
  expect(await book.check({ jobs: 1 })).toMatchObject({ summary: { passed: 7, failed: 0 } });

  chmodSync(path('mode'), 0o600);
  utimesSync(path('time'), 6, 6);
  for (const name of ['kind', 'link']) {
    rmSync(path(name));
    symlinkSync(name === 'link' ? 'two' : 'same', path(name));
  }
  for (const name of ['secret', 'far/t']) write(name, '2');
  expect(await book.check({ jobs: 1 })).toMatchObject({ summary: { passed: 1, failed: 6 }, pages: { cached: 1 } });
});
