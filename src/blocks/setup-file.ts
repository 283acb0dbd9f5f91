import { dirname, resolve } from 'node:path';
import { readInclude } from '../book/include.ts';
import { isFile } from '../book/paths.ts';
import { lineFinder } from '../erlang/forms.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import { staysWithin } from '../paths.ts';
import { error, type Place, type Problem } from '../results.ts';
import type { Block } from './block.ts';
import { classify } from './kinds/index.ts';
import type { Markers } from './markers.ts';

/** A page's `setup=PATH`, and where it is written. */
export interface SetupMarker {
  path: string;
  place: Place;
}

export interface SetupFile {
  /** Its text as a hidden block, unless it could not be read. */
  block?: Block;
  /** The files that decide what it is, also missing ones. */
  inputs: string[];
}

const otherLanguages = /\.(?:mdx?|html?|[cm]?[jt]sx?|json|ya?ml|toml|(?:ba)?sh|py|rb|exs?|sql)$/i;

const looksLikePath = (value: string): boolean => /\/[^/]+$|\.[a-z]\w*$/i.test(value) && !/\s|:\/\//.test(value);

function blockOf(file: string, root: string, pageMarkers: Markers, problems: Problem[]): Block | undefined {
  const included = readInclude({ file, path: file }, root);
  problems.push(...included.problems);
  const lines = included.lines.map(({ text }) => text);
  const placeOf = (index: number): Place => ({ file, line: included.lines[index]?.line ?? lines.length });
  const markers = { ...pageMarkers, setup: true, hidden: true };
  try {
    const reading = classify({ language: 'erlang', markers, lines, isIndented: false, runAll: false });
    const forms = reading.parts.flatMap((part) => (part.kind === 'definitions' ? part.forms : []));
    for (const { name, index } of forms.filter(({ isFinished }) => !isFinished))
      problems.push(error(placeOf(index), `${name} has no full stop. End it with ".".`));
    const opening = { file, line: 1 };
    return { ...reading, line: 0, opening, markers, lines, fence: undefined, isOpen: false, entry: undefined, placeOf };
  } catch (cause) {
    if (!(cause instanceof ErlangSyntaxError)) throw cause;
    problems.push(error(placeOf(lineFinder(lines.join('\n'))(cause.offset)), cause.message));
    return undefined;
  }
}

const candidatesFor = ({ path, place }: SetupMarker, root: string): string[] =>
  [dirname(place.file), root].map((folder) => resolve(folder, path));

/** Whether a value in front matter can be meant for erlbook. Other tools have a key `setup` too. */
export const namesSetupFile = (marker: SetupMarker, root: string): boolean =>
  !otherLanguages.test(marker.path) && (looksLikePath(marker.path) || candidatesFor(marker, root).some(isFile));

/** The files that decide what a marker means, also missing ones. */
export const setupInputs = (marker: SetupMarker, root: string): string[] =>
  candidatesFor(marker, root).filter((file) => staysWithin(root, file));

/** The path starts at the folder of the file that names it, or else at the project's. */
export function readSetupFile(marker: SetupMarker, root: string, pageMarkers: Markers, problems: Problem[]): SetupFile {
  const { path, place } = marker;
  const inputs = setupInputs(marker, root);
  const file = inputs.find(isFile);
  if (file) return { block: blockOf(file, root, pageMarkers, problems), inputs };
  const message =
    inputs.length === 0
      ? `the set-up file ${path} leads out of the project. Move it into ${root}.`
      : `there is no set-up file ${path}. Create it, or correct the path.`;
  problems.push(error(place, message));
  return { inputs };
}
