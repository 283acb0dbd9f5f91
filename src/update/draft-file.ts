import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { type Decoded, decode, encode, withUnixLineEnds } from '../book/text.ts';
import { editText } from './edit-text.ts';
import { fileChanged, isInChapter, type Left, type Mend, type ReadBlocks, Refusal } from './mend.ts';
import { keepsCode, keepsInputs, keepsPage } from './reread.ts';

/** A file as it would be with some answers in it. */
export interface Draft {
  mends: Mend[];
  left: Left[];
  /** There are none if no answer can be written. */
  bytes?: Buffer;
}

/** The reason in a refusal or in an error of the file system. Anything else is thrown on. */
export function reasonIn(cause: unknown): string {
  if (cause instanceof Refusal) return cause.message;
  const { code } = cause as NodeJS.ErrnoException;
  if (!code) throw cause;
  return `the file cannot be written (${code}). Check its permissions and the free space`;
}

function keepsTheRest(before: string, after: string, mends: Mend[], read: ReadBlocks): boolean {
  const page = mends.find(isInChapter)?.page;
  // A module's text may also come from a document or an overview, which holds no code to keep.
  const isInSource = ({ block, example }: Mend): boolean => !block.included?.length && /\.[eh]rl$/.test(example.file);
  if (!page) return !mends.every(isInSource) || keepsCode(before, after);
  const text = withUnixLineEnds(after);
  return keepsPage({ text: page.text, blocks: read(page) }, { text, blocks: read({ ...page, text }) }, mends);
}

/** `readsBack` is whether the blocks that change are read as they are meant. */
export function bytesWith(saved: Decoded, mends: Mend[], read: ReadBlocks, readsBack = keepsInputs(mends)): Buffer {
  const text = editText(saved.text, mends);
  const bytes = encode({ ...saved, text });
  if (!bytes) throw new Refusal(`the answer has characters that ${saved.encoding} lacks. Save the file as UTF-8`);
  if (!readsBack || !keepsTheRest(saved.text, text, mends, read))
    throw new Refusal('the page would be read differently with the answer in it. Edit it by hand');
  return bytes;
}

/** Where some answers cannot be written, halving finds them without reading the page once for each. */
function draftOf(saved: Decoded, mends: Mend[], read: ReadBlocks, mayHalve = true): Draft {
  try {
    return { mends, left: [], bytes: mends.length > 0 ? bytesWith(saved, mends, read) : undefined };
  } catch (cause) {
    const why = reasonIn(cause);
    if (mends.length === 1 || !mayHalve) return { mends: [], left: mends.map(({ example }) => ({ example, why })) };
    const middle = mends.length >> 1;
    const halves = [mends.slice(0, middle), mends.slice(middle)].map((half) => draftOf(saved, half, read));
    const rest = draftOf(
      saved,
      halves.flatMap((half) => half.mends),
      read,
      false,
    );
    return { ...rest, left: [...halves, rest].flatMap(({ left }) => left) };
  }
}

/** Throws if a file is no longer what was checked: a chapter by its text, and any other by having been saved after `since`. */
export function readUnchanged(file: string, mends: Mend[], since: number): Decoded {
  accessSync(file, constants.W_OK);
  const saved = decode(readFileSync(file));
  const chapter = mends.find(isInChapter)?.page;
  if (chapter ? withUnixLineEnds(saved.text) !== chapter.text : statSync(file).mtimeMs > since)
    throw new Refusal(fileChanged);
  return saved;
}

/** Works out a file's new bytes, and writes nothing. */
export function draftFile(file: string, mends: Mend[], read: ReadBlocks, since: number): Draft {
  const saved = readUnchanged(file, mends, since);
  // Two pages may include the same lines.
  const distinct = new Map(mends.map((mend) => [`${mend.example.line} ${mend.example.input}`, mend]));
  return draftOf(saved, [...distinct.values()], read);
}
