// Writes erlbook.schema.json from the schema that checks the settings. A test holds the two equal.
import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: ['src/book/settings-schema.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { settingsSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`);
writeFileSync(
  'erlbook.schema.json',
  `${JSON.stringify({ title: 'erlbook.json', ...toJsonSchema(settingsSchema) }, undefined, 2)}\n`,
);
