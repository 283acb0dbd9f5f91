import { relative } from 'node:path';
import picomatch from 'picomatch';
import type { FrontMatter } from '../book/front-matter.ts';
import { locate, type Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import { readText } from '../book/text.ts';
import { error, notice, type Place, type Problem } from '../results.ts';
import { type Complain, frontMatterMarkers, type Markers, readPageMarkers } from './markers.ts';
import { namesSetupFile, readSetupFile, type SetupFile, setupInputs } from './setup-file.ts';

export type MarkerSettings = Pick<Settings, 'root' | 'infix'> & Partial<Pick<Settings, 'file' | 'markers'>>;

function placeOfGlob(glob: string, file: string): Place {
  const lines = readText(file).split('\n');
  return { file, line: lines.findLastIndex((line) => line.includes(`${JSON.stringify(glob)}:`)) + 1 || 1 };
}

/** A module's page goes by its source file too, wherever it was read from. */
function isMatch(glob: string, { file, module }: Page, root: string): boolean {
  const matches = picomatch(glob, { dot: true });
  return [file, module?.source ?? file].some((path) => matches(relative(root, path)));
}

/** A notice for each glob of the `markers` setting that matches none of the pages of a book. */
export const unmatchedGlobs = (pages: Page[], { markers = {}, root, file }: MarkerSettings): Problem[] =>
  Object.keys(markers)
    .filter((glob) => !pages.some((page) => isMatch(glob, page, root)))
    .map((glob) =>
      notice(
        file ? placeOfGlob(glob, file) : { file: root, line: 1 },
        `"${glob}" in "markers" matches no page or module. Write the path from the project's folder, or remove it.`,
      ),
    );

export interface PageMarkers {
  /** What all the blocks start with: the markers of the settings, and over them the front matter's. */
  markers: Markers;
  setup?: SetupFile;
}

const foreignSetup = `"setup" names no file of Erlang, so it is taken for another tool's key. For a set-up, write its path.`;

function withSetup(markers: Markers, place: Place, root: string, problems: Problem[]): PageMarkers {
  const { setup: path } = markers;
  if (path === true) problems.push(error(place, 'for a whole page, setup needs a file. Write it as in setup=PATH.'));
  if (typeof path !== 'string') return { markers: { ...markers, setup: undefined } };
  return { markers, setup: readSetupFile({ path, place }, root, markers, problems) };
}

export function pageMarkers(
  page: Page,
  frontMatter: FrontMatter,
  settings: MarkerSettings,
  problems: Problem[],
): PageMarkers {
  let setupPlace = locate(page, 1);
  let markers: Markers = { infix: settings.infix };
  for (const [glob, words] of Object.entries(settings.markers ?? {})) {
    const complain: Complain = (severity, message) =>
      problems.push({ ...placeOfGlob(glob, settings.file ?? page.file), severity, message });
    if (!isMatch(glob, page, settings.root)) continue;
    const { setup } = markers;
    markers = readPageMarkers(words, markers, complain);
    if (markers.setup !== setup) setupPlace = placeOfGlob(glob, settings.file ?? page.file);
  }
  const complainAt =
    (line: number): Complain =>
    (severity, message) =>
      problems.push({ ...locate(page, line), severity, message });
  const { setup: own, ...others } = frontMatterMarkers(frontMatter.values, complainAt);
  markers = { ...markers, ...others };

  const place = locate(page, frontMatter.values.get('setup')?.line ?? 1);
  const marker = { path: String(own), place };
  const isForeign = own === true || (typeof own === 'string' && !namesSetupFile(marker, settings.root));
  if (isForeign) problems.push(notice(place, foreignSetup));
  const result =
    own === undefined || isForeign
      ? withSetup(markers, setupPlace, settings.root, problems)
      : withSetup({ ...markers, setup: own }, place, settings.root, problems);
  if (!isForeign) return result;
  // The value may yet become the name of a file.
  const inputs = [...setupInputs(marker, settings.root), ...(result.setup?.inputs ?? [])];
  return { ...result, setup: { ...result.setup, inputs } };
}
