import type { Kind } from '../block.ts';

/** A block with `file=`, which is saved for the examples below it. */
export const savedFile: Kind = {
  read: ({ markers }) => (markers.file ? { parts: [{ kind: 'file', name: markers.file }] } : undefined),
  show: ({ markers }) => ({ fileName: markers.file }),
};
