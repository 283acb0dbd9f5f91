import { beforeAll, describe, expect, test } from 'vitest';
import { mentionsInCode, mentionsInComplaint } from '../../src/erlang/mentions.ts';
import { absentApplications, applicationAdvice } from '../../src/otp/applications.ts';
import { identifyOtp } from '../../src/otp/otp.ts';
import { erlang, fence, makeBook } from '../support/books.ts';

const module = (name, ...forms) => erlang(`-module(${name}).`, '-export([f/0]).', ...forms);

// No release that the tests unpack has these two applications.
const absent = absentApplications(await identifyOtp(process.env.ERLBOOK_ERL));

describe.runIf(absent.has('megaco') && absent.has('et'))('an example that lacks an application of OTP', () => {
  const needs = "needs OTP's application megaco, which is not installed. Install it ";
  const lacking = {
    calls: erlang('1> megaco:start().', 'ok'),
    catches: erlang('1> try megaco:start() catch _:_ -> no end.', 'ok'),
    computes: erlang('1> apply(list_to_atom("mega" ++ "co"), start, []).', 'ok'),
    starts: erlang('1> application:start(list_to_atom("mega" ++ "co")).', 'ok'),
    includes: module('m', '-include_lib("megaco/include/any.hrl").', 'f() -> ok.'),
    'calls through a module': module('m', 'f() -> megaco:start().') + erlang('1> m:f().', 'ok'),
    'calls through a module that catches':
      module('m', 'f() -> try megaco:start() catch _:_ -> no end.') + erlang('1> m:f().', 'ok'),
    'calls through a file':
      fence('erlang file=m.erl', '-module(m).', '-export([f/0]).', 'f() -> try megaco:start() catch _:_ -> no end.') +
      erlang('1> c(m).') +
      erlang('1> m:f().', 'ok'),
    'misses its file': erlang('1> catch megaco:start().') + erlang('1> file:consult("made").', '{ok,[]}'),
    'follows a call': erlang('1> application:start(megaco).', '2> is_pid(whereis(megaco_sup)).', 'true'),
  };
  const others = {
    'own.md': module('et', 'f() -> ok.') + erlang('1> et:f().', 'wrong'),
    'words.md': erlang('1> {megaco, "megaco:start()"}. % megaco:start()', 'wrong'),
    'skipped.md': fence('erlang ignore', '1> megaco:start().') + erlang('1> a.', 'wrong'),
    'below.md': erlang('1> catch megaco:start().', '2> a.', 'wrong') + erlang('1> whereis(a).', 'wrong'),
    'uncalled.md': module('m', 'f() -> megaco:start().') + erlang('1> whereis(a).', 'wrong'),
    'above.md': erlang('1> a.', 'wrong', '2> catch megaco:start().'),
  };
  const pages = Object.fromEntries(Object.entries(lacking).map(([name, text]) => [`${name}.md`, text]));
  const book = makeBook({ ...pages, ...others });
  let failures = [];
  beforeAll(async () => {
    failures = (await book.check({ update: true })).examples.filter(({ status }) => status === 'failed');
  });

  test.each(Object.keys(lacking))('and %s, names it, and is not updated', (name) => {
    const file = `${name}.md`;
    expect(failures.filter((each) => each.file === file)).toMatchObject([{ reason: expect.stringContaining(needs) }]);
    expect(book.read(file)).toBe(pages[file]);
  });

  test.each(Object.keys(others))('is told from the failure in %s, which is updated', (file) => {
    expect(failures.filter((each) => each.file === file)).toEqual([]);
    expect(book.read(file)).not.toBe(others[file]);
  });

  test('gets no advice to run --update', async () => {
    const { stdout } = await book.run('check', 'calls.md');
    expect(stdout).toContain(needs);
    expect(stdout).not.toContain('--update');
  });
});

test.each([
  ['fun ssh:connect/3', 'module ssh'],
  ["1 /'ssh':f/ 2", 'module ssh'],
  ['code:priv_dir(snmp)', 'module code, application snmp'],
  ['code:which(snmpc)', 'module code, module snmpc'],
  ['lists:member(ssh, L)', 'module lists'],
])('%s mentions %s', (code, expected) => {
  expect(
    mentionsInCode(code)
      .map(({ kind, name }) => `${kind} ${name}`)
      .join(', '),
  ).toBe(expected);
});

test.each([
  ["{'EXIT',{undef,\n  [{yecc,file,[],[]}", 'yecc'],
  ["undefined parse transform 'eunit_autoexport'", 'eunit_autoexport'],
  ['{error,{ssh,{"no such file or directory",\n  "ssh.app"}}}', 'ssh'],
])('%j complains of %s', (text, name) => expect(mentionsInComplaint(text)).toMatchObject([{ name }]));

test.each([
  [{ root: '/usr/lib/erlang' }, 'ubuntu', '`sudo apt-get install erlang-public-key`'],
  [{ root: '/usr/lib64/erlang' }, 'fedora', '`sudo dnf install erlang-public_key`'],
  [{ root: '/opt/otp' }, 'debian', 'in /opt/otp, or name an Erlang that has it with --erl'],
  [{ isPrivate: true }, 'debian', 'ERLBOOK_NO_DOWNLOAD'],
])('the advice for %j on %s has %s', (otp, ID, advice) => {
  expect(applicationAdvice('public_key', otp, { ID })).toContain(advice);
});
