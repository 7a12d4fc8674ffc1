import type { Menu } from "./menu";

/** log(1 + exp(-d)) for d in steps of 1/STEPS, up to REACH: what a runner-up takes off a soft minimum. */
const [STEPS, REACH] = [64, 7];
const SOFTENING = Float64Array.from({ length: STEPS * REACH + 1 }, (_, k) => Math.log1p(Math.exp(-(k + 0.5) / STEPS)));
const MOMENTUM = 0.95;

/**
 * Lets every place choose the loads of its own routes at its share of their cost, by dynamic programming.
 * The two ends of a route need not agree, so the sum is a lower bound whatever the shares (Lagrangian decomposition).
 */
export class Knapsacks {
  /**
   * A place with d routes has d + 1 rows, one entry per amount moved. Behind a sweep, a row holds the least cost of
   * moving that amount so far. Ahead of it, a row holds the least cost of finishing from there.
   */
  private table = new Float64Array(0);
  private firstRow = new Int32Array(0);
  /** The row before each route, at its source and at its destination. */
  private sourceRow = new Int32Array(0);
  private destinationRow = new Int32Array(0);
  private readonly atSource: Float64Array;
  private readonly atDestination: Float64Array;
  private readonly rest: Float64Array;
  private menu: Menu;
  /** It starts as no whole number, which spares the engine from compiling the sweeps twice. */
  private heat = NaN;

  constructor(root: Menu) {
    [this.atSource, this.atDestination, this.rest] = [0, 1, 2].map(() => new Float64Array(root.load.length));
    this.menu = root;
  }

  open(menu: Menu): void {
    const { most, from, to, incidence } = (this.menu = menu);
    this.firstRow = new Int32Array(most.length + 1);
    for (let place = 0; place < most.length; place++) {
      const rows = incidence.start[place + 1] - incidence.start[place] + 1;
      this.firstRow[place + 1] = this.firstRow[place] + rows * (most[place] + 1);
    }
    if (this.table.length < this.firstRow[most.length]) this.table = new Float64Array(this.firstRow[most.length]);
    const next = this.firstRow.slice();
    const takeRow = (place: number): number => (next[place] += most[place] + 1) - most[place] - 1;
    this.sourceRow = from.map(takeRow);
    this.destinationRow = to.map(takeRow);
    for (let c = 0; c < menu.cost.length; c++) this.rest[c] = menu.cost[c] - menu.share[c];
  }

  /** The bound at the present shares. It is Infinity if some place cannot meet its rule. */
  bound(): number {
    const { least, most, settledCost } = this.menu;
    this.heat = 0;
    this.sweep(true, () => undefined);
    let bound = settledCost;
    for (let place = 0; place < most.length; place++) {
      const end = this.firstRow[place + 1];
      let cheapest = Infinity;
      for (let k = end - 1 - most[place] + least[place]; k < end; k++) cheapest = Math.min(cheapest, this.table[k]);
      bound += cheapest;
    }
    return bound;
  }

  /** Call it after `bound`. For each choice, how much the bound would rise if both ends had to make it. */
  regrets(): Float64Array {
    const { start, share, load } = this.menu;
    const { atSource, atDestination, rest } = this;
    const regret = new Float64Array(load.length);
    this.sweep(false, (r) => {
      this.priceOthers(r);
      let [bestAtSource, bestAtDestination] = [Infinity, Infinity];
      for (let c = start[r]; c < start[r + 1]; c++) {
        bestAtSource = Math.min(bestAtSource, atSource[c] + share[c]);
        bestAtDestination = Math.min(bestAtDestination, atDestination[c] + rest[c]);
      }
      for (let c = start[r]; c < start[r + 1]; c++) {
        regret[c] = atSource[c] + share[c] - bestAtSource + (atDestination[c] + rest[c] - bestAtDestination);
      }
    });
    return regret;
  }

