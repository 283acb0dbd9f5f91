import { describe, expect, test } from 'vitest';
import { rules } from '../../src/match/same-value.ts';
import { statusOf } from './answers.ts';

const varies = { varies: true };
const pet = {
  records: [
    {
      name: 'pet',
      fields: [
        { name: 'name', default: 'undefined' },
        { name: 'legs', default: '4' },
      ],
    },
  ],
};
const prints = (printed) => ({ printed });
const thrown = (term) => `** exception throw: ${term}`;
const badMatch = (term) => `** exception error: no match of right hand side value ${term}`;
const frame = (name, line) => thrown(`[{m,${name},0,[{file,"m.erl"},{line,${line}}]}]`);
const rows = prints('row 1\nrow 2\nrow 3\n');

// Each row: what the shell answered, a written answer that passes, and the nearest wrong one.
const byRule = {
  spelling: [
    ['ok', '#{b => "x",a => 1}\nok', '#{b => [120],a => 1}\nok', prints('#{a => 1,b => "x"}\n')],
    ['ok', '{255,...}\nok', '{16#ff,...}\nok', prints('{255,1}\n')],
    ['ok', '{1,...}\nok', '{_,...}\nok', prints('{1,2}\n')],
    ['ok', '[1,2...]\nok', '[1,3...]\nok', prints('[1,2...]\n')],
    ['ok', '[wait...]\nok', '[wait]\nok', prints('[wait...]\n')],
  ],
  wildcard: [
    ['{a,[1]}', '{a,_}', '{a,_,_}'],
    ['#{a => 1,b => 2}', '#{a => ..., b => ...}', '#{a => ...}'],
    ['[1,2|...]', '[1,_|_]', '[1,2,_]'],
  ],
  variable: [
    ['{1,1,2}', '{A, A, B}', '{A, B, B}'],
    ['{1,2}', '{_A, _B}', '{_A, _A}'],
    ['{1,1.0}', '{A, B}', '{A, A}'],
    ['{plum,pear}', '{Kind, pear}', '{plum, Kind}', { bound: { Kind: 'plum' } }],
    ['plum', 'Kind', 'Other', { bound: { Kind: 'plum' } }],
    ['{<0.1.0>,<0.2.0>}', '{Me, _}', '{_, Me}', { bound: { Me: '<0.1.0>' } }],
    ['{#{a => 1,b => 2},#{b => 2,a => 1},#{a => 1}}', '{M, M, _}', '{M, _, M}'],
    ['{[1,2,3],[2,3]}', '{[1|T], T}', '{[1,2|T], T}'],
    ['[[1,2,3,4],[9,3,9]]', '[[..., X, ...], [..., X, ...]]', '[[..., X, ...], [X, ...]]'],
    ['<<1,2,3>>', '<<N, Rest/binary>>', '<<N, N, 3>>'],
    ['<<1,2,3>>', '<<1, Rest/binary>>', '<<Rest/binary, 3>>', { bound: { Rest: '<<2,3>>' } }],
    [thrown('{a,1}'), thrown('{a,N}'), thrown('Reason')],
    [badMatch('7'), badMatch('Seven'), badMatch('Eight'), { bound: { Seven: '7', Eight: '8' } }],
    ['{a,1}', 'n={a,One}', 'n={One,1}', { printed: 'n=', bound: { One: '1' } }],
  ],
  sample: [
    ['{ok,12,0.5}', '{ok,7,3.25}', '{ok,7.0,3.25}', varies],
    ['{ok,"/tmp"}', '{ok,"/home/farm"}', '{error,"/home/farm"}', varies],
    ['[1,2,3]', '[4,5,6]', '"abc"', varies],
    ['[1,2,3]', '[9,...]', '[4,5]', varies],
    ['<<"abc">>', '<<"z">>', '"z"', varies],
    ['<<1,2>>', '<<>>', '<<1:4>>', varies],
    ['#{<<"id">> => 1}', '#{<<"id">> => 2}', '#{<<"key">> => 1}', varies],
    ['ok', 'took 7 ms, 0.5 each\nok', 'took 7 s, 0.5 each\nok', { ...varies, printed: 'took  120 ms, 1.25 each\n' }],
    ['ok', 'in "/a"\nok', 'in 7\nok', { ...varies, printed: 'in "/b/c"\n' }],
    [thrown('{late,12}'), thrown('{late,99}'), thrown('{early,12}'), varies],
    [
      '** exception error: undefined function m:f/1',
      '** exception error: undefined function m:f/1',
      '** exception error: undefined function m:f/2',
      varies,
    ],
  ],
  digits: [
    ['3.14159', '3.14...', '3.15...'],
    ['-3.14159', '-3....', '3....'],
    ['0.25', '0.2...', '0.25...'],
    ['3.3333e-5', '3.33...e-5', '3.33...'],
    ['3.3333e-5', '0.0000333...', '0.000333...'],
    ['1.4285e22', '1.42...e22', '1.42...e2'],
    ['1267650600', '126...600', '126...601'],
    ['{3.14159,x}', '{3.14..., x}', '{3.14...}'],
    ['12.5', '12....', '1....'],
    ['12.5', '12...', '1...'],
    ['3.14', '3...', '3...4'],
    ['3.0e-5', '0...', '3...'],
  ],
  atomStart: [
    ['[ships]', '[...]', '[ship...]'],
    [thrown('ships'), thrown('...'), thrown('ship...')],
    ['** exception error: bad argument', '** exception error: bad ...', '** exception error: bad...'],
    ['{ok,ship@dock}', '{ok,ship@...}', '{ok,boat@...}'],
    ['[ship@dock,boat@dock]', '[ship@..., ...]', '[ship@...]'],
  ],
  identity: [
    ['{<0.85.0>,<9023.85.0>}', '{<0.1.0>,<7.1.0>}', '{<0.1.0>,<0.1.0>}'],
    ['{#Ref<9023.1.2.3>,#Port<9023.5>}', '{#Ref<7.0.0.1>,#Port<7.1>}', '{#Port<7.1>,#Ref<7.0.0.1>}'],
    ['{<9023.85.0>,<9023.86.0>}', '{<7.1.0>,<7.2.0>}', '{<7.1.0>,<8.2.0>}'],
    ['{<9023.85.0>,<9024.86.0>}', '{<7.1.0>,<8.2.0>}', '{<7.1.0>,<7.2.0>}'],
    ['{<9023.85.0>,#Port<9023.5>}', '{<7.1.0>,#Port<7.1>}', '{<7.1.0>,#Port<8.1>}'],
    ['{<0.85.0>,#Ref<0.1.2.3>}', '{<...>,#Ref<...>}', '{<...>,<...>}'],
    ['{fun lists:sort/1,a}', '{#Fun<...>,a}', '{_,#Fun<...>}'],
  ],
  literal: [
    ['0.3', '10#0.3', '10#0.30000000000000004'],
    ['0.30000000000000004', '10#0.30000000000000004', '10#0.3'],
    ['40.0', '2#1.01#e5', '2#1.01#e4'],
    ["'a...'", "'a...'.", 'a...'],
  ],
  stackFrame: [
    [frame('f', 12), frame('f', 99), frame('g', 12)],
    [thrown('[{line,12}]'), thrown('[{line, 12}]'), thrown('[{line,1}]')],
  ],
  looseDots: [
    ['[1,2,3,4]', '[1,2,3...]', '[1,2,3,4...]'],
    ['[1,2,34]', '[1,2,3...]', '[1,2...,4]'],
    ['[1,2,45,6]', '[1,2,45...]', '[1,2,4...]'],
    ['[1,2,3,10]', '[1,2...10]', '[1,2,3...10]'],
    ['[1,2,3,10]', '[1,2...,10]', '[1,3...,10]'],
    ['[1.5,2.0e30]', '[1.5...]', '[1.5,2.0...]'],
    ['{1,2,3}', '{1,2...}', '{1...,3}'],
    ['[[1,2],[3]]', '[[1...],[3]]', '[[1...]]'],
    ['{a,b,c}', '{a,b...}', '{a,b,c...}'],
    ['[n1,n2,n3]', '[n1,n2...]', '[n1,n2,n3...]'],
    ['["ab","c"]', '["ab"...]', '["a"...]'],
    ['{"abc",x}', '{"ab" ..., x}', '{"abc" ..., x}'],
    ['"abc"', '"ab" ...', '"abc" ...'],
    [thrown('"abc"'), thrown('"ab" ...'), thrown('"b" ...')],
    ['["ab","c","d"]', '["ab"...,"d"]', '["ab"...,"c","d"]'],
    ['["ab","cd"]', '["a" ...,"c" ...]', '["a" ...,"cd" ...]'],
    ['3.14159', '3.14 ...', '3.14159 ...'],
    ['{3.14159,x}', '{3.14 ..., x}', '{3.15 ..., x}'],
    ['[1,2,3]', '[1,2...', '[1,2,3...'],
    ['[15,9]', '[1...,9]', '[1 ... 9]'],
    ['#{a => 1,b => 2}', '#{a => 1...}', '#{a => 1,b => 2...}'],
    ['#{a => "xy",b => 2}', '#{a => "x" ..., b => 2}', '#{a => "x" ...}'],
    ['#pet{name = "rex",legs = 3}', '#pet{name = "rex"...}', '#pet{name = "rex",legs = 3...}', pet],
    ['<<1,2,3>>', '<<1,2...>>', '<<1,2,3...>>'],
    ['<<1,2,3>>', '<<1...3>>', '<<1,2...3>>'],
    ['ok', 'got [1,2...]\nok', 'got [1,2,3...]\nok', prints('got [1,2,3]\n')],
  ],
  tuple: [
    ['{ok,[1],[2]}', '{ok,...}', '{ok,[...]}'],
    ['{ok,[]}', '{ok,_}', '{ok,[...]}'],
    ['{a,b,c}', '{a,...,c}', '{a,b,...,c}'],
    ['{ok,{a,b},c}', '{ok,{a,...', '{ok,{b,...'],
    ['#pet{name = <<"rex">>,legs = 4}', '#pet{name=<<"rex">>, ...}', '#pet{name = _, legs = 4, ...}', pet],
  ],
  list: [
    ['[[1,2],[3,4]]', '[[1,...],[...,4]]', '[[1,...,4]]'],
    ['[1,2,3,4]', '[1,\n ...\n 4]', '[1,\n ...\n 3]'],
    ['[1,2,3,4]', '[1, . . ., 4]', '[1, 2, 3, 4, . . .]'],
    ['[1|x]', '[1|...]', '[1,_|...]'],
    ['[1,2]', '[1,....]', '[1,2,....]'],
    ['[1,2|x]', '[1|...]', '[1,...]'],
    ['"abc"', '"ab"...', '"abc"...'],
    ['[1,2|...]', '[1,2,...,4]', '[1,2,...,5]', { whole: '[1,2,3,4]' }],
    ['[1,2|...]', '[1,2,...]', '[1,2,...,4]'],
  ],
  map: [
    ['#{a => 1}', '#{...}', '#{a => 1, ...}'],
    ['#{db => #{port => 1},web => #{port => 2}}', '#{db => #{...}, ...}', '#{db => #{...}}'],
    ['#{a => 1,b => 2}', '#{_ => 2, _ => 1}', '#{_ => 1, _ => 1}'],
    ['#m:div{class = x}', '#m:div{class=x}', '#m:div{class = y}'],
    ['#m:State{n = 1}', '#m:State{n=1}', '#m:Other{n = 1}'],
  ],
  binary: [
    ['<<44>>', '<<$,>>', '<<300>>'],
    ['<<"a">>', '<<97>>', '<<"š">>'],
    ['<<"ÿ">>', '<<-1/signed>>', '<<-1>>'],
    ['<<"È">>', '<<-56/signed>>', '<<200/signed>>'],
    ['<<1,2>>', '<< <<1>>/binary, 2 >>', '<< <<1>>, 2 >>'],
    ['<<62,0>>', '<<1.5:16/float>>', '<<1.25:16/float>>'],
    ['<<127,128,0,0>>', '<<32640:16,0:16>>', '<<1.0e300:32/float>>'],
    ['<<1,2>>', '<<1,...>>', '<<1,2,...>>'],
    ['<<0,0,128,0>>', '<<...,128,...>>', '<<...,1,...>>'],
    ['<<"hé"/utf8...>>', '<<"hé"/utf8, ...>>', '<<"hé"/utf8>>'],
  ],
};

