// Turns structured blocks into one conforming mesh of bricks.
import { jacobianDeterminant } from '../../elements/geometry.ts';
import { HEXAHEDRON_20, HEXAHEDRON_8 } from '../../elements/hexahedron.ts';
import type { Interpolation } from '../../elements/interpolation.ts';
import type { Vector } from '../../model/domain.ts';

/**
 * Every body is meshed as a slab and then mapped. A point of the slab is u along the crack's length, v through the
 * wall, and h above the crack plane.
 */
export type SlabPoint = Vector;

/** What an element is to the crack. */
export const Role = { ahead: 0, behind: 1, cell: 2, pin: 3 } as const;

export interface Block {
  counts: Vector;
  /** Whole indices are corners, and halves are the middles of edges. */
  at(i: number, j: number, k: number): SlabPoint;
  role(i: number, j: number): number;
  /** Keeps the coincident nodes of the side i = 0 apart. */
  free?: boolean;
}

export interface BrickMesh {
  brick: Interpolation;
  nodeCount: number;
  elementCount: number;
  coordinates: Float64Array;
  slab: Float64Array;
  connectivity: Int32Array;
  roles: Uint8Array;
}

/** The node at indices of a block, or -1 if there is none. */
export type Lattice = (i: number, j: number, k: number) => number;

export function nodesOfBrick({ brick, connectivity }: BrickMesh, element: number): Int32Array {
  return connectivity.subarray(element * brick.nodes.length, (element + 1) * brick.nodes.length);
}

export class BlockMesher {
  readonly #brick: Interpolation;
  readonly #toBody: (point: SlabPoint) => Vector;
  readonly #tolerance: number;
  readonly #coordinates: number[] = [];
  readonly #slab: number[] = [];
  readonly #connectivity: number[] = [];
  readonly #roles: number[] = [];
  /** Nodes on the sides of blocks, by their distance along a skew direction. */
  readonly #shared = new Map<number, number[]>();

  /** `size` is the extent of the body, against which round-off is judged. */
  constructor(order: number, size: number, toBody: (point: SlabPoint) => Vector) {
    this.#brick = order === 2 ? HEXAHEDRON_20 : HEXAHEDRON_8;
    this.#toBody = toBody;
    this.#tolerance = 1e-12 * size;
  }

  add(block: Block): Lattice {
    const [ni, nj, nk] = block.counts;
    const ids = new Int32Array((2 * ni + 1) * (2 * nj + 1) * (2 * nk + 1)).fill(-1);
    const slot = (i: number, j: number, k: number): number => 2 * (i + (2 * ni + 1) * (j + (2 * nj + 1) * k));
    const mirror = this.#isLeftHanded(block) ? -1 : 1;
    const offsets = this.#brick.nodes.map(([xi, eta, zeta]) => [(1 + xi) / 2, (1 + eta) / 2, (1 + mirror * zeta) / 2]);
    for (let k = 0; k < nk; k++) {
      for (let j = 0; j < nj; j++) {
        for (let i = 0; i < ni; i++) {
          this.#roles.push(block.role(i, j));
          for (const offset of offsets) {
            const [p, q, r] = [i + offset[0], j + offset[1], k + offset[2]];
            const at = slot(p, q, r);
            if (ids[at] < 0) {
              const onSide = p % ni === 0 || q % nj === 0 || r % nk === 0;
              ids[at] = this.#node(block.at(p, q, r), onSide && !(block.free && p === 0));
            }
            this.#connectivity.push(ids[at]);
          }
        }
      }
    }
    return (i, j, k) => ids[slot(i, j, k)];
  }

  finish(): BrickMesh {
    return {
      brick: this.#brick,
      nodeCount: this.#coordinates.length / 3,
      elementCount: this.#roles.length,
      coordinates: Float64Array.from(this.#coordinates),
      slab: Float64Array.from(this.#slab),
      connectivity: Int32Array.from(this.#connectivity),
      roles: Uint8Array.from(this.#roles),
    };
  }

  #isLeftHanded(block: Block): boolean {
    const corners = HEXAHEDRON_8.nodes.flatMap(([xi, eta, zeta]) =>
      this.#toBody(block.at((1 + xi) / 2, (1 + eta) / 2, (1 + zeta) / 2)),
    );
    const gradients = Float64Array.from(HEXAHEDRON_8.gradients([0, 0, 0]));
    return jacobianDeterminant(Float64Array.from(corners), Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7), gradients) < 0;
  }

  #node(point: SlabPoint, shared: boolean): number {
    const [x, y, z] = this.#toBody(point);
    const [all, tolerance] = [this.#coordinates, this.#tolerance];
    const node = all.length / 3;
    if (shared) {
      const key = (0.5377 * x + 0.3188 * y + 0.1435 * z) / (4000 * tolerance);
      const [low, high] = [Math.floor(key - 0.001), Math.floor(key + 0.001)];
      for (let bucket = low; bucket <= high; bucket++) {
        for (const other of this.#shared.get(bucket) ?? []) {
          const gap =
            Math.abs(all[3 * other] - x) + Math.abs(all[3 * other + 1] - y) + Math.abs(all[3 * other + 2] - z);
          if (gap <= tolerance) return other;
        }
      }
      const bucket = Math.floor(key);
      if (!this.#shared.get(bucket)?.push(node)) this.#shared.set(bucket, [node]);
    }
    const noise = tolerance / 1000;
    all.push(Math.abs(x) < noise ? 0 : x, Math.abs(y) < noise ? 0 : y, Math.abs(z) < noise ? 0 : z);
    this.#slab.push(point[0], point[1], point[2]);
    return node;
  }
}
