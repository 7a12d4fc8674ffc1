import type { Attempt } from "../../core/method";
import { incidenceOf, routesAt } from "../../core/network";

/** For each place, its few best routes, best first: by the rate of half a load, and by the charge alone. */
export function promisingRoutes({ network, objective: { fixed, perUnit }, shortlist }: Attempt): number[][][] {
  const incidence = incidenceOf(network.least.length, network.from, network.to);
  const isListed = new Uint8Array(fixed.length).fill(shortlist ? 0 : 1);
  for (const route of shortlist ?? []) isListed[route] = 1;
  const rate = network.limit.map((load, route) => perUnit[route] + (2 * fixed[route]) / load);
  return Array.from(network.least, (_, place) => {
    const routes = routesAt(incidence, place).filter((route) => isListed[route]);
    return [lowest(routes, rate, 16), lowest(routes, fixed, 8)];
  });
}

function lowest(routes: Int32Array, score: Float64Array, count: number): number[] {
  const best: number[] = [];
  // Starting each list elsewhere spreads the choice among equal scores.
  const first = routes.length > 0 ? (routes[0] * 7919) % routes.length : 0;
  for (let k = 0; k < routes.length; k++) {
    const route = routes[(first + k) % routes.length];
    let at = best.length;
    while (at > 0 && score[route] < score[best[at - 1]]) at--;
    if (at >= count) continue;
    best.splice(at, 0, route);
    if (best.length > count) best.pop();
  }
  return best;
}
