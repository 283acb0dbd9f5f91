export type { Block } from '../blocks/block.ts';
export { readBlocks } from '../blocks/read-blocks.ts';
export { missingApplications } from '../run/conditions.ts';
export { runPage } from '../run/run-page.ts';
