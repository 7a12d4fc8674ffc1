import { DRIFT } from "../../../model/tolerances";
import { incidenceOf, routesAt, type Network } from "../../core/network";
import type { Objective } from "../../core/objective";
import { Filler } from "./filler";

/** What a branch has decided about a route. */
export const USE = { free: 0, paid: 1, closed: 2 } as const;

/** The loads that meet one buyer's amount. */
export interface Basket {
  readonly routes: readonly number[];
  readonly loads: readonly number[];
}

/**
 * The side with fewer places sells, at a price per unit, and each place of the other side buys for itself. At any
 * prices, what the buyers pay less what the sellers' amounts are worth is a lower bound (Lagrangian relaxation).
 */
export class Market {
  readonly price: Float64Array;
  /** By seller. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** By route. */
  readonly seller: Int32Array;
  readonly buyer: Int32Array;
  readonly use: Uint8Array;
  /** By buyer: all of its routes, and those that are not closed, the cheapest first. */
  readonly routes: readonly (readonly number[])[];
  readonly open: number[][];
  private readonly firstBuyer: number;
  private readonly filler: Filler;

  constructor(
    readonly network: Network,
    readonly objective: Objective,
  ) {
    const { least, most, from, to, limit, sourceCount } = network;
    const sourcesSell = 2 * sourceCount <= least.length;
    const [firstSeller, sellers] = sourcesSell ? [0, sourceCount] : [sourceCount, least.length - sourceCount];
    this.firstBuyer = sourcesSell ? sourceCount : 0;
    this.price = new Float64Array(sellers);
    [this.least, this.most] = [least, most].map((amounts) => amounts.slice(firstSeller, firstSeller + sellers));
    this.seller = (sourcesSell ? from : to).map((place) => place - firstSeller);
    this.buyer = (sourcesSell ? to : from).map((place) => place - this.firstBuyer);
    this.use = new Uint8Array(limit.length);
    const incidence = incidenceOf(least.length, from, to);
    const rate = limit.map((load, route) => objective.perUnit[route] + objective.fixed[route] / load);
    this.routes = Array.from({ length: least.length - sellers }, (_, buyer) =>
      Array.from(routesAt(incidence, this.firstBuyer + buyer)).sort((a, b) => rate[a] - rate[b]),
    );
    this.open = this.routes.map((routes) => routes.slice());
    this.filler = new Filler(sellers + 1, network.dust);
  }

  decide(route: number, use: number): void {
    const open = this.open[this.buyer[route]];
    if (this.use[route] === USE.closed && use !== USE.closed) open.push(route);
    else if (this.use[route] !== USE.closed && use === USE.closed) open.splice(open.indexOf(route), 1);
    this.use[route] = use;
  }

  decideAll(uses: Uint8Array): void {
    for (let route = 0; route < uses.length; route++)
      if (uses[route] !== this.use[route]) this.decide(route, uses[route]);
  }

  /** The least that a buyer pays at the present prices, or Infinity. `basket` then gives what it buys. */
  shop(buyer: number, isHasty = false): number {
    const { filler, use, price, seller } = this;
    const { fixed, perUnit } = this.objective;
    const { limit, least, most } = this.network;
    const open = this.open[buyer];
    const place = this.firstBuyer + buyer;
    let paid = 0;
    filler.clear();
    for (let k = 0; k < open.length; k++) {
      const route = open[k];
      if (use[route] === USE.paid) paid += fixed[route];
      const at = filler.add(
        route,
        use[route] === USE.paid ? 0 : fixed[route],
        perUnit[route] + price[seller[route]],
        limit[route],
      );
      // Prices move a little at a time, so the order is kept for the next call.
      for (let later = k; later > at; later--) open[later] = open[later - 1];
      open[at] = route;
    }
    if (most[place] > least[place]) filler.add(-1, 0, 0, most[place] - least[place]);
    return paid + filler.fill(most[place], isHasty);
  }

  basket(): Basket {
    const { chosen, loads, size } = this.filler;
    const basket = { routes: [] as number[], loads: [] as number[] };
    for (let k = 0; k < size; k++) {
      if (chosen[k] < 0) continue;
      basket.routes.push(chosen[k]);
      basket.loads.push(loads[k]);
    }
    return basket;
  }

  /** Lets every buyer shop, and tells each load that is bought. Returns the bound, or in haste an estimate of it. */
  round(isHasty: boolean, onLoad: (route: number, load: number) => void): number {
    const { filler } = this;
    let payments = 0;
    for (let buyer = 0; buyer < this.open.length; buyer++) {
      payments += this.shop(buyer, isHasty);
      for (let k = 0; k < filler.size; k++) if (filler.chosen[k] >= 0) onLoad(filler.chosen[k], filler.loads[k]);
    }
    return this.boundFrom(payments);
  }

  /** The bound, given what the buyers pay in all. It allows for the rounding error of large prices. */
  boundFrom(payments: number): number {
    const { price, least, most } = this;
    let [worth, size] = [0, 0];
    for (let seller = 0; seller < price.length; seller++) {
      worth += price[seller] * (price[seller] > 0 ? most[seller] : least[seller]);
      size += Math.abs(price[seller]) * most[seller];
    }
    return this.objective.offset + payments - worth - DRIFT * size;
  }
}
