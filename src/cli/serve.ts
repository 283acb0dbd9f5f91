import { Command } from 'commander';
import type { Report } from '../results.ts';
import { numberFlag, type SharedFlags, withSharedFlags } from './flags.ts';
import { describeError, reportContext, tell } from './output.ts';

export const serveCommand = (): Command =>
  withSharedFlags(
    new Command('serve')
      .description('serve the book on loopback, and rebuild and reload it on every save')
      .argument('[dir]', "the book's folder (default: the nearest with erlbook.json)")
      .option(
        '--port <n>',
        'the port, or 0 for any free one',
        numberFlag((port) => Number.isInteger(port) && port >= 0 && port < 65536, 'a number from 0 to 65535'),
        3000,
      )
      .option('--no-check', "run none of the book's code"),
  ).action(async (folder: string | undefined, flags: SharedFlags & { port: number; check: boolean }) => {
    const [{ Preview }, { pretty }] = await Promise.all([import('../serve/serve.ts'), import('../report/pretty.ts')]);
    const preview = new Preview(folder, {
      ...flags,
      observer: { notice: (message) => process.stderr.write(`${message}\n`) },
      onReport: (report: Report, since) => process.stdout.write(pretty(report, reportContext(since))),
      onError: (cause) => {
        const message = describeError(cause);
        process.stderr.write(`${message}\n`);
        return message;
      },
    });
    try {
      tell(`Serving the book at ${await preview.start()} (Ctrl-C stops it)`);
    } catch (cause) {
      await preview.close();
      throw cause;
    }
  });
