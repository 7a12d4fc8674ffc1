import type { Attempt } from "../../core/method";
import { loadsOf, planOf, withRoutes } from "../../core/network";
import { objectiveOf, onRoutes } from "../../core/objective";
import { Random } from "../../core/random";
import { until, type Work } from "../../core/work";
import { anneal, type Sums } from "./anneal";
import { promisingRoutes } from "./promising";
import { replanRegions, type Replanner } from "./regions";

/** Only regions, for a plan that is good enough for annealing to spoil. */
export function regionSearch(attempt: Attempt, exact: Replanner): Work {
  return replanRegions(
    attempt,
    exact,
    promisingRoutes(attempt).map(([byRate]) => byRate),
    new Random(attempt.seed),
  );
}

/** Ever slower annealing, and between coolings, regions solved by an exact method where there is one that suits. */
export function* localSearch(attempt: Attempt, exact: Replanner | undefined): Work {
  const { network, objective, progress, start: plan, endsAt } = attempt;
  const random = new Random(attempt.seed);
  const capRows = attempt.isUncapped
    ? []
    : attempt.caps.map(({ criterion, value }) => ({ objective: objectiveOf(network, criterion), value }));
  const promising = promisingRoutes(attempt);
  const nearest = promising.map(([byRate]) => byRate);
  const regions = replanRegions(attempt, exact, nearest, random);
  const likely = promising
    .flat()
    .flatMap((routes) => [1, 2, 4].flatMap((k) => routes.slice(0, Math.ceil(routes.length / k))));
  const places = network.least.length;
  for (let moves = 200 * places; ;) {
    const began = Date.now();
    const start = loadsOf(network, progress.plan ?? plan);
    const wanted = likely.slice();
    start.forEach((load, route) => load > 0 && wanted.push(route));
    const routes = [...new Set(wanted)];
    const position = new Map(routes.map((route, k) => [route, k]));
    const pool = wanted.map((route) => position.get(route) ?? 0);
    network.least.forEach((least, place) => {
      for (let k = network.most[place] > least ? 6 : 0; k > 0; k--) pool.push(routes.length + place);
    });
    const part = withRoutes(network, routes);
    const sums: Sums = {
      objective: onRoutes(objective, routes),
      capRows: capRows.map((cap) => ({ ...cap, objective: onRoutes(cap.objective, routes) })),
    };
    const cooling = { pool: Int32Array.from(pool), moves, endsAt: endsAt - 20, random };
    yield* anneal(part, sums, loadsOf(part, progress.plan ?? plan), cooling, (loads) =>
      progress.offer(planOf(part, loads)),
    );
    const took = Date.now() - began;
    const isOnlyMeans = moves > 2000 * places && (yield* until(Date.now() + 10 * took, regions));
    // One slow cooling beats two quick ones, so the last gets all the time that is left.
    moves = isOnlyMeans && endsAt - Date.now() < 24 * took ? Infinity : Math.min(6 * moves, 400_000 * places);
  }
}
