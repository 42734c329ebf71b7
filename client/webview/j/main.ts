// The J panel: one domain's J, K or T against the step, and ring by ring at a chosen step to show path independence.
import type { DomainRecord, RingRecord } from '../../../solver/formats/run-folder/records.ts';
import { Chart, type Plot } from '../common/chart.ts';
import { box, element, readout, setOptions } from '../common/dom.ts';
import { choice } from '../common/host.ts';
import { formatNumber } from '../common/numbers.ts';
import { NothingToShow, redraw, startPanel } from '../common/panel.ts';
import { StepSlider } from '../common/step-slider.ts';
import { seriesColor } from '../common/theme.ts';
import { CORRECTED, domainHistories, outermost, quantitiesOf, ringStatistics } from './domains.ts';

const MOST_MARKERS = 60;

/** The quantity on show. */
interface Shown {
  name: string;
  of(ring: RingRecord): number;
}

const chosenQuantity = choice<string>('quantity');
const quantityList = element('select', { ariaLabel: 'Quantity' });
const [stepTitle, ringTitle] = [element('h2'), element('h2')];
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

quantityList.onchange = () => {
  chosenQuantity.set(quantityList.value);
  redraw();
};

const content = [
  box('toolbar', domainList, quantityList, slider.element),
  readouts,
  box('sections', element('section', {}, stepTitle, byStep.element), element('section', {}, ringTitle, byRing.element)),
  table,
];

startPanel(content, (run) => {
  const histories = domainHistories(run.domains);
  const labels = [...histories.keys()];
  const label = labels.find((one) => one === chosenDomain.get()) ?? labels[0];
  const records = histories.get(label);
  if (!records) {
    throw new NothingToShow(
      `${run.summary.status === 'running' ? 'No J yet' : 'This run has no J'}. A deck asks for it with 'compute domain integral'.`,
    );
  }
  setOptions(domainList, labels, label);
  const quantities = quantitiesOf(records);
  const names = [...quantities.keys()];
  const name = names.find((one) => one === chosenQuantity.get()) ?? names[0];
  setOptions(quantityList, names, name);
  quantityList.hidden = names.length === 1;
  const shown: Shown = { name, of: (ring) => quantities.get(name)?.(ring) ?? NaN };
  const history = records.filter((one) => quantities.get(name)?.(outermost(one)) !== undefined);
  const record =
    history[
      slider.offer(
        run,
        history.map(({ step }) => step),
      )
    ];
  slider.label(run, record.step);

  const last = outermost(record);
  const { mean, spread } = ringStatistics(record.rings.map(shown.of));
  readouts.replaceChildren(readout(`${name}, ring ${last.ring}`, formatNumber(shown.of(last)), 'leading'));
  const corrected = quantities.get(name + CORRECTED)?.(last);
  if (corrected !== undefined) readouts.append(readout('Corrected', formatNumber(corrected)));
  if (record.rings.length > 1) readouts.append(readout('Mean', formatNumber(mean)), readout('Spread', percent(spread)));
  stepTitle.textContent = `${name} by step, outermost ring`;
  byStep.element.ariaLabel = `${name} by step`;
  ringTitle.textContent = byRing.element.ariaLabel = table.ariaLabel = `${name} by ring`;
  byStep.draw(stepPlot(shown, history, record));
  byRing.draw(ringPlot(shown, record));
  drawTable(shown, record);
});

function stepPlot({ name, of }: Shown, history: DomainRecord[], chosen: DomainRecord): Plot {
  const color = seriesColor(0);
  const point = (record: DomainRecord): number[] => [record.step, of(outermost(record))];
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
        .map((ring) => [`${name}, ring ${ring.ring}`, formatNumber(of(ring))]),
    ],
  };
}

function ringPlot({ name, of }: Shown, record: DomainRecord): Plot {
  const rings = record.rings.toSorted((a, b) => a.ring - b.ring);
  return {
    x: { name: 'Ring', first: rings[0].ring, last: outermost(record).ring },
    y: {},
    series: [{ color: seriesColor(0), data: rings.map((ring) => [ring.ring, of(ring)]) }],
    describe: (x) => [
      `Step ${record.step}, ring ${x}`,
      rings.filter(({ ring }) => ring === x).map((ring) => [name, formatNumber(of(ring))]),
    ],
  };
}

function drawTable({ name, of }: Shown, record: DomainRecord): void {
  const reference = outermost(record);
  const row = (tag: 'th' | 'td', ...cells: string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const rows = record.rings.map((ring) =>
    row(
      'td',
      String(ring.ring),
      formatNumber(of(ring)),
      ring === reference ? '' : percent((100 * (of(ring) - of(reference))) / Math.abs(of(reference))),
    ),
  );
  table.replaceChildren(
    element('thead', {}, row('th', 'Ring', name, `From ring ${reference.ring}`)),
    element('tbody', {}, ...rows),
  );
}

function percent(value: number): string {
  return Number.isFinite(value) ? `${Number(value.toFixed(2)).toFixed(2)}%` : '–';
}
