import { expect, test } from 'vitest';
import { viewOf } from '../../src/blocks/view.ts';
import { listingOf } from '../../src/formats/html/code/listing.ts';
import { erlang, fence, makeBook, messages } from '../support/books.ts';
import { blocksOf, checkPage, notPassed, statusesOf } from '../support/pages.ts';

test('in a sandbox, nodes meet those of commands, and one that another keeps at work has its limits', async () => {
  const book = makeBook({
    'erlbook.json': { runAll: true, maxOutput: 1 },
    'a.md': [
      fence('sh', '$ erl -sname b -detached'),
      erlang('(a@x)1> net_adm:ping(b@x).', 'pong'),
      fence('console run', `$ erl -sname c@x -noshell -eval 'io:write(net_adm:ping(a@x)), halt().'`, 'pong'),
      erlang(
        '(a@x)2> rpc:cast(b@x, io, put_chars, [user, binary:copy(<<"x">>, 2000000)]).',
        'true',
        '(a@x)3> nodes().',
        '[]',
      ),
    ].join(''),
  });
  const report = await book.check({ sandbox: true });
  expect(statusesOf(report)).toBe('passed passed passed passed');
  expect(messages(report)).toEqual([expect.stringMatching(/^a.md:1 the node b@x was stopped.*maxOutput/)]);
});

test('text that a node printed is counted as skipped until nodes are asked for', async () => {
  const result = await checkPage(
    fence('erlang nodes=c@d', 'above', '(a@b)1> 1.', '1'),
    fence('text', '(a@b)2>', 'under'),
    erlang('(a@b)2>'),
  );
  expect([statusesOf(result), result.problems]).toEqual(['skipped skipped', []]);
});

test('a name that no node can have is refused, with the remedy', async () => {
  const result = await checkPage(fence('erlang run nodes=tug', '(é@b)1> 1.', '1'), fence('js node notes', '1'));
  expect(notPassed(result)).toMatchObject([{ reason: expect.stringContaining('only ASCII letters') }]);
  expect(result.problems).toMatchObject([{ message: expect.stringContaining('nodes=ship@dock,tug@dock') }]);
});

test('the prompts of one node have one colour all over a page', async () => {
  const blocks = await blocksOf(erlang('(a@x)1> 1.', '(b@x)1> 1.') + erlang('b@x> 1.', '1> 1.', '(a@x)2>'));
  const classes = blocks.flatMap((block) => listingOf(viewOf(block, blocks).segments).spans.map((s) => s.className));
  expect(classes).toEqual([1, 2, 2, 0, 1].map((node) => (node ? `prompt node node-${node}` : 'prompt')));
});
