// The faces of elements that no other element shares, on the undeformed mesh.
import { addFaceForces } from '../elements/element-loads.ts';
import { referenceElement } from '../elements/element-types.ts';
import { elementsAt, nodesOf } from '../elements/topology.ts';
import { centreOf, length, plus, unit, vectorAt } from '../elements/vector.ts';
import type { Vector } from '../model/domain.ts';
import type { Model } from '../model/model.ts';

export interface OuterFace {
  element: number;
  /** Among the element's faces. */
  index: number;
  /** Its distinct corner nodes. */
  corners: number[];
  centre: Vector;
  /** Outward. A face that is collapsed to a line, as at a tip of many coincident nodes, has none. */
  normal: Vector | undefined;
  area: number;
}

const known = new WeakMap<Model, Map<number, OuterFace[]>>();

function findOuterFaces({ mesh, sections, sectionOf }: Model, element: number): OuterFace[] {
  const reference = referenceElement(sections[sectionOf[element]]);
  const { faces, edges } = reference.interpolation;
  const nodes = nodesOf(mesh, element);
  return faces.flatMap((face, index) => {
    const own = face.nodes.filter((a) => edges.every(([, , middle]) => middle !== a));
    const corners = [...new Set(own.map((a) => nodes[a]))];
    const shares = (other: number): boolean =>
      other !== element && corners.every((node) => nodesOf(mesh, other).includes(node));
    if (corners.length < 3 || elementsAt(mesh, corners[0]).some(shares)) return [];

    const forces = new Float64Array(3 * nodes.length);
    addFaceForces(reference, mesh.coordinates, nodes, { face: index, pressure: -1, traction: [0, 0, 0] }, forces);
    const outward = face.nodes.reduce<Vector>((sum, a) => plus(sum, vectorAt(forces, a)), [0, 0, 0]);
    const points = corners.map((node) => vectorAt(mesh.coordinates, node));
    const centre = centreOf(points);
    const area = length(outward);
    const collapsed = area < 1e-9 * length(plus(points[0], centre, -1)) ** 2;
    return { element, index, corners, centre, normal: collapsed ? undefined : unit(outward), area };
  });
}

export function outerFaces(model: Model, element: number): OuterFace[] {
  let byElement = known.get(model);
  if (!byElement) known.set(model, (byElement = new Map()));
  let faces = byElement.get(element);
  if (!faces) byElement.set(element, (faces = findOuterFaces(model, element)));
  return faces;
}
