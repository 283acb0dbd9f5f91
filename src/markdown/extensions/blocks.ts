import type { Code, Nodes } from 'mdast';
import { warning } from '../../results.ts';
import { benchmarkResults } from '../benchmarks.ts';
import { extension } from '../context.ts';
import { eachParent, mapChildren } from '../nodes.ts';

const shownText = ({ data }: Code): string | undefined => data?.view?.segments.map(({ text }) => text).join('');

/** Gives each code node the block that was checked, and adds the results of benchmarks. */
export const remarkBlocks = extension((tree, { blocks, measurements, settings }) => {
  const views = new Map(blocks.map((view) => [view.line, view]));

  function attach(code: Code): Nodes | Nodes[] {
    const view = views.get(code.position?.start.line ?? 0);
    if (!view) return code;
    code.data = { view };
    code.value = shownText(code) ?? '';
    return view.benchmark ? [code, ...benchmarkResults(view.benchmark, measurements, settings)] : code;
  }

  eachParent(tree, (parent) => {
    if (parent.children.some(({ type }) => type === 'code'))
      mapChildren(parent, (child) => (child.type === 'code' ? attach(child) : child));
  });
});

/** Code that a book's plugin has written or changed was not checked, and must not be shown as if it was. */
export const remarkUncheckedCode = extension((tree, { placeOf, problems }) => {
  eachParent(tree, ({ children }) => {
    for (const code of children) {
      if (code.type !== 'code' || code.value === shownText(code)) continue;
      code.data = { ...code.data, view: undefined };
      const message = 'a plugin wrote or changed this code, so it is not checked. Put it in the page, or use include=.';
      if (/^erl(?:ang)?$/i.test(code.lang ?? '')) problems.push(warning(placeOf(code), message));
    }
  });
});
