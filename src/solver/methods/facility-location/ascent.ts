// Raises the Lagrangian bound by the volume algorithm (Barahona and Anbil 2000), which steps along a running average
// of the relaxation's solutions. That average also estimates the primal solution, for rounding and branching.

import type { Coroutine } from "../../core/coroutine";
import type { DemandRelaxation } from "./relaxation";

/** The weight of the newest solution in the running averages. */
const AVERAGING_WEIGHT = 0.1;
/** The step factor shrinks after this many iterations without a better bound. */
const FAILURES_PER_SHRINK = 10;
const STEP_FACTOR = { first: 0.1, most: 2, growth: 1.1, shrinkage: 0.66 };
/** The bound's progress is judged after every so many iterations. */
const WINDOW = 30;
/** Weights grow without end, so they are scaled down before they overflow. */
const MAX_TOTAL_WEIGHT = 1e100;

export class DualAscent {
  /** The estimates of the binary variables, from 0 to 1: by facility, and with one source, by route. */
  readonly facilityUsage: Float64Array;
  readonly routeUsage: Float64Array;
  private readonly bestPrices: Float64Array;
  private readonly averageUnmet: Float64Array;
  private readonly direction: Float64Array;
  /** The sum of the weights of the solutions in the estimates. New ones weigh more, so old ones need no update. */
  private totalWeight = 0;

  constructor(private readonly relaxation: DemandRelaxation) {
    const { capacity, demand, rate } = relaxation.instance;
    this.facilityUsage = new Float64Array(capacity.length);
    this.routeUsage = new Float64Array(rate.length);
    this.bestPrices = new Float64Array(demand.length);
    this.averageUnmet = new Float64Array(demand.length);
    this.direction = new Float64Array(demand.length);
  }

  /**
   * Returns the best bound, and leaves the relaxation solved at its prices. It ends above `cutoff`, or once a window of
   * iterations closes less than `leastProgress` of the gap to `target`, which is an estimate of the optimum from above.
   */
  *run(target: number, cutoff: number, leastProgress: number): Coroutine<number> {
    const { relaxation, bestPrices, direction, facilityUsage, routeUsage } = this;
    const { prices, instance } = relaxation;
    let best = -Infinity;
    let windowStart = -Infinity;
    let failures = 0;
    let stepFactor = STEP_FACTOR.first;
    this.totalWeight = 0;
    facilityUsage.fill(0);
    if (instance.isSingleSource) for (const route of relaxation.routes) routeUsage[route] = 0;
    for (let iteration = 1; ; iteration++) {
      const bound = relaxation.solve();
      if (bound > cutoff) return bound;
      const isBetter = bound > best;
      if (isBetter) {
        best = bound;
        bestPrices.set(prices);
      }
      this.average(Math.max(AVERAGING_WEIGHT, 1 / iteration));
      failures = isBetter ? 0 : failures + 1;
      const { slope, agreement } = this.chooseDirection();
      if (isBetter && agreement >= 0) stepFactor = Math.min(STEP_FACTOR.most, STEP_FACTOR.growth * stepFactor);
      if (!isBetter && failures % FAILURES_PER_SHRINK === 0) stepFactor *= STEP_FACTOR.shrinkage;
      if (slope === 0 || best >= target) break;
      if (iteration % WINDOW === 0) {
        if (best - windowStart < leastProgress * (target - best)) break;
        windowStart = best;
      }
      const step = (stepFactor * (target - best)) / slope;
      for (let customer = 0; customer < prices.length; customer++) {
        const price = bestPrices[customer] + step * direction[customer];
        prices[customer] = instance.isOptional[customer] ? Math.min(0, price) : price;
      }
      yield;
    }
    this.normalize();
    prices.set(bestPrices);
    return relaxation.solve();
  }

  private average(share: number): void {
    const { averageUnmet, facilityUsage, routeUsage } = this;
    const { unmet, isOpen, loadRoutes, loadCount, instance } = this.relaxation;
    if (this.totalWeight > MAX_TOTAL_WEIGHT) this.normalize();
    const weight = share === 1 ? 1 : (this.totalWeight * share) / (1 - share);
    this.totalWeight += weight;
    for (let customer = 0; customer < unmet.length; customer++)
      averageUnmet[customer] = (1 - share) * averageUnmet[customer] + share * unmet[customer];
    for (let facility = 0; facility < isOpen.length; facility++) facilityUsage[facility] += weight * isOpen[facility];
    if (instance.isSingleSource) for (let k = 0; k < loadCount; k++) routeUsage[loadRoutes[k]] += weight;
  }

  private normalize(): void {
    const { facilityUsage, routeUsage, totalWeight, relaxation } = this;
    for (let facility = 0; facility < facilityUsage.length; facility++) facilityUsage[facility] /= totalWeight;
    if (relaxation.instance.isSingleSource) for (const route of relaxation.routes) routeUsage[route] /= totalWeight;
    this.totalWeight = 1;
  }

  /** A price moves by the share of its demand that is unmet. Returns the products with the average and the last subgradient. */
  private chooseDirection(): { slope: number; agreement: number } {
    const { direction, averageUnmet, bestPrices } = this;
    const { unmet, instance } = this.relaxation;
    const { demand, isOptional } = instance;
    let slope = 0;
    let agreement = 0;
    for (let customer = 0; customer < demand.length; customer++) {
      const isAtMost = isOptional[customer] === 1 && bestPrices[customer] === 0 && averageUnmet[customer] > 0;
      direction[customer] = isAtMost || demand[customer] === 0 ? 0 : averageUnmet[customer] / demand[customer];
      slope += direction[customer] * averageUnmet[customer];
      agreement += direction[customer] * unmet[customer];
    }
    return { slope, agreement };
  }
}
