import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFolder } from '../paths.ts';
import { consult, listOf, pairsOf, property, textOf, textsOf } from './config.ts';
import { applicationsOf, readLibrary } from './library.ts';

/** Where rebar3 and erlang.mk build them. */
const usualParents = ['_build/default/lib', '_build/default/checkouts', 'deps'];

/** An application may have another name on Hex, which `rebar.lock` records as `{Name, {pkg, Package, _}, _}`. */
function packageNames(root: string): Map<string, string> {
  const [first] = consult(join(root, 'rebar.lock')).terms;
  const isVersioned = typeof listOf(first)[0] === 'string';
  const locks = pairsOf(isVersioned ? listOf(first)[1] : first);
  return new Map(
    locks.flatMap(([name, source]) => {
      const [kind, packageName] = textsOf(source);
      return kind === 'pkg' && packageName ? [[name, packageName]] : [];
    }),
  );
}

/** The modules of a project's built dependencies, each with the name of its package. */
export function dependencyModules(root: string, codePath: string[]): Record<string, string> {
  const library = readLibrary(root);
  if (!library) return {};
  const own = new Set(applicationsOf(library).map(({ name }) => name));
  const packages = packageNames(root);
  const parents = usualParents.filter((parent) => isFolder(join(root, parent)));
  const usual = parents.flatMap((parent) => globSync(`${parent}/*/ebin`, { cwd: root, onlyDirectories: true }).sort());
  const folders = [...usual, ...codePath].map((ebin) => resolve(root, ebin)).filter(isFolder);

  const modules = [...new Set(folders)].flatMap((ebin) => {
    const names = readdirSync(ebin);
    const resource = names.find((name) => name.endsWith('.app'));
    const application = resource && basename(resource, '.app');
    if (!application || own.has(application) || dirname(ebin) === root) return [];
    const keys = listOf(consult(join(ebin, resource)).terms[0])[2];
    const packageName = packages.get(application) ?? textOf(property(keys, 'pkg_name')) ?? application;
    const beams = names.filter((name) => name.endsWith('.beam')).map((name) => basename(name, '.beam'));
    return [...textsOf(property(keys, 'modules')), ...beams].map((module) => [module, packageName]);
  });
  return Object.fromEntries(modules);
}
