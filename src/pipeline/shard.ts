import type { Found } from '../book/find-pages.ts';

/** One of several parts of a check, counted from 1. Each page is in exactly one. */
export interface Shard {
  index: number;
  count: number;
}

/** Deals the pages out in turn, going on from one call to the next, and keeps this shard's. */
export function shardFilter({ index, count }: Shard = { index: 1, count: 1 }) {
  let dealt = 0;
  return <Pages extends Found>(found: Pages): Pages => {
    const shardOf = new Map(found.pages.map(({ file }) => [file, (dealt++ % count) + 1]));
    const isOurs = ({ file }: { file: string }): boolean => (shardOf.get(file) ?? 1) === index;
    return { ...found, pages: found.pages.filter(isOurs), problems: found.problems.filter(isOurs) };
  };
}
