import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeTokens, scan } from '../../src/erlang/lexer.ts';

const lexed = (source) => codeTokens(source).map(({ kind, text }) => `${kind} ${text}`);

test.each([
  ['atom', ["'a /b/ c'", "'it\\'s'", 'node@host', 'größe', 'maybe']],
  ['variable', ['_', '_Rest', 'Ärger']],
  ['char', ['$/', '$ ', '$"', '$\\n', '$\\x{1F600}', '$\\^A', '$\\101', '$😀', '$%']],
  ['integer', ['16#FF', '1_000', '36#zz', '2#1010_1010']],
  ['float', ['1.5e-3', '1_0.2_5', '2#0.101', '16#f.f#e16']],
  [
    'string',
    [
      '"a \\" % b"',
      '"""\n  "quoted" \\\n  """',
      '""""\n"""\n""""',
      '~"a"',
      '~b[a"b]',
      '~S"\\"',
      '~s/a\\/b/',
      '~B"""\n a\n """',
    ],
  ],
  ['symbol', ['<:-', '<:=', '&&', '?=', '=:=', '...', '::']],
  ['opaque', ['<0.80.0>', '#Ref<0.1.2.3>', '#Port<0.5>', '#Fun<erl_eval.42.1>']],
  ['unclosed', ['"never', "'never", '"""\nnever']],
])('reads one %s', (kind, sources) => {
  for (const source of sources) expect(lexed(source)).toEqual([`${kind} ${source}`]);
});

test('tells a full stop from the dot of a record or a float', () => {
  expect(lexed('R#r.f, 1.5.%')).toEqual([
    'variable R',
    'symbol #',
    'atom r',
    'symbol .',
    'atom f',
    'symbol ,',
    'float 1.5',
    'dot .',
  ]);
});

test('the tokens of any text spell that text', () => {
  const spelled = (text) => [...scan(text)].map((token) => token.text).join('') === text;
  fc.assert(fc.property(fc.string({ unit: 'binary' }), spelled), { seed: 1, numRuns: 500 });
});
