import { locate, originAt, type Page } from '../book/page.ts';
import type { Block } from './block.ts';
import { plain } from './kinds/index.ts';
import type { Markers } from './markers.ts';
import { promptsInText } from './prompts-in-text.ts';

const excuse = 'it is in no Markdown code block. Put it between ```erlang and ```, after a blank line.';
const edocExcuse = "it is in no code block of its comment. Put it between ``` and '''.";

/** A block for each prompt that stands in a page's text, so that it is counted. `lines` are blank where code is. */
export const unfencedBlocks = (page: Page, lines: string[], markers: Markers): Block[] =>
  promptsInText(lines).map((prompt) => {
    const line = prompt.index + 1;
    const origin = originAt(page, line);
    return {
      kind: plain,
      line,
      opening: locate(page, line),
      language: '',
      markers,
      lines: lines.slice(prompt.index, prompt.expectedIndex + prompt.expected.length),
      parts: [{ ...prompt, index: 0, expectedIndex: prompt.expectedIndex - prompt.index }],
      excuse: origin?.isEdoc ? edocExcuse : excuse,
      fence: undefined,
      isOpen: false,
      entry: origin?.entry,
      placeOf: (index) => locate(page, line + index),
    };
  });
