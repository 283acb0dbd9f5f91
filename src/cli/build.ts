import { Command, InvalidArgumentError } from 'commander';
import { type Format, formatNames as formats } from '../formats/formats.ts';
import { reporterFlag, type SharedFlags, withSharedFlags } from './flags.ts';
import { displayPath, printReport, tell } from './output.ts';
import { withProgress } from './progress.ts';

function readFormats(text: string, earlier: Format[] = []): Format[] {
  const named = text.split(',').map((name) => formats.find((format) => format === name.trim()));
  if (!named.every((format) => format !== undefined))
    throw new InvalidArgumentError(`Give some of ${formats.join(',')}.`);
  return [...earlier, ...named];
}

export const buildCommand = (): Command =>
  withSharedFlags(
    new Command('build')
      .description('check the book, then write its site')
      .argument('[dir]', "the book's folder (default: the nearest with erlbook.json)")
      .option('--out <dir>', 'where to write the site (default: site)')
      .option('--no-check', "run none of the book's code")
      .option('--format <list>', `some of ${formats.join(',')} (default: html)`, readFormats)
      .addOption(reporterFlag()),
  ).action(
    async (folder: string | undefined, flags: SharedFlags & { out?: string; check: boolean; format?: Format[] }) => {
      const { build } = await import('../build.ts');
      const report = await withProgress((observer) => build(folder, { ...flags, formats: flags.format, observer }));
      await printReport(report, flags.reporter);
      if (report.advice) tell(`notice: ${report.advice}`, flags.reporter);
      const out = displayPath(report.out);
      tell(
        report.written ? `Wrote the site to ${out}` : `Left ${out} as it was, since an example failed`,
        flags.reporter,
      );
    },
  );
