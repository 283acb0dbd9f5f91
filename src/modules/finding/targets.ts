import { join, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { isFile } from '../../book/paths.ts';
import type { Settings } from '../../book/settings.ts';
import { readText } from '../../book/text.ts';
import { packageFile } from '../../installation.ts';
import { librariesPath } from '../../otp/code-path.ts';
import { error, type Place, type Problem } from '../../results.ts';
import type { Installed } from './installed.ts';
import { sourceBeside } from './layout.ts';

/** A `.erl` or `.beam` file to make a page of. */
export interface Target {
  file: string;
  /** Whether the author named it, rather than a glob that matches it. */
  isNamed: boolean;
  /** Whether examples can call it as it is, without it being compiled. */
  isInstalled: boolean;
}

export interface Surroundings {
  settings: Pick<Settings, 'file' | 'root'>;
  codePath: string[];
  installed: Installed;
}

export const isModuleName = (pattern: string): boolean => !/[/\\*?[{!]|\.(?:erl|beam)$/.test(pattern);

function placeOf(pattern: string, { file, root }: Surroundings['settings']): Place {
  if (!file) return { file: resolve(root, pattern), line: 1 };
  const text = readText(file);
  const offset = text.indexOf(JSON.stringify(pattern), text.indexOf('"modules"'));
  return { file, line: text.slice(0, Math.max(0, offset)).split('\n').length };
}

function byName(name: string, { codePath, installed }: Surroundings): Target[] {
  // In the order in which a VM searches them.
  const built = [...codePath.toReversed(), ...librariesPath()].map((ebin) => join(ebin, `${name}.beam`)).find(isFile);
  const source = built && sourceBeside(built);
  if (source) return [{ file: source, isNamed: true, isInstalled: false }];
  const file = [built, packageFile('infix/src', `${name}.erl`), installed.beamOf(name)].find(
    (candidate) => candidate && isFile(candidate),
  );
  return file ? [{ file, isNamed: true, isInstalled: true }] : [];
}

function byPath(pattern: string, root: string): Target[] {
  // A real path may hold brackets, which a glob would take for its own.
  const isNamed = isFile(resolve(root, pattern)) || !isDynamicPattern(pattern);
  const paths = isNamed ? [pattern] : globSync(pattern, { cwd: root, expandDirectories: false }).sort();
  return paths
    .map((path) => resolve(root, path))
    .filter((file) => /\.(?:erl|beam)$/.test(file) && isFile(file))
    .map((file) => ({ file, isNamed, isInstalled: file.endsWith('.beam') }));
}

/** The files that the patterns of the `modules` setting stand for, each once. */
export function findTargets(patterns: string[], around: Surroundings): { targets: Target[]; problems: Problem[] } {
  const { settings, installed } = around;
  const targets = new Map<string, Target>();
  const problems: Problem[] = [];
  for (const pattern of patterns) {
    const isExclusion = pattern.startsWith('!');
    const written = isExclusion ? pattern.slice(1) : pattern;
    const found = isModuleName(written) ? byName(written, around) : byPath(written, settings.root);
    for (const target of found) {
      if (isExclusion) targets.delete(target.file);
      else targets.set(target.file, target);
    }
    if (found.length > 0 || isExclusion) continue;
    const message = isModuleName(pattern)
      ? `there is no module ${pattern} in OTP ${installed.otp.release} or on the code path. Check the spelling, build or install it, or name its .erl file.`
      : `no .erl or .beam file matches ${pattern}. Write the path from ${settings.root}.`;
    problems.push(error(placeOf(pattern, settings), message));
  }
  return { targets: [...targets.values()], problems };
}
