import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../installation.ts';
import { benchCommand } from './bench.ts';
import { buildCommand } from './build.ts';
import { checkCommand } from './check.ts';
import { desugarCommand } from './desugar.ts';
import { initCommand } from './init.ts';
import { newCommand } from './new.ts';
import { describeError, exitCodes } from './output.ts';
import { serveCommand } from './serve.ts';

const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const program = new Command('erlbook')
  .description(description)
  .version(version)
  .showHelpAfterError('Run it with --help for the usage.')
  .exitOverride();
for (const command of [
  buildCommand,
  checkCommand,
  serveCommand,
  initCommand,
  newCommand,
  desugarCommand,
  benchCommand,
]) {
  program.addCommand(command().copyInheritedSettings(program));
}

// A reader such as `head` may leave early. The command still does its work, and its status is still the verdict.
process.stdout.on('error', (cause: NodeJS.ErrnoException) => {
  if (cause.code === 'EPIPE') return;
  process.stderr.write(`erlbook: standard output cannot be written (${cause.code}). Send it somewhere else.\n`);
  process.exit(exitCodes.unable);
});
// There is nowhere left to report this.
process.stderr.on('error', () => {});

function fail(cause: unknown): void {
  const isUsage = cause instanceof CommanderError;
  if (!isUsage) process.stderr.write(`${describeError(cause)}\n`);
  process.exitCode = isUsage && cause.exitCode === 0 ? exitCodes.ok : exitCodes.unable;
}

// If a command waited for something that can no longer happen, Node would leave with 0.
const unfinished = (): void => fail(new Error('The command stopped before it was done.'));
process.once('beforeExit', unfinished);
program
  .parseAsync()
  .catch(fail)
  .finally(() => process.off('beforeExit', unfinished));
