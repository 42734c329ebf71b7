// Files as other programs write them. Each is a bar in uniform tension, whose displacements are known.
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RunReader } from '../../../../solver/formats/run-folder/reader.ts';
import { solveFile } from '../../../support/beams.ts';
import { converted } from '../../../support/converted.ts';
import { expectClose } from '../../../support/matchers.ts';
import { steps } from '../../../support/solve.ts';

async function expectStrains(path: string, strains: number[]) {
  const { displacements, model } = (await solveFile(path)).analysis;
  expectClose(
    displacements,
    model.mesh.coordinates.map((x, i) => x * strains[i % 3]),
    1e-6,
  );
  return model;
}

/** For E = 1000, nu = 0.25, and a stress of 10 along x. */
const UNIAXIAL = [0.01, -0.0025, -0.0025];
const PLANE_STRAIN = [0.009375, -0.003125, 0];

const CUBE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];

describe('Abaqus', () => {
  const assembly = `*Heading
** Job name: bar
*Preprint, echo=NO
*Part, name=Cube
*Node
*Include, input=nodes.txt
*Element, type=C3D8R
7, 10, 20, 30, 40,
50, 60, 70, 80
*Elset, elset=All, generate
7, 7, 1
*Nset, nset=Low
10, 20, 30, 40,
*Solid Section, elset=ALL,
  material="Mild steel"
,
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Cube
*End Instance
*Instance, name=B, part=cube
1., 2., 0.
1., 2., 0., 1., 2., 1., 90.
*End Instance
*Nset, nset=left, instance=A
10, 40, 50, 80
*Nset, nset=left, instance=B
30, 40, 70, 80
*Elset, elset=_s, internal, instance=A
7,
*Surface, type=ELEMENT, name=right
_s, S4
*End Assembly
*Material, name="Mild steel"
*Elastic
1.D3, .25
*Creep
1., 2., 3.
*Boundary
left, XSYMM
A.Low, 3
B.low, 3, 3
A.10, 2, 2
*Step, name=one
*Static
*Boundary
B.10, 2, 2, -0.005
*Dsload
right, P, -3.
*Dload
B.7, P3, -10.
*End Step
*Step
*Static
0.5, 1.
*Dsload
right, P, -4.
right, P, -6.
*Output, field
*End Step
*Step
*Frequency
*End Step
`;
  const nodes = CUBE.map((point, i) => `${10 * (i + 1)}, ${point.join(', ')}`).join('\r\n');

  it('places instances, and replaces loads from step to step', async () => {
    const { path, notes, text } = await converted({ 'cae.inp': assembly, 'nodes.txt': nodes }, ['deck.inp']);
    const { mesh } = await expectStrains(path, UNIAXIAL);
    expectClose(mesh.coordinates.subarray(27, 30), [1, 3, 0], 1e-12);
    expect(text()).toContain('list "right_face5" 1\n');
    expect(notes).toContain('37: Not translated: *CREEP.');
    expect(notes).toContain('62: Not translated: this step and all after it');
    expect(notes).toContain('7: C3D8R becomes the plain element');
    expect(notes).toContain('The first to change is 10, now 1.');
  });

  const plane = (type: string, elements: string, loads: string) => `*NODE
1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n5, .5, 0\n6, 1, .5\n7, .5, 1\n8, 0, .5\n9, .5, .5
*ELEMENT, TYPE=${type}, ELSET=E\n${elements}
*SOLID SECTION, ELSET=E, MATERIAL=M\n3.
*MATERIAL, NAME=M\n*ELASTIC\n1000, 0.25
*BOUNDARY\n1, 1, 2\n4, 1\n8, 1
*STEP\n*STATIC\n${loads}\n*END STEP`;

  it.each([
    ['CPE4', '1, 1, 2, 3, 4', '*CLOAD\n2, 1, 15\n3, 1, 15', PLANE_STRAIN],
    ['CPE4', '1, 1, 4, 3, 2', '*DLOAD\n1, P3, -10', PLANE_STRAIN],
    ['CPS3', '1, 1, 2, 3\n2, 1, 3, 4', '*DLOAD\n1, TRVEC2, 10, 2, 0, 0', UNIAXIAL],
    ['CPE8', '1, 1, 2, 3, 4, 5, 6, 7, 8', '*CLOAD\n2, 1, 5\n6, 1, 20\n3, 1, 5', PLANE_STRAIN],
    ['CPE6', '1, 1, 2, 3, 5, 6, 9\n2, 1, 4, 3, 8, 7, 9', '*DLOAD\n1, P2, -10', PLANE_STRAIN],
  ])('extrudes %s (%s)', async (type, elements, loads, strains) => {
    for (const thickness of [undefined, 0.5]) {
      const { path } = await converted({ 'plane.inp': plane(type, elements, loads) }, ['deck.inp'], { thickness });
      const { mesh } = await expectStrains(path, strains);
      expect(Math.max(...mesh.coordinates.filter((_, i) => i % 3 === 2))).toBe(thickness ?? 3);
    }
  });

  it.each([
    ['CAX4', '1, 1, 2, 3, 4', '', 11, 'CAX4 is axisymmetric'],
    ['CPE4', '1, 1, 2, 3, 44', '', 12, 'Element 1 has node 44, which is not defined.'],
    ['CPE4', '1, 1, 2, 3', '', 12, 'Element 1 has 3 nodes, but its type has 4.'],
    ['CPE4', '1, 1, 2, 3, 4', '*CLOAD\ntop, 1, 1.0', 25, "The node set 'top' is not defined."],
    ['CPE4', '1, 1, 2, 3, 4', '*CLOAD\n2, 1, 1.O', 25, "Field 3 must be a number, but is '1.O'."],
    ['CPE4', '1, 1, 2, 3, 4', '*NGEN\n1, 9', 24, '*NGEN is not read'],
  ])('refuses bad input at its line: %#', async (type, elements, loads, line, message) => {
    await expect(converted({ 'bad.inp': plane(type, elements, loads) }, ['deck.inp'])).rejects.toMatchObject({
      message: expect.stringContaining(message),
      where: { line },
    });
  });
});

