import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Block, Listing } from '../../blocks/block.ts';
import { hasWildcard } from '../../match/wildcard.ts';
import { megabyte, tooMuchOutput } from '../../otp/limits.ts';
import { staysWithin } from '../../paths.ts';
import { warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import { compareOutput } from './command.ts';
import { saveFile } from './file.ts';
import { isFromPage } from './page-files.ts';

const showsNoFile = ({ expected }: Listing): boolean => /^cat: .*No such file or directory$/.test(expected.join('\n'));

/** Whether a command that is not run takes the file away before the next prompt, or leaves its folder. */
function isLeftBehind({ index, name }: Listing, { lines, parts }: Block): boolean {
  const next = parts.find((part) => part.kind === 'prompt' && part.index > index);
  return lines.slice(index, next?.kind === 'prompt' ? next.index : undefined).some((line) => {
    const [, command, words = ''] = /^\s*\S* ?[$%] +(cd|rm|mv) +(.*)/.exec(line) ?? [];
    return command === 'cd' || words.split(' ').includes(name);
  });
}

/** Saves the text as the file, unless it only shows parts of what the page has put there. */
async function give(listing: Listing, present: string | undefined, context: Context): Promise<void> {
  const { block, page } = context;
  const { name, index, expected } = listing;
  if (isLeftBehind(listing, block)) return;
  const text = expected.join('\n');
  if (present === undefined || hasWildcard(present) || !hasWildcard(text))
    return saveFile(name, expected, block.placeOf(index), context);
  const outcome = compareOutput(listing, present, block.markers);
  if (outcome.status !== 'failed') return page.verdicts.record(block, listing, outcome);
  const message = `this text has a "...", but is no part of ${name} as the page gave it above, which stays. Correct the text.`;
  page.verdicts.report(warning(block.placeOf(index), message));
}

/** `$ cat FILE` gives a file to the prompts below it. If it shows the work of the prompts above, it is an example. */
async function list(listing: Listing, context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  const { name, index } = listing;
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
  if (text === undefined && showsNoFile(listing)) page.verdicts.record(block, listing, { status: 'passed' });
  else if (isForLater && (text === undefined || isFromPage(name, text, page.blocks)))
    await give(listing, text, context);
  else if (text === undefined) fail(`there is no file ${name}`);
  else page.verdicts.record(block, listing, compareOutput(listing, text, block.markers));
}

export const listingRunner: PartRunner<Listing> = { run: list };
