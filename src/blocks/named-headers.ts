import { posix } from 'node:path';
import { attributeName, hasEllipsis, splitForms } from '../erlang/forms.ts';
import type { Block, Form, Part } from './block.ts';
import { isSessionLanguage } from './language.ts';

const headerAttributes = new Set(['record', 'define', 'type']);

function mayBeHeader({ language, lines, parts, markers }: Block): boolean {
  if (!isSessionLanguage(language) || markers.declaration || parts.some(({ kind }) => kind !== 'definitions'))
    return false;
  const forms = splitForms(lines.join('\n'));
  const attributes = forms.map((form) => attributeName(form) ?? '');
  const isWhole = forms.every((form) => form.complete && !hasEllipsis(form));
  return isWhole && !attributes.includes('module') && attributes.some((name) => headerAttributes.has(name));
}

/** The one header that a block names in its opening comments, or else in its title, or else in the line above it. */
function nameOf({ lines, markers }: Block, lineAbove: string): string | undefined {
  const comments = lines.slice(
    0,
    lines.findIndex((line) => !/^\s*(?:%|$)/.test(line)),
  );
  const [name, another] =
    [comments.join('\n'), markers.title ?? '', lineAbove]
      .map((text) => new Set(text.match(/[a-z\d][\w-]*\.hrl\b/gi)))
      .find(({ size }) => size > 0) ?? [];
  return another ? undefined : name;
}

function codeOf(part: Part): string {
  if (part.kind === 'definitions') return part.forms.map(({ text }) => text).join('\n');
  return part.kind === 'prompt' ? part.input : part.kind === 'module' ? part.text : '';
}

/** The headers that some code names, by paths that stay in the scratch folder. */
const headersIn = (code: string): string[] =>
  Array.from(code.matchAll(/"(?:\.\/)?((?:[\w-]+\/)*[\w-]+\.hrl)"/g), ([, path = '']) => path);

/** Definitions have those of a header block already, and including it would give them twice. */
function dropIncludes(block: Block, paths: string[]): void {
  const isInclude = ({ kind, text }: Form): boolean =>
    kind === 'attribute' && headersIn(text).some((path) => paths.includes(path));
  for (const part of block.parts)
    if (part.kind === 'definitions') part.forms = part.forms.filter((form) => !isInclude(form));
}

/**
 * Has a block saved as the header that it is introduced as, if code below reads that file and no other block gives it.
 * `prose` is the lines of the page, blank where code is.
 */
export function readNamedHeaders(blocks: Block[], prose: string[]): void {
  const reads = blocks.map(({ parts, markers }) => (markers.compile_fail ? [] : parts.map(codeOf).flatMap(headersIn)));
  const given = blocks.flatMap(({ parts }) =>
    parts.flatMap((part) => (part.kind === 'file' || part.kind === 'listing' ? posix.normalize(part.name) : [])),
  );
  for (const [at, block] of blocks.entries()) {
    const wanted = new Set(
      reads
        .slice(at + 1)
        .flat()
        .filter((path) => !given.includes(path)),
    );
    if (wanted.size === 0) return;
    const between = prose.slice(blocks[at - 1]?.line ?? 0, block.line - 1);
    const name = nameOf(block, between.findLast((line) => line.trim() !== '') ?? '');
    const paths = [...wanted].filter((path) => posix.basename(path) === name && !reads[at]?.includes(path));
    if (paths.length === 0 || !mayBeHeader(block)) continue;
    if (block.parts.length > 0) for (const below of blocks.slice(at + 1)) dropIncludes(below, paths);
    block.parts.push(...paths.map((path) => ({ kind: 'file' as const, name: path })));
  }
}
