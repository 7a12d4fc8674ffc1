import { largest, slackAt } from "../../model/numbers";
import type { Criterion } from "../../model/options";
import { onRoute } from "../../model/problem";
import { DRIFT, FINEST_STEP, ROUNDING, TOLERANCE } from "../../model/tolerances";
import { cellOf, incidenceOf, pick, routesAt, type Loads, type Network } from "./network";

/** The criteria that add up over the used routes. */
export type SumCriterion = Exclude<Criterion, "latest">;

/** offset + the sum, over used routes, of fixed + perUnit x load. No part is negative. */
export interface Objective {
  readonly offset: number;
  readonly fixed: Float64Array;
  readonly perUnit: Float64Array;
}

/** A cap, as the objective that may not exceed its value. */
export interface CapRow {
  readonly objective: Objective;
  readonly value: number;
}

export function scaled({ offset, fixed, perUnit }: Objective, factor: number): Objective {
  const times = (value: number): number => value * factor;
  return { offset: times(offset), fixed: fixed.map(times), perUnit: perUnit.map(times) };
}

export function onRoutes({ offset, fixed, perUnit }: Objective, routes: readonly number[]): Objective {
  return { offset, fixed: pick(fixed, routes), perUnit: pick(perUnit, routes) };
}

export function plainObjective(network: Network, criterion: SumCriterion): Objective {
  const { problem, travel, perUnit } = network;
  if (criterion === "total") return { offset: 0, fixed: travel, perUnit: perUnit.slice() };
  if (criterion === "routes" || criterion === "vehicles")
    return { offset: 0, fixed: travel.map(() => 1), perUnit: travel.map(() => 0) };
  return {
    offset: 0,
    fixed: travel.map((_, route) => onRoute(problem.routeCost, cellOf(network, route))),
    perUnit: travel.map((_, route) => onRoute(problem.unitCost, cellOf(network, route))),
  };
}

/** What a place with a fixed amount pays on every route, such as its unloading time, moves into the offset. */
export function objectiveOf(network: Network, criterion: SumCriterion): Objective {
  const { fixed, perUnit } = plainObjective(network, criterion);
  const incidence = incidenceOf(network.least.length, network.from, network.to);
  let offset = 0;
  for (let place = network.least.length - 1; place >= 0; place--) {
    const routes = routesAt(incidence, place);
    if (network.least[place] !== network.most[place] || routes.length === 0) continue;
    const common = routes.reduce((least, route) => Math.min(least, perUnit[route]), Infinity);
    for (const route of routes)
      perUnit[route] = perUnit[route] - common > ROUNDING * common ? perUnit[route] - common : 0;
    offset += common * network.least[place];
  }
  return { offset, fixed, perUnit };
}

export function valueOf({ offset, fixed, perUnit }: Objective, loads: Loads, dust: number): number {
  let value = offset;
  for (let route = 0; route < loads.length; route++) {
    if (loads[route] > dust) value += fixed[route] + perUnit[route] * loads[route];
  }
  return value;
}

/** The largest number of which all the values are multiples, or 0 when there is none worth having. */
export function commonStep(...lists: Float64Array[]): number {
  const scale = largest(lists.map(largest));
  let step = scale;
  const fits = (value: number): boolean =>
    Math.abs(value - step * Math.round(value / step)) <= Math.min(DRIFT * scale, slackAt(value));
  for (const list of lists) {
    for (const value of list) {
      if (value === 0 || fits(value)) continue;
      let [a, b] = [value, step];
      while (b > TOLERANCE * scale) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
      // Euclid's remainders gather rounding error, which dividing the largest value again removes.
      step = scale / Math.round(scale / a);
      if (step < FINEST_STEP * scale) return 0;
    }
  }
  return step > 0 && lists.every((list) => list.every(fits)) ? step : 0;
}

/** Every corner of the feasible set has loads that are multiples of this. 0 when there is no such number. */
export function lotOf({ least, most, limit, whole }: Network): number {
  const lot = commonStep(least, most, limit);
  if (!whole) return lot;
  const size = Math.round(lot);
  return [least, most, limit].every((amounts) => amounts.every((amount) => amount % size === 0)) && size > 0 ? size : 1;
}

/** The values of an objective differ by multiples of this, if loads are multiples of the lot. */
export function stepOf({ fixed, perUnit }: Objective, lot: number): number {
  if (lot === 0 && largest(perUnit) > 0) return 0;
  return commonStep(
    fixed,
    perUnit.map((rate) => rate * lot),
  );
}

/** A true lower bound at any size: each place of one side fills its minimum from its cheapest routes. */
export function greedyBound(network: Network, { offset, fixed, perUnit }: Objective): number {
  const { least, limit, sourceCount } = network;
  const incidence = incidenceOf(least.length, network.from, network.to);
  const rate = limit.map((most, route) => perUnit[route] + fixed[route] / most);
  const bySide = [0, 0];
  least.forEach((needed, place) => {
    if (needed === 0) return;
    for (const route of routesAt(incidence, place).sort((a, b) => rate[a] - rate[b])) {
      const load = Math.min(needed, limit[route]);
      bySide[place < sourceCount ? 0 : 1] += rate[route] * load;
      if ((needed -= load) <= 0) break;
    }
  });
  return offset + Math.max(...bySide);
}
