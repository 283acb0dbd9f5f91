import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { isFile } from '../book/paths.ts';
import { decode, encode } from '../book/text.ts';
import { ErlbookError } from '../results.ts';

export const desugarCommand = (): Command =>
  new Command('desugar')
    .description('print the plain Erlang of a file')
    .argument('[file]', 'Erlang source (default: standard input)', '-')
    .action(async (file: string) => {
      const [{ desugar }, { ErlangSyntaxError }] = await Promise.all([
        import('../erlang/desugar.ts'),
        import('../erlang/groups.ts'),
      ]);
      if (file !== '-' && !isFile(file)) throw new ErlbookError(`there is no file ${file}. Check the spelling.`);
      const bytes = file === '-' ? Buffer.concat(await process.stdin.toArray()) : readFileSync(file);
      const source = decode(bytes);
      try {
        const text = desugar(source.text);
        process.stdout.write(text === source.text ? bytes : (encode({ ...source, text }) ?? text));
      } catch (cause) {
        if (!(cause instanceof ErlangSyntaxError)) throw cause;
        const line = source.text.slice(0, cause.offset).split('\n').length;
        throw new ErlbookError(cause.message, { file: resolve(file === '-' ? '<stdin>' : file), line });
      }
    });
