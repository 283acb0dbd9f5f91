import type { Block, Module, Prompt } from '../../blocks/block.ts';

const loadCall = /\b(c|l|nc|nl|load_file)\(/;

export interface Reload {
  /** The named node that loads it, or `*` for all of them. */
  node: string | undefined;
}

const escaped = (name: string): string => name.replace(/\W/g, '\\$&');

const loading = (name: string): string => `${loadCall.source}\\s*["']?${escaped(name)}(?:\\.erl)?["']?\\s*[,)]`;

const reloadBy = (call: string, { node }: Prompt): Reload => ({ node: node && call.startsWith('n') ? '*' : node });

/** Where a prompt loads a module, if it does. */
export function loadOf(prompt: Prompt, name: string): Reload | undefined {
  const call = loadCall.test(prompt.input) ? new RegExp(loading(name)).exec(prompt.input)?.[1] : undefined;
  return call === undefined ? undefined : reloadBy(call, prompt);
}

/**
 * Where the page loads a module, if that is its next use. Loading it here as well would be one time too many:
 * the second load kills the processes that run the old version, which a page about upgrades wants to keep.
 */
export function reloadOf(module: Module, block: Block, page: Block[]): Reload | undefined {
  // Most pages load nothing, and compiling a pattern for each module would take longer than seeing that.
  if (!page.some(({ lines }) => lines.some((line) => loadCall.test(line)))) return undefined;
  const mention = new RegExp(`${loading(module.name)}|\\b${escaped(module.name)}'?\\s*[:,]`);
  for (const { parts, markers } of page.slice(page.indexOf(block))) {
    for (const part of parts.slice(parts.indexOf(module) + 1)) {
      if (part.kind === 'module' && part.name === module.name) return undefined;
      const match = part.kind === 'prompt' ? mention.exec(part.input) : null;
      const isCertain =
        !markers.ignore && !markers.otp && !markers.requires && markers.session === block.markers.session;
      if (!match || part.kind !== 'prompt') continue;
      if (match[1] === undefined || !isCertain) return undefined;
      return reloadBy(match[1], part);
    }
  }
  return undefined;
}
