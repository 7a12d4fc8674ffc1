// A problem with hubs as a transportation problem, so that the same flow algorithms solve it (Orden 1956). A hub's row
// sends a fixed amount, its buffer. What the hub does not pass on goes along an added route to its own column.

import { indices, sum } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import type { Quota } from "../../model/problem";
import { ROUNDING } from "../../model/tolerances";
import type { Design } from "../core/design/design";
import { minLoadOf } from "../core/design/limits";
import { designLoadsOf, planOfDesign } from "../core/design/loads";
import { movedBy, planOf, type Loads, type Network } from "../core/network";
import type { SpanningTreeBasis } from "./basis";

/** A reduced cost this small beside the rates that it sums may be a tie, since a margin is a difference of rounded prices. */
const TIE = 1e-11;

/**
 * Its routes are those of the design, then one for each hub's buffer, and then those of a shortage. Products are taken
 * together, and sites, one source for each destination and the budget are left out. With those it is a relaxation.
 */
export interface HubNetwork extends Network {
  readonly design: Design;
  /** By route: what every plan carries. Loads, limits and the places' amounts leave it out. */
  readonly committed: Loads;
  /** False where a shortage has quotas that no flow expresses, which are left out too. */
  readonly keepsQuotas: boolean;
}

/** Returns nothing where the amounts alone show that there is no plan. The design's limits must be finite. */
export function hubNetworkOf(design: Design): HubNetwork | undefined {
  const { problem, options, whole, products, throughput } = design;
  const { hubs } = problem;
  const shortageSources = shortageSourcesOf(design);
  const sourceCount = design.sourceCount + shortageSources.length;
  const amounts = (key: "least" | "most", ofShortageSources: readonly number[]): Float64Array => {
    const own = Array.from(products[0][key], (_, place) => sum(products.map((product) => product[key][place])));
    return Float64Array.from([
      ...own.slice(0, design.sourceCount),
      ...ofShortageSources,
      ...own.slice(design.sourceCount),
    ]);
  };
  const least = amounts(
    "least",
    shortageSources.map(() => 0),
  );
  const most = amounts(
    "most",
    shortageSources.map(({ allowed }) => allowed),
  );
  const addedRoutes = hubs.map((hub) => ({ ...hub, limit: 0 }));
  for (const [k, { members }] of shortageSources.entries()) {
    for (const { destination, counted } of members) {
      const column = sourceCount + destination;
      addedRoutes.push({ source: design.sourceCount + k, destination, limit: counted - least[column] });
      least[column] = counted;
    }
  }
  const routeCount = design.from.length + addedRoutes.length;
  const network: Network = {
    ...{ problem, options, whole, sourceCount, least, most },
    deadline: Infinity,
    epsilon: 0,
    minLoad: minLoadOf(design),
    from: Int32Array.from([...design.from, ...addedRoutes.map(({ source }) => source)]),
    to: Int32Array.from([...design.to, ...addedRoutes.map(({ destination }) => destination)]).map(
      (j) => sourceCount + j,
    ),
    travel: padded(design.travel, routeCount),
    perUnit: padded(design.perUnit, routeCount),
    limit: Float64Array.from([...design.limit, ...addedRoutes.map(({ limit }) => limit)]),
    sideConstraints: undefined,
  };

  const byRoutes = movedBy(network, network.limit);
  // More than all that is delivered can pass a place only in a circle, which nothing but minimums call for.
  const volume = Math.min(sum(most.subarray(0, sourceCount)), sum(most.subarray(sourceCount))) + sum(design.least);
  const movable = byRoutes.map((amount, place) => Math.min(amount, volume, throughput.at(place) ?? Infinity));
  const hubPlaces = new Set(hubs.flatMap(({ source, destination }) => [source, sourceCount + destination]));
  for (const place of most.keys()) if (!hubPlaces.has(place)) most[place] = Math.min(most[place], movable[place]);
  for (const [k, { source, destination }] of hubs.entries()) {
    const column = sourceCount + destination;
    const buffer = movable[source];
    const leastKept = least[column] - most[source];
    const mostKept = Math.min(most[column] - least[source], movable[column]);
    least[column] = Math.max(0, buffer + leastKept);
    most[column] = buffer + mostKept;
    least[source] = buffer;
    most[source] = buffer;
    network.limit[design.from.length + k] = buffer;
  }

  const epsilon = whole ? 0 : ROUNDING * sum(least);
  const keepsQuotas = shortageSources.length === design.quotas.length;
  const uncommitted = { ...network, epsilon, design, keepsQuotas, committed: new Float64Array(routeCount) };
  const committed = withCommitted(uncommitted, padded(design.least, routeCount));
  const isShort = committed.most.some((amount, place) => amount < committed.least[place] - 4 * epsilon);
  if (design.missesMinimum || isShort) return undefined;
  return { ...committed, most: committed.most.map((amount, place) => Math.max(amount, committed.least[place])) };
}

