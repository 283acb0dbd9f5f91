import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../src/installation.ts';
import { fence, makeBook } from './support/books.ts';

// Biome's Markdown formatter takes front matter for a rule and a heading, even inside a fence.
test('`npm run format` mends code, and leaves every page as it is', () => {
  const frontMatter = '---\nrequires: snmp\n---\n';
  const page = `${frontMatter}Title\n===\n\nA *m* B\n\n${fence('markdown', frontMatter)}`;
  const pages = { 'README.md': page, 'content/a.md': page, 'docs/deep/b.markdown': page };
  const project = makeBook({ ...pages, 'a.ts': 'export const a  =  "a"' });
  for (const name of ['biome.json', '.gitignore']) cpSync(packageFile(name), project.path(name));

  spawnSync(packageFile('node_modules/.bin/biome'), ['check', '--write'], { cwd: project.root });
  expect(project.tree('.')).toMatchObject({ ...pages, 'a.ts': "export const a = 'a';\n" });
});
