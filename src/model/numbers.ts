import { NEGLIGIBLE, ROUNDING, TOLERANCE } from "./tolerances";

/** How far a figure can be from this one and still equal it. */
export function toleranceAt(value: number): number {
  const size = Math.abs(value);
  return Math.max(ROUNDING * size, Math.min(TOLERANCE * size, NEGLIGIBLE));
}

export function atMost(value: number, limit: number): boolean {
  return value <= limit + toleranceAt(limit);
}

/** Removes rounding error: 129.99999999999997 becomes 130. Large figures keep their cents. */
export function clean(value: number): number {
  if (Number.isInteger(value)) return value + 0;
  return Number(Math.abs(value) < 1e9 ? value.toPrecision(13) : value.toPrecision(Math.abs(value) < 1e13 ? 15 : 17));
}

/** A difference has the rounding error of the figures that it was taken from, of which `figure` is one. */
export function cleanDifference(difference: number, figure: number): number {
  if (difference === 0) return 0;
  const magnitude = Math.ceil(Math.log10(Math.max(Math.abs(figure), Math.abs(difference))));
  return Number(difference.toFixed(Math.min(20, Math.max(3, 11 - magnitude)))) + 0;
}

/** Neumaier's sum, whose error does not grow with the number of values. */
export function sum(values: Iterable<number>): number {
  let total = 0;
  let lost = 0;
  for (const value of values) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) if (value > most) most = value;
  return most;
}

export function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** 0.3 / 0.1 is 3, although floating point says a little less. */
export function roundDown(value: number): number {
  return Math.floor(value < Infinity ? clean(value) : value);
}

export function roundUp(value: number): number {
  return Math.ceil(value < Infinity ? clean(value) : value);
}
