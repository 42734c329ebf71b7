// What every solid element must pass, with each of its rules.
import { describe, expect, it } from 'vitest';
import { ELEMENT_TYPES, referenceElement } from '../../../solver/elements/element-types.ts';
import { lumpedMass } from '../../../solver/elements/lumped-mass.ts';
import { Cube } from '../../support/cube.ts';
import type { Point } from '../../support/grid.ts';
import { expectClose } from '../../support/matchers.ts';
import { modelOf, prescribe, solve, steps, stressesOf } from '../../support/solve.ts';

const ELASTIC = 'linear_elastic e 1000 nu 0.25';
/** Both Lamé constants of that material. */
const LAME = 400;
const ONE_STEP = steps('1 constraints 1.0', 1);

const moved = (cube: Cube, field: (point: Point) => Point, options: string) =>
  solve(cube.deck(ELASTIC, options) + prescribe(cube, cube.surface, field) + ONE_STEP);

/** Moves the middle node of a cube of two cells a side, and the nodes between it and the others in proportion. */
function offCentre(type: string) {
  return ([x, y, z]: Point): Point => {
    const cells = [x, y, z].map((t) => 2 * t - 1);
    const share = type.startsWith('tet')
      ? Math.max(0, 1 - Math.max(0, ...cells) + Math.min(0, ...cells))
      : cells.reduce((product, t) => product * (1 - Math.abs(t)), 1);
    return [x + 0.11 * share, y - 0.07 * share, z + 0.05 * share];
  };
}

const rules = Object.entries(ELEMENT_TYPES).flatMap(([type, { rules }]) =>
  Object.keys(rules).map((rule) => [type, rule]),
);
// One point cannot hold ten nodes.
const stable = rules.filter(([type, rule]) => !(type === 'tet10' && rule === '1pt_rule'));

describe.each(stable)('%s with %s', (type, rule) => {
  it('passes the patch test on a distorted mesh', async () => {
    const field = ([x, y, z]: Point): Point => [1e-3 * (x + 2 * y), 1e-3 * (3 * y - z), 1e-3 * (x - 2 * z)];
    const { analysis } = await moved(new Cube(type, 2, offCentre(type)), field, `order ${rule}`);
    const expected = [2 + 2, 2 + 6, 2 - 4, 2, -1, 1].map((strain) => 1e-3 * LAME * strain);
    for (const stress of stressesOf(analysis)) expectClose(stress, expected, 1e-7);
  });
});

describe.each(Object.keys(ELEMENT_TYPES))('%s', (type) => {
  it('has no stress after a rigid motion, in small strain', async () => {
    const rigid = ([x, y, z]: Point): Point => [1 + 0.3 * y - 0.2 * z, 2 - 0.3 * x + 0.1 * z, 3 + 0.2 * x - 0.1 * y];
    const cube = new Cube(type, 2, offCentre(type));
    const deck =
      cube.deck(ELASTIC) +
      prescribe(
        cube,
        cube.nodes(() => true),
        rigid,
      ) +
      ONE_STEP;
    for (const stress of stressesOf((await solve(deck)).analysis))
      expectClose(stress, new Float64Array(6), 1e-13, 1000);
  });

  it('turns pressure on its faces into a uniform stress, which in finite strain follows the deformed area', async () => {
    const cube = new Cube(type, 2);
    const pressures = [0, 1, 2].map((axis) => cube.loadFaces(axis, `pressure ${10 * (axis + 1)}.0`)).join('');
    const loads = `${cube.rollers()}loading push\n element loads\n${pressures}`;
    const small = await solve(cube.deck(ELASTIC) + loads + steps('1 push 1.0', 1));
    for (const stress of stressesOf(small.analysis)) expectClose(stress, [-10, -20, -30, 0, 0, 0], 1e-8);
    // A step takes the areas that it starts with, so further steps without more load close in on the pressure.
    const finite = await solve(cube.deck(ELASTIC, 'nonlinear') + loads + steps('1 push 1.0\n step 2-5 push 0.0', 5));
    for (const stress of stressesOf(finite.analysis)) expectClose(stress, [-10, -20, -30, 0, 0, 0], 1e-5);
  });

  it('has its whole mass and weight, and no node without mass', async () => {
    const cube = new Cube(type, 2, ([x, y, z]) => [2 * x, 3 * y, z]);
    const deck = cube.deck(`${ELASTIC} rho 2.5`);
    const masses = lumpedMass(modelOf(deck));
    expectClose(
      masses.reduce((a, b) => a + b),
      2.5 * 6,
      1e-12,
    );
    expect(Math.min(...masses)).toBeGreaterThan(0);
    const weight = `loading weight\n element loads\n all body force by -0.5\n`;
    const { reactions } = (await solve(cube.deck(ELASTIC) + cube.rollers() + weight + steps('1 weight 1.0', 1)))
      .analysis;
    expectClose(
      reactions.reduce((sum, force, i) => sum + (i % 3 === 1 ? force : 0), 0),
      0.5 * 6,
      1e-8,
    );
  });

  it('converges at its rate to a solution of Navier’s equations', async () => {
    // The gradient of the harmonic function exp(5x) cos(3y) cos(4z), on a cube of side 0.2.
    const gradient = ([x, y, z]: Point): Point => {
      const size = Math.exp(5 * x);
      const [cy, sy, cz, sz] = [Math.cos(3 * y), Math.sin(3 * y), Math.cos(4 * z), Math.sin(4 * z)];
      return [5 * size * cy * cz, -3 * size * sy * cz, -4 * size * cy * sz];
    };
    const order = type === 'q3disop' ? '14pt_rule' : Object.keys(ELEMENT_TYPES[type].rules)[type === 'tet10' ? 1 : 0];
    const error = async (count: number) => {
      const cube = new Cube(type, count, (point) => point.map((x) => 0.2 * x) as Point);
      const stresses = stressesOf((await moved(cube, gradient, `order ${order}`)).analysis);
      const places = cube.elements.flatMap((ids) =>
        referenceElement({ type, order }).values.map(
          (shares) =>
            [0, 1, 2].map((i) => ids.reduce((sum, id, a) => sum + shares[a] * cube.points[id - 1][i], 0)) as Point,
        ),
      );
      const squares = places.map((place, p) => (stresses[p][0] - 2 * LAME * 5 * gradient(place)[0]) ** 2);
      return Math.sqrt(squares.reduce((a, b) => a + b) / squares.length);
    };
    const degree = type === 'q3disop' || type === 'tet10' ? 2 : 1;
    expect(Math.log2((await error(2)) / (await error(4)))).toBeGreaterThan(degree - 0.15);
  });
});
