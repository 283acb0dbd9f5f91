import { codeTokens } from '../erlang/lexer.ts';
import type { Part } from './block.ts';
import { holdsModule, readCode } from './code.ts';
import { readCommands } from './commands.ts';
import type { Markers } from './markers.ts';
import { firstPrompt, readTranscript, transcriptStart } from './transcript.ts';

const terminalLanguages = new Set(['console', 'shell-session', 'shellsession', 'sh', 'shell', 'bash']);

/** The language of a block, which is `erlang` for every one that counts as Erlang. */
export function languageOf(label: string, lines: string[], markers: Markers, aliases: string[]): string {
  const lower = label.toLowerCase();
  if (lower === 'erlang' || lower === 'erl' || aliases.includes(lower)) return 'erlang';
  if (lower !== '' || markers.file) return lower;
  const isMarked = markers.compile_fail || markers.bench || /\.[eh]rl(?:#|$)/.test(markers.include ?? '');
  if (isMarked || firstPrompt(lines, true) >= 0 || holdsModule(lines.join('\n'))) return 'erlang';
  if (markers.run) return lines.some((line) => line.startsWith('$ ')) ? 'console' : 'erlang';
  return '';
}

function erlangParts(lines: string[], markers: Markers): Part[] {
  const prompt = firstPrompt(lines);
  if (prompt < 0) return readCode(lines.join('\n'), markers.run ?? markers.hidden ?? false);

  const start = transcriptStart(lines, prompt);
  const above = lines.slice(0, start).join('\n');
  const code = start > 0 ? readCode(above, false) : [];
  const isUnread = code.length === 0 && codeTokens(above).some(({ text }) => text !== '...' && text !== '$');
  return [...code, ...(isUnread ? [{ kind: 'unread', index: 0 } as const] : []), ...readTranscript(lines, start)];
}

/** What there is to run in a block. */
export function partsOf(language: string, lines: string[], markers: Markers): Part[] {
  if (markers.file) return [{ kind: 'file', name: markers.file }];
  if (markers.declaration) return [];
  if (language === 'erlang') return erlangParts(lines, markers);
  return markers.run && terminalLanguages.has(language) ? readCommands(lines) : [];
}
