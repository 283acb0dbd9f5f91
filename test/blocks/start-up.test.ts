import { describe, expect, test } from 'vitest';
import { readBlocks } from '../../src/blocks/read-blocks.ts';
import { parsePage } from '../../src/markdown/parse.ts';
import { erlang, fence } from '../support/books.ts';
import { checkPage, statusesOf } from '../support/pages.ts';

function partsOf(...lines: string[]) {
  const page = parsePage({ file: '/a.md', route: '', text: erlang(...lines) });
  return readBlocks(page, { root: '/', infix: true, languages: [], runAll: true, markers: {} }).blocks[0]?.parts ?? [];
}

const banner = ['Erlang/OTP 27 [erts-15.2] [64-bit]', '', 'Eshell V15.2 (press Ctrl+G to abort)'];
const prompt = { kind: 'prompt', input: 'a.', expected: ['a'], fault: undefined };
const start = (input = '') => ({ kind: 'start', input, expected: [] });

describe('the line that starts a shell', () => {
  test.each([
    '',
    '$',
    '# ',
    '> ',
    '❯ ',
    '~/tide ❯ ',
    '➜  tide git:(main) ✗ ',
    '[root@dock src]# ',
    'ann@dock:~/src (main)$ ',
    'ann@dock ~ % ',
    'Dock-Laptop:~ ann$ ',
    'C:\\Users\\ann>',
    'PS C:\\tide> ',
  ])('is read after %j', (system) => {
    expect(partsOf(`${system}erl`, ...banner, '1> a.', 'a')).toMatchObject([start(), prompt]);
    expect(partsOf(`${system}erl -pa ebin`, '1> a.', 'a')).toMatchObject([start('-pa ebin'), prompt]);
  });

  test.each(['$ werl', '$ rebar3 shell', './rebar3 as test shell --apps tide', 'dock% make shell'])(
    'may be %j',
    (line) => {
      const above = [line, '===> Compiling tide', ...banner, '1> ===> Booted tide', '===> Booted sasl'];
      expect(partsOf(...above, '1> a.', 'a')).toMatchObject([start(), prompt]);
    },
  );

  test('is not a comment in the code above, and keeps a # that is in quotes', () => {
    const parts = partsOf('f(Line) ->', '    os:cmd(Line). % erl -s tide', '1> a.', 'a');
    expect(parts).toMatchObject([{ kind: 'definitions' }, prompt]);
    expect(partsOf("dock% erl -eval 'X = #{}'", '1> a.', 'a')).toMatchObject([start("-eval 'X = #{}'"), prompt]);
  });

  test('is an answer under a prompt, unless a banner follows', () => {
    expect(partsOf('1> b.', 'erl', '1> a.', 'a')).toMatchObject([{ expected: ['erl'] }, prompt]);
    expect(partsOf('1> a.', 'a', 'erl', ...banner, '1> a.', 'a')).toMatchObject([prompt, start(), prompt]);
  });

  test('is part of a file that cat shows, unless it has a prompt', () => {
    const parts = partsOf('$ cat run.sh', 'erl -s tide', '[root@dock ~]# erl', '1> a.', 'a');
    expect(parts).toMatchObject([{ kind: 'listing', expected: ['erl -s tide'] }, start(), prompt]);
  });

  test('may have a comment beside or below it', () => {
    expect(partsOf('❯ erl -pa ebin  # in tide/', '1> a.', 'a')).toMatchObject([start('-pa ebin'), prompt]);
    expect(partsOf('$ erl', '# Now type:', '1> a.', 'a')).toMatchObject([start(), prompt]);
  });

  test('gives its flags to the VM', async () => {
    const page = erlang('[root@dock ~]# erl -tide low', '1> init:get_argument(tide).', '{ok,[["low"]]}');
    expect(await checkPage(page)).toMatchObject({ examples: [{ status: 'passed' }], problems: [] });
  });

  test('runs code only after a plain $, or on request', async () => {
    const session = (prompt) => [`${prompt}erl -eval 'os:putenv("RAN", "yes")'`, '1> os:getenv("RAN").'];
    const result = await checkPage(
      erlang(...session('ann@dock:~$ '), 'false'),
      erlang(...session('$ TIDE=low '), '"yes"'),
      fence('erlang run', ...session('ann@dock:~$ '), '"yes"'),
    );
    expect(statusesOf(result)).toBe('passed passed passed');
    expect(result.problems).toMatchObject([
      { severity: 'warning', line: 2, message: expect.stringContaining('runAll') },
    ]);
  });

  test('is left out with a warning if its node does not start', async () => {
    const result = await checkPage(erlang('erl -sname dock -config missing', '1> 1 + 1.', '2'));
    expect(result).toMatchObject({ examples: [{ status: 'passed' }], problems: [{ severity: 'warning', line: 2 }] });
  });
});

