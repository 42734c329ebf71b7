import type { MeshRecord } from '../../../solver/formats/run-folder/records.ts';

// prettier-ignore
const BRICK = [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [2, 3, 7, 6], [1, 2, 6, 5], [3, 0, 4, 7]];
// prettier-ignore
const TETRAHEDRON = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];

/** Each element type's faces, by their corners from 0, anticlockwise from outside. */
const FACES: Record<string, number[][]> = {
  ...Object.fromEntries(['l3disop', 'ts9isop', 'ts12isop', 'ts15isop', 'q3disop'].map((type) => [type, BRICK])),
  tet4: TETRAHEDRON,
  tet10: TETRAHEDRON,
  inter_8: [],
  trint6: [],
  trint12: [],
  bar2: [],
  link2: [],
};
const MOST_CORNERS = 4;

/** The faces that belong to one element only, in VTK's cell layout: a corner count, then so many nodes. */
export function outerFaces(mesh: MeshRecord): Uint32Array {
  const { corners, sizes } = allFaces(mesh);
  const cornersOf = (face: number): Int32Array =>
    corners.subarray(MOST_CORNERS * face, MOST_CORNERS * face + sizes[face]);

  // Faces with the same lowest node form a chain, so each is compared with only a few that still lack a twin.
  const head = new Int32Array(mesh.coordinates.length / 3).fill(-1);
  const next = new Int32Array(sizes.length);
  const inner = new Uint8Array(sizes.length);
  const same = (a: number, b: number): boolean => {
    if (sizes[a] !== sizes[b]) return false;
    for (let i = 0; i < sizes[a]; i++) {
      let found = false;
      for (let k = 0; k < sizes[b]; k++) found ||= corners[MOST_CORNERS * a + i] === corners[MOST_CORNERS * b + k];
      if (!found) return false;
    }
    return true;
  };
  for (let face = 0; face < sizes.length; face++) {
    let lowest = corners[MOST_CORNERS * face];
    for (let i = 1; i < sizes[face]; i++) lowest = Math.min(lowest, corners[MOST_CORNERS * face + i]);
    let twin = head[lowest];
    while (twin >= 0 && !same(face, twin)) twin = next[twin];
    if (twin >= 0) inner[face] = inner[twin] = 1;
    else [next[face], head[lowest]] = [head[lowest], face];
  }

  const cells: number[] = [];
  for (let face = 0; face < sizes.length; face++) if (!inner[face]) cells.push(sizes[face], ...cornersOf(face));
  return Uint32Array.from(cells);
}

/** The elements of two nodes, in the same layout. */
export function lineCells({ elementStart, connectivity }: MeshRecord): Uint32Array {
  const cells: number[] = [];
  for (let e = 0; e + 1 < elementStart.length; e++) {
    const start = elementStart[e];
    if (elementStart[e + 1] - start === 2) cells.push(2, connectivity[start], connectivity[start + 1]);
  }
  return Uint32Array.from(cells);
}

/** Every face with an area. A collapsed element repeats nodes, which makes a face a triangle or a line. */
function allFaces({ types, typeOf, elementStart, connectivity }: MeshRecord): {
  corners: Int32Array;
  sizes: Uint8Array;
} {
  const facesOf = types.map((type) => {
    if (!Object.hasOwn(FACES, type)) throw new Error(`This release cannot draw elements of type '${type}'.`);
    return FACES[type];
  });
  const capacity = typeOf.length * Math.max(0, ...facesOf.map(({ length }) => length));
  const corners = new Int32Array(MOST_CORNERS * capacity);
  const sizes = new Uint8Array(capacity);
  let count = 0;
  for (let e = 0; e < typeOf.length; e++) {
    for (const face of facesOf[typeOf[e]]) {
      const start = MOST_CORNERS * count;
      let size = 0;
      for (const corner of face) {
        const node = connectivity[elementStart[e] + corner];
        let repeated = false;
        for (let i = 0; i < size; i++) repeated ||= corners[start + i] === node;
        if (!repeated) corners[start + size++] = node;
      }
      if (size >= 3) sizes[count++] = size;
    }
  }
  return { corners, sizes: sizes.subarray(0, count) };
}
