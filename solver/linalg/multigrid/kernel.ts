import { binaries } from '../../kernels/generated/multigrid.ts';
import { compileKernel, instantiateKernel } from '../../kernels/kernel.ts';

type Routine = 'invertBlock' | 'relaxBlock' | 'subtractProducts' | 'restrictRows' | 'prolongRows';

/** The functions of solver/kernels/assembly/multigrid, where their arguments are explained. */
export type MultigridKernel = Record<
  Routine | 'clear' | 'spreadRow' | 'addOuterProduct',
  (...values: number[]) => void
>;

/** The compiled kernel and the memory that it works on, as threads are told of them. */
export interface KernelSite {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

export function kernelSite(memory: WebAssembly.Memory): KernelSite {
  return { module: compileKernel(binaries), memory };
}

export function multigridKernel({ module, memory }: KernelSite): MultigridKernel {
  return instantiateKernel(module, memory) as MultigridKernel;
}
