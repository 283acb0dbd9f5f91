export type { Block } from '../blocks/block.ts';
export { readBlocks } from '../blocks/read-blocks.ts';
export { Beams, type StoredBeams } from '../run/beams.ts';
export { missingApplications } from '../run/conditions.ts';
export { runPage } from '../run/page-run.ts';
