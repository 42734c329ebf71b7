/** With the coefficients from the constant up. */
export const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The index of the first of the largest values. */
export const indexOfLargest = (values: readonly number[]): number =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0);

export interface Line {
  slope: number;
  intercept: number;
  correlation: number;
}

/** The least-squares line of y on x. */
export function fitLine(x: readonly number[], y: readonly number[]): Line {
  const [meanX, meanY] = [sum(x) / x.length, sum(y) / y.length];
  const xx = sum(x.map((value) => (value - meanX) ** 2));
  const yy = sum(y.map((value) => (value - meanY) ** 2));
  const xy = sum(x.map((value, i) => (value - meanX) * (y[i] - meanY)));
  return { slope: xy / xx, intercept: meanY - (xy / xx) * meanX, correlation: xy / Math.sqrt(xx * yy) };
}

/** Four significant digits, for messages. */
export const figure = (value: number): string => String(Number(value.toPrecision(4)));
