import type { Part } from '../../blocks/block.ts';
import type { PartRunner } from '../context.ts';
import { commandRunner } from './command.ts';
import { definitionsRunner } from './definitions.ts';
import { emptyPromptRunner } from './empty-prompt.ts';
import { fileRunner } from './file.ts';
import { listingRunner } from './listing.ts';
import { moduleRunner } from './module.ts';
import { promptRunner } from './prompt.ts';
import { startRunner } from './start.ts';
import { unreadRunner } from './unread.ts';

const runners: { [Kind in Part['kind']]: PartRunner<Extract<Part, { kind: Kind }>> } = {
  command: commandRunner,
  definitions: definitionsRunner,
  'empty-prompt': emptyPromptRunner,
  file: fileRunner,
  listing: listingRunner,
  module: moduleRunner,
  prompt: promptRunner,
  start: startRunner,
  unread: unreadRunner,
};

export const runnerOf = ({ kind }: Part): PartRunner<Part> => runners[kind] as PartRunner<Part>;
