import { binaries } from '../kernels/generated/linalg.ts';
import { compileKernel, instantiateKernel } from '../kernels/kernel.ts';

/** Bytes of a number in the factorization: float32 or float64. */
export type Precision = 4 | 8;

type Routine<Result = void> = (precision: Precision, ...values: number[]) => Result;

/** The functions of solver/kernels/assembly/linalg, where their arguments are explained. */
export interface LinalgKernel {
  multiplyRows(rowStart: number, columns: number, values: number, x: number, y: number, from: number, to: number): void;
  clearStrips: Routine;
  addUpdate: Routine;
  factorDiagonal: Routine<number>;
  divideStrips: Routine;
  updateStrips: Routine;
  isNegative: Routine<number>;
  stripBytes: Routine<number>;
  diagonalBytes: Routine<number>;
  packDiagonal: Routine;
  packStrips: Routine;
  forwardDiagonal: Routine;
  forwardStrips: Routine;
  backwardDiagonal: Routine;
  backwardStrips: Routine;
  addToParent: Routine;
  takeFromParent: Routine;
}

export function compileLinalg(): WebAssembly.Module {
  return compileKernel(binaries);
}

export function linalgKernel(module: WebAssembly.Module, memory: WebAssembly.Memory): LinalgKernel {
  return instantiateKernel(module, memory) as LinalgKernel;
}
