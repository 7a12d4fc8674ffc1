/** Figures this close, relatively, are equal. It is well above rounding error and below any real difference. */
export const TOLERANCE = 1e-9;

export function atMost(value: number, limit: number): boolean {
  return value <= limit + TOLERANCE * Math.abs(limit);
}

/** Removes floating-point dust: 129.99999999999997 becomes 130. */
export function clean(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(13));
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) if (value > most) most = value;
  return most;
}

export function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
