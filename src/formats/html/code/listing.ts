import { desugar } from '../../../erlang/desugar.ts';
import { ErlangSyntaxError } from '../../../erlang/groups.ts';
import type { Range } from '../../../erlang/lexer.ts';
import { withoutOptIn } from '../../../erlang/opt-in.ts';
import type { Segment } from '../../../results.ts';
import { erlangSpans, type Span, type SpanOptions } from './spans.ts';

/** A block's text with its highlighted ranges, and the part that each line plays. */
export interface Listing {
  text: string;
  spans: Span[];
  roles: Segment['role'][];
}

/** The segments that are read as one piece of Erlang: the lines of an input, without the prompts between them. */
function passages(segments: Segment[]): Segment[][] {
  const found = new Map<number | Segment, Segment[]>();
  for (const segment of segments.filter(({ role }) => role === 'code' || role === 'input')) {
    const key = segment.command ?? segment;
    found.get(key)?.push(segment) ?? found.set(key, [segment]);
  }
  return [...found.values()];
}

const textOf = (segments: Segment[]): string => segments.map(({ text }) => text).join('');

/** Code that is too deep to read is shown as plain text. The check has reported it. */
function unlessTooDeep<Value>(work: () => Value, fallback: Value): Value {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return fallback;
    throw cause;
  }
}

/** How many the theme has. The prompt also spells out its node's name, so nothing is lost where one is used twice. */
const nodeColours = 6;

const promptClass = ({ node }: Segment): string =>
  node === undefined ? 'prompt' : `prompt node node-${(node % nodeColours) + 1}`;

/** With `options`, the code and the input are highlighted as Erlang. */
export function listingOf(segments: Segment[], options?: SpanOptions): Listing {
  const starts = new Map<Segment, number>();
  const spans: Span[] = [];
  const roles: Listing['roles'] = [];
  let [offset, line] = [0, 0];
  for (const segment of segments) {
    starts.set(segment, offset);
    if (segment.role === 'prompt')
      spans.push({
        start: offset,
        end: offset + segment.text.replace(/\n$/, '').length,
        className: promptClass(segment),
      });
    roles[line] = segment.role;
    for (let at = segment.text.indexOf('\n'); at >= 0; at = segment.text.indexOf('\n', at + 1))
      roles[++line] = segment.role;
    offset += segment.text.length;
  }

  for (const passage of options ? passages(segments) : []) {
    // Where each segment starts in the passage, and how far on it stands in the block.
    let length = 0;
    const shifts = passage.map((segment) => {
      length += segment.text.length;
      return {
        start: length - segment.text.length,
        end: length,
        by: (starts.get(segment) ?? 0) - length + segment.text.length,
      };
    });
    const moved = ({ start, end }: Range): Range => ({
      start: start + (shifts.find((shift) => start < shift.end)?.by ?? 0),
      end: end + (shifts.find((shift) => end <= shift.end)?.by ?? 0),
    });
    for (const span of unlessTooDeep(() => erlangSpans(textOf(passage), options as SpanOptions), [])) {
      const infix = span.infix && { ...span.infix, left: moved(span.infix.left), right: moved(span.infix.right) };
      for (const { start, end, by } of shifts) {
        if (span.start < end && span.end > start)
          spans.push({
            start: Math.max(span.start, start) + by,
            end: Math.min(span.end, end) + by,
            className: span.className,
            href: span.href,
            infix,
          });
      }
    }
  }
  return { text: textOf(segments), spans: spans.sort((a, b) => a.start - b.start), roles };
}

export function lineClasses({ text, roles }: Listing): string[] {
  let isException = false;
  return text.split('\n').map((line, index) => {
    const role = roles[index] ?? 'code';
    isException = role === 'output' && (isException || /^\*\*? /.test(line));
    return role === 'code' ? 'line' : `line ${role}${isException ? ' exception' : ''}`;
  });
}

export function spanAttributes({ className, href, infix }: Span): Record<string, string> {
  // Tab stops at operators, which have something to tell, but not at every call.
  const stop = { tabindex: infix ? '0' : '-1' };
  const operands = [infix?.left, infix?.right].map((operand) => `${operand?.start}-${operand?.end}`).join(' ');
  return {
    class: className,
    ...(href && { href }),
    ...((href || infix) && stop),
    ...(infix && { 'data-call': infix.call, 'data-operands': operands }),
  };
}

/** The same block in plain Erlang, which needs no parse transform. The desugarer keeps lines, so prompts stay in place. */
export function plainSegments(segments: Segment[]): Segment[] {
  const plain = new Map<Segment, string>();
  for (const passage of passages(segments)) {
    const lines = unlessTooDeep(() => withoutOptIn(desugar(textOf(passage))), textOf(passage)).split(/(?<=\n)/);
    for (const segment of passage) plain.set(segment, lines.splice(0, segment.text.split(/(?<=\n)/).length).join(''));
  }
  return segments.map((segment) => ({ ...segment, text: plain.get(segment) ?? segment.text }));
}
