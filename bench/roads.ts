import { EXAMPLE, EXAMPLE_UNLOAD_MINUTES } from "../src/model/example";
import { indices, sum } from "../src/model/numbers";
import { Random } from "../src/solver/core/random";

export interface RoadNetwork {
  readonly supply: number[];
  readonly demand: number[];
  readonly travelTime: number[][];
  readonly unloadTime: number[];
}

/** Towns on a square ten hours wide, with the paper's demands and unloading times and 8% spare supply. */
export function roadNetwork(m: number, n: number, seed: number): RoadNetwork {
  const random = new Random(seed);
  const towns = (count: number): number[][] => indices(count).map(() => [10 * random.next(), 10 * random.next()]);
  const [sources, destinations] = [towns(m), towns(n)];
  const models = indices(n).map(() => random.below(EXAMPLE.demand.length));
  const demand = models.map((k) => EXAMPLE.demand[k]);
  const weights = indices(m).map(() => 15 + 8 * random.next());
  const stock = Math.ceil(1.08 * sum(demand));
  const upTo = (i: number): number => Math.round((stock * sum(weights.slice(0, i))) / sum(weights));
  return {
    supply: indices(m).map((i) => upTo(i + 1) - upTo(i)),
    demand,
    travelTime: sources.map(([x, y]) =>
      destinations.map(([u, v]) => Math.round(5 + 10 * Math.hypot(x - u, y - v)) / 10),
    ),
    unloadTime: models.map((k) => EXAMPLE_UNLOAD_MINUTES[k] / 60),
  };
}
