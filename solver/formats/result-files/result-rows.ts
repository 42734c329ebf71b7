// The rows of a flat or Patran file, whichever way they are then written.
import type { Dialect } from '../../../language/dialect.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { ElementValues, recoverField } from '../../analysis/recovery.ts';
import { isOfElements, type ResultFileRequest } from '../../model/output-request.ts';
import { nodalField, ResultColumns } from '../result-columns.ts';
import { STATE_COLUMNS, type FileContent, type StateColumns } from './layout.ts';

export interface ResultRows extends FileContent {
  count: number;
  width: number;
  /** Lasts until the next call. */
  row(index: number): Float64Array;
}

export function resultRows(analysis: Analysis, dialect: Dialect, { quantity, at }: ResultFileRequest): ResultRows {
  const { model, step } = analysis;
  const { nodeCount, elementCount } = model.mesh;
  if (!isOfElements(quantity)) {
    const field = nodalField(analysis, quantity);
    const row = (node: number): Float64Array => field.subarray(3 * node, 3 * node + 3);
    return { quantity, at: 'nodes', step, count: nodeCount, width: 3, row };
  }
  const columns = new ResultColumns(analysis, quantity, dialect);
  const { short, long } = columns.labels;
  const content = { quantity, at, step, width: long.length };
  if (at === 'elements') return { ...content, count: elementCount, row: (element) => columns.atCentre(element) };
  const { nodes } = recoverField(model, short.length, columns.read);
  return { ...content, count: nodeCount, row: (node) => columns.complete(nodes, short.length * node, true) };
}

/** One set for each material model in use: means over an element's points, and zeros for elements of other models. */
export function stateRows({ model, points, step }: Analysis): (ResultRows & StateColumns)[] {
  const layouts = model.sections.map(({ material }) => STATE_COLUMNS[material.model]);
  const stress = new Float64Array(6);
  return [...new Set(layouts)].map((layout) => {
    const width = layout.columns.length;
    const zeros = new Float64Array(width);
    const values = new ElementValues(model, width, (element, point, out) => {
      points.stress(element, point, stress);
      out.set(points.material(element).states(points.state(element, point), stress));
    });
    function row(element: number): Float64Array {
      if (layouts[model.sectionOf[element]] !== layout) return zeros;
      values.load(element);
      return values.atCentre();
    }
    return { ...layout, quantity: 'states', at: 'elements', step, count: model.mesh.elementCount, width, row };
  });
}
