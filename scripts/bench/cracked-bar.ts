// A deck of any size: a quarter of an edge-cracked bar in tension, in B-bar bricks. Units are N, mm and MPa.
// Rings of elements run from a keyhole at the front to the outline, and layers thin towards the free surface.

const [CRACK, WIDTH, HALF_LENGTH, HALF_THICKNESS, KEYHOLE] = [25, 50, 50, 12.5, 0.1];
/** The last layer's thickness over the first's. */
const THINNING = 0.25;
/** The end's displacement in each step. The first already yields the front, and the last the whole ligament. */
const STRETCH = 0.03;

export interface CrackedBar {
  deck: string;
  unknowns: number;
}

/** Where a ray meets the outline, as `along` goes from 0 on the ligament to 1 on the crack's face. */
function outline(along: number): [number, number] {
  const rise = (part: number): number => Math.min(HALF_LENGTH, CRACK * Math.tan(part * Math.atan(HALF_LENGTH / CRACK)));
  if (along <= 3 / 8) return [WIDTH - CRACK, rise(along / (3 / 8))];
  if (along >= 5 / 8) return [-CRACK, rise((1 - along) / (3 / 8))];
  return [WIDTH - CRACK - WIDTH * 4 * (along - 3 / 8), HALF_LENGTH];
}

/** The smallest bar with at least this many unknowns, pulled in five steps, with J across its whole front. */
export function crackedBar(leastUnknowns: number, technique = 'sparse direct'): CrackedBar {
  const sectors = 8 * Math.max(1, Math.round(Math.cbrt(leastUnknowns / 3.9) / 8));
  const rings = 2 * sectors;
  const perLayer = (sectors + 1) * (rings + 1);
  const layers = Math.max(1, Math.ceil(leastUnknowns / (3 * perLayer)) - 1);
  const node = (ring: number, sector: number, layer: number): number =>
    1 + sector + (sectors + 1) * ring + perLayer * layer;
  const range = (first: number, last: number, by = 1): string => `${first}-${last} by ${by}`;
  const ray = (sector: number, layer: number): string =>
    range(node(0, sector, layer), node(rings, sector, layer), sectors + 1);

  const coordinates: string[] = [];
  const incidences: string[] = [];
  const constraints = [`${range(1, perLayer)} w 0.0`];
  const sets: string[] = [];
  for (let layer = 0; layer <= layers; layer++) {
    const z = (HALF_THICKNESS * (1 - THINNING ** (layer / layers))) / (1 - THINNING);
    for (let ring = 0; ring <= rings; ring++) {
      for (let sector = 0; sector <= sectors; sector++) {
        const [x, y] = outline(sector / sectors);
        const shrink = (KEYHOLE / Math.hypot(x, y)) ** (1 - ring / rings);
        coordinates.push(
          `${node(ring, sector, layer)} ${[shrink * x, shrink * y, z].map((c) => c.toFixed(9)).join(' ')}`,
        );
        if (ring === rings || sector === sectors || layer === layers) continue;
        const face = (at: number): number[] => [
          node(ring, sector, at),
          node(ring + 1, sector, at),
          node(ring + 1, sector + 1, at),
          node(ring, sector + 1, at),
        ];
        incidences.push(`${incidences.length + 1} ${[...face(layer), ...face(layer + 1)].join(' ')}`);
      }
    }
    const end = range(node(rings, (3 * sectors) / 8, layer), node(rings, (5 * sectors) / 8, layer));
    constraints.push(`${ray(0, layer)} v 0.0`, `${end} u 0.0 v 1.0`);
    sets.push(`node set ${layer + 1} ${range(node(0, 0, layer), node(0, sectors, layer))}`);
  }
  const deck = `*echo off
structure bar
material steel
  properties mises e 200000 nu 0.3 yld_pt 500 n_power 10
number of nodes ${coordinates.length} elements ${incidences.length}
elements
  1-${incidences.length} type l3disop linear material steel bbar center_output short
coordinates
${coordinates.join('\n')}
incidences
${incidences.join('\n')}
blocking automatic
constraints
${constraints.join('\n')}
loading pull
  nonlinear
    step 1-5 constraints ${STRETCH}
nonlinear analysis parameters
  solution technique ${technique}
  maximum iterations 20
  convergence test norm residual tolerance 0.01
  line search on
  adaptive on
compute displacements for loading pull step 5
domain front
  symmetric
  normal plane ny 1.0
  ${sets.join('\n  ')}
  front node sets 1-${layers + 1} linear
  function type d
  q-values automatic rings ${rings / 4}-${rings - 2}
compute domain integral
stop
`;
  return { deck, unknowns: 3 * coordinates.length };
}
