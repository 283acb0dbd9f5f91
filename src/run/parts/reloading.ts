import type { Block, Module } from '../../blocks/block.ts';

const loadCall = /\b(c|l|nc|nl|load_file)\(/;

export interface Reload {
  /** The named node that loads it, or `*` for all of them. */
  node: string | undefined;
}

/**
 * Where the page loads a module, if that is its next use. Loading it here as well would be one time too many:
 * the second load kills the processes that run the old version, which a page about upgrades wants to keep.
 */
export function reloadOf(module: Module, block: Block, page: Block[]): Reload | undefined {
  // Most pages load nothing, and compiling a pattern for each module would take longer than seeing that.
  if (!page.some(({ lines }) => lines.some((line) => loadCall.test(line)))) return undefined;
  const name = module.name.replace(/\W/g, '\\$&');
  const mention = new RegExp(`${loadCall.source}\\s*["']?${name}(?:\\.erl)?["']?\\s*[,)]|\\b${name}'?\\s*[:,]`);
  for (const { parts, markers } of page.slice(page.indexOf(block))) {
    for (const part of parts.slice(parts.indexOf(module) + 1)) {
      if (part.kind === 'module' && part.name === module.name) return undefined;
      const match = part.kind === 'prompt' ? mention.exec(part.input) : null;
      const isCertain =
        !markers.ignore && !markers.otp && !markers.requires && markers.session === block.markers.session;
      if (!match || part.kind !== 'prompt') continue;
      if (match[1] === undefined || !isCertain) return undefined;
      return { node: part.node && match[1].startsWith('n') ? '*' : part.node };
    }
  }
  return undefined;
}
