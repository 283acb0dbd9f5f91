export type { Block } from './blocks/block.ts';
export { readBlocks } from './blocks/read-blocks.ts';
export { Beams, type StoredBeams } from './running/beams.ts';
export { missingApplications } from './running/conditions.ts';
export { runPage } from './running/page-run.ts';