/** The network in which these loads are carried in any case. */
function withCommitted(network: HubNetwork, loads: Loads): HubNetwork {
  const moved = movedBy(network, loads);
  return {
    ...network,
    least: network.least.map((amount, place) => Math.max(0, amount - moved[place])),
    most: network.most.map((amount, place) => amount - moved[place]),
    limit: network.limit.map((limit, route) => Math.max(0, limit - loads[route])),
    committed: network.committed.map((load, route) => load + loads[route]),
  };
}

/** A class of destinations that may go short by so much between them, as if a further source sent them that. */
interface ShortageSource {
  readonly allowed: number;
  /** With the most that counts toward the quota, for those that need not get it all. */
  readonly members: readonly { readonly destination: number; readonly counted: number }[];
}

/** One for each quota, if all are plain totals of one product over separate classes. Otherwise there are none. */
function shortageSourcesOf({ quotas, products, sourceCount, destinationCount, whole }: Design): ShortageSource[] {
  const destinations = indices(destinationCount);
  const isTotal = ({ weights, ceilings, least }: Quota): boolean =>
    weights.every((weight) => weight === 1) && (!whole || [least, ...ceilings].every(Number.isInteger));
  const isShared = (j: number): boolean => quotas.filter(({ ceilings }) => ceilings[j] > 0).length > 1;
  if (products.length > 1 || !quotas.every(isTotal) || destinations.some(isShared)) return [];
  const { least, most } = products[0];
  return quotas.map((quota) => {
    const all = destinations.map((j) => ({
      destination: j,
      counted: Math.min(quota.ceilings[j], most[sourceCount + j]),
    }));
    return {
      allowed: sum(all.map(({ counted }) => counted)) - quota.least,
      members: all.filter(({ destination, counted }) => counted > least[sourceCount + destination]),
    };
  });
}

/** Values for a design's routes, with a 0 for each added one. */
export function padded(values: Float64Array, routeCount: number): Float64Array {
  const extended = new Float64Array(routeCount);
  extended.set(values);
  return extended;
}

/**
 * The network of the flows that cost as little as an optimal basis does. By complementary slackness, those are the flows
 * that agree with it on every arc whose reduced cost is not 0.
 */
export function optimalFace(network: HubNetwork, rate: Float64Array, basis: SpanningTreeBasis): HubNetwork {
  const isFixed = (arc: number): boolean => {
    if (basis.inTree[arc]) return false;
    basis.traceCycle(arc, true);
    return basis.reducedCost(rate, TIE) !== 0;
  };
  const loads = basis.loads();
  const limit = network.limit.slice();
  const fixedLoads = loads.map((load, route) => {
    if (!isFixed(route)) return 0;
    limit[route] = load;
    return load;
  });
  const least = network.least.slice();
  const most = network.most.slice();
  movedBy(network, loads).forEach((moved, place) => {
    if (!isFixed(loads.length + place)) return;
    least[place] = moved;
    most[place] = moved;
  });
  return withCommitted({ ...network, least, most, limit }, fixedLoads);
}

/** With products, all of a load counts as the first, so the plan only serves to be timed. */
export function planThroughHubs(network: HubNetwork, loads: Loads): Plan {
  const { design, committed, whole } = network;
  const carried = loads.map((load, route) => load + committed[route]);
  // A fractional load carries the rounding error of the buffers, which `planOf` removes.
  const exact = whole ? carried : designLoadsOf(design, planOf(network, carried))[0];
  return planOfDesign(design, [exact.subarray(0, design.from.length)]);
}

/** The plan's loads as far as the network can carry them, with what they leave for the added routes. */
export function loadsThroughHubs(network: HubNetwork, plan: Plan): Loads {
  const { design, committed, from, to, limit, least } = network;
  const byProduct = designLoadsOf(design, plan);
  const lacking = least.slice();
  return limit.map((own, route) => {
    const isBuffer = from[route] < design.sourceCount;
    let load = route < design.from.length ? -committed[route] : lacking[isBuffer ? from[route] : to[route]];
    for (const loads of byProduct) load += loads[route] ?? 0;
    load = load > network.epsilon ? Math.min(own, load) : 0;
    lacking[from[route]] -= load;
    lacking[to[route]] -= load;
    return load;
  });
}
