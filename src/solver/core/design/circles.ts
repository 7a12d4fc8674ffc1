// Circles of routes from hub to hub.

import { indices, sum } from "../../../model/numbers";
import { DRIFT } from "../../../model/tolerances";
import type { Design, DesignLoads } from "./design";

export function routesBetweenHubs({ from, to, destinationOfHub, sourceOfHub }: Design): number[] {
  return indices(from.length).filter((route) => destinationOfHub[from[route]] >= 0 && sourceOfHub[to[route]] >= 0);
}

/** The routes of some circle among these, by depth-first search. They must run from hub to hub. */
export function findCircle({ from, to, sourceOfHub }: Design, routes: readonly number[]): number[] | undefined {
  const unexplored = new Map(routes.map((route): [number, number[]] => [from[route], []]));
  for (const route of routes) unexplored.get(from[route])?.push(route);
  for (const root of unexplored.keys()) {
    const path: number[] = [];
    const depthOf = new Map([[root, 0]]);
    for (let hub = root; ;) {
      const route = unexplored.get(hub)?.pop();
      if (route === undefined) {
        const back = path.pop();
        if (back === undefined) break;
        depthOf.delete(hub);
        hub = from[back];
        continue;
      }
      path.push(route);
      hub = sourceOfHub[to[route]];
      const depth = depthOf.get(hub);
      if (depth !== undefined) return path.slice(depth);
      depthOf.set(hub, path.length);
    }
  }
  return undefined;
}

/** Takes off what a product carries round a circle, as far as the routes' minimums allow. No criterion loses by that. */
export function withoutCircles(design: Design, given: DesignLoads): DesignLoads {
  const between = routesBetweenHubs(design);
  if (between.length === 0) return given;
  const loads = given.map((own) => own.slice());
  for (const own of loads) {
    const spare = (route: number): number =>
      Math.min(own[route], sum(loads.map((each) => each[route])) - design.least[route]);
    const hasSpare = (route: number): boolean => own[route] > 0 && spare(route) > DRIFT * own[route];
    for (let circle; (circle = findCircle(design, between.filter(hasSpare)));) {
      const cut = Math.min(...circle.map(spare));
      for (const route of circle) own[route] = own[route] - cut > DRIFT * cut ? own[route] - cut : 0;
    }
  }
  return loads;
}
