import { Command } from 'commander';
import { configFlag } from './flags.ts';
import { displayPath, tell } from './output.ts';

export const newCommand = (): Command =>
  new Command('new')
    .description('add a chapter with a passing example, and its navigation entry')
    .argument('<title...>', "the chapter's title")
    .addOption(configFlag())
    .action(async (words: string[], { config }: { config?: string }) => {
      const [{ addChapter }, { loadSettings }] = await Promise.all([
        import('../book/scaffold.ts'),
        import('../book/settings.ts'),
      ]);
      const { file, lists } = addChapter(words.join(' '), loadSettings('.', config));
      const entered = lists.length > 0 ? `, and added it to ${lists.map(displayPath).join(' and ')}` : '';
      tell(`Created ${displayPath(file)}${entered}`);
    });
