// Quick judgements of a set of open sites, which spare most sets a minimum-cost flow.

import { atMost, indices, sum } from "../../../model/numbers";
import type { Design } from "../../core/design/design";
import { incidenceOf, routesAt, type Incidence } from "../../core/network";

/** By source: 1 if it may send. A source that is no site always may. */
export type OpenSources = Uint8Array;

/** For a design with one product. */
export class SiteEstimate {
  private readonly incidence: Incidence;
  /** By source: the most that it can send of its own supply, and to destinations that are no hubs. */
  private readonly stock: Float64Array;
  private readonly reach: Float64Array;
  private readonly customerNeed: number;
  /** By destination: the most that it can receive, and the cheapest way there. */
  private readonly mostDelivered: Float64Array;
  private readonly price: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly rate: Float64Array,
  ) {
    const { from, to, limit, sourceCount, destinationCount, sourceOfHub, throughput } = design;
    const [{ least, most }] = design.products;
    const ends = to.map((destination) => sourceCount + destination);
    this.incidence = incidenceOf(sourceCount + destinationCount, from, ends);
    this.stock = throughput.map((capacity, source) => Math.min(capacity, most[source]));
    this.reach = throughput.map((capacity, source) => {
      const routes = Array.from(routesAt(this.incidence, source)).filter((route) => sourceOfHub[to[route]] < 0);
      return Math.min(capacity, sum(routes.map((route) => limit[route])));
    });
    this.customerNeed = sum(indices(destinationCount).map((j) => (sourceOfHub[j] < 0 ? least[sourceCount + j] : 0)));
    const byRoutes = (place: number): number =>
      sum(Array.from(routesAt(this.incidence, place), (route) => limit[route]));
    this.mostDelivered = most.slice(sourceCount).map((amount, j) => Math.min(amount, byRoutes(sourceCount + j)));
    this.price = new Float64Array(destinationCount);
  }

  /** The sites, by what they cost for each unit that they can send. Hubs and the others are ranked apart, and interleaved. */
  sitesByEfficiency(siteCost: Float64Array): number[] {
    const { sourceCount, isSite, destinationOfHub, throughput } = this.design;
    const isHub = (source: number): boolean => destinationOfHub[source] >= 0;
    const capacity = (source: number): number =>
      Math.min(this.customerNeed, isHub(source) ? throughput[source] : this.stock[source]);
    const unitCost = siteCost.map((cost, source) => cost / (capacity(source) || 1));
    const ranked = [true, false].flatMap((areHubs) => {
      const sites = indices(sourceCount).filter((source) => isSite[source] && isHub(source) === areHubs);
      return sites.sort((a, b) => unitCost[a] - unitCost[b]).map((site, k) => ({ site, rank: k / sites.length }));
    });
    return ranked.sort((a, b) => a.rank - b.rank).map(({ site }) => site);
  }

  /** False where the sources plainly cannot send what is needed, at the first leg or at the last. */
  mayCover(open: OpenSources): boolean {
    return atMost(this.customerNeed, this.mostSent(open));
  }

  private mostSent(open: OpenSources): number {
    let stock = 0;
    let reach = 0;
    for (let source = 0; source < open.length; source++) {
      if (!open[source]) continue;
      stock += this.stock[source];
      reach += this.reach[source];
    }
    return Math.min(stock, reach);
  }

  /** What the loads would cost if capacities forced no detour, so that each destination is served by its shortest path. */
  uncapacitatedCost(open: OpenSources): number {
    const { design, rate, price } = this;
    const { to, sourceCount, sourceOfHub, destinationOfHub } = design;
    const [{ most }] = design.products;
    const { start, routes } = this.incidence;
    price.fill(Infinity);
    const queue: number[] = [];
    const isQueued = new Uint8Array(sourceCount);
    for (let source = 0; source < sourceCount; source++) {
      if (most[source] === 0) continue;
      if (destinationOfHub[source] >= 0) price[destinationOfHub[source]] = 0;
      isQueued[source] = open[source];
      if (open[source]) queue.push(source);
    }
    for (const source of queue) {
      isQueued[source] = 0;
      const before = most[source] > 0 ? 0 : price[destinationOfHub[source]];
      for (let k = start[source]; k < start[source + 1]; k++) {
        const route = routes[k];
        if (before + rate[route] >= price[to[route]]) continue;
        price[to[route]] = before + rate[route];
        const hub = sourceOfHub[to[route]];
        if (hub < 0 || !open[hub] || isQueued[hub]) continue;
        isQueued[hub] = 1;
        queue.push(hub);
      }
    }
    return this.costAtPrices(this.mostSent(open) - this.customerNeed);
  }

  /** What pays but is not needed is delivered in equal shares, as far as the spare amount goes. */
  private costAtPrices(spare: number): number {
    const { price, mostDelivered } = this;
    const { sourceCount, products } = this.design;
    let cost = 0;
    let optional = 0;
    let gain = 0;
    for (let j = 0; j < price.length; j++) {
      const needed = products[0].least[sourceCount + j];
      if (needed > 0) cost += needed * price[j];
      if (price[j] >= 0) continue;
      optional += mostDelivered[j] - needed;
      gain -= (mostDelivered[j] - needed) * price[j];
    }
    return cost - (optional > Math.max(0, spare) ? (gain * spare) / optional : gain);
  }
}
