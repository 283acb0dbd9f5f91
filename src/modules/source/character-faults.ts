import { readFileSync } from 'node:fs';
import { isFile } from '../../book/paths.ts';
import { strayBytes } from '../../book/stray-bytes.ts';
import { decode } from '../../book/text.ts';
import { lineFinder } from '../../erlang/forms.ts';
import { findStray } from '../../erlang/strays.ts';
import { error, type Problem } from '../../results.ts';
import type { Fault } from '../wire.ts';

/** All that the compiler says of a character that it cannot read. */
const vague = /^(?:illegal character|cannot translate from UTF-8|cannot parse file)/;

function causeOf({ file, line, message }: Fault): Problem | undefined {
  if (!vague.test(message) || !isFile(file)) return undefined;
  const bytes = readFileSync(file);
  const { text, encoding, byteOrderMark } = decode(bytes);
  const at = (where: number, cause: string): Problem =>
    error({ file, line: where }, `the module does not compile: ${cause}`);
  if (encoding.startsWith('utf-16')) return at(1, 'the file is UTF-16, which Erlang cannot read. Save it as UTF-8.');
  if (byteOrderMark) return at(1, 'the file starts with a byte-order mark. Save it as UTF-8 without one.');

  if (message.startsWith('illegal character')) {
    const stray = findStray(text);
    return stray && lineFinder(text)(stray.offset) + 1 === line ? at(line, stray.message) : undefined;
  }
  const [first] = strayBytes(bytes);
  const remedy = 'Save the file as UTF-8, or start it with "%% coding: latin-1".';
  return first && at(first.line, `the byte ${first.name} is not UTF-8. ${remedy}`);
}

/** Names the character or the encoding behind some faults, where the compiler does not. */
export function characterFault(faults: Fault[]): Problem | undefined {
  return faults.map(causeOf).find(Boolean);
}
