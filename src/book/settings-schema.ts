import * as v from 'valibot';

const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description(description)));

const text = v.pipe(v.string('text in double quotes'), v.minLength(1, 'text that is not empty'));
const texts = v.array(text, 'a list of texts, such as ["a", "b"]');
const textOrTexts = v.union([text, texts], 'a text, or a list of texts');
const address = v.pipe(text, v.regex(/^https?:\/\/[^\s/]\S*$/, 'an address that starts with https://'));
const amount = v.pipe(v.number('a number'), v.gtValue(0, 'a number above 0'));

/** The keys of `erlbook.json`. `erlbook.schema.json` is generated from this. */
export const settingsSchema = v.strictObject({
  $schema: v.optional(text),
  title: described(text, "The book's title. By default, the title of its index page."),
  content: described(text, 'The folder of the pages. By default "content" if that exists, else this folder.'),
  out: described(text, 'The folder that the site is written to. By default "site".'),
  url: described(address, 'Where the site is published. It turns on the sitemap.'),
  repository: described(
    address,
    'The repository, for edit and source links. End it with /tree/BRANCH for a branch other than main.',
  ),
  lang: described(text, 'The language of the text, such as "en" or "ja". By default "en".'),
  theme: described(text, 'A folder whose files replace those of the built-in theme. By default "theme".'),
  erl: described(textOrTexts, 'The erl program to use, or several, to check on several releases.'),
  codePath: described(textOrTexts, 'Globs of ebin folders that examples can call. By default those of rebar3.'),
  timeout: described(amount, 'The seconds that one example may take. By default 10.'),
  maxOutput: described(amount, 'The megabytes that one example may print. By default 1.'),
  maxMemory: described(amount, 'The megabytes of memory that a VM or a command may use. By default 1024.'),
  infix: described(v.boolean('true or false'), 'Whether infix notation is desugared. By default true.'),
  languages: described(texts, 'Fence languages that count as Erlang, besides "erlang" and "erl".'),
  modules: described(texts, 'Globs of .erl or .beam files, or names of installed modules, that get reference pages.'),
});

export type WrittenSettings = v.InferOutput<typeof settingsSchema>;
