/** Items sorted into lists: those of list k are `items[start[k]]` up to `items[start[k + 1]]`, ascending. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** Puts item i into list `keys[i]`, or into none if that is negative. */
export function listsBy(keys: Int32Array, count: number): Lists {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 1]++;
  for (let k = 0; k < count; k++) start[k + 1] += start[k];
  const next = start.slice();
  const items = new Int32Array(start[count]);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[next[keys[i]]++] = i;
  return { start, items };
}

export function listOf({ start, items }: Lists, k: number): Int32Array {
  return items.subarray(start[k], start[k + 1]);
}

export function longest(start: Int32Array): number {
  let most = 0;
  for (let k = 1; k < start.length; k++) most = Math.max(most, start[k] - start[k - 1]);
  return most;
}

/** For each group of vertices, the other groups that it touches. */
export function contract(neighbours: Lists, groupOf: Int32Array, count: number): Lists {
  const members = listsBy(groupOf, count);
  const start = new Int32Array(count + 1);
  const items = new Int32Array(neighbours.items.length);
  const seenBy = new Int32Array(count).fill(-1);
  for (let group = 0, size = 0; group < count; start[++group] = size) {
    seenBy[group] = group;
    for (let m = members.start[group]; m < members.start[group + 1]; m++) {
      const vertex = members.items[m];
      for (let k = neighbours.start[vertex]; k < neighbours.start[vertex + 1]; k++) {
        const other = groupOf[neighbours.items[k]];
        if (other >= 0 && seenBy[other] !== group) seenBy[(items[size++] = other)] = group;
      }
    }
  }
  return { start, items: items.subarray(0, start[count]) };
}
