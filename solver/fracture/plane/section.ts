// The section z = constant through a crack tip, in half of a model that is symmetric about its crack plane.
import type { MeshRecord } from '../../formats/run-folder/records.ts';
import { fitLine } from '../laboratory/fits.ts';

export type Mesh = Pick<MeshRecord, 'coordinates' | 'elementStart' | 'connectivity'>;
type Vector = [x: number, y: number];

export interface Crack {
  /** From 0. On a blunt crack, the node at its root. */
  tip: number;
  /** Of advance, in the x-y plane. */
  direction: Vector;
  rootRadius: number;
  tolerance?: number;
}

export class Section {
  readonly mesh: Mesh;
  readonly tip: number;
  readonly along: Vector;
  /** Points into the modelled half. */
  readonly normal: Vector;
  readonly tolerance: number;
  /** Whether all of the model is on one side of the crack plane. */
  readonly isHalf: boolean;
  /** Through the whole thickness. */
  readonly ligament: number[];
  /** The crack's surface in the section, from the tip to the mouth. */
  readonly flank: number[];
  readonly #rootRadius: number;

  constructor(mesh: Mesh, { tip, direction, rootRadius, tolerance }: Crack) {
    const length = Math.hypot(...direction);
    [this.mesh, this.tip, this.#rootRadius] = [mesh, tip, rootRadius];
    this.along = [direction[0] / length, direction[1] / length];
    this.normal = [-this.along[1], this.along[0]];
    const nodes = Array.from({ length: mesh.coordinates.length / 3 }, (_, node) => node);
    if (nodes.reduce((total, node) => total + this.above(node), 0) < 0) this.normal = [this.along[1], -this.along[0]];
    const size = nodes.reduce((most, node) => Math.max(most, Math.abs(this.ahead(node))), 0);
    const near = (this.tolerance = Math.min(tolerance ?? 1e-7 * size, rootRadius / 50 || Infinity));

    this.isHalf = nodes.every((node) => this.above(node) > -near);
    this.ligament = nodes.filter((node) => this.above(node) < near && this.ahead(node) > -near);
    const behind = nodes.filter((node) => this.contains(node) && this.ahead(node) < near);
    // A notch has its flank a radius above the plane, and a keyhole on it.
    const level = behind.reduce(
      (least, node) => (this.ahead(node) < -2 * rootRadius - near ? Math.min(least, this.above(node)) : least),
      Infinity,
    );
    const onRoot = (node: number): boolean =>
      Math.abs(Math.hypot(this.ahead(node) + rootRadius, this.above(node)) - rootRadius) < near + 0.02 * rootRadius;
    this.flank = behind
      .filter((node) => onRoot(node) || (this.ahead(node) < -rootRadius && Math.abs(this.above(node) - level) < near))
      .sort((a, b) => this.ahead(b) - this.ahead(a));
  }

  contains(node: number): boolean {
    const { coordinates } = this.mesh;
    return Math.abs(coordinates[3 * node + 2] - coordinates[3 * this.tip + 2]) < this.tolerance;
  }

  /** A node's distances from the tip. */
  ahead(node: number): number {
    return component(this.mesh.coordinates, node, this.along) - component(this.mesh.coordinates, this.tip, this.along);
  }

  above(node: number): number {
    return (
      component(this.mesh.coordinates, node, this.normal) - component(this.mesh.coordinates, this.tip, this.normal)
    );
  }

  /** The flank after these displacements, as distances behind the moved tip and heights above the plane. */
  #opened(displacements: ArrayLike<number>): { node: number; behind: number; height: number }[] {
    const moved = this.flank.map((node) => ({
      node,
      ahead: this.ahead(node) + component(displacements, node, this.along),
      height: this.above(node) + component(displacements, node, this.normal),
    }));
    // Nodes that start together at a sharp tip fan out as it blunts.
    moved.sort((a, b) =>
      Math.abs(this.ahead(a.node) - this.ahead(b.node)) < this.tolerance
        ? a.height - b.height
        : this.ahead(b.node) - this.ahead(a.node),
    );
    return moved.map(({ node, ahead, height }) => ({ node, behind: moved[0].ahead - ahead, height }));
  }

  /** Where lines at 45° from the tip meet the flanks, less the root's first width. NaN if the tip cannot blunt. */
  interceptCtod(displacements: ArrayLike<number>): number {
    const points = this.#opened(displacements);
    const last = points.findLastIndex(({ behind, height }) => height > behind);
    if (last < 1 || last === points.length - 1) return NaN;
    const [inner, outer] = [points[last], points[last + 1]];
    const share = (inner.height - inner.behind) / (inner.height - inner.behind - outer.height + outer.behind);
    return 2 * (inner.height + share * (outer.height - inner.height) - this.#rootRadius);
  }

  /** The opening at the tip of straight lines through the flanks beyond `exclusion`. */
  tangentCtod(displacements: ArrayLike<number>, exclusion: number): number {
    const points = this.#opened(displacements).filter(({ node }) => -this.ahead(node) > exclusion);
    return (
      2 *
      fitLine(
        points.map(({ behind }) => behind),
        points.map(({ node, height }) => height - this.above(node)),
      ).intercept
    );
  }
}

/** Of a node's vector in an array of x, y and z. */
export function component(values: ArrayLike<number>, node: number, [x, y]: Vector): number {
  return values[3 * node] * x + values[3 * node + 1] * y;
}