const asWritten = {
  'an exception': [
    [badMatch('{error,[1],[2]}'), badMatch('{error,...}'), badMatch('{error,[...]}')],
    [badMatch('{error,[1,2,3]}'), badMatch('{error,[1,\n   ...\n   3]}'), badMatch('{error,[1,\n   ...\n   2]}')],
    [badMatch('2'), '** exception error', '** exception exit'],
    [badMatch('2'), '** exception error: no match . . .', '** exception error: no function . . .'],
    [badMatch('2'), `${badMatch('2')} % as expected`, `${badMatch('3')} % as expected`],
    [
      '** exception error: no clause f(1,[])',
      '** exception error: no clause f(..., [])',
      '** exception error: no clause f(1, [], ...)',
    ],
    [thrown('"(a.erl, line 3)"'), `${thrown('"(a.erl, line 3)"')}.`, thrown('"(a.erl, line 4)"')],
    [
      "** exception error: it isn't 5 % full",
      "** exception error: it isn't\n 5 % full",
      "** exception error: it isn't 5 % empty",
    ],
    [
      '** exception error: no clause f([1|...],[1|...])',
      '** exception error: no clause f([1,2],[1,3])',
      '** exception error: no clause f([1,3],[1,2])',
      { whole: "{'EXIT',{function_clause,[{m,f,[[1,2],[1,3]],[]}]}}" },
    ],
    [
      "* 1:9: variable 'X' unsafe in 'case' (line 1, column 1)",
      "* 4: variable 'X' unsafe in 'case' (line 2)",
      "* variable 'Y' unsafe in 'case'",
    ],
  ],
  'an ellipsis in printed text': [
    ['ok', 'row 1\n .\n .\n .\nrow 3\nok', 'row 1\n .\n .\n .\nrow 4\nok', rows],
    ['ok', '<...>\nrow 3\nok', '<...>\nrow 2\nok', rows],
    ['ok', 'row 1\n. . .\nok', 'row 1\n. . .\nerror', rows],
    ['ok', 'row 1\n...', 'row 1\n...\nk', rows],
    ['[1,2]', 'row 1\n...\n[1,2]\n...', 'row 1\n...2]', rows],
    ['ok', 'x . .\n. x .\nok', 'x . .\n. . .\nok', prints('x . .\n. x .\n')],
    ['ok', '.\n.\n.\n.\nok', '.\n.\n.\nok', prints('.\n.\n.\n.\n')],
    ['ok', 'got {ok,[...],b}\nok', 'got {ok,[...]}\nok', prints('got {ok,[1],b}\n')],
    ['ok', '[...] [] up\nok', '[...] [...] up\nok', prints('[ ] [] up\n')],
    ['ok', '[...] up\nok', '[...]\nok', prints('[12:00] up\n')],
    ['ok', 'I am <...>\nok', 'I was <...>\nok', prints('I am <0.85.0>\n')],
  ],
  'a printed map': [
    ['ok', 'got #{b => 2,a => 1}!\nok', 'got #{b => 1,a => 2}!\nok', prints('got #{a => 1,b => 2}!\n')],
    ['ok', '#{b => #{d => 2,c => 1},\n  a => 1}\nok', '#{a => 1}\nok', prints('#{a => 1,\n  b => #{c => 1,d => 2}}\n')],
    ['ok', '"#{a => 1,b => 2}"\nok', '"#{b => 2,a => 1}"\nok', prints('"#{a => 1,b => 2}"\n')],
  ],
  'a remark': [
    ['done', '% first\n{a,3} % printed\ndone % returned', '{a,4} % printed\ndone', prints('{a,3}\n')],
    ['ok', '10 % done\nok', '... % failed\nok', prints('10 % done\n')],
    ['ok', '50\nok', '50 %\nok', prints('50\n')],
    ['ok', '% a\nok', '% a\n% b\nok', prints('% a\n')],
    ['ok', '% aok', '% bok', prints('% a')],
  ],
  'a position': [
    ['ok', '* 1: apples\nok', '* 7: apples\nok', prints('* 1: apples\n')],
    ['ok', 'bad (line 3)\nok', 'bad (line 9)\nok', prints('bad (line 3)\n')],
    ['ok', 'a.erl:3: hi\nok', 'a.erl:9: hi\nok', prints('a.erl:3: hi\n')],
  ],
  'a result after text with no newline': [
    ['5', 'Total:5', 'Total:\n5', prints('Total:')],
    ['2', '12', '1 2', prints('1')],
    ['5', 'Total: 5', 'Total:5', prints('Total: ')],
    ['{1,2}', 'took ... ms{1, 2}', 'took ... ms{1, 3}', prints('took 7 ms')],
    ['ok', '...\nok', '...\nk', prints('abc')],
  ],
};

test('every rule has its wrong answers', () => {
  expect(Object.keys(byRule)).toEqual(Object.keys(rules));
});

describe.each(Object.entries({ ...byRule, ...asWritten }))('%s', (_, table) => {
  test.each(table.map(([real, right, wrong, more]) => ({ real, right, wrong, more })))(
    '$right passes, and $wrong fails',
    ({ real, right, wrong, more }) => {
      expect([statusOf(right, real, more), statusOf(wrong, real, more)]).toEqual(['passed', 'failed']);
    },
  );
});

test.each(['. . .', '<...>', '.\n.\n.', '_Anything'])('%j alone checks nothing, and hides no crash', (written) => {
  expect([statusOf(written, 'ok'), statusOf(written, thrown('x'))]).toEqual(['unchecked', 'failed']);
});

test('a variable that the shell was not asked about matches nothing', () => {
  expect(statusOf('{ok,X}', '{ok,1}', { bindings: undefined })).toBe('failed');
});
