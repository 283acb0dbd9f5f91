import { join, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { isFile } from '../../book/paths.ts';
import type { Settings } from '../../book/settings.ts';
import { placeOfSetting } from '../../book/settings-file.ts';
import { packageFile } from '../../installation.ts';
import { librariesPath } from '../../otp/code-path.ts';
import { error, type Problem } from '../../results.ts';
import type { Installed } from './installed.ts';
import { moduleNameOf, sourceBeside } from './layout.ts';

/** A `.erl`, `.beam` or `.edoc` file to make a page of. */
export interface Target {
  file: string;
  /** Whether the author named it, rather than a glob that matches it. */
  isNamed: boolean;
  /** Whether there is nothing to compile for the examples that call it. */
  isInstalled: boolean;
}

export interface Surroundings {
  settings: Pick<Settings, 'file' | 'root'>;
  codePath: string[];
  installed: Installed;
}

export const isModuleName = (pattern: string): boolean => !/[/\\*?[{!]|\.(?:erl|beam|edoc)$/.test(pattern);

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

const byModuleName = (a: string, b: string): number =>
  moduleNameOf(a).localeCompare(moduleNameOf(b), 'en') || a.localeCompare(b, 'en');

function byPath(pattern: string, root: string): Target[] {
  // A real path may hold brackets, which a glob would take for its own.
  const isNamed = isFile(resolve(root, pattern)) || !isDynamicPattern(pattern);
  const paths = isNamed ? [pattern] : globSync(pattern, { cwd: root, expandDirectories: false }).sort(byModuleName);
  return paths
    .map((path) => resolve(root, path))
    .filter((file) => /\.(?:erl|beam|edoc)$/.test(file) && isFile(file))
    .map((file) => ({ file, isNamed, isInstalled: !file.endsWith('.erl') }));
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
    problems.push(
      error(
        settings.file
          ? placeOfSetting(settings, 'modules', pattern)
          : { file: resolve(settings.root, pattern), line: 1 },
        message,
      ),
    );
  }
  return { targets: [...targets.values()], problems };
}
