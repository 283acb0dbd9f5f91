// Bundles the package into dist/. Node needs longer to load unified's hundreds of files than erlbook to rebuild a page.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/chunks', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: {
    erlbook: 'src/cli/main.ts',
    index: 'src/index.ts',
    plugins: 'src/plugins/index.ts',
    vitest: 'src/vitest.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  chunkNames: 'chunks/[name]-[hash]',
  minifyWhitespace: true,
  lineLimit: 200,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['shiki/langs', 'shiki/engine/javascript', 'vitest'],
  // The CommonJS packages in the bundle call `require`.
  banner: { js: "import { createRequire as _req } from 'node:module'; const require = _req(import.meta.url);" },
  metafile: true,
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
for (const file of Object.keys(metafile.outputs).sort()) hash.update(readFileSync(file));
writeFileSync('dist/build-id', hash.digest('hex'));
