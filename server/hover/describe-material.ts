// Hovers of materials and their curves.
import { materialModels } from '../../language/catalogue/materials.ts';
import type { Statement } from '../../language/statement.ts';
import { curves } from '../../solver/model/commands/curves.ts';
import { attachCurves, materials } from '../../solver/model/commands/materials.ts';
import type { MaterialDefinition } from '../../solver/model/model.ts';
import { BUILT_MATERIAL_MODELS } from '../../solver/model/not-built.ts';
import type { OpenDeck } from '../open-deck.ts';
import { firstLineOf } from '../words.ts';
import { chartOf } from './chart.ts';
import { counted, number, paragraphs, plain } from './markdown.ts';
import { tensionCurve, type CurvePoint } from './tension-test.ts';

/** The statement that names a material, and the one with its properties. */
export function statementsOfMaterial(heading: Statement, { statements }: OpenDeck): Statement[] {
  const next = statements
    .slice(statements.indexOf(heading) + 1)
    .find(({ command }) => !/^(Include|Echo|Macros)$/.test(command?.$type ?? ''));
  return next?.block === 'material' && (next.command?.$type ?? 'MaterialProperties') === 'MaterialProperties'
    ? [heading, next]
    : [heading];
}

/** A picture of anything but what a run would use would mislead. */
function canBeDrawn(material: MaterialDefinition, own: Statement[], deck: OpenDeck): boolean {
  const { interpreter } = deck.facts;
  if (!interpreter || !BUILT_MATERIAL_MODELS.includes(material.model)) return false;
  const { curveIds } = interpreter.state(materials);
  const isOwn = (file: string, line: number): boolean =>
    own.some(
      (statement) => statement.source.path === file && line >= firstLineOf(statement) && line < statement.to.line,
    );
  const isBroken = deck.problems.some(
    ({ severity, code, place }) => severity === 'error' && (code === 'bad-curve' || isOwn(place.file, place.line)),
  );
  if (isBroken || material.graded.length > 0) return false;
  if (material.curves.length === 0) attachCurves(interpreter, material);
  return curveIds.has(material)
    ? material.curves.length > 0
    : material.properties.yld_pt > 0 || material.flags.includes('linear_elastic');
}

export function describeMaterial(key: string, own: Statement[], deck: OpenDeck): string | undefined {
  const material = deck.facts.state(materials)?.byName.get(key);
  if (!material) return undefined;
  const meaning = material.flags.includes('linear_elastic')
    ? 'Linear elasticity.'
    : materialModels.find(({ name }) => name === material.model)?.meaning;
  const chart = canBeDrawn(material, own, deck) ? chartOf(tensionCurve(material)) : undefined;
  const temperature = material.curves[0]?.thermal?.temperature;
  const where = temperature === undefined ? '' : `, at temperature ${number(temperature)}`;
  return paragraphs(chart, `${meaning ?? ''}${chart ? `  \nDrawn in slow uniaxial tension${where}.` : ''}`);
}

export function describeCurve(id: number, deck: OpenDeck): string | undefined {
  const curve = deck.facts.state(curves)?.byId.get(id)?.curve;
  if (!curve || curve.strains.length === 0) return undefined;
  const points = curve.strains.map((strain, index): CurvePoint => [strain, curve.stresses[index]]);
  const [[, yieldStress]] = points;
  return paragraphs(
    curve.plastic ? chartOf(points, 'plastic strain') : chartOf([[0, 0], ...points]),
    plain(`${counted(points.length, 'point')}, with yield at ${number(yieldStress)}.`),
  );
}
