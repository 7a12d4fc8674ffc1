import { atMost } from "../../model/numbers";
import type { Loads, Network } from "../network";
import { valueOf, type Objective } from "../objective";
import type { Aim } from "../task";
import type { Work } from "../work";
import { Basis } from "./basis";
import type { Random } from "./random";

/** Temperatures, as parts of the fixed charge of a typical used route. */
const [HOT, COLD] = [0.25, 0.05];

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
  aim: Aim,
  start: Loads,
  cooling: Cooling,
  report: (loads: Loads) => void,
): Work {
  const walk = new Walk(network, aim, start, cooling);
  const began = Date.now();
  let [scale, reported, reportedAt] = [0, walk.best, began];
  for (let move = 0, progress = 0; progress < 1; move += 1024) {
    if (move % 65536 === 0) scale = walk.typicalCharge();
    walk.take(1024, progress < 0.02 || progress > 0.98 ? 0 : scale * HOT * (COLD / HOT) ** progress);
    progress = Math.max(move / cooling.moves, (Date.now() - began) / Math.max(1, cooling.endsAt - began));
    if (walk.best !== reported && (progress >= 1 || Date.now() > reportedAt + 20)) {
      report((reported = walk.best));
      reportedAt = Date.now();
    }
    yield;
  }
}

class Walk {
  best: Loads;
  private bestValue = Infinity;
  private value: number;
  private readonly used: number[];
  private readonly basis: Basis;

  constructor(
    private readonly network: Network,
    private readonly aim: Aim,
    start: Loads,
    private readonly cooling: Cooling,
  ) {
    this.basis = new Basis(network, aim.objective, start, cooling.random);
    const now = (objective: Objective): number => valueOf(objective, this.basis.loads(), network.dust);
    this.value = now(aim.objective);
    this.used = aim.ceilings.map((ceiling) => now(ceiling.objective));
    this.best = start;
  }

  take(moves: number, temperature: number): void {
    const { basis, used } = this;
    const { objective, ceilings } = this.aim;
    const { pool, random } = this.cooling;
    const { flow, inTree } = basis;
    const { dust } = this.network;
    for (let move = 0; move < moves; move++) {
      const arc = pool[random.below(pool.length)];
      if (inTree[arc]) continue;
      basis.trace(arc, flow[arc] <= dust);
      const change = basis.change(objective);
      if (change > 0 && (change > 16 * temperature || random.next() > Math.exp(-change / temperature))) continue;
      if (ceilings.length > 0) {
        const extra = ceilings.map((ceiling) => basis.change(ceiling.objective));
        if (extra.some((more, k) => more > 0 && !atMost(used[k] + more, ceilings[k].value))) continue;
        if (change > 0) this.keepIfBest();
        extra.forEach((more, k) => (used[k] += more));
      } else if (change > 0) this.keepIfBest();
      basis.pivot();
      this.value += change;
    }
    this.keepIfBest();
  }

  typicalCharge(): number {
    const { fixed } = this.aim.objective;
    let [total, count] = [0, 0];
    for (let route = 0; route < fixed.length; route++) {
      if (this.basis.flow[route] <= this.network.dust) continue;
      total += fixed[route];
      count++;
    }
    return total / Math.max(1, count);
  }

  private keepIfBest(): void {
    if (this.value + 1e-12 * Math.abs(this.value) >= this.bestValue) return;
    if (this.aim.ceilings.some((ceiling, k) => !atMost(this.used[k], ceiling.value))) return;
    [this.best, this.bestValue] = [this.basis.loads(), this.value];
  }
}
