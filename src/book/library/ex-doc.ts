import { join, posix } from 'node:path';
import { escapePath } from 'tinyglobby';
import { isWithin } from '../../paths.ts';
import { filesMatching } from '../globs.ts';
import { isFile, isFolder } from '../paths.ts';
import { exDocName } from '../routes.ts';
import { type ListedPage, topName, type WrittenSettings } from '../settings-schema.ts';
import { readText } from '../text.ts';
import { consult, listOf, pairsOf, property, textOf, textsOf, type Value } from './config.ts';
import type { Library } from './library.ts';
import { docsOptions } from './rebar-config.ts';

/** ExDoc's options as erlbook's settings, and a sentence on each thing that has no place in them. */
export interface CarriedOver {
  settings: Omit<WrittenSettings, 'pages'>;
  extras: ListedPage[];
  left: string[];
}

interface Source {
  options: Value;
  root: string;
  version: string | undefined;
  leave: (what: string) => void;
}

/** Those that change nothing here, or that another option's entry reads. */
const needless = [
  'extras',
  'groups_for_extras',
  'source_ref',
  'prefix_ref_vsn_with_v',
  'proglang',
  'api_reference',
  'with_mermaid',
];

const isAddress = (text: string): boolean => /^https?:\/\/[^\s/]\S*$/.test(text);

function existing(path: string, isThere: typeof isFile, { root, leave }: Source): string | undefined {
  if (isWithin(root, join(root, path)) && isThere(join(root, path))) return posix.normalize(path);
  leave(`${path} is not in the project`);
  return undefined;
}

function extrasOf(source: Source): ListedPage[] {
  const groups = pairsOf(property(source.options, 'groups_for_extras'));
  const extras = pairsOf(property(source.options, 'extras')).flatMap(([written, options]): ListedPage[] => {
    const [title, alias, url] = ['title', 'filename', 'url'].map((key) => textOf(property(options, key)));
    if (url) source.leave(`the extra "${written}" is a link to ${url}, so put it in a page`);
    const path = !url && existing(written, isFile, source);
    const group = groups.find(([, members]) => textsOf([members].flat()).includes(written))?.[0];
    return path ? [{ path, title, group, alias }] : [];
  });
  const rank = ({ group }: ListedPage): number => groups.findIndex(([name]) => name === group);
  return extras.sort((a, b) => rank(a) - rank(b));
}

function pageOf(key: string, written: string, { root, leave }: Source, extras: ListedPage[]): string | undefined {
  const name = exDocName(written);
  const extra = extras.find(({ path, alias }) => path === written || exDocName(alias ?? path) === name);
  if (extra || name === 'readme') return extra?.path ?? (key === 'main' ? undefined : name);
  const isModule = filesMatching(`**/${escapePath(name)}.erl`, root).length > 0;
  if (isModule || name === 'api-reference') return name;
  leave(`${key} names ${written}, which is neither an extra nor a module`);
  return undefined;
}

/** The form of source links that GitHub and GitLab share, which is the one that erlbook makes. */
const sourcePattern = /^(https?:\/\/\S+?)(?:\/-)?\/blob\/([^\s/]+)\/%\{path\}#L%\{line\}$/;

/** As in ExDoc, the pattern wins. The release's own tag is left out, so that the links follow the next release too. */
function repositoryOf({ options, version }: Source): string {
  const option = (key: string): string | undefined => textOf(property(options, key));
  const [, address = option('source_url') ?? '', ref = option('source_ref')] =
    sourcePattern.exec(option('source_url_pattern') ?? '') ?? [];
  return ref && ref.replace(/^v/, '') !== version ? `${address.replace(/(?:\.git)?\/*$/, '')}/tree/${ref}` : address;
}

function assetsOf(value: Value, source: Source): Record<string, string> {
  const pairs = typeof value === 'string' ? [[value, 'assets'] as const] : pairsOf(value);
  return Object.fromEntries(
    pairs.flatMap(([from, to]) => (existing(from, isFolder, source) ? [[from, textOf(to) ?? '.']] : [])),
  );
}

function redirectsOf(value: Value, source: Source, extras: ListedPage[]): Record<string, string> {
  return Object.fromEntries(
    pairsOf(value).flatMap(([from, to]) => {
      const isAtTop = topName.test(from);
      if (!isAtTop) source.leave(`the redirect from ${from} is not at the top of the site`);
      const page = isAtTop && pageOf('redirects', String(to), source, extras);
      return page ? [[from, page]] : [];
    }),
  );
}

/** Each gives undefined for a value that it cannot use. */
type Carry = (value: Value, source: Source, extras: ListedPage[]) => CarriedOver['settings'] | undefined | false;

const carriers: Record<string, Carry> = {
  main: (value, source, extras) => typeof value === 'string' && { main: pageOf('main', value, source, extras) },
  source_url: (value, source) => isAddress(String(value)) && { repository: repositoryOf(source) },
  source_url_pattern: (value, source) => sourcePattern.test(String(value)) && { repository: repositoryOf(source) },
  homepage_url: (value) => isAddress(String(value)) && { homepage: String(value) },
  canonical: (value) => isAddress(String(value)) && { url: String(value) },
  language: (value) => ({ lang: textOf(value) }),
  logo: (value, source) => ({ logo: existing(String(value), isFile, source) }),
  assets: (value, source) => ({ assets: assetsOf(value, source) }),
  redirects: (value, source, extras) => ({ redirects: redirectsOf(value, source, extras) }),
  groups_for_modules: (value) => ({
    groups: Object.fromEntries(pairsOf(value).map(([title, modules]) => [title, textsOf([modules].flat())])),
  }),
  skip_undefined_reference_warnings_on: (value) => ({ skipReferenceWarnings: textsOf(value).map(escapePath) }),
};

/** rebar3_ex_doc runs under the profile `docs`, and takes a file's name in place of the options. */
function optionsOf(root: string, leave: Source['leave']): Value {
  const { terms, unreadable } = consult(join(root, 'rebar.config'));
  for (const line of unreadable) leave(`rebar.config:${line} is not a plain term`);
  const script = join(root, 'rebar.config.script');
  if (isFile(script) && readText(script).includes('ex_doc'))
    leave('whatever rebar.config.script adds, as it is not run');
  const written = docsOptions(terms, 'ex_doc');
  const file = written.find((value) => typeof value === 'string');
  if (file === undefined) return written.flatMap(listOf);
  const config = consult(join(root, file));
  if (config.terms.length === 0 || config.unreadable.length > 0) leave(`${file} is not a file of Erlang terms`);
  return config.terms;
}

/** Reads the `ex_doc` key of a project's `rebar.config`. */
export function carryOver({ root }: Library, version: string | undefined): CarriedOver {
  const left: string[] = [];
  const leave = (what: string): void => void left.push(what);
  const source: Source = { options: optionsOf(root, leave), root, version, leave };
  const extras = extrasOf(source);
  const settings: CarriedOver['settings'] = {};
  // The first entry of a key wins.
  for (const [key, value] of new Map(pairsOf(source.options).reverse())) {
    const carried = Object.hasOwn(carriers, key) ? carriers[key]?.(value, source, extras) : undefined;
    if (carried) Object.assign(settings, carried);
    else if (carried === false) leave(`the value of ${key} is not one that erlbook can use`);
    else if (!needless.includes(key)) leave(`${key} has no counterpart in erlbook`);
  }
  return { settings, extras, left };
}
