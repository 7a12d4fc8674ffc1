// Solves a minimum-cost flow problem exactly, by the network simplex method.

import type { Loads, Network } from "../core/network";
import type { Objective } from "../core/objective";
import { Random } from "../core/random";
import type { Coroutine } from "../core/coroutine";
import { SpanningTreeBasis } from "./basis";

const ARCS_BETWEEN_YIELDS = 8192;

/** The loads that cost least at these rates per unit. `start` must be feasible. */
export function* networkSimplex(network: Network, rate: Float64Array, start: Loads): Coroutine<Loads> {
  return (yield* optimalBasis(network, rate, start)).loads();
}

export function* optimalBasis(network: Network, rate: Float64Array, start: Loads): Coroutine<SpanningTreeBasis> {
  const objective = { offset: 0, fixed: new Float64Array(rate.length), perUnit: rate };
  const basis = new SpanningTreeBasis(network, objective, start, new Random(1));
  const { flow, capacity, inTree } = basis;
  const epsilon = network.epsilon;
  // The arcs are scanned in a circle, and the first with a negative reduced cost enters. A round without one is the
  // end.
  let scanned = 0;
  for (let sincePivot = 0; sincePivot < flow.length; sincePivot++) {
    const arc = scanned % flow.length;
    scanned++;
    if (scanned % ARCS_BETWEEN_YIELDS === 0) yield;
    if (inTree[arc] || capacity[arc] <= epsilon) continue;
    const increases = flow[arc] <= epsilon;
    if (basis.isClearlyDearer(arc, increases, rate)) continue;
    basis.traceCycle(arc, increases);
    if (basis.reducedCost(rate) >= 0) continue;
    basis.pivot();
    sincePivot = 0;
  }
  return basis;
}

/** Rates that spread each fixed charge over a full load. They underestimate every load. */
export function spreadRates({ limit }: Network, { fixed, perUnit }: Objective): Float64Array {
  return limit.map((most, route) => perUnit[route] + fixed[route] / (most || 1));
}
