import { holdsModule } from './code.ts';
import { hasNumberedPrompt } from './likely-prompts.ts';
import type { Markers } from './markers.ts';

const terminalLanguages = new Set(['console', 'shell-session', 'shellsession', 'sh', 'shell', 'bash']);

/** Whether the marker `run` means `sh` under a language. */
export const isTerminalLanguage = (language: string): boolean => terminalLanguages.has(language);

export const isFenceLine = (line: string): boolean => /^\s*(?:`{3,}[^`]*|~{3,}.*)$/.test(line);

/** The language of a block, which is `erlang` for every one that counts as Erlang. */
export function languageOf(label: string, lines: string[], markers: Markers, aliases: string[]): string {
  const lower = label.toLowerCase();
  if (lower === 'erlang' || lower === 'erl' || aliases.includes(lower)) return 'erlang';
  if (lower !== '' || markers.file) return lower;
  if (markers.compile_fail || markers.bench || /\.[eh]rl(?:#|$)/.test(markers.include ?? '')) return 'erlang';
  const fence = lines.findIndex(isFenceLine);
  const unquoted = fence < 0 ? lines : lines.slice(0, fence);
  if (hasNumberedPrompt(unquoted) || holdsModule(lines.join('\n'))) return 'erlang';
  if (markers.run) return lines.some((line) => line.startsWith('$ ')) ? 'console' : 'erlang';
  return '';
}
