import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import { type Mention, mentionsInCode, mentionsInComplaint } from '../erlang/mentions.ts';
import { otpApplicationOf } from '../erlang/otp-index.ts';
import { applicationAdvice, headers, withHeadersApart } from '../otp/applications.ts';
import { librariesPath } from '../otp/code-path.ts';
import type { Runtime } from '../otp/environment.ts';
import type { ExampleResult, PageResult, Problem } from '../results.ts';
import { dependents } from './absence-aftermath.ts';

export interface Explained {
  result: PageResult;
  /** The applications of OTP that the page could have used, had the release had them. */
  lacking: string[];
}

type Finder = (mentions: Mention[]) => string[];

/** Finds the absent applications behind some names, unless the page or the book has its own of that name. */
function finderFor(absent: Set<string>, blocks: Block[], { codePath }: Runtime): Finder {
  const pageFiles = blocks
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (part.kind === 'module' ? `${part.name}.erl` : part.kind === 'file' ? basename(part.name) : []));

  function isOwn({ kind, name }: Mention): boolean {
    const [source, built] = kind === 'module' ? [`${name}.erl`, `${name}.beam`] : [`${name}.app`, `${name}.app`];
    return (
      pageFiles.includes(source) || [...codePath, ...librariesPath()].some((ebin) => existsSync(join(ebin, built)))
    );
  }

  return (mentions) =>
    mentions.flatMap((mention) => {
      const application = mention.kind === 'module' ? otpApplicationOf(mention.name) : mention.name;
      if (!application) return [];
      const isApart = mention.kind === 'header' && withHeadersApart.has(application);
      const wanted = [application, ...(isApart ? [headers] : [])].filter((name) => absent.has(name));
      return wanted.length === 0 || isOwn(mention) || isOwn({ kind: 'application', name: application }) ? [] : wanted;
    });
}

function blocksThatRan(blocks: Block[], result: PageResult): Block[] {
  const skipped = new Set(result.blocks.filter(({ state }) => state === 'skipped').map(({ line }) => line));
  return blocks.filter(({ line }) => !skipped.has(line));
}

const isCompiled = ({ language, parts }: Block): boolean =>
  language === 'erlang' && parts.some(({ kind }) => kind === 'module' || kind === 'definitions' || kind === 'file');

/** The absent applications that the modules, definitions and Erlang files among some blocks name. */
export const lackedByCode = (blocks: Block[], runtime: Runtime, absent: Set<string>): string[] =>
  finderFor(
    absent,
    blocks,
    runtime,
  )(blocks.filter(isCompiled).flatMap(({ lines }) => mentionsInCode(lines.join('\n'))));

/**
 * Says of the failures of a page which application of OTP they lack, and how to get it.
 * No answer that may depend on one is fit for `--update` to write down.
 */
export function explainAbsences(result: PageResult, blocks: Block[], runtime: Runtime, absent: Set<string>): Explained {
  const hasFailed = result.examples.some(({ status }) => status === 'failed');
  // What a passing page lacks matters only where it can be downloaded.
  const matters = hasFailed || result.problems.length > 0 || runtime.otp.isPrivate;
  if (absent.size === 0 || !matters) return { result, lacking: [] };
  const find = finderFor(absent, blocks, runtime);
  function needs(name: string): string {
    const what = name === headers ? "the package of OTP's header files" : `OTP's application ${name}`;
    return `needs ${what}, which is not installed. ${applicationAdvice(name, runtime.otp)}`;
  }

  const ran = hasFailed ? blocksThatRan(blocks, result) : [];
  const compiled = ran
    .filter(isCompiled)
    .map(({ line, lines }) => ({ line, applications: find(mentionsInCode(lines.join('\n'))) }));
  const causes = dependents(
    result.examples,
    ran,
    (code, actual) => find([...mentionsInComplaint(actual), ...mentionsInCode(code)])[0],
  );

  const lacking = new Set<string>();
  function note(applications: string[]): string | undefined {
    for (const application of applications) lacking.add(application);
    return applications[0];
  }

  function explainExample(example: ExampleResult): ExampleResult {
    const { status, input, actual, reason, block } = example;
    if (status === 'skipped') return example;
    const isModule = /^\s*-\s*module\b/m.test(input);
    const own = note(find([...mentionsInComplaint(actual), ...(isModule ? [] : mentionsInCode(input))]));
    if (status !== 'failed') return example;
    if (own) return { ...example, reason: `it ${needs(own)}`, fix: undefined };

    // Compiled code may have caught the error, or have met it in another process.
    note(compiled.filter(({ line }) => line <= block).flatMap(({ applications }) => applications));
    const earlier = causes.get(example);
    if (!earlier) return example;
    return { ...example, reason: `${reason}. It may depend on code that ${needs(earlier)}`, fix: undefined };
  }

  function explainProblem(problem: Problem): Problem {
    const own = note(find(mentionsInComplaint(problem.message)));
    return own ? { ...problem, message: `this ${needs(own)}.` } : problem;
  }

  const examples = result.examples.map(explainExample);
  const problems = result.problems.map(explainProblem);
  return { result: { ...result, examples, problems }, lacking: [...lacking] };
}
