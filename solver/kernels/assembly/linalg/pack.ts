// The stored factor. A block of columns is its diagonal (each strip left of the diagonal tile, then that tile's
// inverse) followed by the strips below. A float64 strip is stored as it is. A float32 strip is rounded to 16 bits,
// since substitution runs at the speed of reading it, and an error in the finished L is magnified by only the root
// of the condition number.
import { LEAST_ENTRY, roundedBytes, roundStrip } from './rounded';
import { columnBytes, entry, panelStrip, read, stripCount, TILE, tileBytes, triangleStrip } from './tile';

/** Stored size of `width` columns of a strip. */
export function stripBytes<T>(width: usize): usize {
  if (width === 0) return 0;
  return sizeof<T>() === 4 ? roundedBytes(width) : width * columnBytes<T>();
}

export function diagonalBytes<T>(width: usize): usize {
  let bytes: usize = 0;
  for (let done: usize = 0; done < width; done += TILE) bytes += stripBytes<T>(done) + tileBytes<T>();
  return bytes;
}

function packStrip<T>(target: usize, source: usize, width: usize): void {
  if (sizeof<T>() === 4 && width > 0) roundStrip(target, source, width);
  else memory.copy(target, source, stripBytes<T>(width));
}

/** L⁻¹ of the leading `size` rows of a factored diagonal tile, and zeros around it. */
function invertTile<T>(target: usize, tile: usize, size: usize): void {
  memory.fill(target, 0, tileBytes<T>());
  for (let i: usize = 0; i < size; i++) {
    const reciprocal = abs(read<T>(entry<T>(tile, i, i)));
    store<T>(entry<T>(target, i, i), reciprocal as T);
    for (let j: usize = 0; j < i; j++) {
      let sum: f64 = 0;
      for (let k = j; k < i; k++) {
        sum -= read<T>(entry<T>(tile, i, k)) * read<T>(entry<T>(target, k, j));
      }
      if (sizeof<T>() === 8 || abs(sum) > LEAST_ENTRY) store<T>(entry<T>(target, i, j), (sum * reciprocal) as T);
    }
  }
}

export function packDiagonal<T>(target: usize, panel: usize, first: usize, width: usize): void {
  for (let done: usize = 0; done < width; done += TILE) {
    const strip = triangleStrip<T>(panel, (first + done) / TILE);
    packStrip<T>(target, entry<T>(strip, 0, first), done);
    target += stripBytes<T>(done);
    invertTile<T>(target, entry<T>(strip, 0, first + done), min(TILE, width - done));
    target += tileBytes<T>();
  }
}

export function packStrips<T>(
  target: usize,
  panel: usize,
  pivots: usize,
  first: usize,
  width: usize,
  from: usize,
  to: usize,
): void {
  for (let strip = from; strip < to; strip++, target += stripBytes<T>(width)) {
    packStrip<T>(target, entry<T>(panelStrip<T>(panel, stripCount(pivots), strip), 0, first), width);
  }
}
