import { holdsModule } from './code.ts';
import { hasNumberedPrompt } from './likely-prompts.ts';
import type { Markers } from './markers.ts';
import { firstPrompt } from './transcript/marks.ts';

const terminalLanguages = new Set(['console', 'shell-session', 'shellsession', 'sh', 'shell', 'bash']);

/** Whether the marker `run` means `sh` under a language. */
export const isTerminalLanguage = (language: string): boolean => terminalLanguages.has(language);

/** Whether a language is one that people give a shell session, and that has no syntax of its own to mistake for Erlang's. */
export const isSessionLanguage = (language: string): boolean =>
  ['erlang', 'text', 'txt', 'plain', 'plaintext', ''].includes(language) || isTerminalLanguage(language);

/** Whether the first character of a line has a meaning of its own under a language. */
export const isDiffLanguage = (language: string): boolean => language === 'diff' || language === 'patch';

export const isFenceLine = (line: string): boolean => /^\s*(?:`{3,}[^`]*|~{3,}.*)$/.test(line);

/** Whether the first prompt of a block stands in a fence of its own, as in Markdown that is quoted. */
export function hasFencedPrompt(lines: string[]): boolean {
  const opening = lines.findIndex(isFenceLine);
  const prompt = opening < 0 ? -1 : firstPrompt(lines);
  return opening < prompt && prompt < lines.findLastIndex(isFenceLine);
}

/** The language of a block, which is `erlang` for every one that counts as Erlang. */
export function languageOf(label: string, lines: string[], markers: Markers, aliases: string[]): string {
  const lower = label.toLowerCase();
  if (lower === 'erlang' || lower === 'erl' || aliases.includes(lower)) return 'erlang';
  if (lower !== '' || markers.file) return lower;
  if (markers.compile_fail || markers.bench || /\.[eh]rl(?:#|$)/.test(markers.include ?? '')) return 'erlang';
  if ((hasNumberedPrompt(lines) && !hasFencedPrompt(lines)) || holdsModule(lines.join('\n'))) return 'erlang';
  if (markers.run) return lines.some((line) => line.startsWith('$ ')) ? 'console' : 'erlang';
  return '';
}
