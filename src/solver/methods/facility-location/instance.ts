// The capacitated facility location problem, in flat arrays. Facilities are the sources and customers the destinations.

import { unitRevenueOn } from "../../../model/network/money";
import { siteCostOf, sitesOf } from "../../../model/network/sites";
import { roundDown, sum } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import { placesOf } from "../../../model/places";
import { onRoute, packOf, productsOf, type Problem } from "../../../model/problem";
import { DRIFT } from "../../../model/tolerances";
import { byDeadline, cellOf, networkOf, withRoutes, type Network } from "../../core/network";
import { commonStep } from "../../core/objective";

export interface FacilityLocation {
  /** The usable routes, in order of their facility. Each customer's `most` is its demand, and its `least` that or 0. */
  readonly network: Network;
  readonly isSingleSource: boolean;
  /** By facility. */
  readonly capacity: Float64Array;
  readonly openingCost: Float64Array;
  /** 1 for those that count toward `maxSites`. */
  readonly isSite: Uint8Array;
  readonly maxSites: number;
  /** So many sites are paid for, even if they send nothing. */
  readonly minSites: number;
  /** By customer. */
  readonly demand: Float64Array;
  /** 1 for those that may get less than their demand. */
  readonly isOptional: Uint8Array;
  readonly requiredDemand: number;
  /** By route. The rate is the cost of one pack, less any revenue. With one source, it includes the route's own cost. */
  readonly customerOf: Int32Array;
  readonly rate: Float64Array;
  /** Some best plan's value is a multiple of this. 0 says nothing. */
  readonly step: number;
  /** The rounding error that a sum of amounts can gather. */
  readonly epsilon: number;
}

/**
 * Whether a problem with one product and no hubs has this form. No source must send anything, and each load is bounded
 * by its demand. With one source every demand is met in full, and without it no route has a fixed charge.
 */
export function isFacilityLocation(problem: Problem, options: Options): boolean {
  const places = placesOf(problem, options);
  const facilities = places.slice(0, problem.sources.length);
  const customers = places.slice(facilities.length);
  if (problem.allocation || facilities.some(({ least }) => least > 0)) return false;
  if (options.singleSource) return customers.every(({ least, most }) => least === most);
  return problem.routeCost === 0 && customers.every(({ most }) => most < Infinity);
}

/** For a problem that `isFacilityLocation`. Its value is the cost, less the revenue where the goal is profit. */
export function facilityLocationOf(problem: Problem, options: Options): FacilityLocation {
  const { singleSource } = options;
  const facilityCount = problem.sources.length;
  const customers = placesOf(problem, options).slice(facilityCount);
  const isOptional = Uint8Array.from(customers, ({ least, most }) => Number(least < most));
  const network = usableNetwork(problem, options, isOptional);
  const { whole, limit, least, most } = network;
  const sites = new Set(sitesOf(problem));
  const [product] = productsOf(problem);
  const rate = limit.map((load, route) => {
    const cell = cellOf(network, route);
    const cost = onRoute(problem.unitCost, cell) + problem.handlingCost[network.from[route]];
    const revenue = options.minimize === "profit" ? unitRevenueOn(problem, product, cell) : 0;
    return (cost - revenue) * packOf(problem) + onRoute(problem.routeCost, cell) / load;
  });
  const openingCost = Float64Array.from(problem.sources, (_, source) => siteCostOf(problem, source));
  const increments = rate.map((each, route) => Math.abs(each) * (singleSource ? limit[route] : 1));
  return {
    network,
    isSingleSource: singleSource,
    capacity: most.slice(0, facilityCount),
    openingCost,
    isSite: Uint8Array.from(problem.sources, (_, source) => Number(sites.has(source))),
    maxSites: problem.maxSites,
    minSites: Math.min(problem.minSites ?? 0, sites.size),
    demand: most.slice(facilityCount),
    isOptional,
    requiredDemand: sum(least.subarray(facilityCount)),
    customerOf: network.to.map((place) => place - facilityCount),
    rate,
    step: singleSource || whole ? commonStep(openingCost, increments) : 0,
    epsilon: whole ? 0 : DRIFT * sum(most.subarray(facilityCount)),
  };
}

function usableNetwork(problem: Problem, options: Options, isOptional: Uint8Array): Network {
  // A network keeps only the routes and the supply that the minimums need, so it is built with every demand as one.
  const inFull = { ...problem, demandRule: problem.demandRule.map(() => "=" as const) };
  const full = byDeadline(networkOf(inFull, { ...options, singleSource: false }), options.deadline ?? Infinity);
  const { sourceCount, from, to, whole, epsilon } = full;
  const least = full.least.map((amount, place) => (isOptional[place - sourceCount] ? 0 : amount));
  const most = full.most.map((amount, place) => {
    if (place >= sourceCount) return amount;
    const throughput = problem.throughput[place];
    return Math.min(amount, whole ? roundDown(throughput / packOf(problem)) : throughput);
  });
  const limit = full.limit.map((load, route) => Math.min(load, most[from[route]]));
  const isUsable = (route: number): boolean =>
    limit[route] > epsilon && (!options.singleSource || limit[route] >= most[to[route]] - epsilon);
  return withRoutes({ ...full, least, most, limit }, [...limit.keys()].filter(isUsable));
}
