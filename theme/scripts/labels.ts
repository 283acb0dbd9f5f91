import type { Labels } from '../../src/book/labels.ts';

/** A build writes the book's words in place of this name. */
declare const ERLBOOK_LABELS: Labels;

export const labels = ERLBOOK_LABELS;
