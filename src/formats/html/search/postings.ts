import { followedBy, marks } from './index-format.ts';
import { isOperator, stopWords, termsOf } from './terms.ts';

/** Notes where a page has each term, one passage after the other. */
export class Postings {
  readonly #terms = new Map<string, { passage: number; written: string }>();
  #passage = -1;

  nextPassage(): void {
    this.#passage++;
  }

  /** `opening` is a mark for a term that the passage has not had so far. */
  note(term: string, mark: string, opening = ''): void {
    const known = this.#terms.get(term);
    if (!known) {
      this.#terms.set(term, { passage: this.#passage, written: this.#passage + opening + mark });
    } else if (known.passage === this.#passage) {
      known.written += mark;
    } else {
      known.written += this.#passage - known.passage + opening + mark;
      known.passage = this.#passage;
    }
  }

  /** Notes a title or the like, and returns the number of its words. */
  noteField(text: string, mark: string): number {
    const terms = termsOf(text);
    for (const { text: term, kind } of terms) this.note(term, kind === 'part' ? marks.above : mark);
    return terms.filter(({ kind }) => kind === 'word').length;
  }

  /** Notes the term that an item explains. An operator in it, as in `size => Bytes`, is only used there. */
  noteDefinition(text: string): void {
    const terms = termsOf(text);
    for (const { text: term, kind } of terms)
      if (terms.length === 1 || !isOperator(term)) this.note(term, kind === 'part' ? marks.above : marks.defined);
  }

  /** Notes running text, and returns the number of its words that count. */
  noteText(text: string, opening = ''): number {
    let [count, waiting] = [0, ''];
    for (const { text: term, kind } of termsOf(text)) {
      if (kind !== 'word') {
        this.note(term, kind === 'part' ? marks.part : marks.text, opening);
      } else if (!stopWords.has(term)) {
        if (waiting) this.note(waiting, followedBy(term), opening);
        waiting = term;
        count++;
      } else if (this.#terms.get(term)?.passage !== this.#passage) {
        this.note(term, marks.text, opening);
      }
    }
    if (waiting) this.note(waiting, marks.text, opening);
    return count;
  }

  /** A line for each term: the term, a space, and its passages. */
  toString(): string {
    return Array.from(this.#terms, ([term, { written }]) => `${term} ${written}`).join('\n');
  }
}
