// The tools that erlbook is timed against. Each gives its job for a folder of pages, or nothing if it is not to be had.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findOnPath } from '../src/otp/otp.ts';
import { forShell } from '../src/report/reporter.ts';
import type { Job } from './measure.ts';

export const shell = (...words: string[]): string => words.map(forShell).join(' ');

/** The `erl` of a release that is unpacked from Debian with a peer's package beside it. Other systems have none. */
function unpacked(release: string, peer: string): string | undefined {
  const { status, stdout } = spawnSync('scripts/unpack-otp.sh', [release, peer], { stdio: [0, 'pipe', 2] });
  return status === 0 ? stdout.toString().trim() : undefined;
}

export function findErl(): string {
  const erl = process.env.ERLBOOK_ERL || unpacked('29', 'elixir-ex-doc') || findOnPath('erl');
  if (!erl) throw new Error('The benchmark needs Erlang. Put erl on PATH, or name it in ERLBOOK_ERL.');
  return erl;
}

/** A path below the `usr` folder that holds a Debian release of OTP. */
const besideErl = (erl: string, path: string): string | undefined =>
  [join(erl, '../../../..', path)].find((file) => existsSync(file));

const pagesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .sort();

export function ctDoctest(erl: string, folder: string): Job | undefined {
  const probe = 'halt(case code:which(ct_doctest) of non_existing -> 1; _ -> 0 end).';
  if (spawnSync(erl, ['-noinput', '-eval', probe]).status !== 0) return undefined;
  const pages = JSON.stringify(pagesIn(folder).map((name) => join(folder, name)));
  const program = `lists:foreach(fun(Page) -> ok = ct_doctest:file(Page) end, ${pages}), halt().`;
  return { command: shell(erl, '-noshell', '-eval', program) };
}

export function mdBook(folder: string): Job | undefined {
  // The mdBook that Debian has beside OTP 29 lacks the icons of its own theme, and builds no book.
  const erl = unpacked('27', 'mdbook');
  const program = (erl && besideErl(erl, 'bin/mdbook')) ?? findOnPath('mdbook');
  if (!program) return undefined;
  const book = `${folder}.mdbook`;
  cpSync(folder, join(book, 'src'), { recursive: true });
  const entries = pagesIn(folder).map((name) => `- [${name}](${name})\n`);
  writeFileSync(join(book, 'src/SUMMARY.md'), entries.join(''));
  return { command: shell(program, 'build', book) };
}

export function exDoc(erl: string, folder: string): Job | undefined {
  const [elixir, libraries] = [besideErl(erl, 'bin/elixir'), besideErl(erl, 'lib/elixir/lib')];
  const fromDebian = elixir &&
    libraries && ['env', `ERL_LIBS=${libraries}`, elixir, '-e', 'ExDoc.CLI.main(System.argv())', '--'];
  const program = fromDebian || [findOnPath('ex_doc') ?? []].flat();
  if (program.length === 0) return undefined;
  const work = `${folder}.exdoc`;
  const settings = join(work, 'settings.exs');
  mkdirSync(work);
  writeFileSync(join(work, 'book.app'), '{application, book, [{modules, []}, {vsn, "1.0"}]}.');
  writeFileSync(
    settings,
    `[proglang: :erlang, extras: ${JSON.stringify(pagesIn(folder).map((name) => join(folder, name)))}]`,
  );
  const options = ['--config', settings, '--output', join(work, 'html'), '--formatter', 'html'];
  return {
    command: `LC_ALL=C.UTF-8 PATH=${forShell(dirname(erl))}:$PATH ${shell(...program, 'book', '1.0', work, ...options)}`,
  };
}

/** Copies the Markdown of OTP's manual and its pictures, a folder for each application, if the release has them. */
export function copyOtpManual(erl: string, folder: string): string | undefined {
  const manual = besideErl(erl, 'share/doc/erlang-doc');
  if (!manual) return undefined;
  for (const source of new Set(pagesIn(manual).map(dirname))) {
    const application = /^(?:doc\/(system)|(?:lib\/)?(\w+)-[\d.]+\/doc\/html)$/.exec(source)?.slice(1).find(Boolean);
    if (!application) continue;
    const names = readdirSync(join(manual, source)).filter((name) => name.endsWith('.md') || name === 'assets');
    // Some links lead to packages that are not unpacked.
    const options = { recursive: true, dereference: true, filter: existsSync };
    for (const name of names) cpSync(join(manual, source, name), join(folder, application, name), options);
  }
  return folder;
}
