// The J panel: one domain's J against the step, and ring by ring at a chosen step to show path independence.
import type { DomainRecord } from '../../../solver/formats/run-folder/records.ts';
import { Chart, type Plot } from '../common/chart.ts';
import { box, element, readout, setOptions } from '../common/dom.ts';
import { choice } from '../common/host.ts';
import { formatNumber } from '../common/numbers.ts';
import { NothingToShow, redraw, startPanel } from '../common/panel.ts';
import { StepSlider } from '../common/step-slider.ts';
import { seriesColor } from '../common/theme.ts';
import { domainHistories, outermost, ringStatistics } from './domains.ts';

const MOST_MARKERS = 60;

const chosenDomain = choice<string>('domain');
const domainList = element('select', { ariaLabel: 'Domain' });
const slider = new StepSlider();
const readouts = element('dl', { className: 'readouts' });
const byStep = new Chart('J by step');
const byRing = new Chart('J by ring');
const table = element('table', { ariaLabel: 'J by ring' });

domainList.onchange = () => {
  chosenDomain.set(domainList.value);
  redraw();
};

const content = [
  box('toolbar', domainList, slider.element),
  readouts,
  box(
    'sections',
    element('section', {}, element('h2', {}, 'J by step, outermost ring'), byStep.element),
    element('section', {}, element('h2', {}, 'J by ring'), byRing.element),
  ),
  table,
];

startPanel(content, (run) => {
  const histories = domainHistories(run.domains);
  const labels = [...histories.keys()];
  const label = labels.find((one) => one === chosenDomain.get()) ?? labels[0];
  const history = histories.get(label);
  if (!history) {
    throw new NothingToShow(
      `${run.summary.status === 'running' ? 'No J yet' : 'This run has no J'}. A deck asks for it with 'compute domain integral'.`,
    );
  }
  setOptions(domainList, labels, label);
  const record =
    history[
      slider.offer(
        run,
        history.map(({ step }) => step),
      )
    ];
  slider.label(run, record.step);

  const { ring, j } = outermost(record);
  const { mean, spread } = ringStatistics(record);
  readouts.replaceChildren(readout(`J, ring ${ring}`, formatNumber(j), 'leading'));
  if (record.rings.length > 1) readouts.append(readout('Mean', formatNumber(mean)), readout('Spread', percent(spread)));
  byStep.draw(stepPlot(history, record));
  byRing.draw(ringPlot(record));
  drawTable(record);
});

function stepPlot(history: DomainRecord[], chosen: DomainRecord): Plot {
  const color = seriesColor(0);
  const point = (record: DomainRecord): number[] => [record.step, outermost(record).j];
  return {
    x: { name: 'Step', first: history[0].step, last: history[history.length - 1].step },
    y: {},
    series: [
      { color, data: history.map(point), showSymbol: history.length <= MOST_MARKERS, areaStyle: { opacity: 0.08 } },
      { color, data: [point(chosen)], symbolSize: 14, itemStyle: { opacity: 0.35 } },
    ],
    describe: (x) => [
      `Step ${x}`,
      history
        .filter(({ step }) => step === x)
        .map(outermost)
        .map(({ ring, j }) => [`J, ring ${ring}`, formatNumber(j)]),
    ],
  };
}

function ringPlot(record: DomainRecord): Plot {
  const rings = record.rings.toSorted((a, b) => a.ring - b.ring);
  return {
    x: { name: 'Ring', first: rings[0].ring, last: outermost(record).ring },
    y: {},
    series: [{ color: seriesColor(0), data: rings.map(({ ring, j }) => [ring, j]) }],
    describe: (x) => [
      `Step ${record.step}, ring ${x}`,
      rings.filter(({ ring }) => ring === x).map(({ j }) => ['J', formatNumber(j)]),
    ],
  };
}

function drawTable(record: DomainRecord): void {
  const reference = outermost(record);
  const row = (tag: 'th' | 'td', ...cells: string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const rows = record.rings.map(({ ring, j }) =>
    row(
      'td',
      String(ring),
      formatNumber(j),
      ring === reference.ring ? '' : percent((100 * (j - reference.j)) / Math.abs(reference.j)),
    ),
  );
  table.replaceChildren(
    element('thead', {}, row('th', 'Ring', 'J', `From ring ${reference.ring}`)),
    element('tbody', {}, ...rows),
  );
}

function percent(value: number): string {
  return Number.isFinite(value) ? `${Number(value.toFixed(2)).toFixed(2)}%` : '–';
}
