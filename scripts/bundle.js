// Bundles the package into dist/. Node needs longer to load unified's hundreds of files than erlbook to rebuild a page.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/chunks', { recursive: true, force: true });

/**
 * Node 20 is very slow to add a key to a spread object, and remark's tree builder does so for every token: a fifth of
 * all parsing. `Object.assign` makes the same object.
 * @type {import('esbuild').Plugin}
 */
const withoutSlowSpread = {
  name: 'without-slow-spread',
  setup: ({ onLoad }) =>
    onLoad({ filter: /mdast-util-from-markdown.lib.index\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const contents = source.replace(
        /\{\s*\.\.\.context,\s*(sliceSerialize: \S+)\s*\}/g,
        'Object.assign({ $1 }, context)',
      );
      return { contents, warnings: contents === source ? [{ text: 'The spread is gone. Remove this plugin.' }] : [] };
    }),
};

/** @satisfies {import('esbuild').BuildOptions} */
const forNode = {
  outdir: 'dist',
  bundle: true,
  minifyWhitespace: true,
  lineLimit: 200,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['shiki/langs', 'shiki/engine/javascript', 'vitest'],
  plugins: [withoutSlowSpread],
  metafile: true,
};
const withRequire = "import { createRequire as _req } from 'node:module'; const require = _req(import.meta.url);";

const modules = await build({
  ...forNode,
  entryPoints: {
    index: 'src/index.ts',
    plugins: 'src/plugins/index.ts',
    vitest: 'src/vitest.ts',
    'render-worker': 'src/pipeline/render-worker.ts',
  },
  format: 'esm',
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  banner: { js: withRequire },
});

// The command is one script, since V8 can keep only that in compiled form. src/cli/launch.ts calls it.
const script = await build({
  ...forNode,
  entryPoints: { cli: 'src/cli/main.ts' },
  format: 'cjs',
  define: { 'import.meta.url': '_url' },
  banner: { js: "(function (require, _import, _url) { 'use strict';" },
  footer: { js: '})' },
});
writeFileSync('dist/cli.js', readFileSync('dist/cli.js', 'utf8').replace(/\bimport\((?=\s*"shiki\/)/g, '_import('));

// Importing one of Node's own modules loads all that it exports lazily, which `require` does not.
await build({
  ...forNode,
  entryPoints: { erlbook: 'src/cli/launch.ts' },
  format: 'cjs',
  define: { 'import.meta.url': '_url' },
  banner: { js: `${withRequire} const _url = import.meta.url;` },
});
chmodSync('dist/erlbook.js', 0o755);

await build({
  entryPoints: {
    erlbook: 'theme/scripts/main.ts',
    search: 'theme/scripts/search/main.ts',
    live: 'theme/scripts/live.ts',
  },
  outdir: 'dist/theme',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
});

// The cache's name for this very build of erlbook.
const hash = createHash('sha256');
for (const { metafile } of [modules, script])
  for (const file of Object.keys(metafile.outputs).sort()) hash.update(readFileSync(file));
writeFileSync('dist/build-id', hash.digest('hex'));
