import { describe, expect, test } from 'vitest';
import { anchorsOf, hasDocAttributes, Library, lines, otp } from './library.ts';

const module = (...body: string[]): string =>
  lines('-module(m).', '-compile([export_all, nowarn_export_all]).', ...body);

test('-doc is read, or the release is said to be too old', async () => {
  const library = new Library({ 'src/m.erl': module('-doc """', 'Says "hello".', '""".', 'f() -> ok.') });
  const { pages, problems } = await library.read();
  if (hasDocAttributes) {
    expect(problems).toEqual([]);
    expect(pages[0]?.text).toContain('Says "hello".');
  } else {
    expect(pages).toEqual([]);
    expect(problems).toEqual([
      expect.stringMatching(`^src/m.erl:3 error: OTP ${otp.release} is too old .* Use OTP 27`),
    ]);
  }
});

test('-doc behind a test of the release is no obstacle to an old one', async () => {
  const { page, problems } = await new Library({
    'src/m.erl': module('-if(?OTP_RELEASE >= 27).', '-doc "New.".', '-endif.', '%% @doc Old.', 'f() -> ok.'),
  }).read();
  expect(problems).toEqual(
    hasDocAttributes ? [] : [expect.stringMatching(/^src.m.erl:4 notice: .*Use OTP 27 or later/)],
  );
  expect(page.text).toContain(hasDocAttributes ? 'New.' : 'Old.');
});

describe.runIf(hasDocAttributes)('with -doc', () => {
  test('each line has its place, in any kind of string, header or document', async () => {
    const library = new Library({
      'src/m.erl': module(
        '-moduledoc {file, "../doc/m.md"}.',
        '-include("m.hrl").',
        '-define(DOC(Text), -doc(Text)).',
        '-doc ~S"""',
        '  First.',
        '',
        '  In a sigil.',
        '  """.',
        'a() -> ok.',
        '-doc "First.\\n\\n"',
        '     "Adjacent,',
        'and \\"continued\\".".',
        'b() -> ok.',
        '?DOC("""',
        'First.',
        'Through a macro.',
        '""").',
        'c() -> ok.',
      ).replaceAll('\n', '\r\n'),
      'doc/m.md': lines('', 'First.', 'In a document.'),
      'include/m.hrl': lines('-doc <<"First.', 'In a header.">>.', 'h() -> ok.'),
    });
    const { page, problems } = await library.read();
    const texts = ['In a sigil', 'Adjacent', 'and "continued"', 'Through a macro', 'In a document', 'In a header'];
    expect(problems).toEqual([]);
    expect(texts.map((text) => library.originOf(page, text))).toEqual([
      'src/m.erl:9',
      'src/m.erl:13',
      'src/m.erl:14',
      'src/m.erl:18',
      'doc/m.md:3',
      'include/m.hrl:2',
    ]);
  });

  test('metadata groups, hides and annotates entries', async () => {
    const { page } = await new Library({
      'src/m.erl': module(
        '-deprecated([{old, 0, "use new/1 instead"}]).',
        '-doc #{group => ~"Making", since => "2.0"}.',
        '-doc "new(Size)\\nMakes one.".',
        'new(_) -> ok.',
        '-doc #{equiv => new(0)}.',
        'old() -> ok.',
        '-doc false.',
        'internal() -> ok.',
      ),
    }).read();
    expect(anchorsOf(page)).toEqual(['old/0', 'new/1']);
    expect(page.text).toContain('## Making\n\n### `new(Size)` {: #new/1 .entry}\n\nSince 2.0.\n\nMakes one.');
    expect(page.text).toContain('> Use new/1 instead.\n\nEquivalent to [`new(0)`](`new/1`).');
  });

  test('headings are demoted, but not in code', async () => {
    const doc = ['"""', 'Title', '=====', '## Part', '```sh', '# remark', '```', '> #### Note {: .info}', '""".'];
    const { page } = await new Library({
      'src/m.erl': module('-moduledoc', ...doc, '-doc', ...doc, 'f() -> ok.'),
    }).read();
    expect(page.text).toContain('## Title\n### Part\n```sh\n# remark\n```\n> #### Note');
    expect(page.text).toContain('#### Title\n##### Part\n```sh\n# remark\n```\n> #### Note');
  });

  test('what one entry leaves open does not swallow the next', async () => {
    const { verdicts, problems } = await new Library({
      'src/m.erl': module(
        '-doc "~~~~text\\nopen".',
        'a() -> ok.',
        '-doc "<!-- open".',
        'b() -> ok.',
        '-doc "```erlang\\n1> m:c().\\nok\\n```".',
        'c() -> ok.',
      ),
    }).check();
    expect(verdicts).toEqual(['src/m.erl:7 passed']);
    expect(problems).toEqual([
      'src/m.erl:3 warning: this code fence is never closed. End it with ~~~~.',
      'src/m.erl:5 warning: this comment is never closed. End it with -->.',
    ]);
  });

  test('a missing document is a warning, and the entry stays', async () => {
    const { page, problems } = await new Library({
      'src/m.erl': module('-doc {file, "gone.md"}.', 'f() -> ok.'),
    }).read();
    expect(anchorsOf(page)).toEqual(['f/0']);
    expect(problems).toEqual([expect.stringContaining('src/m.erl:3 warning: the document gone.md is not found')]);
  });

  test('--update mends a triple-quoted string and a document, but writes no quote into a plain string', async () => {
    const example = (answer: string) => ['```erlang', '1> m:f().', answer, '```'];
    const source = (answer: string) =>
      module(
        '-moduledoc {file, "../doc/m.md"}.',
        '-doc """',
        ...example(answer).map((line) => `    ${line}`),
        '    """.',
        'f() -> "right".',
        '-doc "',
        ...example('wrong'),
        '".',
        'g() -> ok.',
      );
    const library = new Library({ 'src/m.erl': source('wrong'), 'doc/m.md': lines(...example('wrong')) });
    const { verdicts, problems } = await library.check('src/m.erl', { cache: false, update: true });
    expect(library.text('src/m.erl')).toBe(source('"right"'));
    expect(library.text('doc/m.md')).toBe(lines(...example('"right"')));
    expect(verdicts).toEqual(['doc/m.md:2 passed', 'src/m.erl:6 passed', 'src/m.erl:13 failed']);
    expect(problems).toEqual([expect.stringContaining('the answer would need escapes')]);
  });
});
