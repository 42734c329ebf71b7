// Lists of nodes, elements and steps, such as `1-100 by 3, 200, 500-300 by -3`.

/** No model has more of anything. */
const LONGEST = 1e7;
const ITEM = /(\d+)(?:\s*-\s*(\d+)(?:\s+by\s+(-?)\s*(\d+))?)?[\s,]*/giy;

/** Undefined for `all`, or for no list. Empty for a list that is not well formed. */
export function numbersOf(list: string | undefined): number[] | undefined {
  if (list === undefined || list.toLowerCase() === 'all') return undefined;
  const items = [...list.matchAll(ITEM)];
  if (items.map(([text]) => text).join('') !== list) return [];
  const numbers = new Set<number>();
  for (const [, first, last = first, sign = '', size = '1'] of items) {
    const [from, to, step] = [first, last, sign + size].map(Number);
    if (from < 1 || to < 1 || step === 0 || (to - from) / step < 0 || (to - from) / step > LONGEST) return [];
    for (let number = from; (to - number) / step >= 0; number += step) numbers.add(number);
  }
  return [...numbers];
}