describe('Gmsh', () => {
  const names = '$PhysicalNames\n3\n2 1 "left side"\n2 2 "right"\n3 3 "steel"\n$EndPhysicalNames';
  const version2 = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${names}
$Nodes\n8\n${CUBE.map((point, i) => `${i + 1} ${point.join(' ')}`).join('\n')}\n$EndNodes
$Elements\n5\n1 3 2 1 1 1 4 8 5\n2 3 2 2 2 2 3 7 6\n3 6 2 3 1 1 2 3 5 6 7\n4 6 2 3 1 1 3 4 5 7 8\n5 6 2 9 1 1 3 4 5 7 8\n$EndElements\n`;
  const version4 = `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n${names}
$Entities\n0 0 2 1\n1 0 0 0 0 1 1 1 1 0\n2 1 0 0 1 1 1 1 2 0\n1 0 0 0 1 1 1 1 3 2 1 -2\n$EndEntities
$Nodes\n1 8 1 8\n3 1 0 8\n1\n2\n3\n4\n5\n6\n7\n8\n${CUBE.map((point) => point.join(' ')).join('\n')}\n$EndNodes
$Elements\n3 3 1 3\n2 1 3 1\n1 1 4 8 5\n2 2 3 1\n2 2 3 7 6\n3 1 5 1\n3 1 2 3 4 5 6 7 8\n$EndElements\n`;

  it.each([
    ['2', version2],
    ['4', version4],
  ])('reads version %s with its groups', async (_, mesh) => {
    const { path, text, notes } = await converted({ 'cube.msh': mesh }, ['deck.inp']);
    expect(notes).toContain("Material 'steel' has no properties");
    const loads = `constraints\n "left_side" u 0.0\n 1-4 w 0.0\n 1 v 0.0
loading pull\n element loads\n "right_face5" face 5 pressure -10.0\n${steps('1 pull 1.0', 1)}stop`;
    writeFileSync(path, text().replace('e 1.0 nu 0.3', 'e 1000.0 nu 0.25').replace('stop', loads));
    await expectStrains(path, UNIAXIAL);
  });

  it('refuses a file that is cut short, and a curved surface', async () => {
    await expect(converted({ 'a.msh': version4.slice(0, -30) }, ['a.inp'])).rejects.toThrow('ends too soon');
    const surface = version2.replace(/\$Elements[^]*/, '$Elements\n1\n1 3 2 1 1 1 4 8 5\n$EndElements');
    await expect(converted({ 'a.msh': surface }, ['a.inp'])).rejects.toThrow('element 1 leaves the x-y plane');
  });
});

describe('CML', () => {
  const plane = `/TITLE/\nA square\n/COORD/\n 4\n${CUBE.slice(0, 4)
    .map((point, i) => ` ${i + 1} ${point.join('.0E+00 ')}.0`)
    .join('\n')}
/QUAD4/\n 1\n 1 1 1 1 1 1 2 3 4
/MATER/\n 1\n 1\n 1.0E+03 2.5E-01 0.0 0.0 0.0\n 0.0 0.0 0.0 0.0 1.0E+02\n 0.0 0.0 0.0 0.0 0.0\n 0.0 0.0 0.0 0.0 0.0
/CONST/\n 0 2 0\n 1 110000 0.0 0.0 0.0\n 4    0 100000 0.0 0.0 0.0
/LOADC/\n 1\n 0 1 0\n 1 2 3-0.40000E+01 0.60000E+01 0.00000E+00 0.00000E+00
/OPTIM/\n 1 2 3\n/SOLUT/\n 2 1 0 0 0\n 1 1 0 0 0\n/LASTD/
/NODAL/\n 2 0 0\n 4\n 1 0.0 0.0 0.0\n 2 0.5 0.0 0.0\n 3 0.5-0.25 0.0\n 4 0.0 -0.25 0.0
/ELMTL/\n 2 0 0\n 1\n 1 1.0 2.0 3.0 4.0 5.0 6.0\n 7.0 8.0 0.0 0.0 0.0 1.0\n/ENDOF/\n`;

  it('reads a plane model whose columns are lost', async () => {
    const { path, notes } = await converted({ 'a.cml': plane }, ['deck.inp']);
    await expectStrains(path, PLANE_STRAIN);
    expect(notes).toContain('Not translated: the block /OPTIM/.');
  });

  it('puts its results on the extruded mesh', async () => {
    const run = await RunReader.open((await converted({ 'a.cml': plane }, ['run'])).path);
    const layer = [0, 0, 0, 0.5, 0, 0, 0.5, -0.25, 0, 0, -0.25, 0];
    expect([...(await run.field(2, 'displacement', 'node')).values]).toEqual([...layer, ...layer]);
    expect([...(await run.field(2, 'stress', 'element')).values]).toEqual([1, 2, NaN, 3, 0, 0]);
    expect([...(await run.field(2, 'plastic strain', 'element')).values]).toEqual([8]);
  });

  it("finds the order of a brick's midside nodes from where they lie", async () => {
    const edges = '01 12 23 30 45 56 67 74 04 15 26 37'.split(' ');
    const points = [...CUBE, ...edges.map(([a, b]) => CUBE[+a].map((x, i) => (x + CUBE[+b][i]) / 2))];
    const cml = (order: number[]) => `/COORD/\n20\n${points.map((point, i) => `${i + 1} ${point.join(' ')}`).join('\n')}
/HEX20/\n1\n1 1 1 1 ${order.join(' ')}\n/LASTD/\n/ENDOF/`;
    const ids = points.map((_, i) => i + 1);
    for (const order of [ids, [...ids.slice(0, 12), ...ids.slice(16), ...ids.slice(12, 16)]]) {
      expect((await converted({ 'a.cml': cml(order) }, ['a.inp'])).text()).toContain(
        `incidences\n1 ${ids.join(' ')}\n`,
      );
    }
    await expect(
      converted({ 'a.cml': cml([...ids.slice(0, 8), ...ids.slice(8).reverse()]) }, ['a.inp']),
    ).rejects.toThrow('fit no known order');
  });
});

it('reads a pressure in a Patran file from the flags of its corners', async () => {
  const header = (type: number, ...numbers: number[]) => String(type).padStart(2) + columns(numbers);
  const columns = (numbers: number[], width = 8) =>
    numbers.map((n) => (width > 8 ? n.toExponential(9) : String(n)).padStart(width)).join('');
  const neutral = [
    header(25, 0, 0, 1),
    'A cube',
    ...CUBE.flatMap((point, i) => [header(1, i + 1, 0, 2), columns(point, 16), '1G       6       0       0  000000']),
    header(2, 1, 8, 2),
    columns([8, 0, 0, 0]),
    columns([1, 2, 3, 4, 5, 6, 7, 8]),
    header(4, 1, 1, 1),
    'anything',
    header(6, 1, 1, 2),
    '11010000001100110 2',
    columns([-10], 16),
    ...[1, 2, 4, 5, 8].flatMap((id) => [
      header(8, id, 1, 2),
      `       0${[...CUBE[id - 1]].map((x) => 1 - x).join('')}000`,
      columns([0, 0, 0], 16),
    ]),
    header(99, 0, 0, 1),
  ].join('\n');
  const { path, text, notes } = await converted({ 'cube.out': neutral }, ['deck.inp']);
  expect(notes).toContain('Not translated: element properties.');
  writeFileSync(path, text().replace('e 1.0 nu 0.3', 'e 1000.0 nu 0.25'));
  await expectStrains(path, UNIAXIAL);
});
