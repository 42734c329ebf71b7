import { expect, it } from 'vitest';
import { ELEMENT_TYPES } from '../../../solver/elements/element-types.ts';
import { lumpedMass } from '../../../solver/elements/lumped-mass.ts';
import { expectClose } from '../../support/matchers.ts';
import { modelOf } from '../../support/solve.ts';

function massesOf(type: string, order: string) {
  const { nodes } = ELEMENT_TYPES[type].interpolation;
  return lumpedMass(
    modelOf(`structure one
material stuff
 properties linear_elastic e 1 nu 0.3 rho 6.0
number of nodes ${nodes.length} elements 1
elements
 1 type ${type} order ${order} material stuff
coordinates
${nodes.map((node, a) => ` ${a + 1} ${node.join(' ')}`).join('\n')}
incidences
 1 1-${nodes.length}`),
  );
}

it('a quadratic tetrahedron has 1/36 of its mass at a corner and 4/27 at an edge', () => {
  expectClose(massesOf('tet10', '4pt_rule'), [...Array(4).fill(1 / 36), ...Array(6).fill(4 / 27)], 1e-12);
});

it("a quadratic brick's mass does not depend on its rule for stresses", () => {
  expect(massesOf('q3disop', '2x2x2')).toEqual(massesOf('q3disop', '14pt_rule'));
});
