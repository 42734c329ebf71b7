// The XY panel: any result over the run or along a line, beside curves kept from other choices and other runs.
import type { FieldLabel } from '../../../solver/formats/run-folder/layout.ts';
import type { MeshRecord } from '../../../solver/formats/run-folder/records.ts';
import { abscissasOf } from '../common/abscissas.ts';
import { Chart } from '../common/chart.ts';
import { button, Chooser, labelled } from '../common/controls.ts';
import { plotOf, type Curve } from '../common/curves.ts';
import { box, element } from '../common/dom.ts';
import { choice, type Run } from '../common/host.ts';
import { NothingToShow, redraw, startPanel } from '../common/panel.ts';
import { quantitiesOf, type Quantity } from '../common/quantities.ts';
import { StepSlider } from '../common/step-slider.ts';
import { History, isSummed } from './histories.ts';
import { BadEntry, indicesOf, lineOf } from './places.ts';

/** A curve with the names of its axes. Only curves of the same axes are drawn together. */
interface Trace extends Curve {
  xName: string;
  yName: string;
}

const [HISTORY, OF_ELEMENTS, LINE] = ['History of nodes', 'History of elements', 'Along a line'];

function entry(ariaLabel: string): HTMLInputElement {
  const chosen = choice<string>(ariaLabel);
  const input = element('input', { type: 'search', className: 'entry', ariaLabel, value: chosen.get() ?? '' });
  input.onchange = () => {
    chosen.set(input.value);
    redraw();
  };
  return input;
}

const kindList = new Chooser('Kind of plot', choice('kind'));
const yList = new Chooser('Quantity', choice('y'));
const xList = new Chooser('Against', choice('x'));
const [yAt, xAt, line] = [entry('Where'), entry('Nodes of the abscissa'), entry('Line')];
const [yHistory, xHistory] = [new History(), new History()];
const slider = new StepSlider();
const xRow = box('toolbar', labelled('against', xList.element), xAt);
const advice = element('p', { className: 'advice', role: 'status' });
const chart = new Chart();
const kept = choice<Trace[]>('kept');
let present: Trace | undefined;
let loaded: { run: Run; mesh: MeshRecord } | undefined;

const keep = (traces: Trace[]): void => {
  kept.set(traces);
  redraw();
};
const keepButton = button('Keep', 'Keep this curve, to compare it with another place, step or run', () =>
  keep([...(kept.get() ?? []).filter((trace) => !present || !isSame(trace, present)), ...(present ? [present] : [])]),
);
const clearButton = button('Clear', 'Forget the kept curves', () => keep([]));

const content = [
  box('toolbar', kindList.element, keepButton, clearButton),
  box('toolbar', yList.element, yAt, line),
  xRow,
  slider.element,
  advice,
  chart.element,
];

startPanel(content, async (run) => {
  const steps = run.steps.filter(({ hasFields }) => hasFields).map(({ step }) => step);
  if (steps.length === 0) throw new NothingToShow('No step has fields yet.');
  if (loaded?.run !== run) loaded = { run, mesh: await run.mesh() };
  const quantities = quantitiesOf(await run.fieldLabels(steps[steps.length - 1]));
  const at = (location: FieldLabel['location']): Quantity[] => quantities.filter((one) => one.location === location);
  const kinds = [...(at('node').length > 0 ? [HISTORY, LINE] : []), ...(at('element').length > 0 ? [OF_ELEMENTS] : [])];
  if (kinds.length === 0) throw new NothingToShow('The last step has no results to plot.');
  const kind = kindList.offer(kinds);
  const offered = at(kind === OF_ELEMENTS ? 'element' : 'node');
  const labels = offered.map(({ label }) => label);
  const quantity = offered[labels.indexOf(yList.offer(labels))];
  xRow.hidden = yAt.hidden = kind === LINE;
  slider.element.hidden = line.hidden = kind !== LINE;

  present = undefined;
  advice.textContent = '';
  try {
    present = await (kind === LINE ? alongLine(loaded, steps, quantity) : overRun(loaded, steps, quantity, at('node')));
  } catch (error) {
    if (!(error instanceof BadEntry)) throw error;
    advice.textContent = error.message;
  }
  const shown = present;
  const others = (kept.get() ?? []).filter(
    (trace) => trace.xName === shown?.xName && trace.yName === shown.yName && !isSame(trace, shown),
  );
  keepButton.disabled = !shown;
  clearButton.disabled = !kept.get()?.length;
  chart.draw(
    `${shown?.yName} by ${shown?.xName.toLowerCase()}`,
    shown && plotOf(shown.xName, shown.yName, [shown, ...others]),
  );
});

