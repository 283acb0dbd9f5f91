import { relative } from 'node:path';
import picomatch from 'picomatch';
import type { FrontMatter } from '../book/front-matter.ts';
import { locate, type Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import { readText } from '../book/text.ts';
import type { Place, Problem } from '../results.ts';
import { type Complain, frontMatterMarkers, type Markers, readPageMarkers } from './markers.ts';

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

/** The markers that all the blocks of a page start with: those of the settings, and over them the front matter's. */
export function pageMarkers(
  page: Page,
  frontMatter: FrontMatter,
  settings: MarkerSettings,
  problems: Problem[],
): Markers {
  let markers: Markers = { infix: settings.infix };
  for (const [glob, words] of Object.entries(settings.markers ?? {})) {
    const complain: Complain = (severity, message) =>
      problems.push({ ...placeOfGlob(glob, settings.file ?? page.file), severity, message });
    if (isMatch(glob, page, settings.root)) markers = readPageMarkers(words, markers, complain);
  }
  const complainAt =
    (line: number): Complain =>
    (severity, message) =>
      problems.push({ ...locate(page, line), severity, message });
  return { ...markers, ...frontMatterMarkers(frontMatter.values, complainAt) };
}
