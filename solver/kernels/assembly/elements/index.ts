export { bindMesh, selectGroup } from './element';
export { addProduct } from './product';
export { addStiffness } from './stiffness';
export { internalForces, strainIncrements, sumWork } from './update';

/** Zeroes float64 values. `memory.fill` is no faster than a byte loop on shared memory. */
export function clear(start: usize, bytes: usize): void {
  for (const end = start + bytes; start < end; start += 8) store<f64>(start, 0);
}

export function copy(source: usize, target: usize, bytes: usize): void {
  for (const end = source + bytes; source < end; source += 8, target += 8) store<f64>(target, load<f64>(source));
}
