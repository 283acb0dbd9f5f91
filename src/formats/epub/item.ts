/** A file of the EPUB. */
export interface Item {
  path: string;
  type: string;
  content: string | Buffer;
  properties?: string[];
}
