// Only a browser can draw a diagram, but the same script can parse one here, so that its author hears of a fault.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { packageFile } from '../installation.ts';

interface Mermaid {
  parse: (source: string) => Promise<unknown>;
}

let mermaid: Mermaid | undefined;

function load(): Mermaid {
  // This much of a page lets its HTML sanitizer load, and stand idle.
  const window = { document: { nodeType: 9, createElement: () => ({}) }, Element: class {}, addEventListener() {} };
  const globals = { window, structuredClone, TextEncoder, TextDecoder, URL, setTimeout, clearTimeout };
  return runInNewContext(readFileSync(packageFile('dist/theme/mermaid.js'), 'utf8'), globals);
}

/** What Mermaid finds wrong with a diagram, and the remedy. */
export async function diagramFault(source: string): Promise<string | undefined> {
  mermaid ??= load();
  try {
    await mermaid.parse(source);
    return undefined;
  } catch (cause) {
    const { name, message } = cause as Error;
    // It has missed some part of a browser, which says nothing about the diagram.
    if (name === 'ReferenceError' || name === 'TypeError') return undefined;
    return name === 'UnknownDiagramError'
      ? "Its kind is unknown. Correct its first line, or for a mindmap or an architecture, put the whole of Mermaid in the theme's folder as mermaid.js."
      : `Correct what Mermaid finds wrong:\n${message.split('\n').slice(0, 4).join('\n')}`;
  }
}
