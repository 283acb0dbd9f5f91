// Bundles the package into dist/. Node needs longer to load unified's hundreds of files than erlbook to rebuild a page.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/chunks', { recursive: true, force: true });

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
  metafile: true,
};
// The CommonJS packages in a bundle call `require`.
const withRequire = "import { createRequire as _req } from 'node:module'; const require = _req(import.meta.url);";

const library = await build({
  ...forNode,
  entryPoints: { index: 'src/index.ts', plugins: 'src/plugins/index.ts', vitest: 'src/vitest.ts' },
  format: 'esm',
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  banner: { js: withRequire },
});

// The command is one script, as V8 can keep only that in compiled form. src/cli/launch.ts calls it.
/** @satisfies {import('esbuild').BuildOptions} */
const asScript = { ...forNode, format: 'cjs', define: { 'import.meta.url': '_url' } };
const command = await build({
  ...asScript,
  entryPoints: { cli: 'src/cli/main.ts' },
  banner: { js: "(function (require, _import, _url) { 'use strict';" },
  footer: { js: '})' },
});
writeFileSync('dist/cli.js', readFileSync('dist/cli.js', 'utf8').replace(/(?<![-\w.])import\(/g, '_import('));

// Importing one of Node's own modules loads all that it exports lazily, which `require` does not.
await build({
  ...asScript,
  entryPoints: { erlbook: 'src/cli/launch.ts' },
  banner: { js: `${withRequire} const _url = import.meta.url;` },
});
chmodSync('dist/erlbook.js', 0o755);

await build({
  entryPoints: {
    erlbook: 'theme/scripts/main.ts',
    search: 'theme/scripts/search/main.ts',
    'find-root': 'theme/scripts/find-root.ts',
    diagrams: 'theme/scripts/diagrams.ts',
    reload: 'theme/scripts/reload.ts',
    live: 'theme/scripts/live/main.ts',
  },
  outdir: 'dist/theme',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
});

// Sites need only these files of their packages, which so need not be installed with erlbook.
const withLicence = (/** @type {string} */ name, /** @type {string} */ file) =>
  `/*!\n${readFileSync(`node_modules/${name}/LICENSE`)}*/\n${readFileSync(`node_modules/${name}/dist/${file}`)}`;
// Mermaid's version is pinned, as 11.17 lays the label of a state's loop over its neighbours.
writeFileSync('dist/theme/mermaid.js', withLicence('@mermaid-js/tiny', 'mermaid.tiny.js'));
writeFileSync('dist/theme/temml.css', withLicence('temml', 'Temml-Local.css'));
copyFileSync('node_modules/temml/dist/Temml.woff2', 'dist/theme/Temml.woff2');

// The cache's name for this very build of erlbook.
const hash = createHash('sha256');
for (const file of Object.keys({ ...library.metafile.outputs, ...command.metafile.outputs }).sort())
  hash.update(readFileSync(file));
writeFileSync('dist/build-id', hash.digest('hex'));