function isSame(a: Trace, b: Trace): boolean {
  return a.name === b.name && a.xName === b.xName && a.yName === b.yName;
}

function nameOf({ summary: { deckName, folder } }: Run, where: string): string {
  return `${deckName} ${folder.split(/[\\/]/).at(-1)}, ${where}`;
}

async function overRun(
  { run, mesh }: NonNullable<typeof loaded>,
  steps: number[],
  quantity: Quantity,
  nodal: Quantity[],
): Promise<Trace> {
  const abscissas = abscissasOf(run.steps);
  const against = xList.offer([...abscissas.keys(), ...nodal.map(({ label }) => label)]);
  const other = nodal.find(({ label }) => label === against);
  xAt.hidden = !other;
  yAt.placeholder = quantity.location === 'node' ? 'Nodes: 7, 1-9 or y=0' : 'Elements: 7 or 1-9';
  xAt.placeholder = 'The same nodes';

  const read = async (
    history: History,
    of: Quantity,
    text: string,
  ): Promise<{ name: string; valueAt(step: number): number }> => {
    const indices = indicesOf(text, of.location, mesh);
    const name = indices.length === 1 ? of.label : `${of.label}, ${isSummed(of) ? 'sum' : 'mean'}`;
    return { name, valueAt: await history.read(run, steps, of, indices) };
  };
  const y = await read(yHistory, quantity, yAt.value);
  const x = other
    ? await read(xHistory, other, xAt.value || (quantity.location === 'node' ? yAt.value : ''))
    : { name: against, valueAt: abscissas.get(against) ?? Number };
  const points = steps.map((step) => ({ x: x.valueAt(step), y: y.valueAt(step), at: `step ${step}` }));
  const where = `${quantity.location} ${yAt.value}${other && xAt.value ? ` by node ${xAt.value}` : ''}`;
  return {
    name: nameOf(run, where),
    xName: x.name,
    yName: y.name,
    points: points.filter((point) => Number.isFinite(point.x + point.y)),
  };
}

/** Unless a line is typed, it runs from the first crack tip along x. */
async function alongLine(
  { run, mesh }: NonNullable<typeof loaded>,
  steps: number[],
  quantity: Quantity,
): Promise<Trace> {
  const step = steps[slider.offer(run, steps)];
  slider.label(run, step);
  const tip = run.domains.find(({ node }) => node > 0)?.node;
  line.placeholder = tip ? `${tip} +x` : 'Nodes: 7 20, or 7 +x';
  const text = line.value || (tip ? line.placeholder : '');
  const nodes = lineOf(text, mesh);
  const [values] = await run.samples(
    [step],
    quantity.field,
    'node',
    nodes.map(({ index }) => index),
  );
  if (values.length === 0) throw new BadEntry(`Step ${step} has no ${quantity.field}.`);
  const points = nodes.map(({ index, distance }, k) => ({
    x: distance,
    y: quantity.of(values, (k * values.length) / nodes.length),
    at: `node ${index + 1}`,
  }));
  return { name: nameOf(run, `step ${step}, line ${text}`), xName: 'Distance', yName: quantity.label, points };
}
