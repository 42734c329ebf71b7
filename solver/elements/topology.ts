import type { Graph } from '../linalg/block-matrix.ts';
import type { Mesh } from '../model/model.ts';

type Connectivity = Pick<Mesh, 'elementStart' | 'connectivity'>;

export function nodesOf({ elementStart, connectivity }: Connectivity, element: number): Int32Array {
  return connectivity.subarray(elementStart[element], elementStart[element + 1]);
}

/** Where each node is used: entries `start[node]` up to `start[node + 1]`, by ascending element. */
export interface NodeUses {
  start: Int32Array;
  /** A collapsed element stands once for each time that it names the node. */
  elements: Int32Array;
  /** The index into the mesh's connectivity. */
  slots: Int32Array;
}

const usesByMesh = new WeakMap<Mesh, NodeUses>();

export function nodeUses(mesh: Mesh): NodeUses {
  const known = usesByMesh.get(mesh);
  if (known) return known;
  const { nodeCount, elementCount, elementStart, connectivity } = mesh;
  const start = new Int32Array(nodeCount + 1);
  for (const node of connectivity) start[node + 1]++;
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const next = start.slice();
  const uses = { start, elements: new Int32Array(connectivity.length), slots: new Int32Array(connectivity.length) };
  for (let element = 0; element < elementCount; element++) {
    for (let slot = elementStart[element]; slot < elementStart[element + 1]; slot++) {
      const entry = next[connectivity[slot]]++;
      uses.elements[entry] = element;
      uses.slots[entry] = slot;
    }
  }
  usesByMesh.set(mesh, uses);
  return uses;
}

export function elementsAt(mesh: Mesh, node: number): Int32Array {
  const { start, elements } = nodeUses(mesh);
  return elements.subarray(start[node], start[node + 1]);
}

/** Which nodes share an element: the pattern of the stiffness matrix. */
export function nodeGraph(mesh: Mesh): Graph {
  const { nodeCount, elementStart, connectivity } = mesh;
  const { start, elements } = nodeUses(mesh);
  const seenBy = new Int32Array(nodeCount);

  function eachPair(visit: (node: number, neighbour: number) => void): void {
    seenBy.fill(-1);
    for (let node = 0; node < nodeCount; node++) {
      seenBy[node] = node;
      visit(node, node);
      for (let use = start[node]; use < start[node + 1]; use++) {
        for (let slot = elementStart[elements[use]]; slot < elementStart[elements[use] + 1]; slot++) {
          const neighbour = connectivity[slot];
          if (seenBy[neighbour] !== node) visit(node, neighbour);
          seenBy[neighbour] = node;
        }
      }
    }
  }

  const rowStart = new Int32Array(nodeCount + 1);
  eachPair((node) => void rowStart[node + 1]++);
  for (let node = 0; node < nodeCount; node++) rowStart[node + 1] += rowStart[node];
  const columns = new Int32Array(rowStart[nodeCount]);
  const next = rowStart.slice();
  // The graph is symmetric, so entering each node in its neighbours' rows leaves every row ascending.
  eachPair((node, neighbour) => void (columns[next[neighbour]++] = node));
  return { rowStart, columns };
}
