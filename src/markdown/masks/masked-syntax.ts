// Syntax is added to both parsers alike by masking it as plain Markdown of the same length and the same behaviour.
// Unlike the parsers' own math and directives, a mark that is never closed then swallows no example below it.
import type { Root } from 'mdast';

export type Parse = (text: string) => Root;

/** Markdown that stands in for as many characters of a text. */
export interface Mask {
  offset: number;
  text: string;
}

export interface MaskedSyntax<Found extends Mask> {
  /** All that looks like the syntax, in order. Only the tree tells which of it is in code. */
  find: (text: string) => Found[];
  /** Those masks that were parsed as what they pose as. */
  confirm: (tree: Root, masks: Found[]) => Found[];
  /** Puts the syntax's own nodes in the place of the masks. */
  unmask: (tree: Root, masks: Found[]) => void;
}

function masked(text: string, masks: Mask[]): string {
  let [result, at] = ['', 0];
  for (const mask of masks) {
    result += text.slice(at, mask.offset) + mask.text;
    at = mask.offset + mask.text.length;
  }
  return result + text.slice(at);
}

/** Adds a syntax to a parser. A text is parsed again only if it also shows that syntax as code. */
export const withSyntax =
  <Found extends Mask>(parse: Parse, { find, confirm, unmask }: MaskedSyntax<Found>): Parse =>
  (text) => {
    for (let masks = find(text); masks.length > 0; ) {
      const tree = parse(masked(text, masks));
      const confirmed = confirm(tree, masks);
      if (confirmed.length === masks.length) {
        unmask(tree, masks);
        return tree;
      }
      masks = confirmed;
    }
    return parse(text);
  };
