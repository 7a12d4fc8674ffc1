import type { Loads, Network } from "../core/network";
import { Random } from "../core/random";
import type { Work } from "../core/work";
import { Basis } from "./basis";

/** The exact minimum-cost flow at these rates per unit, by the network simplex method from feasible loads. */
export function* cheapestLoads(network: Network, rate: Float64Array, start: Loads): Work<Loads> {
  const basis = new Basis(
    network,
    { offset: 0, fixed: new Float64Array(rate.length), perUnit: rate },
    start,
    new Random(1),
  );
  const { flow, capacity, inTree } = basis;
  for (let arc = 0, unchanged = 0, steps = 1; unchanged < flow.length; arc = (arc + 1) % flow.length, unchanged++) {
    if (steps++ % 8192 === 0) yield;
    if (inTree[arc] || capacity[arc] <= network.dust) continue;
    basis.trace(arc, flow[arc] <= network.dust);
    if (basis.slope(rate) >= 0) continue;
    basis.pivot();
    unchanged = 0;
  }
  return basis.loads();
}
