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

/** The path starts at the folder of the file that names it, or else at the project's. */
export function readSetupFile(
  { path, place }: SetupMarker,
  root: string,
  pageMarkers: Markers,
  problems: Problem[],
): SetupFile {
  const inputs = [dirname(place.file), root]
    .map((folder) => resolve(folder, path))
    .filter((file) => staysWithin(root, file));
  const file = inputs.find(isFile);
  if (file) return { block: blockOf(file, root, pageMarkers, problems), inputs };
  const message =
    inputs.length === 0
      ? `the set-up file ${path} leads out of the project. Move it into ${root}.`
      : `there is no set-up file ${path}. Create it, or correct the path.`;
  problems.push(error(place, message));
  return { inputs };
}
