import { dirname } from 'node:path';
import { digest } from '../installation.ts';
import { alsoDecidedBy } from '../modules/finding/headers.ts';
import { Installed } from '../modules/finding/installed.ts';
import { applicationNameOf, applicationOf, buildPathsOf, moduleNameOf, siblingsOf } from '../modules/finding/layout.ts';
import { findTargets } from '../modules/finding/targets.ts';
import { faultProblems } from '../modules/source/faults.ts';
import type { Otp } from '../otp/otp.ts';
import { type ExampleResult, type PageResult, type Problem, warning } from '../results.ts';
import type { Beams } from './beams.ts';
import type { Project } from './project.ts';

/** The book's own modules, compiled from their present sources for its examples to call. */
export interface Library extends Beams {
  /** Why a listed module cannot be called. */
  problems: Problem[];
}

const digestOf = (beams: Map<string, Buffer>): string => digest(...[...beams].flat());

function shadowed(file: string, { release }: Otp): Problem {
  const message = `OTP ${release} has a module ${moduleNameOf(file)} too, and examples call that one. Rename this module.`;
  return warning({ file, line: 1 }, message);
}

/** The sources to compile, by their module's name. OTP's own modules are never replaced. */
function sourcesFor(otp: Otp, modules: string[], { settings, releases }: Project) {
  const installed = new Installed(otp);
  const { targets } = findTargets(modules, { settings, codePath: releases.codePath, installed });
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
export async function compileLibrary(otp: Otp, modules: string[], project: Project): Promise<Library> {
  if (modules.length === 0) return { beams: new Map(), homes: new Map(), digest: '', problems: [] };
  const { settings, releases, memo } = project;
  const { sources, listed, problems } = sourcesFor(otp, modules, project);
  const release = sources.size > 0 ? releases.digest(otp) : '';
  const tools = releases.takeTools(otp);
  const beams = new Map<string, Buffer>();

  async function round(number: number, awaited: string[]): Promise<void> {
    const provided = new Map(beams);
    for (const [name, file] of sources) {
      if (beams.has(name)) continue;
      const inputs = { file, paths: buildPathsOf(file, settings.root), awaited, provided, release };
      const { value } = await memo(`beam ${number} ${otp.erl} ${file}`, inputs, async ({ paths }, reads) => {
        const { beam, faults, files } = await tools.compile(file, paths, awaited, provided);
        reads.files(files);
        reads.candidates(alsoDecidedBy(file, files, paths));
        // A missing header could turn up in any of many folders.
        if (faults.some(({ header }) => header)) reads.forbidReuse();
        return { beam, faults };
      });
      if (value.beam) beams.set(name, value.beam);
      if (listed.has(file)) problems.push(...faultProblems(value.faults));
    }
  }

  try {
    // A module whose parse transform is among the sources waits for the second round.
    await round(1, [...sources.keys()]);
    await round(2, []);
  } finally {
    tools.stop();
  }
  const homes = new Map([...sources].map(([name, file]) => [name, applicationOf(file)]));
  return { beams, homes, digest: digestOf(beams), problems };
}

/** Why a failure is no answer to write down, if it lacks what only the project's own build makes. */
function missingBuild({ status, actual }: ExampleResult, { homes }: Library): string | undefined {
  if (status !== 'failed') return undefined;
  const [, application] = /"no such file or directory",\s*"(\w+)\.app"/.exec(actual) ?? [];
  if (application && [...new Set(homes.values())].some((home) => applicationNameOf(home) === application))
    return `it needs ${application}.app, which is not on the code path. Build the project first, or set "codePath"`;
  const [, module = ''] = /on_load function for module (\w+) returned/.exec(actual) ?? [];
  return homes.has(module)
    ? `the on_load function of ${module} failed. If it loads a NIF, build the project first`
    : undefined;
}

/** A module that does not compile matters only where examples ran, and its complaint is no answer to write down. */
export function withLibraryProblems(result: PageResult, library: Library): PageResult {
  if (result.examples.every(({ status }) => status === 'skipped')) return result;
  const refusal = 'it calls a module that does not compile. Correct the module';
  const examples = result.examples.map((example) => {
    if (example.actual.includes('{does_not_compile,')) return { ...example, fix: undefined, refusal };
    const reason = missingBuild(example, library);
    return reason ? { ...example, reason, fix: undefined, refusal: reason } : example;
  });
  return { ...result, examples, problems: [...result.problems, ...library.problems] };
}
