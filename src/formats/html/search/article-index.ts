import type { Page } from '../../../book/page.ts';
import { pageName } from '../../../book/routes.ts';
import { emptyPassage, type Passage } from '../search-sections.ts';
import { marks, type StoredPassage, writeSize } from './index-format.ts';
import { Postings } from './postings.ts';
import { fold, qualified } from './terms.ts';

/** A page's share of the search index. It is counted once and cached with the article; a build only merges the shares. */
export interface ArticleIndex {
  /** What `Postings` has noted. */
  terms: string;
  /** The passages as JSON, in pieces that are small enough to fetch for one result. */
  files: { json: string; sizes: string }[];
  /** What the page is called as a module. */
  name: string;
  /** How many different operators it speaks of. */
  operators: number;
}

const fileSize = 28_000;

/** A heading such as `foldl`, `lists:foldl/3` or `enif_alloc()`. */
const nameHeading = /^[-?#]?(?:([\p{L}\w]+):)?([\p{L}\w]+)(?:\/(\d+)|\(.*\))?$/u;
/** A word such as `Guards` names a topic, which many pages may touch, and not a thing that one of them documents. */
const topic = /^\p{Lu}\p{Ll}+$/u;

function namesIn(title: string, module: string): string[] {
  const [, written, name, arity] = nameHeading.exec(fold(title)) ?? [];
  return name ? [name, qualified(written ?? module, name), ...(arity ? [`${name}/${arity}`] : [])] : [];
}

export function articleIndex(found: Passage[], page: Page, pageTitle: string): ArticleIndex {
  const name = fold(page.module?.name ?? (/^\w+$/.test(pageTitle) ? pageTitle : pageName(page.route))).replace(
    /\s/g,
    '_',
  );
  // The first passage stands for the whole page, whether or not a heading gives its title.
  const passages = found[0] && ['', pageTitle].includes(found[0].title) ? found : [emptyPassage(), ...found];
  const postings = new Postings();
  const files: ArticleIndex['files'] = [];

  for (const [number, passage] of passages.entries()) {
    const { id, title: heading, above, texts, defined, operators, inForms, isContinued } = passage;
    const title = heading || pageTitle;
    postings.nextPassage();
    if (!isContinued && (number === 0 || !topic.test(title)))
      for (const term of namesIn(title, name)) postings.note(term, marks.name);
    const titleWords = postings.noteField(title, isContinued ? marks.above : marks.title);
    for (const term of defined) postings.noteDefinition(term);
    for (const operator of operators) postings.note(operator, marks.defined);
    for (const term of inForms) postings.note(term, marks.inForm);
    const [prose = '', code = ''] = [0, 1].map((turn) => texts.filter((_, at) => at % 2 === turn).join(' '));
    const textWords = postings.noteText(prose) + postings.noteText(code, marks.inCode);
    if (title !== pageTitle) postings.noteField(`${pageTitle} ${above}`, marks.above);

    const json = JSON.stringify([id, title, above, texts.filter(Boolean).join(' ')] satisfies StoredPassage);
    const sizes = writeSize(titleWords) + writeSize(textWords);
    const file = files.at(-1);
    if (!file || file.json.length > fileSize) {
      files.push({ json, sizes });
    } else {
      file.json += `,${json}`;
      file.sizes += sizes;
    }
  }
  return {
    terms: String(postings),
    files: files.map(({ json, sizes }) => ({ json: `[${json}]`, sizes })),
    name,
    operators: new Set(passages.flatMap(({ operators }) => operators)).size,
  };
}
