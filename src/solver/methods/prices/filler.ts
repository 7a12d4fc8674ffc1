/** Past this many steps, a buyer's bound falls back on the linear relaxation. */
const MAX_STEPS = 3000;
/** A few steps find the best choice, or nearly. The rest only prove it. */
const HASTY_STEPS = 12;

/**
 * Fills one amount at least cost from offers that each have a charge, a rate and a limit. Some best choice takes every
 * offer but one in full, so it needs no table by quantity, and works for pallets and tonnes alike.
 */
export class Filler {
  /** The best choice: its routes and their loads. */
  readonly chosen: Int32Array;
  readonly loads: Float64Array;
  size = 0;
  /** The offers, in order of what a unit of a full load costs. */
  private readonly route: Int32Array;
  private readonly charge: Float64Array;
  private readonly rate: Float64Array;
  private readonly limit: Float64Array;
  private readonly fullRate: Float64Array;
  private count = 0;
  private readonly isTaken: Uint8Array;
  private readonly taken: Int32Array;
  private best = NaN;
  private stepsLeft = 0;

  constructor(
    capacity: number,
    private readonly dust: number,
  ) {
    [this.chosen, this.route, this.taken] = [0, 1, 2].map(() => new Int32Array(capacity));
    [this.loads, this.charge, this.rate, this.limit, this.fullRate] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(capacity + 1),
    );
    this.isTaken = new Uint8Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  /** Returns the offer's place in the order. */
  add(id: number, ownCharge: number, ownRate: number, ownLimit: number): number {
    const { route, charge, rate, limit, fullRate } = this;
    const full = ownRate + ownCharge / ownLimit;
    let at = this.count++;
    for (; at > 0 && fullRate[at - 1] > full; at--) {
      route[at] = route[at - 1];
      charge[at] = charge[at - 1];
      rate[at] = rate[at - 1];
      limit[at] = limit[at - 1];
      fullRate[at] = fullRate[at - 1];
    }
    route[at] = id;
    charge[at] = ownCharge;
    rate[at] = ownRate;
    limit[at] = ownLimit;
    fullRate[at] = full;
    return at;
  }

  /** No choice costs less than what this returns, and all but always the chosen one costs just that. In haste, it returns the chosen one's cost. */
  fill(amount: number, isHasty: boolean): number {
    const { route, charge, rate, limit, fullRate, dust } = this;
    let relaxed = 0;
    this.best = this.size = 0;
    this.stepsLeft = isHasty ? HASTY_STEPS : MAX_STEPS;
    for (let k = 0, rest = amount; rest > dust; k++) {
      if (k === this.count) return Infinity;
      const load = Math.min(rest, limit[k]);
      relaxed += fullRate[k] * load;
      this.best += charge[k] + rate[k] * load;
      this.chosen[this.size] = route[k];
      this.loads[this.size++] = load;
      rest -= load;
    }
    if (this.best <= relaxed) return relaxed;
    this.extend(0, 0, amount, 0, 0, 0);
    return this.stepsLeft < 0 && !isHasty ? relaxed : this.best;
  }

  /** One of the offers passed over may still take the rest: at best `spareLimit` units at `spareRate`. */
  private extend(
    depth: number,
    first: number,
    rest: number,
    cost: number,
    spareRate: number,
    spareLimit: number,
  ): void {
    const { charge, rate, limit, fullRate, isTaken, count, dust } = this;
    if (--this.stepsLeft < 0) return;
    for (let k = 0; k < count && cost + fullRate[k] * rest < this.best; k++) {
      const total = cost + charge[k] + rate[k] * rest;
      if (total < this.best && !isTaken[k] && limit[k] >= rest - dust) this.keep(depth, k, rest, total);
    }
    for (let k = first; k < count && this.stepsLeft >= 0; k++) {
      if (cost + this.relaxed(k, rest, spareRate, spareLimit) >= this.best) return;
      const left = rest - limit[k];
      const paid = cost + fullRate[k] * limit[k];
      if (left > dust && paid + this.relaxed(k + 1, left, spareRate, spareLimit) < this.best) {
        isTaken[k] = 1;
        this.taken[depth] = k;
        this.extend(depth + 1, k + 1, left, paid, spareRate, spareLimit);
        isTaken[k] = 0;
      }
      if (spareLimit === 0) spareRate = fullRate[k];
      if (limit[k] > spareLimit) spareLimit = limit[k];
    }
  }

  /** What an amount costs if charges are paid in proportion, from the spare offer and from those that follow. */
  private relaxed(first: number, amount: number, spareRate: number, spareLimit: number): number {
    const { limit, fullRate, count, dust } = this;
    if (amount <= spareLimit) return amount * spareRate;
    let cost = spareLimit * spareRate;
    amount -= spareLimit;
    for (let k = first; k < count; k++) {
      if (amount <= limit[k] + dust) return cost + amount * fullRate[k];
      cost += limit[k] * fullRate[k];
      amount -= limit[k];
    }
    return amount > dust ? Infinity : cost;
  }

  private keep(depth: number, last: number, rest: number, total: number): void {
    for (let k = 0; k <= depth; k++) {
      this.chosen[k] = this.route[k < depth ? this.taken[k] : last];
      this.loads[k] = k < depth ? this.limit[this.taken[k]] : rest;
    }
    this.size = depth + 1;
    this.best = total;
  }
}
