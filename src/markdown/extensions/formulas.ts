import type { ElementContent } from 'hast';
import type { Nodes } from 'mdast';
import { notice } from '../../results.ts';
import { extension } from '../context.ts';
import { eachParent, type Formula, mapChildren, shownLanguage } from '../nodes.ts';

/** As in LaTeX, Temml breaks a display at `\\` only within an environment. Other tools do so anywhere. */
const withLineBreaks = (tex: string): string =>
  tex.replace(/\\begin\b.*\\end\b/s, '').includes('\\\\') ? `\\begin{gather*}${tex}\n\\end{gather*}` : tex;

/** A function that sets the formulas of one page, in order, as they share its macros. */
async function typesetter(): Promise<(formula: Formula) => ElementContent[]> {
  const [{ default: temml }, { fromHtml }] = await Promise.all([import('temml'), import('hast-util-from-html')]);
  const macros = {};
  return ({ value, isDisplay }) => {
    // Temml leaves these empty, for a script in the browser to fill.
    if (/\\(?:eq)?ref\b/.test(value)) throw new Error('\\ref and \\eqref are not supported');
    const options = { displayMode: isDisplay, throwOnError: true, xml: true, macros };
    const mathml = temml.renderToString(isDisplay ? withLineBreaks(value) : value, options);
    return fromHtml(mathml, { fragment: true }).children as ElementContent[];
  };
}

function fromFence(node: Nodes): Nodes {
  if (node.type !== 'code' || shownLanguage(node) !== 'math' || node.value.trim() === '') return node;
  const { value, position } = node;
  return { type: 'paragraph', position, children: [{ type: 'formula', value, isDisplay: true, position }] };
}

/** Sets `math` fences and `$$...$$` as MathML. A formula that cannot be set is shown as its source. */
export const remarkFormulas = extension(async (tree, { body, blocks, needs, placeOf, problems }) => {
  if (!body.includes('$$') && !blocks.some(({ language }) => language === 'math')) return;
  const formulas: Formula[] = [];
  eachParent(tree, (parent) => mapChildren(parent, fromFence));
  eachParent(tree, ({ children }) => {
    for (const child of children) if (child.type === 'formula') formulas.push(child);
  });
  if (formulas.length === 0) return;

  needs.add('formulas');
  const typeset = await typesetter();
  for (const formula of formulas) {
    const { value, isDisplay } = formula;
    // A wide one scrolls, which the keyboard must be able to do too.
    const hProperties = isDisplay ? { className: ['formula', 'display'], tabIndex: 0 } : { className: ['formula'] };
    try {
      formula.data = { hName: 'span', hProperties, hChildren: typeset(formula) };
    } catch (cause) {
      const fault = (cause as Error).message.replace(/ at (?:position \d+|end of input):.*/s, '').trim();
      const message = `this formula is shown as its source (${fault}). Correct the TeX, or if it is none, put it in backticks.`;
      problems.push(notice(placeOf(formula), message));
      formula.data = { hName: 'code', hChildren: [{ type: 'text', value: `$$${value}$$` }] };
    }
  }
});
