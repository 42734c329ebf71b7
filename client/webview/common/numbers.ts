/** Four significant digits, as in the listing's J tables. What is not a number is shown as a dash. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size < 1e-3 || size >= 1e5) return rounded.toExponential(digits - 1).replace('e+', 'e');
  return size >= 10 ** digits ? String(rounded) : rounded.toPrecision(digits);
}

/** The same without trailing zeros, for round numbers such as ticks and limits. */
export function formatRound(value: number): string {
  return formatNumber(value)
    .replace(/(\.\d*?)0+(?=e|$)/, '$1')
    .replace(/\.(?=e|$)/, '');
}

export function formatPercent(value: number): string {
  return Number.isFinite(value) ? `${Number(value.toFixed(2)).toFixed(2)}%` : '–';
}
