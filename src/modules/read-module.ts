import { dirname, resolve } from 'node:path';
import type { Labels } from '../book/labels.ts';
import { error, type Problem, warning } from '../results.ts';
import { type EdocSettings, openScope } from './edoc/scope.ts';
import type { Installed } from './finding/installed.ts';
import { type BuildPaths, chunkBeside, moduleNameOf, sourceBeside } from './finding/layout.ts';
import { chunkDocumentation, fromBeam } from './from-beam.ts';
import { anchorOf, type Module } from './model.ts';
import { faultProblems, leftOutDocumentation, tooOld, unreadDocuments } from './source/faults.ts';
import { fromSource } from './source/from-source.ts';
import { openTexts } from './source/source-text.ts';
import type { Tools } from './tools.ts';
import { type Chunk, formsOf } from './wire.ts';

export interface Reading {
  module?: Module;
  problems: Problem[];
  /** The files that it depends on, those that are missing included. */
  files: string[];
  /** The headers that were not found, as they were written. */
  missingHeaders: string[];
}

export interface Reader {
  tools: Tools;
  installed: Installed;
  labels: Labels;
  pathsOf: (source: string) => BuildPaths;
  edocSettingsOf: (source: string) => EdocSettings;
}

async function preprocess(file: string, { tools, pathsOf }: Reader) {
  const paths = pathsOf(file);
  const source = await tools.readSource(file, paths);
  const forms = source.forms.map((form) => ({ ...form, file: resolve(form.file) }));
  const faults = formsOf(forms, 'fault');
  const lost = faults.filter(({ document }) => document);
  const documents = lost.map((fault) => resolve(dirname(fault.file), fault.document ?? ''));
  const files = [...source.files, ...documents];
  return { forms, files, lost, faults: faults.filter(({ document }) => !document) };
}

/** Fills in from a chunk what a module leaves undocumented. */
function completed(module: Module, chunk: Chunk): Module {
  const written = new Map(chunk.entries.map((entry) => [anchorOf(entry.kind, entry), entry]));
  const complete = <Item extends Module | Module['entries'][0]>(item: Item, own?: Chunk | Chunk['entries'][0]): Item =>
    own && item.documentation.lines.length === 0
      ? { ...item, documentation: chunkDocumentation(own, chunk.format, item.place) }
      : item;
  const entries = module.entries.map((entry) => complete(entry, written.get(anchorOf(entry.kind, entry))));
  return complete({ ...module, entries }, chunk);
}

async function readSource(file: string, reader: Reader): Promise<Reading> {
  const { tools, installed } = reader;
  const { forms, files, lost, faults } = await preprocess(file, reader);
  const texts = openTexts();
  const refusal = tooOld(forms, installed.otp.release, texts);
  if (refusal) return { problems: [refusal], files, missingHeaders: [] };

  const problems = [...faultProblems(faults), ...unreadDocuments(forms)];
  const missingHeaders = faults.flatMap(({ header }) => header ?? []);
  const [head] = formsOf(forms, 'module');
  if (!head) {
    const headless = error({ file, line: 1 }, 'the file has no -module attribute. Add one, or leave the file out.');
    return { problems: problems.length > 0 ? problems : [headless], files, missingHeaders };
  }
  problems.push(...leftOutDocumentation(texts(file), forms, installed.otp.release));
  const scope = openScope(reader.edocSettingsOf(file), head.name, reader.labels);
  const read = fromSource(file, head, forms, texts, scope);
  files.push(...scope.files);

  // Distributions ship OTP's sources without some of the files that they name.
  const [cause] = [...faults, ...lost];
  const beam = cause && installed.owns(file) && installed.beamOf(head.name);
  const chunk = beam ? (await tools.readBeam(beam, chunkBeside(beam))).chunk : undefined;
  if (!cause || !beam || !chunk) {
    const remedy = 'Write its path from the folder of this file';
    problems.push(...lost.map((fault) => warning(fault, `the document ${fault.document} is not found. ${remedy}.`)));
    return { module: read, problems: [...problems, ...scope.problems], files, missingHeaders };
  }
  const module =
    faults.length > 0 ? fromBeam({ name: head.name, file, chunk, forms, source: file }) : completed(read, chunk);
  const notice = warning(cause, `the source is not whole (${cause.message}), so the installed documentation is used.`);
  return { module, problems: module.documentation.hidden ? [] : [notice], files: [...files, beam], missingHeaders };
}

async function readBeam(file: string, reader: Reader): Promise<Reading> {
  const place = { file, line: 1 };
  const source = sourceBeside(file);
  const files = [file, chunkBeside(file)];
  const { name, chunk, forms = [] } = await reader.tools.readBeam(file, chunkBeside(file));
  if (name === undefined) {
    const message = `this is not a beam that OTP ${reader.installed.otp.release} can read. Compile ${moduleNameOf(file)} again.`;
    return { problems: [error(place, message)], files, missingHeaders: [] };
  }
  if (source && !chunk) {
    const reading = await readSource(source, reader);
    return { ...reading, files: [...files, ...reading.files] };
  }

  const written = source ? await preprocess(source, reader) : undefined;
  const facts = written?.faults.length === 0 ? { forms: written.forms, source } : { forms, source: undefined };
  const remedy = 'Name its .erl file, or install or build its documentation chunk';
  return {
    module: fromBeam({ name, file, chunk, ...facts }),
    problems: chunk ? [] : [warning(place, `${name} has no documentation, so its page only lists it. ${remedy}.`)],
    files: [...files, ...(written?.files ?? [])],
    missingHeaders: [],
  };
}

/** Reads a `.erl` or `.beam` file. None of its code runs. */
export const readModule = (file: string, reader: Reader): Promise<Reading> =>
  file.endsWith('.beam') ? readBeam(file, reader) : readSource(file, reader);
