// The sizes of numbers that HiGHS can be trusted with, and how far a model is from them.

import { largest } from "../../../model/numbers";
import type { Quota } from "../../../model/problem";
import { TOLERANCE } from "../../../model/tolerances";
import type { LinearModel } from "./model";

/** HiGHS's tolerances are absolute. At this size they are smaller than ours, and still well above rounding error. */
export const TARGET_MAGNITUDE = 1e4;
/** Past this size, rounding error would break those tolerances. */
export const MAX_MAGNITUDE = 1e9;
/** The ratio of two numbers past which HiGHS needs its strict tolerances. */
export const ILL_CONDITIONED = 1e5;
/** The ratio past which even those prove nothing. */
export const UNPROVABLE = 1e10;
/** With more steps than this, a column that is whole only within HiGHS's tolerance could hide one. */
export const MAX_STEPS = 1e5;
/** Fractional loads are scaled so that the largest is about this. */
export const TARGET_LOAD = 100;

/** Scaling by a power of two adds no rounding error. */
export function nearestPowerOfTwo(factor: number): number {
  return 2 ** Math.round(Math.log2(factor));
}

/** The factor that brings a number of this size close to the target. */
export function scaleFactorFor(size: number, target = TARGET_MAGNITUDE): number {
  return size > 0 && size < Infinity ? nearestPowerOfTwo(target / size) : 1;
}

export function scaledQuota({ ceilings, weights, least }: Quota, loadFactor: number): Quota {
  return { ceilings: ceilings.map((ceiling) => ceiling * loadFactor), weights, least: least * loadFactor };
}

/** 2.999999999994 is meant as 3. */
export function withoutNoise(load: number): number {
  const rounded = Number(load.toPrecision(7));
  return Math.abs(load - rounded) <= (TOLERANCE / 20) * load ? rounded : load;
}

/** The largest ratio, within a row, of the most that one column adds to the least that another does. */
export function coefficientRange({ rows, columns }: LinearModel): number {
  return largest(
    rows.map(({ terms }) => {
      const sized = terms.map(([k, coefficient]) => ({ size: Math.abs(coefficient), column: columns[k] }));
      const most = largest(sized.map(({ size, column }) => size * (column.upper < Infinity ? column.upper : 0)));
      // An integer column moves a row by at least its coefficient, and any other by up to its range.
      const ratios = sized.map(({ size, column: { integer, upper } }) =>
        upper > 0 ? most / (size * (integer ? 1 : upper)) : 0,
      );
      return largest(ratios);
    }),
  );
}
