import { atMost } from "../../model/numbers";
import { incidenceOf, routesAt, type Loads, type Network } from "../network";
import { valueOf, type Objective } from "../objective";
import { Basis } from "./basis";
import type { Random } from "./random";
const P = (k: string, d: number): number => Number(process.env[k] ?? d);

export interface Ceiling {
  readonly objective: Objective;
  readonly value: number;
}

/** Simulated annealing over the corners of the feasible set: a move is one pivot. */
export class Annealer {
  private readonly candidates: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly objective: Objective,
    private readonly ceilings: readonly Ceiling[],
    private readonly random: Random,
  ) {
    this.candidates = candidateArcs(network, objective);
  }

  /** One cooling from `start`, which ends sooner if the time does. Returns the best loads met within the ceilings. */
  cool(start: Loads, moves: number, endsAt: number): Loads {
    const { network, objective, ceilings, candidates, random } = this;
    const basis = new Basis(network, objective, start, random);
    const { flow, inTree } = basis;
    const { dust } = network;
    let value = valueOf(objective, basis.loads(), dust);
    const used = ceilings.map((ceiling) => valueOf(ceiling.objective, basis.loads(), dust));
    const isAllowed = (): boolean => ceilings.every((ceiling, k) => atMost(used[k], ceiling.value));
    let [best, bestValue] = [start, valueOf(objective, start, dust)];
    const keepIfBest = (): void => {
      if (value < bestValue * (1 - 1e-12) && isAllowed()) [best, bestValue] = [basis.loads(), value];
    };
    const began = Date.now();
    let [scale, temperature, progress] = [0, 0, 0];
    const pool = Int32Array.from([...candidates, ...start.keys()].filter((arc, k) => k < candidates.length || start[arc] > 0));
    const [HOT, COLD] = [P("HOT", 0.25), P("COLD", 0.04)];
    for (let move = 0; pool.length > 0; move++) {
      if (move % 1024 === 0) {
        progress = Math.max(move / moves, (Date.now() - began) / Math.max(1, endsAt - began));
        if (progress >= 1) break;
        if (move % 65536 === 0) scale = typicalCharge(objective, flow, dust);
        temperature = progress < 0.02 || progress > 0.98 ? 0 : scale * HOT * (COLD / HOT) ** progress;
      }
      const arc = pool[random.below(pool.length)];
      if (inTree[arc]) continue;
      basis.trace(arc, flow[arc] <= dust);
      const change = basis.change(objective);
      if (change > 0 && (change > 16 * temperature || random.next() > Math.exp(-change / temperature))) continue;
      if (change > 0 || ceilings.length > 0) keepIfBest();
      if (ceilings.length > 0) {
        const extra = ceilings.map((ceiling) => basis.change(ceiling.objective));
        if (extra.some((more, k) => more > 0 && !atMost(used[k] + more, ceilings[k].value))) continue;
        extra.forEach((more, k) => (used[k] += more));
      }
      basis.pivot();
      value += change;
    }
    keepIfBest();
    return best;
  }
}

function typicalCharge({ fixed }: Objective, flow: Float64Array, dust: number): number {
  let [total, count] = [0, 0];
  for (let route = 0; route < fixed.length; route++) {
    if (flow[route] <= dust) continue;
    total += fixed[route];
    count++;
  }
  return total / Math.max(1, count);
}

function candidateArcs(network: Network, { fixed, perUnit }: Objective): Int32Array {
  const { least, most, limit } = network;
  const incidence = incidenceOf(least.length, network.from, network.to);
  const rate = limit.map((load, route) => perUnit[route] + fixed[route] / load);
  const arcs: number[] = [];
  least.forEach((_, place) => {
    const routes = routesAt(incidence, place).sort((a, b) => rate[a] - rate[b]);
    for (const k of [P("K1", 4), P("K2", 8), P("K3", 16)]) arcs.push(...routes.subarray(0, k));
    routes.sort((a, b) => fixed[a] - fixed[b]);
    for (const k of [P("K4", 4), P("K5", 8)]) arcs.push(...routes.subarray(0, k));
    if (most[place] > least[place]) for (let k = 0; k < 6; k++) arcs.push(limit.length + place);
  });
  return Int32Array.from(arcs);
}
