import type { FrontMatter } from '../book/front-matter.ts';
import { nearMiss } from '../book/near-miss.ts';
import type { Problem } from '../results.ts';

export interface Markers {
  ignore?: boolean;
  hidden?: boolean;
  compile_fail?: boolean;
  run?: boolean;
  bench?: boolean;
  infix?: boolean;
  /** The answer is a sample. */
  varies?: boolean;
  /** On a block, that it runs again in every later shell. For a page, the path of a file that every shell runs. */
  setup?: boolean | string;
  /** The examples see a colour terminal. */
  terminal?: boolean;
  session?: string;
  /** The named nodes to start before the block. */
  nodes?: string[];
  timeout?: number;
  otp?: { from: number; to: number; text: string };
  requires?: string[];
  file?: string;
  include?: string;
  title?: string;
  /** The block is a declaration, such as a spec, and no example. */
  declaration?: boolean;
}

export type Complain = (severity: Problem['severity'], message: string) => void;

interface Rule<Value> {
  /** Gives undefined for a value that makes no sense. */
  read: (value: string | undefined) => Value | undefined;
  example: string;
  fitsPage?: true;
  /** Other tools use the word too, or one like it. */
  isCommon?: true;
}

const flag = (value: string | undefined): boolean | undefined =>
  value === undefined || value === 'true' ? true : value === 'false' ? false : undefined;
const text = (value: string | undefined): string | undefined => value || undefined;
const oneLine = (value: string | undefined): string | undefined => (value?.includes('\n') ? undefined : text(value));

function releases(value = ''): Markers['otp'] {
  const [whole, from, to] = /^(\d+)(?:\+|\.\.(\d+))?$/.exec(value) ?? [];
  if (!whole || Number(to) < Number(from)) return undefined;
  return { from: Number(from), to: value.endsWith('+') ? Number.POSITIVE_INFINITY : Number(to ?? from), text: value };
}

function nodeNames(value = ''): string[] | undefined {
  const nodes = value.trim().split(/[\s,]+/);
  return nodes.every((node) => /^[\w-]+@[\w.-]+$/.test(node)) ? nodes : undefined;
}

const rules: { [Name in keyof Markers]-?: Rule<Markers[Name]> } = {
  ignore: { read: flag, example: 'ignore', fitsPage: true },
  hidden: { read: flag, example: 'hidden' },
  compile_fail: { read: flag, example: 'compile_fail' },
  run: { read: flag, example: 'run' },
  bench: { read: flag, example: 'bench' },
  declaration: { read: flag, example: 'declaration' },
  infix: { read: flag, example: 'infix=false', fitsPage: true },
  varies: { read: flag, example: 'varies', fitsPage: true, isCommon: true },
  setup: {
    read: (value) => flag(value) ?? oneLine(value),
    example: 'setup or setup=PATH',
    fitsPage: true,
    isCommon: true,
  },
  terminal: { read: flag, example: 'terminal', fitsPage: true, isCommon: true },
  session: { read: text, example: 'session=NAME', fitsPage: true },
  timeout: { read: (value) => (Number(value) > 0 ? Number(value) : undefined), example: 'timeout=30', fitsPage: true },
  otp: { read: releases, example: 'otp=27+ or otp=25..26', fitsPage: true },
  requires: { read: (value) => value?.match(/[^\s,]+/g) ?? undefined, example: 'requires=snmp', fitsPage: true },
  nodes: { read: nodeNames, example: 'nodes=ship@dock,tug@dock' },
  file: { read: text, example: 'file=NAME' },
  include: { read: text, example: 'include=PATH' },
  title: { read: text, example: 'title="A caption"' },
};

const names = Object.keys(rules) as (keyof Markers)[];
const pageNames = names.filter((name) => rules[name].fitsPage);

/** Among other tools' words, a common one that makes no sense to erlbook may well be theirs. */
const amongOthers = (name: string | undefined, complain: Complain): Complain =>
  name && rules[name as keyof Markers].isCommon ? (_, message) => complain('notice', message) : complain;

function set(markers: Markers, name: keyof Markers, written: string | undefined, complain: Complain): void {
  const value = rules[name].read(written);
  if (value === undefined)
    complain('error', `the marker ${name} cannot be "${written ?? ''}". Write it as in ${rules[name].example}.`);
  else Object.assign(markers, { [name]: name === 'requires' ? [markers.requires ?? [], value].flat() : value });
}

// A comma parts markers as a space does, except between the applications of `requires` and the names of `nodes`.
const markerPattern =
  /(requires)=([\w,]+)|(nodes)=([^\s,"']+(?:,[\w-]+@[^\s,]+)*)|(\[[^\]]*\])|([^\s,="']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s,]*)))?/g;

const wordsIn = (words: string): string[][] =>
  [...words.matchAll(markerPattern)].map((match) => match.slice(1).filter((part) => part !== undefined));

/** Adds the markers in some words to inherited ones. Unless the words are all `ours`, other tools' may be among them. */
export function readMarkers(words: string, inherited: Markers, ours: boolean, complain: Complain): Markers {
  const markers = { ...inherited };
  for (const [word = '', value] of wordsIn(words)) {
    // The title of a tab in a code group.
    if (!ours && word.startsWith('[')) continue;
    const name = names.find((known) => known === word);
    // Other tools have words such as `node` and `notes`.
    const meant = name ?? nearMiss(word, value?.includes('@') ? names : names.filter((known) => known !== 'nodes'));
    const mention = ours ? complain : amongOthers(meant, complain);
    if (name) set(markers, name, value, mention);
    else if (meant) mention('warning', `there is no marker ${word}. Did you mean ${meant}?`);
    else if (ours) complain('warning', `there is no marker ${word}. The markers are ${names.join(', ')}.`);
  }
  return markers;
}

/** Adds the markers that the settings give a page. */
export function readPageMarkers(words: string, inherited: Markers, complain: Complain): Markers {
  const markers = { ...inherited };
  for (const [word = '', value] of wordsIn(words)) {
    const name = pageNames.find((known) => known === word);
    if (name) set(markers, name, value, complain);
    else complain('error', `${word} is no marker for a whole page. Those are ${pageNames.join(', ')}.`);
  }
  return markers;
}

/** The markers that a page's front matter gives all its blocks. */
export function frontMatterMarkers(values: FrontMatter['values'], complainAt: (line: number) => Complain): Markers {
  const markers: Markers = {};
  for (const [key, { value, line }] of values) {
    const name = pageNames.find((known) => known === key);
    const meant = name ?? nearMiss(key, pageNames);
    const complain = amongOthers(meant, complainAt(line));
    if (name) set(markers, name, value === null ? undefined : String(value), complain);
    else if (meant) complain('warning', `there is no marker ${key}. Did you mean ${meant}?`);
  }
  return markers;
}
