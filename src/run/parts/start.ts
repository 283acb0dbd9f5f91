import { readFileSync } from 'node:fs';
import type { Block, Start } from '../../blocks/block.ts';
import { warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import { compareOutput } from './command.ts';
import { unreadText } from './unread.ts';

const notOptedIn = 'the line is left out, as its flags run code. Write its prompt as "$ ", or set "runAll".';

/** Whether an `$ erl FLAGS` line has flags that something on the page could tell. */
export const needsOwnVm = (start: Start, { parts }: Block): boolean =>
  start.input !== '' &&
  (start.expected.length > 0 || parts.some((part) => part.kind === 'prompt' && part.index > start.index && !part.node));

/** The line is an example if it fails, or if the page shows what it prints. */
export async function startWithFlags(start: Start, { block, session, page, limits }: Context): Promise<void> {
  const subject = { ...start, input: `erl ${start.input}` };
  page.options.onStart?.(block.placeOf(start.index), subject.input);
  const { stdout, failure } = await session.start(start.input, limits);
  if (failure) {
    const reason = `erl does not start with these flags: ${failure.reason}`;
    if (start.isOptional) {
      page.verdicts.report(warning(block.placeOf(start.index), `the line is left out, as ${reason}`));
      await session.close();
    } else {
      page.verdicts.record(block, subject, { status: 'failed', reason, faultyIndex: start.index });
    }
  } else if (start.expected.length > 0) {
    page.verdicts.record(
      block,
      subject,
      compareOutput(start, readFileSync(stdout, 'utf8').replaceAll('\r\n', '\n'), block.markers),
    );
  }
}

export const startRunner: PartRunner<Start> = {
  async run(start, context) {
    const { block, session, page } = context;
    if (start.lacksOptIn) page.verdicts.report(warning(block.placeOf(start.index), notOptedIn));
    if (needsOwnVm(start, block)) {
      await startWithFlags(start, context);
    } else {
      if (start.expected.length > 0) page.verdicts.report(unreadText(block.placeOf(start.expectedIndex)));
      // At the top of a block it is decoration, and the first prompt's number decides.
      if (session.lastBlock !== block) return;
      await session.newShell();
    }
    session.lastBlock = block;
  },
};
