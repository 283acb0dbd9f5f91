import { join } from 'node:path';
import { listOf, pairsOf, property } from '../../book/library/config.ts';
import { rebarTerms } from '../../book/library/rebar-config.ts';
import { isFile } from '../../book/paths.ts';
import { readText } from '../../book/text.ts';
import { lineFinder } from '../../erlang/forms.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { notice, type Problem } from '../../results.ts';

const deciding = ['erl_opts', 'edoc_opts', 'src_dirs', 'project_app_dirs'];

/** A notice at the first of some atoms in a file, if it has any. */
function atFirstOf(atoms: string[], file: string, message: (atom: string) => string): Problem[] {
  const text = isFile(file) ? readText(file) : '';
  const found = codeTokens(text).find((token) => token.kind === 'atom' && atoms.includes(token.text));
  return found ? [notice({ file, line: lineFinder(text)(found.start) + 1 }, message(found.text))] : [];
}

/** Names what could change a project's modules under rebar3, and is not read here. */
export function unreadConfig(project: string): Problem[] {
  const remedy = 'If that changes what the modules document, write it at the top level of rebar.config too.';
  const ofProfile = listOf(property(rebarTerms(project), 'profiles', 'docs', 'erl_opts'));
  const hasMacros = pairsOf(ofProfile).some(([key]) => key === 'd' || key === 'platform_define');
  return [
    ...atFirstOf(
      deciding,
      join(project, 'rebar.config.script'),
      (key) => `this script is not run, and it may change ${key}. ${remedy}`,
    ),
    ...atFirstOf(
      hasMacros ? ['docs'] : [],
      join(project, 'rebar.config'),
      () => `the macros of the profile docs are not defined. ${remedy}`,
    ),
  ];
}
