import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { locate, type Page } from '../../src/book/page.ts';
import { loadSettings } from '../../src/book/settings.ts';
import { type CheckOptions, check } from '../../src/check.ts';
import { findOtps } from '../../src/otp/find-otp.ts';
import type { Otp } from '../../src/otp/otp.ts';
import { readModules } from '../../src/pipeline/module-pages.ts';
import { withProject } from '../../src/pipeline/project.ts';
import type { Place, Problem } from '../../src/results.ts';
import { makeBook } from '../support/books.ts';

export const otp = (await findOtps([], [], () => {}))[0] as Otp;
export const hasDocAttributes = Number(otp.release) >= 27;

export const lines = (...each: string[]): string => `${each.join('\n')}\n`;

/** A project in a temporary folder. Unless the files say otherwise, its modules are those in `src`. */
export class Library {
  readonly root = makeBook().root;

  constructor(files: Record<string, string>) {
    this.write({ 'erlbook.json': '{ "modules": ["src/*.erl"] }', ...files });
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  text(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  at({ file, line }: Place): string {
    return `${relative(this.root, file)}:${line}`;
  }

  /** Where the last line of a page that holds some text was written. */
  originOf(page: Page, text: string): string {
    return this.at(locate(page, page.text.split('\n').findLastIndex((line) => line.includes(text)) + 1));
  }

  async read(options: CheckOptions = { cache: false }) {
    const settings = loadSettings(this.root);
    const { pages, problems } = await withProject(settings, options, (project) =>
      readModules(settings.modules, project),
    );
    return { pages, page: pages[0] as Page, problems: this.#told(problems) };
  }

  async check(path = '.', options: CheckOptions = { cache: false }) {
    const report = await check([this.path(path)], { jobs: 1, ...options });
    const verdicts = report.examples.map((example) => `${this.at(example)} ${example.status}`);
    return { ...report, verdicts, problems: this.#told(report.problems) };
  }

  #told(problems: Problem[]): string[] {
    return problems.map((problem) => `${this.at(problem)} ${problem.severity}: ${problem.message}`);
  }
}

export const anchorsOf = (page: Page): string[] => page.module?.entries.map(({ anchor }) => anchor) ?? [];

/** An exported function of no arguments, with an EDoc example above it. */
export const exampleModule = (name: string, prompt: string, answer: string, body: string): string =>
  lines(
    `-module(${name}).`,
    '-export([f/0]).',
    '%% @doc Answers.',
    '%% ```',
    `%% 1> ${prompt}`,
    `%% ${answer}`,
    "%% '''",
    `f() -> ${body}.`,
  );
