export { readBlocks } from './blocks/read-blocks.ts';
export { missingApplications } from './running/conditions.ts';
export { runPage } from './running/page-run.ts';
