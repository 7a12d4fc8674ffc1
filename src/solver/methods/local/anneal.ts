import { atMost } from "../../../model/numbers";
import { DRIFT } from "../../../model/tolerances";
import type { Attempt } from "../../core/method";
import { loadsOf, planOf, withRoutes, type Loads, type Network } from "../../core/network";
import { onRoutes, valueOf, type CapRow, type Objective } from "../../core/objective";
import { Random } from "../../core/random";
import type { Work } from "../../core/work";
import { Basis } from "../../flow/basis";

/** Temperatures, as parts of the fixed charge of a typical used route. */
const [HOT, COLD] = [0.17, 0.06];
/**
 * The part of the smallest charge that is waived, at first and at last. At its full price one more route is such a
 * barrier that the first groups of places whose amounts happen to balance would never break up again.
 */
const [FIRST_WAIVER, LAST_WAIVER] = [0.8, 0.4];
/** Half of all pivots move no load and only change the tree. A few of them are enough to keep it varied. */
const IDLE_PIVOT_EVERY = 16;
/** Enough for a cooling over likely routes alone. */
const MOVES_PER_PLACE = 50_000;

/** What a walk lowers, and what it keeps within caps. */
export interface Sums {
  readonly objective: Objective;
  readonly capRows: readonly CapRow[];
}

export interface Cooling {
  /** The arcs to try, the more promising ones several times over. */
  readonly pool: Int32Array;
  readonly moves: number;
  /** The cooling speeds up to end by this time. */
  readonly endsAt: number;
  readonly random: Random;
}

/** Simulated annealing over the corners of the feasible set: a move is one pivot. Reports ever better loads. */
export function* anneal(
  network: Network,
  sums: Sums,
  start: Loads,
  cooling: Cooling,
  report: (loads: Loads) => void,
): Work {
  const walk = new Walk(network, sums, start, cooling);
  const smallest = sums.objective.fixed.reduce((least, charge) => Math.min(least, charge), Infinity);
  const began = Date.now();
  let [scale, reported] = [0, walk.best];
  for (let move = 0, done = 0; done < 1; move += 1024) {
    if (move % 65536 === 0) scale = walk.typicalCharge();
    if (done < 0.02 || done > 0.97) walk.take(1024, 0, 0);
    else {
      const waived = smallest * (FIRST_WAIVER + (LAST_WAIVER - FIRST_WAIVER) * done);
      walk.take(1024, scale * HOT * (COLD / HOT) ** done, waived);
    }
    done = Math.max(move / cooling.moves, (Date.now() - began) / Math.max(1, cooling.endsAt - began));
    if (walk.best !== reported && (done >= 1 || move % 65536 === 0)) report((reported = walk.best));
    yield;
  }
}

/** One cooling that tries each route the more often, the likelier it is to be in a good plan. It knows no caps. */
export function* annealLikely(attempt: Attempt, chances: ReadonlyMap<number, number>): Work {
  const { network, objective, progress, endsAt } = attempt;
  const plan = progress.plan ?? attempt.start;
  const routes: number[] = [];
  const pool: number[] = [];
  loadsOf(network, plan).forEach((load, route) => {
    const tries = Math.max(Number(load > 0), Math.round(8 * Math.sqrt(chances.get(route) ?? 0)));
    for (let k = 0; k < tries; k++) pool.push(routes.length);
    if (tries > 0) routes.push(route);
  });
  network.least.forEach((least, place) => network.most[place] > least && pool.push(routes.length + place));
  const part = withRoutes(network, routes);
  const sums = { objective: onRoutes(objective, routes), capRows: [] };
  const moves = MOVES_PER_PLACE * network.least.length;
  const cooling = { pool: Int32Array.from(pool), moves, endsAt, random: new Random(attempt.seed) };
  yield* anneal(part, sums, loadsOf(part, plan), cooling, (loads) => progress.offer(planOf(part, loads)));
}

class Walk {
  best: Loads;
  private bestValue = Infinity;
  private value: number;
  private readonly used: number[];
  private readonly basis: Basis;

  constructor(
    private readonly network: Network,
    private readonly sums: Sums,
    start: Loads,
    private readonly cooling: Cooling,
  ) {
    this.basis = new Basis(network, sums.objective, start, cooling.random);
    const now = (objective: Objective): number => valueOf(objective, this.basis.loads(), network.dust);
    this.value = now(sums.objective);
    this.used = sums.capRows.map((cap) => now(cap.objective));
    this.best = start;
  }

  take(moves: number, temperature: number, waived: number): void {
    const { basis, used } = this;
    const { objective, capRows } = this.sums;
    const { pool, random } = this.cooling;
    const { flow, inTree } = basis;
    const { dust } = this.network;
    for (let move = 0; move < moves; move++) {
      const arc = pool[random.below(pool.length)];
      if (inTree[arc]) continue;
      const isHasty = move % IDLE_PIVOT_EVERY !== 0;
      basis.trace(arc, flow[arc] <= dust, isHasty);
      if (isHasty && basis.amount === 0) continue;
      const change = basis.change(objective);
      const felt = change - waived * basis.opened;
      if (felt > 0 && (felt > 16 * temperature || random.next() > Math.exp(-felt / temperature))) continue;
      if (capRows.length > 0) {
        const extra = capRows.map((cap) => basis.change(cap.objective));
        if (extra.some((more, k) => more > 0 && !atMost(used[k] + more, capRows[k].value))) continue;
        if (change > 0) this.keepIfBest();
        extra.forEach((more, k) => (used[k] += more));
      } else if (change > 0) this.keepIfBest();
      basis.pivot();
      this.value += change;
    }
    this.keepIfBest();
  }

  typicalCharge(): number {
    const { fixed } = this.sums.objective;
    let [total, count] = [0, 0];
    for (let route = 0; route < fixed.length; route++) {
      if (this.basis.flow[route] <= this.network.dust) continue;
      total += fixed[route];
      count++;
    }
    return total / Math.max(1, count);
  }

  private keepIfBest(): void {
    if (this.value + 10 * DRIFT * Math.abs(this.value) >= this.bestValue) return;
    if (this.sums.capRows.some((cap, k) => !atMost(this.used[k], cap.value))) return;
    [this.best, this.bestValue] = [this.basis.loads(), this.value];
  }
}
