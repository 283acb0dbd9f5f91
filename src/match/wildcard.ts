import { opaquePattern } from '../erlang/lexer.ts';
import { type Identities, kindOf } from './identities.ts';

export const opaques = new RegExp(opaquePattern.source, 'g');

// Characters that no text holds stand for each kind, so that a plain search finds them by kind.
const placeholders = { pid: '\ufdd0', ref: '\ufdd1', port: '\ufdd2', fun: '\ufdd3' };

interface Masked {
  text: string;
  /** What each placeholder hides, by its offset. */
  hidden: Map<number, string>;
}

function mask(text: string): Masked {
  const hidden = new Map<number, string>();
  let removed = 0;
  const masked = text.replace(opaques, (opaque, offset: number) => {
    hidden.set(offset - removed, opaque);
    removed += opaque.length - 1;
    return placeholders[kindOf(opaque)];
  });
  return { text: masked, hidden };
}

/**
 * Whether a text is these literal parts in order, with any text between one part and the next.
 * The earliest place for each part leaves the most for the others, so nothing is tried twice.
 */
export function matchesParts(parts: string[], actual: string, identities: Identities): boolean {
  const { text, hidden } = mask(actual);
  const pairsAt = (part: Masked, start: number): boolean =>
    identities.attempt(() =>
      [...part.hidden].every(([at, opaque]) => identities.pair(opaque, hidden.get(start + at) ?? '')),
    );

  let from = 0;
  return identities.attempt(() =>
    parts.map(mask).every((part, index) => {
      const [isFirst, isLast] = [index === 0, index === parts.length - 1];
      let start = isLast ? text.length - part.text.length : 0;
      if (isFirst || isLast) {
        if (start < from || (isFirst && start > 0) || !text.startsWith(part.text, start) || !pairsAt(part, start))
          return false;
      } else {
        start = text.indexOf(part.text, from);
        while (start >= 0 && !pairsAt(part, start)) start = text.indexOf(part.text, start + 1);
      }
      from = start + part.text.length;
      return start >= 0;
    }),
  );
}

const quotedOrEllipsis = /"(?:[^"\\\n]|\\.)*"|(?<![\p{L}\d])'(?:[^'\\\n]|\\.)*'(?![\p{L}\d])|\p{L}\.{3,}|(\.\.\.)/gu;

/** Splits plain text at each `...` that stands for any text: those outside quotes and not straight after a letter. */
export function splitAtEllipses(text: string): string[] {
  if (!text.includes('...')) return [text];
  const parts: string[] = [];
  let from = 0;
  for (const match of text.matchAll(quotedOrEllipsis)) {
    if (!match[1]) continue;
    parts.push(text.slice(from, match.index));
    from = match.index + 3;
  }
  return [...parts, text.slice(from)];
}

export const hasWildcard = (text: string): boolean => splitAtEllipses(text).length > 1;
