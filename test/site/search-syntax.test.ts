import { beforeAll, expect, test } from 'vitest';
import { BookIndex } from '../../theme/scripts/search/book-index.ts';
import { find } from '../../theme/scripts/search/find.ts';
import { fence, makeBook } from '../support/books.ts';

const uses = 'f(X) when not X -> case X of [H | _] when H and X -> if H -> ok end end.';
const book = makeBook({
  'index.md': `# When and if not\n\n## The end of a test case\n\nIf not, when? ${fence('text', uses, uses)}`,
  'gate.md': '# gate\n\n## not\n\nA function of that name.',
  'changelog.md': '# Changelog\n\nFixed `when`, `when`, `->`, `::`, `|`, `not` and `end`.',
  'language.md': [
    '# Language',
    '## Clauses\n\nA head and a body are parted by `->`.',
    '## Guards\n\nA guard starts with `when`.',
    '## Lists\n\nIn a list, `|` comes before the tail.',
    '## Types\n\nRead `::` as "has the type".',
    '## Logic\n\n- `not` turns it round.\n- `or` takes either.',
    `## Blocks\n\n${fence('text', 'begin', '    Expr1, ..., ExprN', 'end')}`,
  ].join('\n\n'),
});
beforeAll(() => book.build({ check: false }));

async function load(name) {
  const script = book.read(`site/erlbook/${name.replace(/\?.*/, '')}`);
  return JSON.parse(script.slice(script.indexOf('=') + 1, -2));
}

test.each([
  ['->', 'clauses'],
  ['what does -> mean?', 'clauses'],
  ['when', 'guards'],
  ['the `when` keyword', 'guards'],
  ['|', 'lists'],
  ['What is ::?', 'types'],
  ['not', 'logic'],
  ['or', 'logic'],
  ['end', 'blocks'],
])('%s leads to where it is explained', async (query, id) => {
  const found = await find(new BookIndex(await load('search-index.js'), load), query, 'en');
  expect((await found.more())[0].href).toBe(`language.html#${id}`);
});
