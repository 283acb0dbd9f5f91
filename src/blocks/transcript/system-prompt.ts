// The prompts of the operating system's shell, as parts of regular expressions.

/** As in `$ ` and `dock% `. */
export const shortPrompt = String.raw`(?:\$|[\w@.:~/-]+ ?[$%])\s+`;

const promptShapes = [
  shortPrompt,
  String.raw`(?:\(\S+\) )?\[?[\w.-]+[@:][^$#%(),"]*(?: \([\w./-]+\) ?)?[$#%]\s+`, // `[root@dock src]#`, `ann@dock:~/src (main)$`
  String.raw`(?:[\w~/.-]+ )?[❯λ]\s+|➜\s+(?:\S+\s+){0,3}?`,
  String.raw`(?:PS )?[A-Z]:\\[^>]*>\s*`,
];

export const systemPrompt = `(?:${promptShapes.join('|')})`;

/** A `%` alone is one too, where it cannot start a comment. */
const anyPrompt = new RegExp(String.raw`^\s*(?:${systemPrompt}|%\s+)`);

/** A line with `$ ` in place of any other prompt. */
export const withDollarPrompt = (line: string): string => line.replace(anyPrompt, '$ ');

export const startsWithSystemPrompt = (text: string): boolean => anyPrompt.test(`${text} `) || /^#(?:\s|$)/.test(text);
