import type { Page } from '../../book/page.ts';
import type { ExampleResult, FunctionCoverage, PageResult } from '../../results.ts';
import { callsIn } from './calls.ts';

/** A passing example, and the file of the page that holds it. */
export interface Use {
  file: string;
  example: ExampleResult;
}

/** A module that compiles has not yet called anything. */
const isModule = ({ input }: ExampleResult): boolean => /^\s*-\s*module\b/m.test(input);

/** For each function, as `module:name/arity`, the passing examples that call it. */
export function usesIn(results: PageResult[]): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const { file, examples } of results) {
    for (const example of examples.filter((each) => each.status === 'passed' && !isModule(each))) {
      for (const call of callsIn(example.input))
        uses.get(call)?.push({ file, example }) ?? uses.set(call, [{ file, example }]);
    }
  }
  return uses;
}

/** What the public functions of some pages' modules have and lack. */
export function coverageOf(pages: Page[], results: PageResult[]): FunctionCoverage[] {
  const uses = usesIn(results);
  return pages.flatMap(({ module, file }) =>
    (module?.entries ?? [])
      .filter(({ kind }) => kind === 'function')
      .map(({ name, arity, anchor, isDocumented, source = { file, line: 1 } }) => ({
        ...source,
        module: module?.name ?? '',
        name,
        arity,
        documented: isDocumented,
        tested: uses.has(`${module?.name}:${anchor}`),
      })),
  );
}
