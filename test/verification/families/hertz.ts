import { graded, Grid } from '../../support/grid.ts';
import { solve, steps } from '../../support/solve.ts';
import type { Family } from '../family.ts';

const [YOUNG, POISSON, RADIUS, SIZE] = [200000, 0.3, 100, 30];
const MODULUS = YOUNG / (1 - POISSON ** 2);

/** Even lines up to 1.25, which takes in the contact, and then growing ones. */
function lines(inner: number, outer: number, ratio: number) {
  return [...Array.from({ length: inner }, (_, i) => (1.25 * i) / inner), ...graded(1.25, SIZE, outer, ratio)];
}

/** Presses a body into the face y = 0. Returns the force, its mean square distance from the y axis, and that at the origin. */
async function indent(
  grid: Grid,
  supports: string,
  shape: string,
  depth: number,
  distance: (point: number[]) => number,
) {
  const { analysis } = await solve(`${grid.deck(`linear_elastic e ${YOUNG} nu ${POISSON}`)}constraints
 plane x=0 u 0.0
 plane y=${SIZE} v 0.0
 ${supports}
contact surfaces
 surface 1 ${shape}
 radius ${RADIUS}
 stiffness 1.0e7
 velocity 0 ${depth} 0
${steps('1 constraints 1.0', 1, 'time step 1.0')}`);
  const forces = grid.points.map((_, node) => analysis.contact.forces[3 * node + 1]);
  const force = forces.reduce((sum, one) => sum + one);
  const spread = forces.reduce((sum, one, node) => sum + one * distance(grid.points[node]) ** 2, 0) / force;
  return { force, spread, atOrigin: forces[0] };
}

export default {
  title: 'Hertz contact',
  description:
    "A rigid body of radius 100 is pressed into a block of bricks, about 30 times the size of the contact. Hertz's " +
    'formulas (Johnson, Contact Mechanics, 1985, section 4.2) are taken at the computed force. Our radius of contact is ' +
    'that of the elliptic pressure with the same second moment, and the peak is the pressure at the middle node.',
  slow: true,
  cases: {
    async 'Cylinder, plane strain'() {
      const xs = lines(25, 16, 1.4);
      const shape = `cylinder\n point 0 ${-RADIUS} -1\n direction 0 0 1\n length 3`;
      const { force, spread, atOrigin } = await indent(new Grid(xs, xs, [0, 1]), 'all w 0.0', shape, 0.018, ([x]) => x);
      const a = Math.sqrt((8 * force * RADIUS) / (Math.PI * MODULUS));
      return [
        { name: 'Half-width', published: a, ours: 2 * Math.sqrt(spread), limit: 0.01 },
        { name: 'Peak pressure', published: (4 * force) / (Math.PI * a), ours: (4 * atOrigin) / xs[1], limit: 0.01 },
      ];
    },
    async Sphere() {
      const xs = lines(10, 7, 2);
      const grid = new Grid(xs, graded(0, SIZE, 14, 1.5), xs);
      const shape = `sphere\n center 0 ${-RADIUS} 0`;
      const { force, spread, atOrigin } = await indent(grid, 'plane z=0 w 0.0', shape, 0.01, ([x, , z]) =>
        Math.hypot(x, z),
      );
      const a = Math.cbrt((3 * force * RADIUS) / MODULUS);
      return [
        { name: 'Radius', published: a, ours: Math.sqrt(2.5 * spread), limit: 0.02 },
        {
          name: 'Peak pressure',
          published: (6 * force) / (Math.PI * a * a),
          ours: (4 * atOrigin) / xs[1] ** 2,
          limit: 0.02,
        },
      ];
    },
  },
} satisfies Family;
