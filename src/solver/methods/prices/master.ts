import { TOLERANCE } from "../../../model/tolerances";
import type { Loads } from "../../core/network";
import { USE, type Basket, type Market } from "./market";

const PIVOTS_PER_INVERSION = 400;

/** A buyer's basket, or an amount that a seller keeps back. The groups are the buyers, then the sellers. */
interface Column extends Basket {
  readonly group: number;
  readonly sellers: readonly number[];
  /** For keeping back what the seller's rule forbids. */
  readonly penalty: number;
}

/** Each group has one key column. There are as many other columns as sellers. */
export interface Corner {
  readonly keys: Column[];
  readonly others: Column[];
  readonly weights: Float64Array;
  /** Of the matrix of the other columns, each less its key. Row by row. */
  readonly inverse: Float64Array;
  pivots: number;
}

/**
 * Finds the best prices: those of the linear programme in which each buyer mixes baskets (Dantzig and Wolfe). It is the
 * simplex method with generalised upper bounds, so a pivot takes the square of the sellers, however many buyers there are.
 * A basket that a branch forbids only becomes dear, which keeps every corner feasible. The bound holds at any prices, so
 * no proof rests on the arithmetic here.
 */
export class Master {
  private corner: Corner;
  private readonly size: number;
  private readonly buyers: number;
  private readonly direction: Float64Array;
  private readonly keyWeight: Float64Array;
  private readonly keyFall: Float64Array;

  /** `scale` is about the value of a plan. */
  constructor(
    private readonly market: Market,
    start: Loads,
    private readonly scale: number,
  ) {
    const size = (this.size = market.price.length);
    this.buyers = market.routes.length;
    this.direction = new Float64Array(size);
    [this.keyWeight, this.keyFall] = [0, 1].map(() => new Float64Array(this.buyers + size));
    const baskets = market.routes.map((all, buyer) => {
      const routes = all.filter((route) => start[route] > 0);
      return this.columnOf(buyer, { routes, loads: routes.map((route) => start[route]) });
    });
    const keptBack = Array.from(market.most, (_, seller) => this.keptBack(seller));
    const [keys, others] = [[...baskets, ...keptBack.map(([none]) => none)], keptBack.map((columns) => columns[1])];
    this.corner = { keys, others, weights: new Float64Array(size), inverse: new Float64Array(size * size), pivots: 0 };
    this.invert();
  }

  save(): Corner {
    const { keys, others, weights, inverse, pivots } = this.corner;
    return { keys: keys.slice(), others: others.slice(), weights: weights.slice(), inverse: inverse.slice(), pivots };
  }

  restore(corner: Corner): void {
    this.corner = corner;
    this.corner = this.save();
  }

  /** Pivots until no group has a cheaper column, and returns the bound at those prices. */
  solve(): number {
    const { market, buyers, size } = this;
    const groups = buyers + size;
    const worthwhile = TOLERANCE * this.scale;
    let payments = 0;
    this.setPrices();
    for (let group = 0, calm = 0, pivots = 0; calm < groups; group = (group + 1) % groups, calm++) {
      const held = this.pricedCost(this.corner.keys[group]);
      let column: Column | undefined;
      if (group < buyers) {
        const payment = market.shop(group);
        if (payment === Infinity) return Infinity;
        payments += payment;
        if (payment - this.paidBy(group) < held - worthwhile) column = this.columnOf(group, market.basket());
      } else column = this.cheapestKeptBack(group - buyers);
      // Going round in circles ends with the prices as they are.
      if (!column || this.pricedCost(column) >= held - worthwhile || pivots++ > 200 * groups || !this.pivot(column))
        continue;
      if (++this.corner.pivots > PIVOTS_PER_INVERSION) this.invert();
      this.setPrices();
      [calm, payments] = [-1, 0];
    }
    return market.boundFrom(payments);
  }

  /** For each route, the weight of the baskets that use it. */
  shares(): Map<number, number> {
    const { keys, others, weights } = this.corner;
    const shares = new Map<number, number>();
    const add = ({ routes }: Column, weight: number): void => {
      if (weight > TOLERANCE) for (const route of routes) shares.set(route, (shares.get(route) ?? 0) + weight);
    };
    this.weighKeys();
    keys.forEach((key, group) => group < this.buyers && add(key, this.keyWeight[group]));
    others.forEach((other, k) => add(other, weights[k]));
    return shares;
  }

  private columnOf(group: number, { routes, loads }: Basket): Column {
    return { group, routes, loads, sellers: routes.map((route) => this.market.seller[route]), penalty: 0 };
  }

  private readonly keptBackBy: Column[][] = [];

  private keptBack(seller: number): Column[] {
    const [most, least] = [this.market.most[seller], this.market.least[seller]];
    const column = (load: number, penalty: number): Column => ({
      group: this.buyers + seller,
      routes: [],
      loads: [load],
      sellers: [seller],
      penalty,
    });
    const [far, penalty] = [2 * most || 1, 1000 * this.scale];
    return (this.keptBackBy[seller] ??= [
      column(0, 0),
      ...(most > least ? [column(most - least, 0)] : []),
      column(far, penalty),
      column(-far, penalty),
    ]);
  }

  private cheapestKeptBack(seller: number): Column {
    return this.keptBack(seller).reduce((best, column) =>
      this.pricedCost(column) < this.pricedCost(best) ? column : best,
    );
  }

