import { Command } from 'commander';
import { forShell, printable } from '../report/reporter.ts';
import { displayPath, tell } from './output.ts';

export const initCommand = (): Command =>
  new Command('init')
    .description("start a book, or a library's documentation")
    .argument('[dir]', 'its folder', '.')
    .action(async (folder: string) => {
      const { initBook } = await import('../book/init.ts');
      const { files, left, unread } = initBook(folder);
      for (const file of files) tell(`Created ${displayPath(file)}`);
      for (const what of left) tell(`Not carried over from ExDoc: ${printable(what)}.`);
      const others = unread.length > 1 ? ` and ${unread.length - 1} more` : '';
      if (unread[0]) tell(`Left out, as pages must be Markdown: ${printable(unread[0])}${others}.`);
      tell(`Next, run: erlbook serve${folder === '.' ? '' : ` ${forShell(folder)}`}`);
    });
