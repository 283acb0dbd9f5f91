import { s } from 'hastscript';
import type { BlockContent, Paragraph, Table, TableRow } from 'mdast';
import type { Measurement, Timing } from '../book/benchmark-results.ts';
import { filled } from '../book/filled.ts';
import { type Labels, languageOf } from '../book/labels.ts';
import type { Chart } from './nodes.ts';

const fastest = ({ timings }: Measurement): number => Math.min(...timings.map(({ median }) => median));
export const ratio = (timing: Timing, run: Measurement): number =>
  fastest(run) > 0 ? timing.median / fastest(run) : 1;
const timingOf = (name: string, run: Measurement): Timing | undefined =>
  run.timings.find((timing) => timing.name === name);

function duration(nanoseconds: number): string {
  const [unit, size] = (
    [
      ['s', 1e9],
      ['ms', 1e6],
      ['µs', 1e3],
    ] as const
  ).find(([, least]) => nanoseconds >= least) ?? ['ns', 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export const describeTiming = ({ median, spread }: Timing): string =>
  `${duration(median)} ± ${median > 0 ? Math.round((50 * spread) / median) : 0}%`;

function table(names: string[], runs: Measurement[], labels: Labels): Table {
  const row = (first: string, cells: string[], type: 'text' | 'inlineCode'): TableRow => ({
    type: 'tableRow',
    children: [
      { type: 'tableCell', children: [{ type, value: first }] },
      ...cells.map((value) => ({ type: 'tableCell' as const, children: [{ type: 'text' as const, value }] })),
    ],
  });
  const cells = (name: string, run: Measurement): string[] => {
    const timing = timingOf(name, run);
    return timing ? [`${ratio(timing, run).toFixed(2)}×`, describeTiming(timing)] : ['–', '–'];
  };
  return {
    type: 'table',
    align: [null, ...runs.flatMap(() => ['right', 'right'] as const)],
    data: { hProperties: { className: ['timings'] } },
    children: [
      row(
        labels.function,
        runs.flatMap(({ otp }) => [`OTP ${otp}`, labels.median]),
        'text',
      ),
      ...names.map((name) =>
        row(
          name,
          runs.flatMap((run) => cells(name, run)),
          'inlineCode',
        ),
      ),
    ],
  };
}

/** Widths are percentages and heights are pixels, so the chart fits any column without shrinking its text. */
function chart(names: string[], runs: Measurement[], label: string): Chart {
  const [barHeight, labelHeight] = [18, 30];
  const groupHeight = labelHeight + runs.length * barHeight;
  const slowest = Math.max(...runs.flatMap((run) => run.timings.map((timing) => ratio(timing, run))));
  const groups = names.flatMap((name, group) => [
    s('text.name', { x: 0, y: group * groupHeight + labelHeight - 7 }, name),
    ...runs.flatMap((run, series) => {
      const timing = timingOf(name, run);
      if (!timing) return [];
      const width = `${((62 * ratio(timing, run)) / slowest).toFixed(1)}%`;
      const y = group * groupHeight + labelHeight + series * barHeight;
      return [
        s('rect', { className: [`series-${series % 3}`], y, width, height: barHeight - 3, rx: 2 }),
        s('text', { x: width, dx: 6, y: y + 12 }, `${ratio(timing, run).toFixed(2)}× OTP ${run.otp}`),
      ];
    }),
  ]);
  const picture = s(
    'svg.chart',
    { role: 'img', ariaLabel: label, width: '100%', height: names.length * groupHeight },
    groups,
  );
  return { type: 'chart', children: [], data: { hName: 'div', hChildren: [picture] } };
}

const note = (value: string, ...classes: string[]): Paragraph => ({
  type: 'paragraph',
  children: [{ type: 'text', value }],
  data: { hProperties: { className: ['benchmark-note', ...classes] } },
});

/** What follows a `bench` block: its saved results as a table and a chart, and how they were got. */
export function benchmarkResults(
  { name, code }: { name: string; code: string },
  measurements: Measurement[],
  { labels, lang }: { labels: Labels; lang: string },
): BlockContent[] {
  const runs = measurements.filter(({ module, timings }) => module === name && timings.length > 0);
  if (runs.length === 0) return [note(labels.notMeasured)];

  const names = [...new Set(runs.flatMap(({ timings }) => timings.map((timing) => timing.name)))];
  const releases = (some: Measurement[]): string => some.map(({ otp }) => otp).join(', ');
  const stale = runs.filter((run) => run.code !== code);
  const method = ({ repeats, iterations, machine }: Measurement): string =>
    filled(labels.method, { runs: repeats, iterations: iterations.toLocaleString(languageOf(lang)), machine });
  const methods = [...new Set(runs.map(method))].map(
    (text) => `OTP ${releases(runs.filter((run) => method(run) === text))}: ${text}.`,
  );
  return [
    ...(stale.length > 0 ? [note(filled(labels.stale, { releases: releases(stale) }), 'stale')] : []),
    table(names, runs, labels),
    chart(names, runs, labels.chart),
    note(`${labels.timesExplained} ${methods.join(' ')}`),
  ];
}
