import type { Unread } from '../../blocks/block.ts';
import { type Place, type Problem, warning } from '../../results.ts';
import type { PartRunner } from '../context.ts';

export const unreadText = (place: Place): Problem =>
  warning(place, 'this text is under no prompt, so it is not checked. Move it out of the block, or make it a comment.');

/** One warning is enough for a block. */
export const unreadRunner: PartRunner<Unread> = {
  run(part, { block, page }) {
    const isFirst = part === block.parts.find(({ kind }) => kind === 'unread');
    if (isFirst) page.verdicts.report(unreadText(block.placeOf(part.index)));
  },
};
