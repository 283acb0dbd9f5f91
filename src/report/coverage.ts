import type { FunctionCoverage } from '../results.ts';
import { countOf, printable, type ReportContext, shortPath } from './reporter.ts';

/** A line for each public function that lacks something, then the totals. */
export function coverageLines(coverage: FunctionCoverage[], context: ReportContext): string[] {
  if (coverage.length === 0) return ['Coverage: these pages have no public function. List the sources in "modules".'];
  const gaps = coverage.flatMap(({ file, line, module, name, arity, documented, tested }) => {
    const lacking = [!documented && 'no documentation', !tested && 'no passing example'].filter(Boolean).join(', ');
    return lacking ? printable(`${shortPath(file, context)}:${line}  ${module}:${name}/${arity}: ${lacking}`) : [];
  });
  const count = (has: 'documented' | 'tested'): number => coverage.filter((each) => each[has]).length;
  const totals = `${count('documented')} documented, ${count('tested')} with a passing example`;
  return [...gaps, `Coverage: ${countOf(coverage.length, 'public function')}, ${totals}`];
}
