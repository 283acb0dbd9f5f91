import { splitForms } from '../../erlang/forms.ts';
import { isProse } from '../prose.ts';

const startsCode = /^\s*(?:-\s*[a-z]\w*\s*\(|[a-z][\w:]*\(|[A-Z]\w* = )/;

/** Whether the lines under a prompt end, after a blank one, in code that was hardly meant as part of the answer. */
export function endsInCode(expected: string[]): boolean {
  const blank = expected.findIndex((line) => line.trim() === '');
  const rest = expected.slice(blank + 1).filter((line) => !/^\s*(?:%|$)/.test(line));
  const text = rest.join('\n');
  return blank > 0 && startsCode.test(text) && !isProse(text) && splitForms(text).every(({ complete }) => complete);
}
