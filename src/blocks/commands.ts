import type { Command, Part } from './block.ts';

const promptPattern = /^(\s*)\$(?:\s|$)/;

/** Whether sh would ask for another line: after a backslash or an operator, or in a quote or a here-document. */
function continues(command: string): boolean {
  const [, , marker] =
    /<<-?\s*(['"]?)([A-Za-z_]\w*)\1/.exec(command.replace(/'[^'\n]*<<[^'\n]*'|"[^"\n]*<<[^"\n]*"/g, '')) ?? [];
  if (marker)
    return !command
      .split('\n')
      .slice(1)
      .some((line) => line.trim() === marker);
  const bare = command.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|(?<=^|\s)#[^\n]*/gs, '_');
  return /['"]|(?:\\|\||&&)\s*$/.test(bare);
}

/** The `$ ` lines of a `console run` block, each with the output below it. */
export function readCommands(lines: string[], maxInputLines = Number.POSITIVE_INFINITY): Part[] {
  const parts: Part[] = [];
  let current: Command | undefined;

  for (const [index, line] of lines.entries()) {
    const [prompt, indentation = ''] = promptPattern.exec(line) ?? [];
    if (
      current &&
      current.expected.length === 0 &&
      !prompt &&
      current.promptWidths.length < maxInputLines &&
      (continues(current.input) || isCompound(current.input))
    ) {
      const width = /^\s*>(?: |$)/.exec(line)?.[0].length ?? 0;
      current.input += `\n${line.slice(width)}`;
      current.promptWidths.push(width);
      current.expectedIndex++;
    } else if (prompt) {
      const input = line.slice(prompt.length);
      current = {
        kind: 'command',
        index,
        input,
        promptWidths: [prompt.length],
        expected: [],
        expectedIndex: index + 1,
        indentation,
      };
      if (input.trim() !== '') parts.push(current);
      else current = undefined;
    } else if (current) {
      current.expected.push(line.startsWith(current.indentation) ? line.slice(current.indentation.length) : line);
    } else if (line.trim() !== '' && !line.trim().startsWith('#')) {
      parts.push({ kind: 'unread', index });
    }
  }
  for (const part of parts) {
    if (part.kind === 'command') part.expected.length = part.expected.findLastIndex((line) => line.trim() !== '') + 1;
  }
  return parts;
}

/** The same for a block that may hold anything, where a stray quote must not make one command of all the rest. */
export const guessCommands = (lines: string[]): Part[] => readCommands(lines, 200);

/** Whether a part is `echo $?` with its answer, which makes the exit status of the command above part of the example. */
export const asksStatus = (part: Part | undefined): part is Command =>
  part?.kind === 'command' && /^echo\s+("?)\$\?\1\s*$/.test(part.input) && /^\s*\d/.test(part.expected[0] ?? '');

/** Whether a loop or a condition is still open. */
function isCompound(command: string): boolean {
  const count = (pattern: RegExp): number => command.match(pattern)?.length ?? 0;
  return count(/(?:^|[;\n|&])\s*(?:for|while|until|if|case)\b/g) > count(/(?:^|[;\n])\s*(?:done|fi|esac)\b/g);
}