  /**
   * Moves the shares, route by route, until both ends rank the route's choices alike. With true minima this stalls
   * well short of the best bound, so it uses soft minima at the given heat, and Nesterov's momentum between sweeps.
   * Yields after each sweep. Returns how likely each route is to be used.
   */
  *agree(heat: number, sweeps: number): Generator<void, Float64Array> {
    const { start, share, cost, load, route, belief: beliefs } = this.menu;
    const { atSource, atDestination, rest } = this;
    const previous = share.slice();
    const chance = new Float64Array(route.length).fill(1);
    let isLast = false;
    beliefs?.fill(Infinity);
    const split = (r: number): void => {
      this.priceOthers(r);
      let [shift, unused, used] = [NaN, Infinity, Infinity];
      for (let c = start[r]; c < start[r + 1]; c++) {
        const excess = share[c] + atSource[c] - (rest[c] + atDestination[c]);
        if (!Number.isFinite(excess)) continue;
        if (Number.isNaN(shift)) shift = excess;
        share[c] -= (excess - shift) / 2;
        rest[c] = cost[c] - share[c];
        if (!isLast) continue;
        const belief = (cost[c] + atSource[c] + atDestination[c]) / 2;
        if (beliefs) beliefs[c] = belief / heat;
        if (load[c] === 0) unused = belief;
        else used = softMin(used, belief, heat, STEPS / heat);
      }
      if (unused < Infinity) chance[r] = 1 / (1 + Math.exp((used - unused) / heat));
    };
    this.heat = heat;
    for (let k = 1; ; k++) {
      isLast = k >= sweeps;
      this.sweep(true, () => undefined);
      this.sweep(false, split);
      if (isLast) return chance;
      const momentum = Math.min(MOMENTUM, k / (k + 2));
      for (let c = 0; c < share.length; c++) {
        const reached = share[c];
        share[c] += momentum * (reached - previous[c]);
        previous[c] = reached;
        rest[c] = cost[c] - share[c];
      }
      yield;
    }
  }

  /** For each choice of a route, the least that the other routes at each end then cost. */
  private priceOthers(r: number): void {
    const { from, to, most } = this.menu;
    this.join(r, this.sourceRow[r], most[from[r]] + 1, this.atSource);
    this.join(r, this.destinationRow[r], most[to[r]] + 1, this.atDestination);
  }

  private sweep(forward: boolean, visit: (r: number) => void): void {
    const { table, firstRow } = this;
    const { from, to, least, most, share } = this.menu;
    for (let place = 0; place < most.length; place++) {
      const row = forward ? firstRow[place] : firstRow[place + 1] - most[place] - 1;
      for (let q = 0; q <= most[place]; q++) table[row + q] = (forward ? q === 0 : q >= least[place]) ? 0 : Infinity;
    }
    for (let k = 0; k < from.length; k++) {
      const r = forward ? k : from.length - 1 - k;
      visit(r);
      this.extend(r, this.sourceRow[r], most[from[r]] + 1, share, forward);
      this.extend(r, this.destinationRow[r], most[to[r]] + 1, this.rest, forward);
    }
  }

  private join(r: number, row: number, width: number, into: Float64Array): void {
    const { table, heat } = this;
    const { start, load } = this.menu;
    const perStep = STEPS / heat;
    for (let c = start[r]; c < start[r + 1]; c++) {
      const ahead = width + load[c];
      let cheapest = Infinity;
      for (let at = row, end = row + width - load[c]; at < end; at++) {
        cheapest = softMin(cheapest, table[at] + table[at + ahead], heat, perStep);
      }
      into[c] = cheapest;
    }
  }

  private extend(r: number, row: number, width: number, price: Float64Array, forward: boolean): void {
    const { table, heat } = this;
    const { start, load } = this.menu;
    const perStep = STEPS / heat;
    const target = forward ? row + width : row;
    for (let q = 0; q < width; q++) table[target + q] = Infinity;
    for (let c = start[r]; c < start[r + 1]; c++) {
      const cost = price[c];
      const back = forward ? -width - load[c] : width + load[c];
      for (let at = forward ? target + load[c] : target, end = at + width - load[c]; at < end; at++) {
        table[at] = softMin(table[at], table[at + back] + cost, heat, perStep);
      }
    }
  }
}

function softMin(a: number, b: number, heat: number, perStep: number): number {
  const least = a < b ? a : b;
  const steps = Math.abs(a - b) * perStep;
  return steps < STEPS * REACH ? least - heat * SOFTENING[steps | 0] : least;
}
