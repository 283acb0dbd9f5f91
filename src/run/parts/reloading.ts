import type { Block, Module } from '../../blocks/block.ts';

const loadCall = /\b(c|l|nc|nl|load_file)\(/;

/**
 * Whether the page's next use of a module is to load it. Loading it here as well would be one time too many:
 * the second load kills the processes that run the old version, which a page about upgrades wants to keep.
 */
export function isReloaded(module: Module, block: Block, page: Block[]): boolean {
  // Most pages load nothing, and compiling a pattern for each module would take longer than seeing that.
  if (!page.some(({ lines }) => lines.some((line) => loadCall.test(line)))) return false;
  const name = module.name.replace(/\W/g, '\\$&');
  const mention = new RegExp(`${loadCall.source}\\s*["']?${name}(?:\\.erl)?["']?\\s*[,)]|\\b${name}'?\\s*[:,]`);
  for (const { parts, markers } of page.slice(page.indexOf(block))) {
    for (const part of parts.slice(parts.indexOf(module) + 1)) {
      if (part.kind === 'module' && part.name === module.name) return false;
      const match = part.kind === 'prompt' ? mention.exec(part.input) : null;
      const isCertain =
        !markers.ignore && !markers.otp && !markers.requires && markers.session === block.markers.session;
      if (match) return match[1] !== undefined && isCertain;
    }
  }
  return false;
}
