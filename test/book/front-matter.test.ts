import { expect, test } from 'vitest';
import { readFrontMatter } from '../../src/book/front-matter.ts';

const read = (opening: string) => readFrontMatter({ file: 'a.md', route: 'a.html', text: `${opening}\n\nText.\n` });

test.each([
  ['YAML', '---\ntitle: Hello\n---', 'Hello', 2],
  ['blank lines above', '\n  \n---\ntitle: Hello\n---', 'Hello', 4],
  ['a blank line and a comment', '---\n\n# a comment\ntitle: Hello\n---', 'Hello', 4],
  ['a title like a number', '---\ntitle: 1.10\n---', '1.10', 2],
  ['a title like a boolean', '---\ntitle: True\n---', 'True', 2],
  ['a folded title', '---\ntitle: >-\n  One\n  two\n---', 'One two', 2],
  ['TOML', '+++\n# a comment\ntitle = "Hello"\n[extra]\ntitle = "Other"\n+++', 'Hello', 3],
  ['TOML with a title like a number', '+++\ntitle = 1.10\n+++', '1.10', 2],
  ['JSON', '{\n\t"extra": {\n\t\t"a": 1\n\t},\n\t"title": "Hello"\n}', 'Hello', 5],
  ['JSON on one line', '{"title":"Hello"}', 'Hello', 1],
  ['JSON that ends on its last value', '{ "a": 1,\n  "title": "Hello" }', 'Hello', 2],
  ['JSON between dashes', '---\n{"title": "Hello"}\n---', 'Hello', 2],
])('front matter is read: %s', (_, opening, value, line) => {
  const { values, body, problems } = read(opening);
  expect(values.get('title')).toEqual({ value, line });
  expect(body).toBe(`${opening.replace(/[^\n]/g, '')}\n\nText.\n`);
  expect(problems).toEqual([]);
});

test('markers keep their types in every syntax', () => {
  for (const opening of [
    '---\ntimeout: 30\nrequires: [snmp]\n---',
    '+++\ntimeout = 30\nrequires = ["snmp"]\n+++',
    '{"timeout": 30, "requires": ["snmp"]}',
  ])
    expect([...read(opening).values.values()].map(({ value }) => value)).toEqual([30, ['snmp']]);
});

test.each([
  ['made a rule and a heading', '---\n\n## requires: snmp\n\n# SNMP', 1],
  ['made a heading, above a later rule', '---\n\n## requires: snmp\n\n# SNMP\n\nWords.\n\n---', 1],
  ['made stars', '***\n\ntitle: A\nman: 1\n------', 1],
  ['made underscores', `${'_'.repeat(70)}\n\n## title: A man: 1`, 1],
  ['TOML joined into a paragraph', '+++ title = "A" +++', 1],
  ['too few dashes', '--\ntitle: A\n--', 1],
  ['too many dashes', '----\ntitle: A\n----', 1],
  ['long dashes', '—\ntitle: A\n—', 1],
  ['indented', '  ---\n  title: A\n  ---', 1],
  ['no opening line', 'title: A\n---', 1],
  ['below a comment', '<!-- A licence -->\n\n---\ntitle: A\n---', 3],
  ['unclosed after a blank line', '\n---\ntitle: A', 2],
  ['invalid after a blank line', '\n---\nman: 1\ntitle: a: b\n---', 4],
  ['unclosed TOML', '+++\ntitle = "A"', 1],
  ['invalid TOML', '+++\nman = 1\ntitle = A\n+++', 3],
  ['YAML between pluses', '+++\ntitle: A\n+++', 1],
  ['unclosed JSON', '{\n"title": "A"', 1],
  ['invalid JSON', '{\n"man": 1\n"title": "A"\n}', 2],
])('broken front matter gets a warning, and no text is lost: %s', (_, opening, line) => {
  const { body, problems } = read(opening);
  expect(problems).toMatchObject([{ severity: 'warning', line, message: expect.stringContaining('front matter') }]);
  expect(body).toContain(opening);
});

test.each([
  '---\n\n# Title\n\nWords.\n\n---',
  '---\n\n## Note: read this',
  '---\n\n## lists:map/2',
  '\n---\n# Title\n---',
  '\n---\nSome words.\n\n---',
  '\n---\nNote: these are words.\n\n---',
  '+++\n\nA cell.\n\n+++',
  '- key: a list item',
  'lists: the basics\n---',
  '{ok, Value} is a tuple.',
  '{"a": 1} is JSON.',
  '{"a": 1} is JSON.\n\n```json\n{\n}\n```',
  '{% raw %}',
])('prose stays prose: %j', (opening) => {
  expect(read(opening)).toEqual({ values: new Map(), body: `${opening}\n\nText.\n`, problems: [] });
});

test('a title that YAML reads as a list gets a notice', () => {
  expect(read('---\ntitle: [Draft]\n---').problems).toMatchObject([{ severity: 'notice', line: 2 }]);
});
