import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Pluggable, PluggableList } from 'unified';
import type { PluginEntry, Settings } from '../book/settings.ts';
import { ErlbookError } from '../results.ts';

export interface BookPlugins {
  remark: PluggableList;
  rehype: PluggableList;
}

export const hasPlugins = ({ remarkPlugins, rehypePlugins }: Settings): boolean =>
  remarkPlugins.length + rehypePlugins.length > 0;

function remedyFor(name: string, root: string): string {
  if (/^[./]/.test(name)) return 'Check its path and its code.';
  if (existsSync(join(root, name))) return `To name the project's own file, write "./${name}".`;
  const [packageName] = /^(?:@[^/]*\/)?[^/]*/.exec(name) ?? [];
  return `Install it: npm install --save-dev ${packageName}`;
}

async function load(entry: PluginEntry, { root, file = root }: Settings): Promise<Pluggable> {
  const [name, ...options] = typeof entry === 'string' ? [entry] : entry;
  const refuse = (fault: string): never => {
    throw new ErlbookError(`the plugin ${name} ${fault}`, { file, line: 1 });
  };
  // Node's own `import.meta.resolve` would look beside erlbook, and not in the book's project.
  const { resolve } = await import('import-meta-resolve');
  let plugin: unknown;
  try {
    plugin = (await import(resolve(name, pathToFileURL(join(root, '/')).href))).default;
  } catch (cause) {
    refuse(`cannot be loaded (${(cause as Error).message.split('\n')[0]}). ${remedyFor(name, root)}`);
  }
  if (typeof plugin === 'function') return [plugin, ...options] as Pluggable;
  const isPreset = typeof plugin === 'object' && plugin !== null && 'plugins' in plugin;
  return isPreset ? (plugin as Pluggable) : refuse('is no unified plugin. Make its default export a function.');
}

/** Imports the book's plugins, which runs their code. */
export async function loadPlugins(settings: Settings): Promise<BookPlugins> {
  const loadAll = (entries: PluginEntry[]) => Promise.all(entries.map((entry) => load(entry, settings)));
  return { remark: await loadAll(settings.remarkPlugins), rehype: await loadAll(settings.rehypePlugins) };
}
