import { attributeName, type Form as WrittenForm } from '../../erlang/forms.ts';
import { error, notice, type Problem } from '../../results.ts';
import { type Fault, type Form, formsOf } from '../wire.ts';
import { characterFault } from './character-faults.ts';
import type { SourceText, Texts } from './source-text.ts';
import { isDocAttribute } from './unshown.ts';

interface Novelty {
  release: number;
  what: string;
  isIn: (form: WrittenForm) => boolean;
}

const attribute = (pattern: RegExp) => (form: WrittenForm) => pattern.test(attributeName(form) ?? '');
const token = (pattern: RegExp) => (form: WrittenForm) => form.tokens.some(({ text }) => pattern.test(text));

const novelties: Novelty[] = [
  { release: 27, what: '-doc and -moduledoc', isIn: attribute(/^(?:module)?doc$/) },
  { release: 27, what: 'sigils and triple-quoted strings', isIn: token(/^(?:~|""")./s) },
  { release: 27, what: 'maybe expressions', isIn: token(/^\?=$/) },
  { release: 28, what: '-nominal', isIn: attribute(/^nominal$/) },
  { release: 28, what: 'zip and strict generators', isIn: token(/^(?:&&|<:-|<:=)$/) },
  {
    release: 29,
    what: 'native records',
    isIn: (form) => attributeName(form) === 'record' && form.tokens[2]?.text === '#',
  },
];

/** Says so if a release is too old for a file. Before OTP 27, a `-doc` may parse, but not as it was meant. */
export function tooOld(forms: Form[], release: string, texts: Texts): Problem | undefined {
  const suspects = Number(release) < 27 ? formsOf(forms, 'fault', 'doc', 'moduledoc') : formsOf(forms, 'fault');
  const found = suspects.flatMap((suspect) => {
    const written = texts(suspect.file).formAt(suspect);
    const used = suspect.form === 'fault' ? novelties.filter(({ isIn }) => written && isIn(written)) : [novelties[0]];
    return used.flatMap((novelty) => (novelty && novelty.release > Number(release) ? { suspect, novelty } : []));
  });
  const [newest] = found.sort((a, b) => b.novelty.release - a.novelty.release);
  if (!newest) return undefined;
  const { what, release: needed } = newest.novelty;
  const message = `OTP ${release} is too old for this file: it lacks ${what}. Use OTP ${needed} or later, and name it with --erl or the "erl" setting.`;
  const source = texts(newest.suspect.file);
  const start = source.formAt(newest.suspect)?.start;
  return error(start === undefined ? newest.suspect : { file: source.file, line: source.lineAt(start) }, message);
}

/** The errors of the preprocessor or the compiler, without those that follow from a bad character or a missing header. */
export function faultProblems(faults: Fault[]): Problem[] {
  const cause = characterFault(faults);
  if (cause) return [cause];
  const missing = faults.filter(({ header }) => header);
  if (missing.length === 0) {
    return faults.map((fault) => error(fault, `the module does not compile: ${fault.message.trim()}`));
  }
  const remedy =
    'If the build generates or fetches it, build the project first. Otherwise put it in the include folder, or add {i, Folder} to erl_opts in rebar.config';
  return missing.map((fault) => error(fault, `the header ${fault.header} is not found. ${remedy}.`));
}

export const unreadDocuments = (forms: Form[]): Problem[] =>
  formsOf(forms, 'unread_document').map((form) =>
    notice(
      form,
      `Erlang does not read a document that a macro names, so ${form.document} is not shown. Write the attribute itself, within -if(?OTP_RELEASE >= 27).`,
    ),
  );

/** Says so if a module is documented with attributes, and the preprocessor leaves all of them out. */
export function leftOutDocumentation(source: SourceText, forms: Form[], release: string): Problem[] {
  const written = source.forms.find(isDocAttribute);
  if (!written || formsOf(forms, 'doc', 'moduledoc', 'unread_document', 'fault').length > 0) return [];
  const remedy =
    Number(release) < 27
      ? 'Use OTP 27 or later, and name it with --erl or the "erl" setting'
      : 'Define the macro that it depends on in erl_opts of rebar.config';
  const message = `on OTP ${release} the preprocessor leaves this module's documentation out, so its page lacks it. ${remedy}.`;
  return [notice({ file: source.file, line: source.lineAt(written.start) }, message)];
}
