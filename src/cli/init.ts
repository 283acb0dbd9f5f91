import { Command } from 'commander';
import { forShell } from '../report/reporter.ts';
import { displayPath, tell } from './output.ts';

export const initCommand = (): Command =>
  new Command('init')
    .description('start a book')
    .argument('[dir]', 'its folder', '.')
    .action(async (folder: string) => {
      const { initBook } = await import('../book/scaffold.ts');
      for (const file of initBook(folder)) tell(`Created ${displayPath(file)}`);
      tell(`Next, run: erlbook serve${folder === '.' ? '' : ` ${forShell(folder)}`}`);
    });
