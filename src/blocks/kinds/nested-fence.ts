import type { Kind } from '../block.ts';
import { hasFencedPrompt, isFenceLine } from '../language.ts';
import { likelyArrows } from '../likely-arrows.ts';
import { promptsInText } from '../prompts-in-text.ts';

const markdownLanguages = new Set(['markdown', 'md', 'mdx', 'gfm', 'commonmark', 'livemd']);

const directives = /^(?:note|tip|hint|important|warning|caution|admonition|dropdown|tab(?:-set|-item|s)?)$/;

const excuse = 'its fence is inside another block, where Markdown does not see it. Move the fence out, unindented.';

/**
 * A block with Markdown in it. Mostly that is a quotation, which has no examples.
 * But MkDocs indents the body of a note, and MyST fences it as `{note}`, and there the prompts are meant.
 */
export const nestedFence: Kind = {
  read({ language, lines, isIndented }) {
    if (markdownLanguages.has(language)) return { parts: [] };
    // In Erlang, such a fence is in a `-doc` string.
    const hasFencedArrow = language !== 'erlang' && lines.some(isFenceLine) && likelyArrows(lines).length > 0;
    if (!hasFencedPrompt(lines) && !hasFencedArrow) return undefined;
    return isIndented || directives.test(language) ? { parts: promptsInText(lines), excuse } : { parts: [] };
  },
};
