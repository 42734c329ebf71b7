export { bindMesh, selectGroup } from './element';
export { addProduct } from './product';
export { addStiffness } from './stiffness';
export { internalForces, strainIncrements } from './update';

/** Zeroes float64 values. `memory.fill` is no faster than a byte loop on shared memory. */
export function clear(start: usize, bytes: usize): void {
  for (const end = start + bytes; start < end; start += 8) store<f64>(start, 0);
}
