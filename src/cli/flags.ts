import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Options } from '../pipeline/options.ts';
import { type ReporterName, reporters } from '../report/reporters.ts';

export type SharedFlags = Omit<Options, 'observer'> & { reporter?: ReporterName };

export function numberFlag(isValid: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !isValid(Number(text))) throw new InvalidArgumentError(`Give ${wanted}.`);
    return Number(text);
  };
}

export const reporterFlag = (): Option =>
  new Option('--reporter <name>', 'how to report').choices(Object.keys(reporters)).default('pretty');

export const configFlag = (): Option =>
  new Option('--config <file>', 'the settings file (default: the nearest erlbook.json)');

export const withSharedFlags = (command: Command): Command =>
  command
    .addOption(configFlag())
    .addOption(new Option('--rebar3 <file>').hideHelp())
    .option('--erl <path>', 'the erl to run on; repeat it for several releases', (path, paths: string[] = []) => [
      ...paths,
      path,
    ])
    .option(
      '--timeout <seconds>',
      'the time that one example may take (default: 10)',
      numberFlag((value) => value > 0, 'a number of seconds above 0'),
    )
    .option(
      '--jobs <n>',
      'how many pages run at once (default: one a core, up to 8)',
      numberFlag((value) => Number.isInteger(value) && value > 0, 'a whole number above 0'),
    )
    .option('--no-cache', 'neither read nor write cached results')
    .option('--run-all', 'also run the transcripts that are otherwise counted as skipped')
    .option('--isolate', 'run every page in a new VM, and use nothing from the cache')
    .option('--sandbox', 'keep examples from the network, the home folder and the environment')
    .option('--allow-plugins', "run the book's plugins even with --no-check or --sandbox")
    .option('--strict', 'fail on warnings too');