  private paidBy(buyer: number): number {
    const { open, use, objective } = this.market;
    let paid = 0;
    for (const route of open[buyer]) if (use[route] === USE.paid) paid += objective.fixed[route];
    return paid;
  }

  private cost({ routes, loads, penalty }: Column): number {
    const { use, objective } = this.market;
    let cost = penalty;
    for (let k = 0; k < routes.length; k++) {
      const route = routes[k];
      cost +=
        objective.perUnit[route] * loads[k] +
        (use[route] === USE.free ? objective.fixed[route] : use[route] === USE.closed ? 1000 * this.scale : 0);
    }
    return cost;
  }

  private pricedCost(column: Column): number {
    const { sellers, loads } = column;
    let cost = this.cost(column);
    for (let k = 0; k < sellers.length; k++) cost += this.market.price[sellers[k]] * loads[k];
    return cost;
  }

  private setPrices(): void {
    const { size, corner } = this;
    const { price } = this.market;
    price.fill(0);
    for (let k = 0; k < size; k++) {
      const extra = this.cost(corner.others[k]) - this.cost(corner.keys[corner.others[k].group]);
      if (extra !== 0)
        for (let seller = 0; seller < size; seller++) price[seller] -= extra * corner.inverse[k * size + seller];
    }
  }

  /** How the other columns' weights fall as this one's rises. */
  private aim(column: Column): void {
    const { size, direction } = this;
    const { inverse, keys } = this.corner;
    const key = keys[column.group];
    for (let k = 0; k < size; k++) {
      let fall = 0;
      for (let at = 0; at < column.sellers.length; at++)
        fall += inverse[k * size + column.sellers[at]] * column.loads[at];
      for (let at = 0; at < key.sellers.length; at++) fall -= inverse[k * size + key.sellers[at]] * key.loads[at];
      direction[k] = fall;
    }
  }

  private weighKeys(): void {
    const { others, weights } = this.corner;
    this.keyWeight.fill(1);
    for (let k = 0; k < this.size; k++) this.keyWeight[others[k].group] -= weights[k];
  }

  private pivot(column: Column): boolean {
    const { size, direction, keyWeight, keyFall } = this;
    const { keys, others, weights, inverse } = this.corner;
    this.aim(column);
    this.weighKeys();
    keyFall.fill(0)[column.group] = 1;
    for (let k = 0; k < size; k++) keyFall[others[k].group] -= direction[k];

    let [step, steepest, leaving, leavingGroup] = [Infinity, 0, -1, -1];
    const blocks = (weight: number, fall: number): boolean => {
      const room = Math.max(0, weight) / fall;
      if (fall <= TOLERANCE || room > step + TOLERANCE || (room > step - TOLERANCE && fall <= steepest)) return false;
      [step, steepest] = [room, fall];
      return true;
    };
    for (let k = 0; k < size; k++) if (blocks(weights[k], direction[k])) leaving = k;
    for (let k = 0; k <= size; k++) {
      const { group } = others[k] ?? column;
      if (blocks(keyWeight[group], keyFall[group])) leavingGroup = group;
    }
    if (step === Infinity) return false;

    if (leavingGroup >= 0) leaving = others.findIndex(({ group }) => group === leavingGroup);
    if (leavingGroup >= 0 && leaving >= 0) {
      // The key changes places with another column of its group, and then leaves as that would.
      for (let k = leaving + 1; k < size; k++)
        if (others[k].group === leavingGroup)
          for (let at = 0; at < size; at++) inverse[leaving * size + at] += inverse[k * size + at];
      for (let at = 0; at < size; at++) inverse[leaving * size + at] *= -1;
      [keys[leavingGroup], others[leaving], weights[leaving]] = [
        others[leaving],
        keys[leavingGroup],
        keyWeight[leavingGroup],
      ];
      this.aim(column);
    }
    for (let k = 0; k < size; k++) weights[k] -= step * direction[k];
    if (leaving < 0) keys[column.group] = column;
    else {
      this.eliminate(leaving);
      [others[leaving], weights[leaving]] = [column, step];
    }
    return true;
  }

  private eliminate(row: number): void {
    const { size, direction } = this;
    const { inverse } = this.corner;
    for (let at = 0; at < size; at++) inverse[row * size + at] /= direction[row];
    for (let k = 0; k < size; k++)
      if (k !== row && direction[k] !== 0)
        for (let at = 0; at < size; at++) inverse[k * size + at] -= direction[k] * inverse[row * size + at];
  }

  /** Starts the inverse afresh, before rounding error gathers. */
  private invert(): void {
    const { size, direction, corner } = this;
    const { keys, others, weights, inverse } = corner;
    inverse.fill(0);
    for (let k = 0; k < size; k++) inverse[k * size + k] = 1;
    const free = new Set(others.keys());
    for (const column of others.slice()) {
      this.aim(column);
      const row = [...free].reduce((best, k) => (Math.abs(direction[k]) > Math.abs(direction[best]) ? k : best));
      free.delete(row);
      this.eliminate(row);
      others[row] = column;
    }
    const left = this.market.most.slice();
    for (const { sellers, loads } of keys) sellers.forEach((seller, k) => (left[seller] -= loads[k]));
    weights.forEach(
      (_, k) => (weights[k] = left.reduce((weight, amount, seller) => weight + inverse[k * size + seller] * amount, 0)),
    );
    corner.pivots = 0;
  }
}
