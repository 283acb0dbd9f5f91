import type { Kind } from '../block.ts';

/** A spec or a type, which is no example. */
export const declaration: Kind = {
  read: ({ markers }) => (markers.declaration ? { parts: [] } : undefined),
};
