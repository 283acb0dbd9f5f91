import type { Settings } from '../book/settings.ts';
import { createMemo, type Memo } from '../cache/memo.ts';
import { Store } from '../cache/store.ts';
import { lazy } from '../lazy.ts';
import type { MarkdownProcessor } from '../markdown/processor.ts';
import { ErlbookError } from '../results.ts';
import type { Options } from './options.ts';
import { type BookPlugins, hasPlugins, loadPlugins } from './plugins.ts';
import { Releases } from './releases.ts';

/** What the stages of a run share. Closing its releases ends all that the run has started. */
export interface Project {
  settings: Settings;
  options: Options & { check?: boolean };
  store: Store | undefined;
  memo: Memo;
  releases: Releases;
  plugins: () => Promise<BookPlugins>;
  markdown: () => Promise<MarkdownProcessor>;
}

/** Nothing is loaded or started yet, so a run that finds all in the cache costs little. */
export function openProject(written: Settings, given: Options & { check?: boolean }): Project {
  const settings = { ...written, runAll: given.runAll ?? written.runAll };
  const isolate = given.isolate ?? settings.isolate;
  const sandbox = given.sandbox || settings.sandbox;
  const options = { ...given, sandbox, isolate: isolate || sandbox };
  if ((given.check === false || sandbox) && hasPlugins(settings) && !options.allowPlugins) {
    const promise = sandbox ? 'no sandbox can hold them' : "--no-check runs none of a book's code";
    throw new ErlbookError(`the book has plugins, and ${promise}. If you trust them, add --allow-plugins.`);
  }
  const store = options.cache === false || options.isolate ? undefined : new Store(settings.root);
  const plugins = lazy(() => loadPlugins(settings));
  const markdown = lazy(async () =>
    (await import('../markdown/processor.ts')).markdownProcessor((await plugins()).remark),
  );
  const releases = new Releases(settings, options);
  return { settings, options, store, memo: createMemo(store), releases, plugins, markdown };
}

/** Runs some work, and then stops all that it started, however it ends. */
export async function withProject<Result>(
  settings: Settings,
  options: Options,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const project = openProject(settings, options);
  try {
    return await work(project);
  } finally {
    await project.releases.close();
  }
}
