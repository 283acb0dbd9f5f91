import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Listing } from '../../blocks/block.ts';
import { megabyte, tooMuchOutput } from '../../otp/limits.ts';
import { staysWithin } from '../../paths.ts';
import type { Context, PartRunner } from '../context.ts';
import { compareOutput } from './command.ts';
import { saveFile } from './file.ts';
import { isFromPage } from './page-files.ts';

/** `$ cat FILE` gives a file to the prompts below it. If it shows the work of the prompts above, it is an example. */
async function list(listing: Listing, context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  const { name, index, expected } = listing;
  const fail = (reason: string): void =>
    page.verdicts.record(block, listing, { status: 'failed', reason, faultyIndex: index });
  await session.flush();

  const file = resolve(page.folder, name);
  if (!staysWithin(page.folder, file)) return fail(`${name} leads out of the page's scratch folder`);
  let text: string | undefined;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return fail(`${name} is not a plain file`);
    if (stats.size > limits.maxOutput * megabyte) return fail(tooMuchOutput(limits));
    text = readFileSync(file, 'utf8');
  } catch {
    // There is no such file yet.
  }

  const isForLater = block.parts.some((part) => part.kind === 'prompt' && part.index > index);
  if (isForLater && (text === undefined || isFromPage(name, text, page.blocks)))
    await saveFile(name, expected, block.placeOf(index), context);
  else if (text === undefined) fail(`there is no file ${name}`);
  else page.verdicts.record(block, listing, compareOutput(listing, text, block.markers));
}

export const listingRunner: PartRunner<Listing> = { run: list };
