// What stands between the command that starts a shell and its first prompt, and what ends a shell from the keyboard.

export const isBanner = (line: string): boolean =>
  /^\s*(?:Erlang(?:\/OTP (?:\d+|\[?\.\.\.)| R\d+| \(\w+\) emulator)|Eshell (?:V\d|\[?\.\.\.))/.test(line);

const isRebarProgress = (text: string): boolean => /^\s*===> /.test(text);

/** A narrow terminal wraps the banner between two of its `[features]`. */
const isRestOfBanner = (line: string, above: string): boolean =>
  /^\s*(?:\[[^\][]+\]\s*)+$/.test(line) && isBanner(above) && above.trimEnd().endsWith(']');

/** Whether Erlang or rebar3 printed a line on the way to the first prompt. */
export function isStartUpText(lines: string[], index: number): boolean {
  const line = lines[index] ?? '';
  return isBanner(line) || isRebarProgress(line) || isRestOfBanner(line, lines[index - 1] ?? '');
}

/** A comment of the system's shell, or the line by which some Markdowns name the language of an indented block. */
export const isRemark = (line: string): boolean => /^\s*(?:#(?:\s|$)|(?::::|#?!)\w+\s*$)/.test(line);

const isControlKey = (text: string): boolean => /^\s*(?:\^[CDG\\]\s*)+$/.test(text);

/** Whether the text after a prompt was not typed as input: a control key, or what rebar3 printed meanwhile. */
export const isUntyped = (text: string): boolean => isControlKey(text) || isRebarProgress(text);

/** How many lines the menu of Ctrl-C takes here, with the key that was pressed in it, or quitting by Ctrl-G. */
export function breakMenuLength(lines: string[], index: number): number {
  const [line = '', ...below] = lines.slice(index, index + 5);
  if (isControlKey(line)) {
    const gap = below[0]?.trim() === '' ? 2 : 1;
    const menu = isControlKey(lines[index + gap] ?? '') ? 0 : breakMenuLength(lines, index + gap);
    return menu > 0 ? gap + menu : 0;
  }
  if (/^\s*User switch command/.test(line) && /^\s*--> q\s*$/.test(below[0] ?? '')) return 2;
  if (!/^\s*BREAK: \(a\)bort/.test(line)) return 0;
  return below.findIndex((rest) => !/^\s*(?:\(\w\)|[aAq]\s*$|\^C)/.test(rest)) + 1 || 5;
}
