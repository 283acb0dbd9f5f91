import { english, type Labels } from '../../book/languages/english.ts';
import type { Problem } from '../../results.ts';

/** What an application's comments can refer to. */
export interface EdocSettings {
  /** `version`, and the `def` macros of `edoc_opts`. */
  macros: Record<string, string>;
  /** Where the files of `@docfile` and `@headerfile` are looked for, after the folder of the comment. */
  folders: string[];
  /** Where the application's overview stands in the site. */
  overviewRoute: string;
}

/** Where a comment stands, and what reading it has brought up. */
export interface Scope extends EdocSettings {
  /** An overview has none. */
  module: string | undefined;
  labels: Labels;
  problems: Problem[];
  /** The files that were read or looked for. */
  files: string[];
  /** The anchors of the page's sections so far. */
  anchors: Set<string>;
}

export const openScope = (settings: EdocSettings, module: string | undefined, labels = english): Scope => ({
  ...settings,
  module,
  labels,
  problems: [],
  files: [],
  anchors: new Set(),
});
