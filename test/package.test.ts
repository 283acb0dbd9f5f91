import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { settingsSchema } from '../src/book/settings-schema.ts';
import { listingOf } from '../src/formats/html/code/listing.ts';
import { listingHtml } from '../src/formats/html/code/listing-html.ts';
import * as api from '../src/index.ts';
import { erlangBlock } from '../src/plugins/erlang-block.ts';
import * as plugins from '../src/plugins/index.ts';
import { listingHast } from '../src/plugins/listing-hast.ts';
import { erlang, fence } from './support/books.ts';

test('the public exports are these', () => {
  expect(Object.keys(api).sort()).toEqual(['ErlangSyntaxError', 'ErlbookError', 'build', 'check', 'desugar']);
  expect(Object.keys(plugins).sort()).toEqual(['rehypeErlang', 'remarkDesugar']);
});

test('the JSON Schema is that of the settings (node scripts/schema.js writes it)', () => {
  expect(JSON.parse(readFileSync('erlbook.schema.json', 'utf8'))).toMatchObject(toJsonSchema(settingsSchema));
});

/** Each source file with those that it imports, types included, all relative to `src`. */
const imports = new Map(
  readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const paths = readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
      return [file, [...paths].map(([, path]) => join(dirname(file), path))];
    }),
);

test('no files import each other in a circle', () => {
  const cleared = new Set();
  function visit(file, way) {
    if (way.includes(file)) expect([...way.slice(way.indexOf(file)), file]).toEqual([]);
    if (cleared.has(file)) return;
    for (const other of imports.get(file) ?? []) visit(other, [...way, file]);
    cleared.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
});

test('each part imports only the parts below it', () => {
  const below = {
    erlang: [],
    book: ['erlang'],
    otp: [],
    cache: [],
    report: [],
    markdown: ['book', 'erlang'],
    blocks: ['erlang', 'book'],
    match: ['erlang'],
    run: ['blocks', 'match', 'otp', 'erlang'],
    update: ['markdown', 'blocks', 'match', 'book', 'erlang'],
    modules: ['erlang', 'book', 'otp'],
    formats: ['markdown', 'blocks', 'book', 'erlang'],
  };
  const partOf = (file) => file.split('/')[0];
  const isShared = (file) => !file.includes('/') && !/^(?:check|build|bench|index|vitest)\.ts$/.test(file);
  const breaches = [...imports].flatMap(([file, others]) => {
    const allowed = isShared(file) ? ['erlang'] : below[partOf(file)];
    const isAllowed = (other) => isShared(other) || [partOf(file), ...allowed].includes(partOf(other));
    return allowed ? others.filter((other) => !isAllowed(other)).map((other) => `${file} → ${other}`) : [];
  });
  expect(breaches).toEqual([]);
});

const html = (markdown, remark, rehype) =>
  String(
    unified().use(remarkParse).use(remark).use(remarkRehype).use(rehype).use(rehypeStringify).processSync(markdown),
  );

test('remarkDesugar rewrites input and code, but not output or other languages', () => {
  const markdown =
    erlang('1> 1 /f/', '.. 2.', '1 /f/ 2') + fence('text', '3 /f/ 4') + fence('erlang infix=false', '5 /f/ 6');
  expect(html(markdown, [plugins.remarkDesugar], []).replace(/<[^>]*>/g, '')).toBe(
    '1> f(1,\n.. 2).\n1 /f/ 2\n\n3 /f/ 4\n\n5 /f/ 6\n',
  );
});

test('the site writes a listing just as shiki does for the plugin', () => {
  const text = '1> _ /f/\n.. "a<&\nb". % c\n** exception error: x\n  more\n\n2> m:f(?A).';
  const listing = listingOf(erlangBlock('erlang', '', text, {}).segments, { infix: true, linkTo: () => 'a.html?b&c' });
  const parsed = (node) =>
    unified()
      .use(rehypeStringify)
      .stringify(
        unified()
          .use(rehypeRaw)
          .runSync({ type: 'root', children: [node] }),
      );
  expect(parsed({ type: 'raw', value: listingHtml(listing) })).toBe(parsed(listingHast(listing)));
});

test('rehypeErlang highlights blocks and code spans', () => {
  const result = html(`${erlang('1> _ /f/ 2.', 'ok')}Inline \`A *m* B\`.`, [], [plugins.rehypeErlang]);
  for (const className of ['shiki', 'prompt', 'hole', 'infix', 'line output', 'infix monoid'])
    expect(result).toContain(`class="${className}"`);
});
