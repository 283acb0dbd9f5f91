import type { ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Place } from '../results.ts';
import { htmlToMarkdown } from './html/to-markdown.ts';
import { anchorOf, type Documentation, type Entry, linesAt, type Module } from './model.ts';
import { declarationText, signatureOf } from './source/declarations.ts';
import { behavioursIn, definitionsIn, entryOf, recordsIn, shownAmong } from './source/definitions.ts';
import { asMarkdown, withMetadata } from './source/doc-attributes.ts';
import { openTexts } from './source/source-text.ts';
import { type Chunk, type ChunkDoc, type Form, formsOf, type HtmlNode } from './wire.ts';

const toHast = (node: HtmlNode): ElementContent =>
  'text' in node ? { type: 'text', value: node.text } : h(node.tag, node.attributes, node.children.map(toHast));

export function chunkDocumentation({ doc, hidden, metadata }: ChunkDoc, format: string, place: Place): Documentation {
  const lines = Array.isArray(doc)
    ? htmlToMarkdown(doc.map(toHast), [place])
    : asMarkdown(linesAt(place, doc ?? ''), format);
  return withMetadata({ lines, hidden }, metadata, place);
}

export interface BeamFacts {
  name: string;
  file: string;
  chunk: Chunk | undefined;
  /** Those of the source if there is one, else those of the beam. */
  forms: Form[];
  source: string | undefined;
}

/** A compiled module: the words are the chunk's, and the specs are those of the forms. */
export function fromBeam({ name, file, chunk, forms, source }: BeamFacts): Module {
  const place = { file, line: 1 };
  const texts = source ? openTexts() : undefined;
  const definitions = definitionsIn(forms);
  const records = recordsIn(forms, texts).map((record) => (source ? record : { ...record, place }));
  const rest = { name, file, place, records, behaviours: behavioursIn(forms), unshown: [] };
  if (!chunk) {
    const shown = shownAmong(definitions, forms, () => false);
    const entries = shown.map((definition) => ({ ...entryOf(definition, { lines: [] }, undefined), place }));
    return { ...rest, source: undefined, documentation: { lines: [] }, entries, hidden: [] };
  }

  const byAnchor = new Map(definitions.map((definition) => [definition.anchor, definition]));
  const entries = chunk.entries
    .filter(({ hidden }) => !hidden)
    .map((written): Entry => {
      const documentation = chunkDocumentation(written, chunk.format, place);
      const definition = byAnchor.get(anchorOf(written.kind, written));
      const known = definition && entryOf(definition, documentation, texts);
      const [own] = formsOf(written.forms, 'spec', 'type', 'callback');
      const inferred = own ? signatureOf(written, own.parameters) : (known?.signature ?? signatureOf(written));
      return {
        kind: written.kind,
        name: written.name,
        arity: written.arity,
        signature: written.signature.includes('(') ? written.signature : inferred,
        declaration: known?.declaration ?? (own && declarationText(own, undefined)),
        records: known?.records ?? [],
        isOptional: known?.isOptional ?? false,
        documentation,
        place: source && known ? known.place : place,
      };
    });
  const hidden = chunk.entries.filter((entry) => entry.hidden).map((entry) => anchorOf(entry.kind, entry));
  return { ...rest, source, documentation: chunkDocumentation(chunk, chunk.format, place), entries, hidden };
}
