import { desugar } from '../../../erlang/desugar.ts';
import { arityAt, findGroups, isMaybeKeyword } from '../../../erlang/groups.ts';
import { findInfix, type InfixUse, mayHoldInfix } from '../../../erlang/infix.ts';
import { codeTokens, type Range, scan, type Token } from '../../../erlang/lexer.ts';
import { atomName } from '../../../erlang/literals.ts';

/** A stretch of code that stands out. Code stays plain text with such ranges, and is rendered last. */
export interface Span extends Range {
  className: string;
  href?: string | undefined;
  /** For an infix operator: the call that it means, and its operands. */
  infix?: { call: string; left: Range; right: Range };
}

export interface SpanOptions {
  infix: boolean;
  /** Whether the code is a spec or a type, in which names with arguments are types. */
  declaration?: boolean;
  linkTo?: (prefix: string, module: string | undefined, name: string, arity: number) => string | undefined;
}

const classes: Partial<Record<Token['kind'], string>> = {
  comment: 'comment',
  keyword: 'keyword',
  atom: 'atom',
  variable: 'variable',
  integer: 'constant',
  float: 'constant',
  char: 'constant',
  opaque: 'constant',
  string: 'string',
};

/** Longer operands are left out of the call that a tooltip shows. */
const maxOperandLength = 60;

function callOf(source: string, { operator, left, right }: InfixUse): string {
  const shown = ({ start, end }: Range): string => (end - start > maxOperandLength ? '…' : source.slice(start, end));
  const written = `${shown(left).replace(/^…$/, "'…'")} ${source.slice(operator.start, operator.end)} ${shown(right).replace(/^…$/, "'…'")}`;
  const tokens = [...scan(desugar(written))].filter(({ kind }) => kind !== 'comment');
  return tokens
    .map(({ kind, text }) => (kind === 'space' ? ' ' : text === "'…'" ? '…' : text))
    .join('')
    .replaceAll('\n', ' ');
}

function infixSpans(source: string, tokens: Token[], { linkTo }: SpanOptions): Span[] {
  return findInfix(source, tokens).flatMap((use) => {
    const { kind, callee, operator, left, right } = use;
    const [, module, name = ''] = /^(?:([a-z][\w@]*|'[^']*'):)?([a-z][\w@]*|'[^']*')$/.exec(callee) ?? [];
    const href = name ? linkTo?.('', module && atomName(module), atomName(name), 2) : undefined;
    const holes = [left, right].filter(({ hole }) => hole).map(({ start, end }) => ({ start, end, className: 'hole' }));
    return [
      {
        ...operator,
        className: kind === 'monoid' ? 'infix monoid' : 'infix',
        href,
        infix: { call: callOf(source, use), left, right },
      },
      ...holes,
    ];
  });
}

function tokenSpans(tokens: Token[], { declaration, linkTo }: SpanOptions): Span[] {
  const groups = findGroups(tokens);
  const spans: Span[] = [];
  const text = (at: number): string => tokens[at]?.text ?? '';
  const startsForm = (at: number): boolean => at === 0 || tokens[at - 1]?.kind === 'dot';

  tokens.forEach((token, at) => {
    const span: Span = { start: token.start, end: token.end, className: classes[token.kind] ?? '' };
    const previous = tokens[at - 1];
    const isName = token.kind === 'atom' || token.kind === 'variable';
    if (
      isName &&
      previous &&
      (previous.text === '?' || (previous.text === '-' && startsForm(at - 1) && token.kind === 'atom'))
    ) {
      Object.assign(span, { start: previous.start, className: previous.text === '?' ? 'constant' : 'keyword' });
    } else if (token.kind === 'atom' && text(at + 1) === '(') {
      span.className = 'function';
      const module =
        text(at - 1) === ':' && tokens[at - 2]?.kind === 'atom' && text(at - 3) !== '?' ? tokens[at - 2] : undefined;
      if (module) Object.assign(span, { start: spans.pop()?.start });
      const arity = arityAt(tokens, groups, at + 1);
      const isLinked = declaration ? !(text(at - 2) === '-' && startsForm(at - 2)) : module !== undefined;
      if (isLinked && arity !== undefined)
        span.href = linkTo?.(declaration ? 't:' : '', module && atomName(module.text), atomName(token.text), arity);
    } else if (isMaybeKeyword(tokens, at) || (token.text === 'else' && !/^[,;)\]}]$|^->$|^\.$/.test(text(at + 1)))) {
      span.className = 'keyword';
    }
    if (span.className) spans.push(span);
  });
  return spans;
}

/** The ranges to highlight in some Erlang, in order and without overlap. */
export function erlangSpans(source: string, options: SpanOptions): Span[] {
  const tokens = codeTokens(source);
  const comments = (source.includes('%') ? [...scan(source)] : [])
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => ({ start, end, className: 'comment' }));
  const spans = [
    ...(options.infix && mayHoldInfix(source) ? infixSpans(source, tokens, options) : []),
    ...tokenSpans(tokens, options),
    ...comments,
  ];
  // The sort is stable, so of two that start together the infix one wins.
  let covered = 0;
  return spans
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < covered) return false;
      covered = end;
      return true;
    });
}
