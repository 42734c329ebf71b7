import type { Analysis } from '../../analysis/analysis.ts';
import { ElementValues } from '../../analysis/recovery.ts';
import { nodesOf } from '../../elements/topology.ts';
import { plus, vectorAt } from '../../elements/vector.ts';
import type { Vector } from '../../model/domain.ts';
import type { ElementQuantity, NodalQuantity, PrintRequest } from '../../model/output-request.ts';
import { blanks, formatE, formatI } from '../fortran.ts';
import { RESULT_COLUMNS } from '../result-columns.ts';
import { Table } from './table.ts';

const DIRECTIONS = ['   u    ', '   v    ', '   w    '];

const NODAL: Record<NodalQuantity, { title: string; labels: string[]; field(analysis: Analysis): Float64Array }> = {
  displacements: { title: 'displacements', labels: DIRECTIONS, field: ({ displacements }) => displacements },
  velocities: { title: 'velocities', labels: DIRECTIONS, field: ({ motion }) => motion.velocities },
  accelerations: { title: 'accelerations', labels: DIRECTIONS, field: ({ motion }) => motion.accelerations },
  reactions: {
    title: 'reaction forces',
    labels: ['Force X ', 'Force Y ', 'Force Z '],
    field: ({ reactions }) => reactions,
  },
};

function addNodalRows(table: Table, analysis: Analysis, quantity: NodalQuantity, request: PrintRequest): void {
  const { title, labels, field } = NODAL[quantity];
  const { precision, totalsOnly } = request.options;
  const labelLines = table.lines(labels.map((label) => blanks(precision ? 21 : 12) + label));
  const indented = labelLines.map((line, i) => (i === 0 ? '        node' : blanks(12)) + line.slice(precision ? 9 : 0));
  table.setHeader(`${blanks(9)}nodal ${title}`, indented);

  let total: Vector = [0, 0, 0];
  for (const id of request.ids) {
    const nodes = request.of === 'elements' ? nodesOf(analysis.model.mesh, id) : [id];
    nodes.forEach((node, a) => {
      const vector = vectorAt(field(analysis), node);
      total = plus(total, vector);
      if (totalsOnly && quantity === 'reactions') return;
      const lines = table.lines(vector.map((value) => table.cell(value)));
      table.reserve(lines.length);
      if (request.of === 'elements' && a === 0) table.add(`\n\n >>>>> element ${formatI(id + 1, 7)}\n\n`);
      lines.forEach((line, i) => table.add((i === 0 ? formatI(node + 1, 13) : blanks(13)) + line));
    });
  }
  if (quantity === 'reactions')
    table.add(`\n     Totals:${total.map((sum) => blanks(5) + formatE(sum, 15, 8)).join('')}`);
}

const PLACES = { points: 'g.p.', nodes: 'node', centre: 'cent' };
const FINITE_STRAIN_TITLES = { stresses: 'cauchy stresses', strains: 'logarithmic strains' };

function addElementRows(table: Table, analysis: Analysis, quantity: ElementQuantity, request: PrintRequest): void {
  const { model, points } = analysis;
  const { precision } = request.options;
  const columns = RESULT_COLUMNS[quantity];
  const values = new ElementValues(model, columns.shortCount, (...where) => columns.read(points, ...where));
  for (const element of request.ids) {
    const { outputAt, longOutput, finiteStrain } = model.sections[model.sectionOf[element]];
    const labels = columns.labels.slice(0, longOutput ? undefined : columns.shortCount);
    const labelLines = table.lines(labels.map((label) => blanks(precision ? 23 : 12) + label));
    table.setHeader(
      blanks(8) + (finiteStrain ? FINITE_STRAIN_TITLES[quantity] : quantity),
      labelLines.map(
        (line, i) => (i === 0 ? `      elem  ${PLACES[outputAt]}` : blanks(16)) + line.slice(precision ? 7 : 3),
      ),
    );

    const { pointCount, nodeCount } = values.load(element);
    for (let i = 0; i < { points: pointCount, nodes: nodeCount, centre: 1 }[outputAt]; i++) {
      const value = { points: () => values.atPoint(i), nodes: () => values.atNode(i), centre: () => values.atCentre() }[
        outputAt
      ]();
      const lines = table.lines(columns.complete(value, longOutput).map((column) => table.cell(column)));
      const named = table.reserve(lines.length) || i === 0;
      const place = outputAt === 'nodes' ? nodesOf(model.mesh, element)[i] : i;
      const start = `\n${named ? formatI(element + 1, 11) : blanks(11)} ${formatI(place + 1, 6)}`;
      lines.forEach((line, k) => table.add((k === 0 ? start : blanks(18)) + line.slice(precision ? 0 : 4)));
    }
  }
}

/** The table that an `output` command prints, with WARP3D's titles, columns and number formats. */
export function resultTable(analysis: Analysis, request: PrintRequest): string {
  const { model, step, loadingName } = analysis;
  const table = new Table({ structure: model.name, step, loading: loadingName }, request.options);
  const { quantity } = request;
  if (quantity === 'stresses' || quantity === 'strains') addElementRows(table, analysis, quantity, request);
  else addNodalRows(table, analysis, quantity, request);
  return table.text;
}