test.each([
  [['Erlang/OTP 27 [erts-15.2] [smp:2:2]', '[async-threads:1] [jit]', 'Eshell V15.2']],
  [['Erlang/OTP [...]', 'Eshell [...]']],
  [['# Open a shell first.', ...banner]],
  [[':::erlang']],
  [['!erlang']],
])('nothing is left unread in %j', (above) => expect(partsOf(...above, '1> a.', 'a')).toMatchObject([prompt]));

test('a command above a banner is unread, and not what a node printed', () => {
  const [first, second] = partsOf('$ bin/tide console', ...banner, '(tide@dock)1> a.', 'a');
  expect([first?.kind, second]).toEqual(['unread', expect.not.objectContaining({ above: expect.anything() })]);
});

test.each([
  [['2> ^G', '', 'User switch command', ' --> q']],
  [['^C', 'BREAK: (a)bort (c)ontinue', '       (v)ersion (k)ill', '^Cann@dock:~$']],
])('%j ends a session', (below) => expect(partsOf('1> a.', 'a', ...below)).toMatchObject([prompt]));

test("the system's prompt may follow the last one of a shell that has quit", async () => {
  const pages = ['$', 'ann@dock:~$', '#'].map((system) => erlang('1> q().', 'ok', `2> ${system}`));
  expect(statusesOf(await checkPage(...pages, erlang('1> a.', 'a', '2> $')))).toBe(
    'passed passed passed passed failed',
  );
});

test('a remark after the full stop may start as in another language', () => {
  expect(partsOf("1> a.  // it's an atom", 'a', '2> a. # again', 'a')).toMatchObject([prompt, prompt]);
  expect(partsOf('1> "a. # b".', '2> a. #{}.')).toMatchObject([{ input: '"a. # b".' }, { input: 'a. #{}.' }]);
});

test('other text after the full stop is not blamed on a missing one', () => {
  expect(partsOf('1> self(). <0.61.0>')).toMatchObject([{ fault: expect.stringContaining('after its full stop') }]);
});

test('a bare prompt needs no space among others, but printed text under a numbered one stays so', () => {
  expect(partsOf('> a.', 'a', '>max(1, 2).', '2')).toMatchObject([prompt, { input: 'max(1, 2).', expected: ['2'] }]);
  expect(partsOf('1> f().', '>max(1, 2).', 'ok')).toMatchObject([{ expected: ['>max(1, 2).', 'ok'] }]);
});

test('a bare prompt after a blank line is found below a signature that has no full stop', () => {
  expect(partsOf('first(List) -> Element', '', '> a.', 'a').at(-1)).toMatchObject(prompt);
});

test('code under an answer is named as the cause of the failure', async () => {
  const { examples } = await checkPage(erlang('1> a.', 'a', '', '% Next:', 'half(N) -> N / 2.', '2> a.', 'b', '', 'c'));
  expect(examples.map(({ reason }) => reason?.includes('code below'))).toEqual([true, false]);
});

test("an input with a comment is not taken for the system's prompt", () => {
  expect(partsOf('1> halt().', '1> a. % again', 'a')).toMatchObject([{ input: 'halt().' }, { input: 'a. % again' }]);
});
