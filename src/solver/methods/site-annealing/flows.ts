// The cheapest flow for a set of open sites, found from the flow of a set that is much like it.

import { indices, largest, sum } from "../../../model/numbers";
import { runSync } from "../../core/coroutine";
import { pick, withRoutes, type Loads } from "../../core/network";
import { networkSimplex } from "../../flow/network-simplex";
import { padded, type HubNetwork } from "../../flow/hub-network";
import type { OpenSources } from "./estimate";

/** A flow by the routes that carry anything. */
export interface SparseFlow {
  readonly routes: readonly number[];
  readonly loads: Loads;
}

export function sparseFlow(routes: readonly number[], loads: Loads, epsilon: number): SparseFlow {
  const used = indices(routes.length).filter((k) => loads[k] > epsilon);
  return { routes: used.map((k) => routes[k]), loads: pick(loads, used) };
}

export class SiteFlows {
  private readonly rate: Float64Array;
  /** By destination, cheapest first. */
  private readonly routesTo: number[][];
  /** A unit from a closed site costs more than any way round it. */
  private readonly penalty: number;

  constructor(
    private readonly network: HubNetwork,
    rate: Float64Array,
  ) {
    const { design } = network;
    this.rate = padded(rate, network.limit.length);
    this.routesTo = indices(design.destinationCount).map(() => []);
    design.to.forEach((destination, route) => this.routesTo[destination].push(route));
    for (const routes of this.routesTo) routes.sort((a, b) => rate[a] - rate[b]);
    this.penalty = 1 + 2 * largest(rate.map(Math.abs)) * network.least.length;
  }

  /**
   * The flow may use the routes of `start`, and so many of the cheapest open routes into each destination. There is
   * none where a closed site would still have to send.
   */
  cheapest(open: OpenSources, start: SparseFlow, routesEach: number): SparseFlow | undefined {
    const { network, rate, penalty } = this;
    const { from, sourceOfHub } = network.design;
    const isBuffer = (route: number): boolean => route >= from.length;
    const chosen = new Set(start.routes);
    this.routesTo.forEach((routes, destination) => {
      const hub = sourceOfHub[destination];
      const isWanted = hub < 0 || open[hub] || network.design.products[0].most[network.sourceCount + destination] > 0;
      for (let k = 0, left = isWanted ? routesEach : 0; k < routes.length && left > 0; k++) {
        if (!open[from[routes[k]]]) continue;
        chosen.add(routes[k]);
        left--;
      }
    });
    for (let buffer = from.length; buffer < rate.length; buffer++) chosen.add(buffer);

    const routes = [...chosen];
    const isClosed = (route: number): boolean => !isBuffer(route) && !open[from[route]];
    const rates = new Float64Array(routes.map((route) => (isClosed(route) ? penalty : rate[route])));
    const loads = new Float64Array(routes.length);
    loads.set(start.loads);
    const flow = sparseFlow(
      routes,
      runSync(networkSimplex(withRoutes(network, routes), rates, loads)),
      network.epsilon,
    );
    return flow.routes.some(isClosed) ? undefined : flow;
  }

  costOf({ routes, loads }: SparseFlow): number {
    return sum(loads.map((load, k) => load * this.rate[routes[k]]));
  }

  /** By route of the network. */
  loadsOf({ routes, loads }: SparseFlow): Loads {
    const all = new Float64Array(this.rate.length);
    routes.forEach((route, k) => (all[route] = loads[k]));
    return all;
  }
}
