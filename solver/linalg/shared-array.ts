interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: SharedArrayBuffer): T;
}

/** A zeroed array that threads share but no kernel reads, and that therefore needs no arena. */
export function sharedArray<T>(type: ArrayType<T>, length: number): T {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}

export function sharedInt32(length: number): Int32Array {
  return sharedArray<Int32Array>(Int32Array, length);
}

export function sharedFloat64(length: number): Float64Array {
  return sharedArray<Float64Array>(Float64Array, length);
}

export function sharedCopy(values: ArrayLike<number>): Int32Array {
  const copy = sharedInt32(values.length);
  copy.set(values);
  return copy;
}
