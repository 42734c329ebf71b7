// The field panel: the deformed mesh at a chosen step, with contours of a nodal quantity.
import type { Field, MeshRecord } from '../../../solver/formats/run-folder/records.ts';
import { box, element, setOptions } from '../common/dom.ts';
import { choice, choiceWithin, type Choice, type Run } from '../common/host.ts';
import { NothingToShow, redraw, startPanel } from '../common/panel.ts';
import { StepSlider } from '../common/step-slider.ts';
import { automaticScale, deformedPoints, extentOf, type Extent } from './deformation.ts';
import { Legend } from './legend.ts';
import { contourOf, magnitude, quantitiesOf } from './quantities.ts';
import { Scene, type Viewpoint } from './scene.ts';
import { lineCells, outerFaces } from './surface.ts';

/** What stays the same from step to step. */
interface Model {
  run: Run;
  mesh: MeshRecord;
  extent: Extent;
  viewpoint: Choice<Viewpoint>;
  scale: Choice<number>;
  /** The automatic scale suits the last step, so that the shape grows as the slider moves. */
  automatic?: { step: number; scale: number };
}

const chosenQuantity = choice<string>('quantity');
const chosenEdges = choice<boolean>('edges');

const quantityList = element('select', { ariaLabel: 'Quantity' });
const scaleInput = element('input', { type: 'number', min: '0', step: 'any', ariaLabel: 'Deformation scale' });
const edgesBox = element('input', { type: 'checkbox', checked: chosenEdges.get() ?? true });
const resetButton = element('button', { title: 'Fit the whole model into the view' }, 'Reset view');
const viewport = element('div', { className: 'viewport', role: 'img', ariaLabel: 'Deformed mesh with contours' });
const legend = new Legend();
const slider = new StepSlider();
let scene: Scene | undefined;
let model: Model | undefined;

quantityList.onchange = () => choose(chosenQuantity, quantityList.value);
edgesBox.onchange = () => choose(chosenEdges, edgesBox.checked);
scaleInput.onchange = () => choose(model?.scale, scaleInput.valueAsNumber >= 0 ? scaleInput.valueAsNumber : undefined);
resetButton.onclick = () => {
  if (model) scene?.look(undefined, model.extent.size);
  choose(model?.viewpoint, undefined);
};

const content = [
  box(
    'toolbar',
    quantityList,
    element(
      'label',
      { title: 'Factor on the displacements. Leave it empty for an automatic one.' },
      'Scale',
      scaleInput,
    ),
    element('label', {}, edgesBox, 'Edges'),
  ),
  box('stage', viewport, legend.element),
  box('toolbar', slider.element, resetButton),
];

startPanel(content, async (run) => {
  if (run.steps.length === 0) {
    throw new NothingToShow(
      run.summary.status === 'running' ? 'Waiting for the first step…' : 'This run finished no step.',
    );
  }
  const steps = run.steps.filter(({ hasNodalFields }) => hasNodalFields).map(({ step }) => step);
  if (steps.length === 0) throw new NothingToShow('No step of this run has nodal results.');
  scene ??= new Scene(viewport, (viewpoint) => model?.viewpoint.set(viewpoint));
  if (model?.run !== run) model = await loadModel(run, scene);
  const { mesh, extent } = model;

  const step = steps[slider.offer(run, steps)];
  const quantities = quantitiesOf(await run.fieldLabels(step));
  const quantity = quantities.find(({ label }) => label === chosenQuantity.get()) ?? quantities.at(0);
  if (!quantity) throw new NothingToShow(`Step ${step} has no nodal results.`);
  setOptions(
    quantityList,
    quantities.map(({ label }) => label),
    quantity.label,
  );

  const [displacement, field] = await Promise.all([
    displacementAt(model, step),
    run.field(step, quantity.field, 'node'),
  ]);
  const automatic = await scaleForLastStep(model, steps[steps.length - 1]);
  const scale = model.scale.get();
  const contour = contourOf(field, quantity.of, mesh.connectivity);
  scene.draw(
    deformedPoints(mesh.coordinates, extent, displacement.values, scale ?? automatic),
    contour,
    edgesBox.checked,
  );
  legend.draw(contour);
  slider.label(run, step);
  scaleInput.placeholder = `${automatic} (auto)`;
  if (document.activeElement !== scaleInput) scaleInput.value = String(scale ?? '');
});

async function loadModel(run: Run, into: Scene): Promise<Model> {
  const mesh = await run.mesh();
  const extent = extentOf(mesh);
  // Running a deck again keeps the view of it.
  const scope = `${run.summary.deckName} ${extent.size.join(' ')}`;
  const viewpoint = choiceWithin<Viewpoint>('viewpoint', scope);
  into.setCells(outerFaces(mesh), lineCells(mesh));
  into.look(viewpoint.get(), extent.size);
  return { run, mesh, extent, viewpoint, scale: choiceWithin('scale', scope) };
}

/** A step without displacements is drawn undeformed. */
async function displacementAt({ run, mesh }: Model, step: number): Promise<Field> {
  const label = { name: 'displacement', location: 'node', components: ['x', 'y', 'z'] } satisfies Partial<Field>;
  const stored = (await run.fieldLabels(step)).some(({ name }) => name === label.name);
  return stored
    ? run.field(step, label.name, label.location)
    : { ...label, values: new Float32Array(mesh.coordinates.length) };
}

async function scaleForLastStep(of: Model, step: number): Promise<number> {
  if (of.automatic?.step !== step) {
    const { max } = contourOf(await displacementAt(of, step), magnitude, of.mesh.connectivity);
    of.automatic = { step, scale: automaticScale(max, of.extent) };
  }
  return of.automatic.scale;
}

function choose<T>(what: Choice<T> | undefined, value: T | undefined): void {
  what?.set(value);
  redraw();
}
