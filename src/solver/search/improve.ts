import type { Plan } from "../../model/plan";
import type { Goal } from "../goal";
import { loadsOf, planOf, withRoutes, type Network } from "../network";
import { onRoutes } from "../objective";
import type { Aim } from "../task";
import { until, type Work } from "../work";
import { anneal } from "./anneal";
import { promisingRoutes } from "./promising";
import { Random } from "./random";
import { replanRegions } from "./regions";

interface Outset {
  /** Where to start while the goal has no plan. */
  readonly plan: Plan;
  readonly endsAt: number;
  readonly seed: number;
}

/** Offers the goal better plans for as long as it is run: ever slower annealing, and exact replanning of regions. */
export function* improve(network: Network, aim: Aim, goal: Goal, { plan, endsAt, seed }: Outset): Work {
  const random = new Random(seed);
  const promising = promisingRoutes(network, aim.objective);
  const nearest = promising.map(([byRate]) => byRate);
  const regions = replanRegions(network, aim.objective, goal, nearest, random);
  const likely = promising
    .flat()
    .flatMap((routes) => [1, 2, 4].flatMap((k) => routes.slice(0, Math.ceil(routes.length / k))));
  const places = network.least.length;
  for (let moves = 200 * places; ;) {
    const began = Date.now();
    const start = loadsOf(network, goal.plan ?? plan);
    const wanted = likely.slice();
    start.forEach((load, route) => load > 0 && wanted.push(route));
    const routes = [...new Set(wanted)];
    const position = new Map(routes.map((route, k) => [route, k]));
    const pool = wanted.map((route) => position.get(route) ?? 0);
    network.least.forEach((least, place) => {
      for (let k = network.most[place] > least ? 6 : 0; k > 0; k--) pool.push(routes.length + place);
    });
    const part = withRoutes(network, routes);
    const partAim: Aim = {
      objective: onRoutes(aim.objective, routes),
      ceilings: aim.ceilings.map(({ objective, value }) => ({ objective: onRoutes(objective, routes), value })),
    };
    const cooling = { pool: Int32Array.from(pool), moves, endsAt: endsAt - 20, random };
    yield* anneal(part, partAim, loadsOf(part, goal.plan ?? plan), cooling, (loads) => goal.offer(planOf(part, loads)));
    const took = Date.now() - began;
    const isOnlyMeans = moves > 2000 * places && (yield* until(Date.now() + 10 * took, regions));
    // One slow cooling beats two quick ones, so the last gets all the time that is left.
    moves = isOnlyMeans && endsAt - Date.now() < 24 * took ? Infinity : Math.min(6 * moves, 400_000 * places);
  }
}
