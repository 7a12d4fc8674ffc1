import type { Attempt, Method } from "../../core/method";
import {
  incidenceOf,
  loadsOf,
  pick,
  planOf,
  routesAt,
  withRoutes,
  type Incidence,
  type Loads,
  type Network,
} from "../../core/network";
import { lotOf, onRoutes, stepOf, valueOf } from "../../core/objective";
import { Progress } from "../../core/progress";
import type { Random } from "../../core/random";
import { until, type Work } from "../../core/work";

/** An exact method for regions, and the milliseconds that one should take with it. Regions grow and shrink to suit. */
export interface Replanner {
  readonly method: Method;
  readonly patience: number;
}

/** Solves the routes within a few neighbouring places exactly, again and again. */
export function* replanRegions(
  attempt: Attempt,
  exact: Replanner | undefined,
  nearest: number[][],
  random: Random,
): Work {
  const { network, objective, progress } = attempt;
  const lot = lotOf(network);
  const places = network.least.length;
  if (!exact || places < 30) return;
  const { method, patience } = exact;
  const incidence = incidenceOf(places, network.from, network.to);
  let [plan, loads] = [progress.plan, loadsOf(network, progress.plan ?? [])];
  for (let size = 16; progress.plan; yield) {
    if (progress.plan !== plan) loads = loadsOf(network, (plan = progress.plan));
    const members = growRegion(network, incidence, loads, nearest, size, random);
    const { region, routes } = cutOut(network, incidence, loads, members);
    const local = { ...onRoutes(objective, routes), offset: 0 };
    const best = new Progress({
      score: (each) => valueOf(local, loadsOf(region, each), region.dust),
      allows: () => true,
      offset: 0,
      step: stepOf(local, lot),
    });
    const start = planOf(region, pick(loads, routes));
    best.offer(start);
    const began = Date.now();
    yield* until(
      began + 3 * patience,
      method({ ...attempt, network: region, objective: local, progress: best, start }),
    );
    size = Math.max(8, Math.min(0.7 * places, Date.now() - began < patience ? size * 1.04 + 0.5 : size / 1.04 - 0.5));
    if (best.plan === start) continue;
    const changed = loads.slice();
    loadsOf(region, best.plan ?? []).forEach((load, k) => (changed[routes[k]] = load));
    progress.offer(planOf(network, changed));
  }
}

/** Follows used routes, and now and then a promising one. The members come in order. */
function growRegion(
  network: Network,
  incidence: Incidence,
  loads: Loads,
  nearest: number[][],
  size: number,
  random: Random,
): number[] {
  const members = [random.below(network.least.length)];
  for (let tries = 0; members.length < size && tries < 20 * size; tries++) {
    const place = members[random.below(members.length)];
    const used = routesAt(incidence, place).filter((route) => loads[route] > 0);
    const promising = nearest[place].slice(Math.floor(6 * random.next() ** 2)).slice(0, 1);
    for (const route of random.next() < 0.25 ? promising : used) {
      const partner = network.from[route] + network.to[route] - place;
      if (!members.includes(partner)) members.push(partner);
    }
  }
  return members.sort((a, b) => a - b);
}

/** The members as a network of their own. What they move to and from other places stays as it is. */
function cutOut(
  network: Network,
  incidence: Incidence,
  loads: Loads,
  members: number[],
): { region: Network; routes: number[] } {
  const position = new Map(members.map((place, k) => [place, k]));
  const isInside = (route: number): boolean => position.has(network.from[route]) && position.has(network.to[route]);
  const outside = members.map((place) =>
    routesAt(incidence, place).reduce((moved, route) => moved + (isInside(route) ? 0 : loads[route]), 0),
  );
  const left = (amounts: Float64Array): Float64Array =>
    Float64Array.from(members, (place, k) => Math.max(0, amounts[place] - outside[k]));
  const sources = members.filter((place) => place < network.sourceCount);
  const routes = sources.flatMap((place) => [...routesAt(incidence, place)].filter(isInside));
  const part = withRoutes(network, routes);
  const renumbered = (ends: Int32Array): Int32Array => ends.map((place) => position.get(place) ?? 0);
  const region = {
    ...part,
    // Its places have numbers of their own, so its plans are bare loads.
    carriage: undefined,
    sourceCount: sources.length,
    least: left(network.least),
    most: left(network.most),
    from: renumbered(part.from),
    to: renumbered(part.to),
  };
  return { region, routes };
}
