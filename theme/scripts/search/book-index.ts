import {
  type Catalogue,
  indexFile,
  readSize,
  type StoredPassage,
} from '../../../src/formats/html/search/index-format.ts';

export type Load = <Data>(name: string) => Promise<Data>;

/** The marks of a term, by the number of each passage that has it. */
export type Postings = Map<number, string>;

export interface PassageFacts {
  page: number;
  /** Its file, and its place in that. */
  file: string;
  at: number;
  opensPage: boolean;
  titleWords: number;
  textWords: number;
}

/** The search index of a book, of which only the files that are asked for are loaded. */
export class BookIndex {
  readonly catalogue: Catalogue;
  readonly passages: PassageFacts[] = [];
  readonly #firstPassages: number[] = [];
  readonly #files = new Map<string, Promise<unknown>>();
  readonly #load: Load;

  constructor(catalogue: Catalogue, load: Load) {
    this.catalogue = catalogue;
    this.#load = load;
    for (const [page, [, , files]] of catalogue.pages.entries()) {
      this.#firstPassages.push(this.passages.length);
      for (const [number, sizes] of files.entries()) {
        const file = indexFile.passages(page, number);
        for (let at = 0; 2 * at < sizes.length; at++) {
          const [titleWords, textWords] = [readSize(sizes.charAt(2 * at)), readSize(sizes.charAt(2 * at + 1))];
          this.passages.push({ page, file, at, opensPage: number + at === 0, titleWords, textWords });
        }
      }
    }
  }

  /**
   * The terms that start with `prefix`, each with a way to read its postings. Where they fill more than `maxFiles`
   * files, only those from around `word` are given.
   */
  async termsFrom(prefix: string, word: string, maxFiles: number): Promise<Map<string, () => Postings>> {
    const fileOf = (term: string): number =>
      Math.max(
        0,
        this.catalogue.firstTerms.findLastIndex((first) => first <= term),
      );
    const first = Math.max(fileOf(prefix), fileOf(word) - Math.floor((maxFiles - 1) / 2));
    const count = Math.min(maxFiles, fileOf(`${prefix}\uffff`) - first + 1);
    const files = await Promise.all(
      Array.from({ length: count }, (_, number) => this.#file<string[]>(indexFile.terms(first + number))),
    );
    const lines = files.flat().filter((line) => line.startsWith(prefix));
    return new Map(lines.map((line) => [line.slice(0, line.indexOf(' ')), () => this.#postings(line)]));
  }

  async postingsOf(term: string): Promise<Postings> {
    return (await this.termsFrom(term, term, 1)).get(term)?.() ?? new Map();
  }

  /** The book's words of some lengths, and others, each with a digit after it that tells how common it is. */
  async spellings(lengths: number[]): Promise<string[]> {
    const numbers = new Set(lengths.map((length) => length % this.catalogue.spellingFiles));
    const files = await Promise.all([...numbers].map((number) => this.#file<string>(indexFile.spellings(number))));
    return files.flatMap((file) => file.split(' '));
  }

  async passage({ file, at }: PassageFacts): Promise<StoredPassage | undefined> {
    return (await this.#file<StoredPassage[]>(file))[at];
  }

  #file<Data>(name: string): Promise<Data> {
    if (!this.#files.has(name)) {
      const loading = this.#load(`${name}?${this.catalogue.version}`);
      this.#files.set(name, loading);
      loading.catch(() => this.#files.delete(name));
    }
    return this.#files.get(name) as Promise<Data>;
  }

  #postings(line: string): Postings {
    const postings: Postings = new Map();
    let [page, passage] = [0, 0];
    for (const [, pages, step, marks = ''] of line.slice(line.indexOf(' ')).matchAll(/(?: (\d+)\+)?(\d+)([^\d ]+)/g)) {
      if (pages) {
        page += Number(pages);
        passage = this.#firstPassages[page] ?? 0;
      }
      passage += Number(step);
      postings.set(passage, marks);
    }
    return postings;
  }
}
