// Printed text such as the version `<1.2.3>` has the form of a pid, but not the digits of one.

/** A remote pid starts with the place of its node's name in the table of atoms, which a VM has filled this far at boot. */
const firstNode = 3000;

/** The last number of a local pid stays 0 until the middle one has wrapped round, and then that is seldom so small. */
const smallNumber = 100;

/** No pid below this is an example's own, so a page that has one means a pid. */
const firstSpawned = 30;

const numbersOf = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** Whether a VM can have printed this for a pid. In the one doubtful case, what the page has for it decides. */
export function mayBePid(real: string, written: string): boolean {
  const [node = 0, number = 0, serial = 0] = numbersOf(real);
  if (node > 0) return node >= firstNode;
  const [, writtenNumber = 0] = numbersOf(written);
  return serial === 0 || number >= smallNumber || (writtenNumber >= firstSpawned && writtenNumber !== number);
}
