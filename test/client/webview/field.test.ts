import { describe, expect, it } from 'vitest';
import { automaticScale, deformedPoints, extentOf } from '../../../client/webview/field/deformation.ts';
import { contourOf, quantitiesOf } from '../../../client/webview/field/quantities.ts';
import { lineCells, outerFaces } from '../../../client/webview/field/surface.ts';
import type { Field, MeshRecord } from '../../../solver/formats/run-folder/records.ts';
import { boxMesh } from '../../solver/formats/run-folder/sample-run.ts';

function facesOf(mesh: MeshRecord) {
  const cells = [...outerFaces(mesh)];
  const faces = [];
  while (cells.length > 0) faces.push(cells.splice(0, cells[0] + 1).slice(1));
  return faces;
}

/** By the divergence theorem, which holds only if the faces close and point outwards. */
function enclosedVolume(mesh: MeshRecord) {
  let volume = 0;
  for (const face of facesOf(mesh)) {
    const [a, ...rest] = face.map((node) => [0, 1, 2].map((axis) => mesh.coordinates[3 * node + axis] + 0.3));
    for (let k = 1; k < rest.length; k++) {
      const [b, c] = [rest[k - 1], rest[k]];
      for (const i of [0, 1, 2])
        volume += (a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])) / 6;
    }
  }
  return volume;
}

describe('the outer faces', () => {
  it('enclose a box', () => {
    const mesh = boxMesh(4, 3, 2);
    expect(facesOf(mesh)).toHaveLength(2 * (12 + 6 + 8));
    expect(enclosedVolume(mesh)).toBeCloseTo(24);
  });

  it('enclose two bricks collapsed to wedges that share a triangle', () => {
    const mesh = boxMesh(1, 1, 2);
    mesh.connectivity = mesh.connectivity.map((node) => (node % 4 === 2 ? node - 2 : node));
    expect(
      facesOf(mesh)
        .map(({ length }) => length)
        .sort(),
    ).toEqual([3, 3, 4, 4, 4, 4, 4, 4]);
    expect(enclosedVolume(mesh)).toBeCloseTo(1);
  });

  it('leave bars and links to be drawn as lines', () => {
    const box = boxMesh(1, 1, 1);
    const mesh = {
      ...box,
      types: [...box.types, 'bar2', 'link2'],
      typeOf: Int32Array.from([0, 1, 2]),
      elementStart: Int32Array.of(0, 8, 10, 12),
      connectivity: Int32Array.of(...box.connectivity, 0, 7, 1, 6),
    };
    expect(enclosedVolume(mesh)).toBeCloseTo(1);
    expect([...lineCells(mesh)]).toEqual([2, 0, 7, 2, 1, 6]);
  });

  it.each(['inter_8', 'trint6', 'trint12'])('are none for %s, which its solids show', (type) => {
    expect(outerFaces({ ...boxMesh(1, 1, 1), types: [type] })).toHaveLength(0);
  });

  it('are not guessed for an unknown element type', () => {
    expect(() => outerFaces({ ...boxMesh(1, 1, 1), types: ['constructor'] })).toThrow(/cannot draw .* 'constructor'/);
  });
});

describe('quantities', () => {
  const components = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
  // Tension of 5, pressure alone, and shear of 1, 2 and 2, then a node that no element uses.
  const values = Float64Array.of(0, 5, 0, 0, 0, 0, -7, -7, -7, 0, 0, 0, 0, 0, 0, 1, 2, 2, 99, 0, 0, 0, 0, 0);
  const stress: Field = { name: 'stress', location: 'node', components, values };
  const quantities = quantitiesOf([
    { name: 'porosity', location: 'node', components: [''] },
    { name: 'porosity', location: 'element', components: [''] },
    stress,
  ]);

  it('come from the fields that a step describes', () => {
    expect(quantities.map(({ label }) => label)).toEqual([
      'Mises stress',
      ...components.map((c) => `Stress ${c}`),
      'Porosity',
    ]);
  });

  it('give Mises stress, and its range over the nodes in use', () => {
    const { values, min, max } = contourOf(stress, quantities[0].of, Int32Array.of(0, 1, 2));
    expect([...values]).toEqual([5, 0, Math.fround(3 * Math.sqrt(3)), 99]);
    expect([min, max]).toEqual([0, values[2]]);
  });
});

describe('the deformed shape', () => {
  const mesh = boxMesh(2, 3, 6);

  it.each([
    [0, 1],
    [3, 1],
    [0.001, 200],
    [0.00005, 5000],
  ])('shows a displacement of %f in a diagonal of 7 at scale %i', (displacement, scale) => {
    expect(automaticScale(displacement, extentOf(mesh))).toBe(scale);
  });

  it('keeps its detail far from the origin', () => {
    const far = { ...mesh, coordinates: mesh.coordinates.map((x) => x + 1e9) };
    const points = deformedPoints(
      far.coordinates,
      extentOf(far),
      mesh.coordinates.map((x) => x / 100),
      10,
    );
    expect(7 * (points[3] - points[0])).toBeCloseTo(1.1, 5);
  });
});
