import { sum } from "../../model/numbers";
import { MOMENT } from "../../model/tolerances";
import { limitBy, timeOf, type Network } from "../core/network";

/** Places of one side, and the routes that serve them. A plan exists exactly when no such group is short (Hall). */
export interface Group {
  readonly places: readonly number[];
  readonly need: number;
  readonly routes: Int32Array;
  /** The other end of each of the network's routes. */
  readonly partnerOf: Int32Array;
}

export function groupOf(network: Network, places: readonly number[]): Group {
  const [own, partnerOf] = places[0] < network.sourceCount ? [network.from, network.to] : [network.to, network.from];
  const member = new Uint8Array(network.least.length);
  for (const place of places) member[place] = 1;
  const routes = new Int32Array(own.length);
  let count = 0;
  for (let route = 0; route < own.length; route++) if (member[own[route]]) routes[count++] = route;
  const need = sum(places.map((place) => network.least[place]));
  return { places, need, routes: routes.subarray(0, count), partnerOf };
}

/** For each partner, what its routes to the group can carry by the deadline. */
export function reachBy(network: Network, { routes, partnerOf }: Group, deadline: number): Float64Array {
  const reach = new Float64Array(network.least.length);
  for (let k = 0; k < routes.length; k++) reach[partnerOf[routes[k]]] += limitBy(network, routes[k], deadline);
  return reach;
}

/** The most that the group can be given by the deadline: each partner is held by its routes or by its own amount. */
export function servedBy(network: Network, group: Group, deadline: number): number {
  return sum(reachBy(network, group, deadline).map((reach, partner) => Math.min(reach, network.most[partner])));
}

/** The root of the cut's equation: the first time between `tooSoon` and `enough` at which the group can be served. */
export function timeToServe(network: Network, group: Group, tooSoon: number, enough: number): number {
  // 0.3 must serve 0.1 + 0.2, so dust is forgiven. Where a moment more makes up the dust too, that is the true root.
  const nearly = firstTime(network, group, group.need - network.dust, tooSoon, enough);
  const momentLater = Math.min(enough, nearly * (1 + 10 * MOMENT));
  if (network.whole || servedBy(network, group, momentLater) < group.need) return nearly;
  const rises = servedBy(network, group, (nearly + momentLater) / 2) > servedBy(network, group, nearly);
  return rises ? firstTime(network, group, group.need, nearly, momentLater) : nearly;
}

/** Halves down to neighbouring floating-point numbers, so it lands on the breakpoint or root itself. */
function firstTime(network: Network, group: Group, amount: number, tooSoon: number, enough: number): number {
  let { routes } = group;
  for (;;) {
    const middle = tooSoon + (enough - tooSoon) / 2;
    if (middle <= tooSoon || middle >= enough) return enough;
    if (servedBy(network, { ...group, routes }, middle) < amount) tooSoon = middle;
    else {
      enough = middle;
      routes = routes.filter((route) => limitBy(network, route, middle) > 0);
    }
  }
}

export function latestOf(network: Network, loads: Float64Array): number {
  let latest = network.carriage?.floor ?? 0;
  for (let route = 0; route < loads.length; route++) {
    if (loads[route] > network.dust) latest = Math.max(latest, timeOf(network, route, loads[route]));
  }
  return latest;
}
