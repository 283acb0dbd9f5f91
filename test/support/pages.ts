import { loadSettings } from '../../src/book/settings.ts';
import { checkPages } from '../../src/pipeline/check-pages.ts';
import { documentOf } from '../../src/pipeline/document.ts';
import { openProject } from '../../src/pipeline/project.ts';
import { makeBook } from './books.ts';

// The pages of one test process share their VMs, as those of a book do. The janitor stops them when it ends.
const book = makeBook();
const project = openProject(loadSettings(book.root), { cache: false });

let count = 0;

/** Checks some Markdown on real OTP. */
export async function checkPage(...blocks) {
  const page = { file: book.path(`${++count}.md`), route: '', text: blocks.join('') };
  const [result] = (await checkPages([documentOf(page, project)], [], project)).pages;
  return result;
}

export const statusesOf = ({ examples }) => examples.map(({ status }) => status).join(' ');

export const statuses = async (...blocks) => statusesOf(await checkPage(...blocks));

/** The examples that did not pass, in a form that explains a failing test. */
export const notPassed = ({ examples }) =>
  examples.filter(({ status }) => status !== 'passed').map(({ input, reason, actual }) => ({ input, reason, actual }));

/** The blocks of some Markdown, for tests that run them in VMs of their own. */
export const blocksOf = async (text) =>
  (await documentOf({ file: book.path('a.md'), route: '', text }, project).read()).blocks;
