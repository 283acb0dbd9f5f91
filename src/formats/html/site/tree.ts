/** An item of a flat list, with the items that are nested under it. */
export interface Branch<Item> {
  item: Item;
  /** Its place in the flat list. */
  number: number;
  parent: Branch<Item> | undefined;
  children: Branch<Item>[];
}

/** Nests each item under the last one before it of a lower level. Gives the branches in the order of the items. */
export function nest<Item>(items: Item[], levelOf: (item: Item) => number): Branch<Item>[] {
  const branches: Branch<Item>[] = [];
  for (const [number, item] of items.entries()) {
    let parent = branches.at(-1);
    while (parent && levelOf(parent.item) >= levelOf(item)) parent = parent.parent;
    const branch: Branch<Item> = { item, number, parent, children: [] };
    parent?.children.push(branch);
    branches.push(branch);
  }
  return branches;
}

export const rootsOf = <Item>(branches: Branch<Item>[]): Branch<Item>[] => branches.filter(({ parent }) => !parent);

/** The way from the top down to a branch. */
export const pathTo = <Item>(branch: Branch<Item> | undefined): Branch<Item>[] =>
  branch ? [...pathTo(branch.parent), branch] : [];
