import type { Kind } from '../block.ts';
import { readCode } from '../code.ts';

/** Erlang without prompts: modules, definitions, expressions, or an excerpt. */
export const code = {
  read: ({ language, lines, markers }) =>
    language === 'erlang'
      ? { parts: readCode(lines.join('\n'), markers.run ?? (markers.hidden || markers.setup === true)) }
      : undefined,
  show({ parts }) {
    const [module, another] = parts.filter((part) => part.kind === 'module');
    return { fileName: module && !another ? `${module.name}.erl` : undefined };
  },
} satisfies Kind;
