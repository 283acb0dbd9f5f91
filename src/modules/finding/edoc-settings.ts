import { resolve } from 'node:path';
import { overviewIn, readApplication } from '../../book/library/application.ts';
import { listOf, pairsOf, property, textsOf, type Value } from '../../book/library/config.ts';
import { edocOptions, umbrellaOf } from '../../book/library/rebar-config.ts';
import type { Settings } from '../../book/settings.ts';
import type { EdocSettings } from '../edoc/scope.ts';
import { applicationNameAt, applicationOf, projectsOf } from './layout.ts';

/** The `edoc_opts` that hold for a file, the nearest `rebar.config`'s first. */
const optionsOf = (file: string, root: string): Value[] => projectsOf(file, root).flatMap(edocOptions);

/** `def` takes one `{Name, Text}`, or a list of them. */
function macrosIn(options: Value[]): [string, string][] {
  return pairsOf(options)
    .flatMap(([key, value]) => (key !== 'def' ? [] : pairsOf(typeof listOf(value)[0] === 'string' ? [value] : value)))
    .flatMap(([name, text]): [string, string][] => (typeof text === 'string' ? [[name, text]] : []));
}

export function edocSettingsOf(file: string, { root, ...book }: Pick<Settings, 'root' | 'version'>): EdocSettings {
  const [folder, options] = [applicationOf(file), optionsOf(file, root)];
  const { version = book.version } = readApplication(folder) ?? {};
  const includes = ['.', 'include', 'src', ...textsOf(property(options, 'includes'))];
  const umbrella = umbrellaOf(folder);
  const prefix = umbrella === root ? `${applicationNameAt(file)}-` : '';
  return {
    macros: { ...(version && { version }), ...Object.fromEntries(macrosIn(options).reverse()) },
    folders: [...includes.map((name) => resolve(folder, name)), root],
    overviewRoute: `${prefix}overview-summary.html`,
  };
}

/** The overview of a source's application, where EDoc would look for it. */
export const overviewOf = (file: string, root: string): string | undefined =>
  overviewIn(applicationOf(file), optionsOf(file, root));
