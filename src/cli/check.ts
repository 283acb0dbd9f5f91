import { Command, InvalidArgumentError, Option } from 'commander';
import type { CheckOptions } from '../check.ts';
import { countOf } from '../report/reporter.ts';
import { reporterFlag, type SharedFlags, withSharedFlags } from './flags.ts';
import { displayPath, printReport, tell } from './output.ts';
import { withProgress } from './progress.ts';

function readShard(text: string): CheckOptions['shard'] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
  return { index, count };
}

export const checkCommand = (): Command =>
  withSharedFlags(
    new Command('check')
      .description('run the examples of files or folders')
      .argument('[path...]', 'pages, folders or .erl files (default: the whole book)')
      .option('--update', "write the shell's answer under each failing prompt")
      // A flag of its own, as an optional value would take the path in `--update page.md` for one.
      .option('--update=all', 'also fill in the answers that are empty')
      .addOption(
        new Option('--coverage', 'list the public functions that lack documentation or a passing example').conflicts(
          'shard',
        ),
      )
      .addOption(reporterFlag())
      .option('--shard <i/n>', 'check only the i-th of n parts of the pages', readShard),
  ).action(async (paths: string[], flags: SharedFlags & CheckOptions & { 'update=all'?: true }) => {
    const { check } = await import('../check.ts');
    const update = flags['update=all'] ? 'all' : flags.update;
    const report = await withProgress((observer) => check(paths, { ...flags, update, observer }));
    for (const { file, answers } of report.updated)
      tell(`Updated ${countOf(answers, 'answer')} in ${displayPath(file)}`, flags.reporter);
    await printReport(report, flags.reporter);
  });
