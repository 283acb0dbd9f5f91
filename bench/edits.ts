import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';

let edits = 0;

const newName = (): string => `edit_${process.pid}_${++edits}`;

/** Adds an example that no run has seen to a page, and gives a text by which to know it. */
export function addExample(page: string): string {
  const name = newName();
  appendFileSync(page, `\n\`\`\`erlang\n1> hd([${name}]).\n${name}\n\`\`\`\n`);
  return name;
}

/** Adds a function to a page's module, so that it must be compiled again. */
export function changeModule(page: string): void {
  const name = newName();
  writeFileSync(page, readFileSync(page, 'utf8').replace(/^(-export\(\[)(.*\n)/m, `$1${name}/0, $2${name}() -> ok.\n`));
}
