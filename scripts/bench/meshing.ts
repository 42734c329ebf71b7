// Times the generation of a pressurised cylinder of 100,000 20-node bricks, up to the bytes of its deck.
import { deckFiles } from '../../solver/meshing/deck/write-deck.ts';
import { generateModel } from '../../solver/meshing/generate.ts';
import { crackSpecSchema } from '../../solver/meshing/spec.ts';

function timed<T>(name: string, action: () => T): T {
  const before = process.cpuUsage();
  const result = action();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name}: ${((user + system) / 1e6).toFixed(2)} s of processor time`);
  return result;
}

const spec = crackSpecSchema.parse({
  version: 1,
  geometry: {
    type: 'cylinder',
    crack: 'internal',
    orientation: 'axial',
    innerRadius: 100,
    thickness: 10,
    length: 600,
    a: 4,
    c: 12,
  },
  material: { e: 200000, nu: 0.3 },
  load: { pressure: 10 },
  mesh: { refinement: 3 },
});
const model = timed('Mesh and loads', () => generateModel(spec));
timed('Deck', () => deckFiles(model));
console.log(`${model.mesh.elementCount} elements, ${model.mesh.nodeCount} nodes`);
