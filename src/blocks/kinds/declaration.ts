import type { Kind } from '../block.ts';
import { likelyPrompts } from '../likely-prompts.ts';

const excuse = 'its block is marked declaration. Remove the marker to run it.';

/** A spec or a type, which is no example. A prompt in it is counted all the same. */
export const declaration: Kind = {
  read({ markers, lines }) {
    if (!markers.declaration) return undefined;
    const parts = likelyPrompts(lines).filter(({ number }) => number !== undefined);
    return parts.length > 0 ? { parts, excuse } : { parts };
  },
};
