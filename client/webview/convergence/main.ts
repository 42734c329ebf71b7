// The convergence panel: each of the deck's tests at every Newton iteration, against its limit.
import type { IterationRecord, TestResult } from '../../../solver/formats/run-folder/records.ts';
import { Chart, type Plot, type Series } from '../common/chart.ts';
import { element, readout } from '../common/dom.ts';
import { formatNumber, formatRound } from '../common/numbers.ts';
import { NothingToShow, startPanel } from '../common/panel.ts';
import { seriesColor } from '../common/theme.ts';
import { cutbacks, decadesOf, placeIterations, testLabel, type PlacedIteration } from './residuals.ts';

/** With more iterations than this, markers would hide the lines, and the attempts are joined into one line. */
const MOST_MARKERS = 400;
/** During a run the chart has only the latest iterations, so that drawing it does not get ever slower. */
const MOST_LIVE = 400;

const readouts = element('dl', { className: 'readouts' });
const chart = new Chart('Convergence tests by iteration and step');

startPanel([readouts, chart.element], ({ iterations, summary }) => {
  const last = iterations.at(-1);
  if (!last)
    throw new NothingToShow(
      summary.status === 'running' ? 'Waiting for the first iteration…' : 'This run made no iterations.',
    );

  readouts.replaceChildren(
    ...last.tests.map((test) =>
      readout(`Last ${test.name}`, withUnit(test, formatNumber(test.value, 3)), test.value <= test.limit ? '' : 'bad'),
    ),
    readout('Iterations', String(iterations.length)),
    readout('Cutbacks', String(cutbacks(iterations))),
  );

  const drawn = summary.status === 'running' ? iterations.slice(-MOST_LIVE) : iterations;
  const placed = placeIterations(drawn);
  const decades = decadesOf(drawn);
  const labels = new Set(drawn.flatMap(({ tests }) => tests.map(testLabel)));
  chart.draw({
    x: { name: 'Step', first: drawn[0].step, last: last.step },
    y: { decades },
    series: [...labels].flatMap((label, index) => testSeries(placed, label, seriesColor(index), 10 ** decades[0])),
    describe: (x) => describe(placed.reduce((a, b) => (Math.abs(b.x - x) < Math.abs(a.x - x) ? b : a)).record),
  });
});

/** One line for each attempt, and the limit dashed. A value below the axis is drawn on it, pointing down. */
function testSeries(placed: PlacedIteration[], label: string, color: string, floor: number): Series[] {
  const values: NonNullable<Series['data']> = [];
  const crowded = placed.length > MOST_MARKERS;
  const limits = new Map<number, number>();
  for (const { x, record } of placed) {
    const test = record.tests.find((one) => testLabel(one) === label);
    if (!test) continue;
    if (record.iteration === 1 && !crowded) values.push([x, NaN]);
    values.push(
      test.value < floor
        ? { value: [x, floor], symbol: 'triangle', symbolRotate: 180, symbolSize: 8 }
        : [x, test.value],
    );
    limits.set(record.step, test.limit);
  }
  // The limit is level but for the steps where the deck changes it.
  const corners = [...limits].flatMap(([step, limit]) =>
    [-1, 1].filter((side) => limits.get(step + side) !== limit).map((side) => [step + side / 2, limit]),
  );
  return [
    {
      name: label,
      color,
      data: values,
      showSymbol: !crowded,
      symbolSize: 5,
      lineStyle: crowded ? { width: 1, opacity: 0.6 } : { width: 1.5 },
    },
    {
      name: 'tolerance',
      color,
      data: corners,
      symbol: 'none',
      itemStyle: { opacity: 0 },
      lineStyle: { type: [4, 3], width: 1 },
      tooltip: { show: false },
    },
  ];
}

function describe(record: IterationRecord): ReturnType<Plot['describe']> {
  const { step, iteration, from, to, tests, largestResidual, stepLength } = record;
  const rows = tests.map((test): [string, string] => [
    test.name,
    `${withUnit(test, formatNumber(test.value))} (limit ${withUnit(test, formatRound(test.limit))})`,
  ]);
  rows.push(['largest residual', `${formatNumber(largestResidual.value)} at node ${largestResidual.node}`]);
  if (to - from < 1) rows.push(['part of the step', `${formatRound(from)} to ${formatRound(to)}`]);
  if (stepLength !== 1) rows.push(['line search', formatNumber(stepLength, 2)]);
  return [`Step ${step}, iteration ${iteration}`, rows];
}

function withUnit({ absolute }: TestResult, value: string): string {
  return absolute ? value : `${value}%`;
}
