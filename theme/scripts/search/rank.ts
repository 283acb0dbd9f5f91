// Search is by substring, not by words. A tokenizer would lose `=:=`, `++` and `/plus/`, and could not cut Japanese.

export type Index = [
  href: string,
  title: string,
  sections: [id: string, title: string, text: string, entry?: string][],
][];

export interface Section {
  href: string;
  page: string;
  title: string;
  text: string;
  /** `mod:fun/2` for an entry of a module, and `mod` for the module itself. */
  entry: string;
  folded: { page: string; title: string; text: string };
}

/** Lower case, without accents on Latin letters. It keeps the length, so that offsets hold in the original. */
export const fold = (text: string): string =>
  text
    .replaceAll('İ', 'i')
    .toLowerCase()
    .replace(/[à-ž]/g, (letter) => letter.normalize('NFD').charAt(0));

export const termsOf = (query: string): string[] => fold(query.normalize()).split(/\s+/).filter(Boolean);

export const sectionsOf = (index: Index): Section[] =>
  index.flatMap(([href, page, sections]) =>
    sections.map(([id, title, text, entry = '']) => ({
      href: id ? `${href}#${encodeURIComponent(id).replace(/%2F|%3A/g, decodeURIComponent)}` : href,
      page,
      title: entry || title || page,
      text,
      entry,
      folded: { page: fold(page), title: fold(`${entry} ${title}`.trim()), text: fold(text) },
    })),
  );

/** How well a text has a term: more for each time, with less and less gain, and most where it stands as a whole word. */
function presence(text: string, term: string): number {
  const isWordAt = (index: number): boolean => /\w/.test(text.charAt(index));
  let total = 0;
  for (
    let count = 1, at = text.indexOf(term);
    at >= 0 && count <= 8;
    count++, at = text.indexOf(term, at + term.length)
  ) {
    const end = at + term.length;
    total += (isWordAt(at - 1) && isWordAt(at) ? 0.2 : isWordAt(end - 1) && isWordAt(end) ? 0.5 : 1) / count;
  }
  return total;
}

/** `lists:map/2` is found first by that name, then by `lists:map`, `map/2` and `map`. */
function entryBonus(entry: string, query: string): number {
  const local = entry.slice(entry.indexOf(':') + 1);
  const rank = [entry, entry.replace(/\/\d+$/, ''), local, local.replace(/\/\d+$/, '')].indexOf(query);
  return rank < 0 ? 0 : 1000 / (rank + 1);
}

function score({ entry, folded }: Section, terms: string[]): number {
  const query = terms.join(' ');
  let total = 0;
  for (const term of terms) {
    const own = 5 * presence(folded.title, term) + presence(folded.text, term);
    const inPage = presence(folded.page, term);
    if (own === 0 && (inPage === 0 || terms.length === 1)) return 0;
    total += own + inPage;
  }
  if (terms.length > 1) total += 5 * presence(folded.title, query) + 3 * presence(folded.text, query);
  return total + (folded.title === query ? 10 : 0) + (entry ? entryBonus(fold(entry), query) : 0);
}

/** The sections that have every term, best first. */
export function rank(sections: Section[], terms: string[]): Section[] {
  const scored = sections
    .map((section) => ({ section, score: score(section, terms) }))
    .filter((each) => each.score > 0);
  return scored.sort((a, b) => b.score - a.score).map(({ section }) => section);
}
