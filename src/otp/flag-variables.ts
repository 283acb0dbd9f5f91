import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

// `erl` reads more flags from these. Examples run in a scratch folder, where a relative path would lead nowhere.
const names = ['ERL_AFLAGS', 'ERL_FLAGS', 'ERL_ZFLAGS'];

const codePathFlags = ['-pa', '-pz'];
const pathFlags = [...codePathFlags, '-config', '-args_file'];

/** A word as it is written and as `erl` reads it, with the flag that it is an argument of. */
interface Word {
  written: string;
  value: string;
  flag: string;
}

function wordsOf(flags: string): Word[] {
  let flag = '';
  return (flags.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? []).map((written) => {
    const value = written.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3');
    if (!/^[-+]/.test(value)) return { written, value, flag };
    flag = value;
    return { written, value, flag: '' };
  });
}

/** A path that leads nowhere from here may be meant for the scratch folder, or start with erl's own `$ROOT`. */
const isPathOf = (flags: string[], { flag, value }: Word): boolean =>
  flags.includes(flag) && (existsSync(value) || (flag === '-config' && existsSync(`${value}.config`)));

const withAbsolutePaths = (flags: string): string =>
  wordsOf(flags)
    .map((word) => (isPathOf(pathFlags, word) ? resolve(word.value).replace(/[\s"'\\#]/g, '\\$&') : word.written))
    .join(' ');

/** Those of the variables that are set, with their paths made absolute. */
export const flagVariables = (variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv =>
  Object.fromEntries(names.flatMap((name) => (variables[name] ? [[name, withAbsolutePaths(variables[name])]] : [])));

/** The folders that the variables add to the code path. */
export const flaggedCodePath = (variables: NodeJS.ProcessEnv): string[] =>
  names
    .flatMap((name) => wordsOf(variables[name] ?? ''))
    .filter((word) => isPathOf(codePathFlags, word))
    .map(({ value }) => resolve(value));
