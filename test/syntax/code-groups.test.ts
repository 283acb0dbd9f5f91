import { expect, test } from 'vitest';
import { fence, makeBook } from '../support/books.ts';

test('a code group has a tab for each block that is shown, and all its examples are checked', async () => {
  const blocks = [
    fence('erlang hidden', 'X = 1.'),
    fence('erlang [The hidden way]', '1> X.', '1'),
    'A remark.\n\n',
    fence('sh', 'make'),
    fence('erlang [timeout]', '2> X + 1.', '2'),
  ];
  const book = makeBook({ 'content/index.md': `# A\n\n::: code-group\n${blocks.join('')}:::\n`, 'erlbook.json': {} });
  const { problems, notices, examples } = await book.build({ formats: ['html', 'markdown'] });

  expect([...problems, ...notices]).toEqual([]);
  expect(examples.map(({ status }) => status)).toEqual(['unchecked', 'passed', 'passed']);
  const tabs = book.read('site/index.html').split('<div class="tab">').slice(1);
  expect(tabs.map((tab) => /<strong>(.*?)</.exec(tab)?.[1])).toEqual(['The hidden way', 'sh', 'timeout']);
  expect(tabs[0]).toContain('A remark.');
});
