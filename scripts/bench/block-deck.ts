// A cube of bricks as a deck, with its rows in included files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the rows into `count` files, and gives the lines that include them. */
function includes(folder: string, name: string, rows: string[], count: number): string[] {
  return Array.from({ length: count }, (_, part) => {
    const [from, to] = [part, part + 1].map((end) => Math.round((end * rows.length) / count));
    writeFileSync(join(folder, `${name}-${part}`), `${rows.slice(from, to).join('\n')}\n`);
    return `*input from '${name}-${part}'`;
  });
}

/** Writes a mesh of `side` nodes each way in `files` includes, and gives the text of the main file. */
export function writeBlockDeck(folder: string, side: number, files: number): { main: string; rows: number } {
  const node = (i: number, j: number, k: number): number => 1 + i + side * (j + side * k);
  const [nodes, elements]: string[][] = [[], []];
  for (let k = 0; k < side; k++) {
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++) {
        nodes.push(` ${node(i, j, k)} ${[i, j, k].map((index) => (index / 7).toExponential(8)).join(' ')}`);
        if (Math.max(i, j, k) === side - 1) continue;
        const face = (at: number): number[] => [
          node(at, j, k + 1),
          node(at, j, k),
          node(at, j + 1, k),
          node(at, j + 1, k + 1),
        ];
        elements.push(` ${elements.length + 1} ${[...face(i), ...face(i + 1)].join(' ')}`);
      }
    }
  }
  const mesh =
    files === 1
      ? includes(folder, 'mesh', ['coordinates', nodes, 'incidences', elements].flat(), 1)
      : [
          'coordinates',
          ...includes(folder, 'nodes', nodes, files / 2),
          'incidences',
          ...includes(folder, 'elements', elements, files / 2),
        ];
  const main = [
    '*parameter load "1.0"',
    'structure block',
    'material steel',
    '  properties mises e 200000 nu 0.3 yld_pt 400 n_power 10',
    `number of nodes ${nodes.length} elements ${elements.length}`,
    'elements',
    '  all type l3disop linear material steel',
    '*echo off',
    ...mesh,
    'blocking automatic',
    'constraints',
    '  plane z=0 fixed',
    'loading pull',
    '  nodal loads',
    `    ${node(0, 0, side - 1)}-${nodes.length} force_z @load`,
    'loading ramp',
    '  nonlinear',
    '    steps 1-10 pull 0.1',
    'nonlinear analysis parameters',
    '  convergence test norm residual tolerance 0.01',
    'compute displacements for loading ramp step 10',
    'stop\n',
  ].join('\n');
  writeFileSync(join(folder, 'main'), main);
  return { main, rows: nodes.length + elements.length };
}
