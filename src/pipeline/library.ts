import { dirname } from 'node:path';
import { digest } from '../installation.ts';
import { Installed } from '../modules/finding/installed.ts';
import { buildPathsOf, moduleNameOf, siblingsOf } from '../modules/finding/layout.ts';
import { findTargets } from '../modules/finding/targets.ts';
import { faultProblems } from '../modules/source/faults.ts';
import { Tools } from '../modules/tools.ts';
import type { Fault } from '../modules/wire.ts';
import type { Otp } from '../otp/otp.ts';
import { type Problem, warning } from '../results.ts';
import { dependenciesOn } from './cache.ts';
import type { Project } from './project.ts';

/** The book's own modules, compiled from their present sources for its examples to call. */
export interface Library {
  beams: Map<string, Buffer>;
  digest: string;
  /** Why a listed module cannot be called. */
  problems: Problem[];
}

type Book = Pick<Project, 'settings' | 'releases' | 'cache'>;

/** A compilation as the cache keeps it, with the beam in base 64. */
interface Stored {
  beam: string | undefined;
  faults: Fault[];
}

const digestOf = (beams: Map<string, Buffer>): string => digest(...[...beams].flat());

function shadowed(file: string, { release }: Otp): Problem {
  const message = `OTP ${release} has a module ${moduleNameOf(file)} too, and examples call that one. Rename this module.`;
  return warning({ file, line: 1 }, message);
}

/** The sources to compile, by their module's name. OTP's own modules are never replaced. */
function sourcesFor(otp: Otp, { settings, releases }: Book) {
  const installed = new Installed(otp);
  const { targets } = findTargets([...releases.modules], { settings, codePath: releases.codePath, installed });
  const listed = targets
    .filter(({ file, isInstalled }) => !isInstalled && !installed.owns(file))
    .map(({ file }) => file);
  const oneOfEachFolder = new Map(listed.map((file) => [dirname(file), file])).values();
  const sources = new Map<string, string>();
  for (const file of [...listed, ...[...oneOfEachFolder].flatMap(siblingsOf)]) {
    const name = moduleNameOf(file);
    if (!sources.has(name) && !installed.beamOf(name)) sources.set(name, file);
  }
  const problems = listed.filter((file) => installed.beamOf(moduleNameOf(file))).map((file) => shadowed(file, otp));
  return { sources, listed: new Set(listed), problems };
}

/** Compiles the listed sources and their siblings. This runs their parse transforms, so only a check may do it. */
export async function compileLibrary(otp: Otp, book: Book): Promise<Library> {
  const { settings, releases, cache } = book;
  const { sources, listed, problems } = sourcesFor(otp, book);
  const release = sources.size > 0 ? releases.digest(otp) : '';
  const tools = new Tools(() => releases.runtime(otp));
  const beams = new Map<string, Buffer>();

  async function round(number: number, awaited: string[]): Promise<void> {
    const provided = new Map(beams);
    const shared = digest(release, digestOf(provided), ...awaited);
    for (const [name, file] of sources) {
      if (beams.has(name)) continue;
      const paths = buildPathsOf(file, settings.root);
      const [slot, key] = [`beam ${number} ${otp.erl} ${file}`, digest(shared, JSON.stringify(paths))];
      let stored = cache.get<Stored>(slot, key);
      if (!stored) {
        const { beam, faults, files } = await tools.compile(file, paths, awaited, provided);
        stored = { beam: beam?.toString('base64'), faults };
        // A missing header could turn up in any of many folders.
        if (!faults.some(({ header }) => header))
          cache.set(slot, key, stored, dependenciesOn([...files, ...paths.configs]));
      }
      if (stored.beam) beams.set(name, Buffer.from(stored.beam, 'base64'));
      if (listed.has(file)) problems.push(...faultProblems(stored.faults));
    }
  }

  try {
    // A module whose parse transform is among the sources waits for the second round.
    await round(1, [...sources.keys()]);
    await round(2, []);
  } finally {
    tools.stop();
  }
  return { beams, digest: digestOf(beams), problems };
}
