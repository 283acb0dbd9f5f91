import * as v from 'valibot';
import { english } from './languages/english.ts';
import { nearMiss } from './near-miss.ts';

const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description(description)));

const text = v.pipe(v.string('text in double quotes'), v.minLength(1, 'text that is not empty'));
const texts = v.array(text, 'a list of texts, such as ["a", "b"]');
const textOrTexts = v.union([text, texts], 'a text, or a list of texts');
const address = v.pipe(text, v.regex(/^https?:\/\/[^\s/]\S*$/, 'an address that starts with https://'));
const amount = v.pipe(v.number('a number'), v.gtValue(0, 'a number above 0'));

const pageShape = 'a glob, or an object such as {"path": "README.md", "title": "Overview"}';
const listedPage = v.strictObject(
  { path: text, title: v.optional(text), group: v.optional(text), alias: v.optional(text) },
  pageShape,
);

/** The name of a file that stands at the top of the site, and is not hidden. */
export const topName = /^[^./\\][^/\\]*$/;

const plugins = v.array(
  v.union([text, v.strictTuple([text, v.unknown()]), v.strictTuple([text])], '"module" or ["module", options]'),
  'a list such as ["remark-directive", ["./plugin.js", {"option": 1}]]',
);

const labelNames = Object.keys(english);
const labels = v.strictObject(
  Object.fromEntries(Object.entries(english).map(([name, label]) => [name, described(text, label)])),
  ({ input, expected }) => {
    if (expected !== 'never') return 'an object such as {"search": "Find"}';
    const meant = nearMiss(String(input), labelNames);
    return `${meant ? `"${meant}"` : `one of ${labelNames.join(', ')}`} in place of "${input}"`;
  },
);

/** The keys of `erlbook.json`. `erlbook.schema.json` is generated from this. */
export const settingsSchema = v.strictObject({
  $schema: v.optional(text),
  title: described(text, "The book's title. By default, the title of its index page."),
  content: described(text, 'The folder of the pages. By default "content" if that exists, else this folder.'),
  pages: described(
    v.array(v.union([text, listedPage], pageShape), 'a list, such as ["README.md", "guides/*.md"]'),
    'The pages in their order, anywhere in the project. A glob that starts with ! leaves pages out.',
  ),
  main: described(
    text,
    'The front page: the path of a page, or the name of a module. By default index.md or README.md.',
  ),
  version: described(text, "The version that the site shows. By default that of the project's application."),
  logo: described(text, 'An image that the site shows beside its title.'),
  homepage: described(address, "The project's own web site, which the site links to."),
  assets: described(
    v.record(text, text, 'an object such as {"priv/images": "assets"}'),
    'Folders to copy, each with its place in the site.',
  ),
  redirects: described(
    v.record(
      v.pipe(text, v.regex(topName, 'the name of a page at the top of the site, such as "old-guide"')),
      text,
      'an object such as {"old-guide": "guides/new.md"}',
    ),
    'Old addresses, without ".html", each with the page or module that it leads to.',
  ),
  out: described(text, 'The folder that the site is written to. By default "site".'),
  url: described(address, 'Where the site is published. It turns on the sitemap.'),
  repository: described(
    address,
    'The repository, for edit and source links. End it with /tree/BRANCH to choose a branch or tag.',
  ),
  lang: described(text, 'The language of the text, such as "en" or "ja". By default "en".'),
  labels: described(labels, 'Words of the interface, in place of those that "lang" gives.'),
  theme: described(text, 'A folder whose files replace those of the built-in theme. By default "theme".'),
  erl: described(textOrTexts, 'The erl program to use, or several, to check on several releases.'),
  codePath: described(textOrTexts, 'Globs of ebin folders that examples can call. By default those of rebar3.'),
  timeout: described(amount, 'The seconds that one example may take. By default 10.'),
  maxOutput: described(amount, 'The megabytes that one example may print. By default 1.'),
  maxMemory: described(amount, 'The megabytes of memory that a VM or a command may use. By default 1024.'),
  infix: described(v.boolean('true or false'), 'Whether infix notation is desugared. By default true.'),
  languages: described(texts, 'Fence languages that count as Erlang, besides "erlang" and "erl".'),
  modules: described(texts, 'Globs of .erl or .beam files, or names of installed modules, that get reference pages.'),
  runAll: described(
    v.boolean('true or false'),
    'Whether the transcripts run that are otherwise counted as skipped, such as those labelled "text". By default false.',
  ),
  markers: described(
    v.record(text, text, 'globs with markers, such as {"guides/*.md": "timeout=30"}'),
    'Markers for whole pages and modules, by glob. Front matter overrides them.',
  ),
  isolate: described(v.boolean('true or false'), 'Whether every page gets a new VM, and nothing comes from the cache.'),
  sandbox: described(v.boolean('true or false'), 'Whether examples run in a sandbox, without network or secrets.'),
  remarkPlugins: described(plugins, 'remark plugins, each "module" or ["module", options].'),
  rehypePlugins: described(plugins, 'rehype plugins, each "module" or ["module", options].'),
  groups: described(
    v.record(text, texts, 'an object such as {"Core": ["my_lib", "my_lib_*"]}'),
    'Modules by group: titles, each with module names or globs.',
  ),
  skipReferenceWarnings: described(
    texts,
    'Pages, as globs, and modules that may name functions and types which do not exist, such as a changelog.',
  ),
});

/** An entry of `pages`: a path or glob, its heading in the navigation, and a further address that leads to it. */
export type ListedPage = v.InferOutput<typeof listedPage>;

export type WrittenSettings = v.InferOutput<typeof settingsSchema>;
