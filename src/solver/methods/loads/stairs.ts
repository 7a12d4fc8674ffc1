// Where costs have steps, a route is not just used or unused: each further trip or recharge is a decision of its own.

import { DRIFT } from "../../../model/tolerances";
import type { Attempt } from "../../core/method";
import { planOf, withRoutes } from "../../core/network";
import type { Objective } from "../../core/objective";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";
import type { Menu } from "./menu";

/** A rise in a route's cost beyond its rate, from one of the choices left to the next. */
export interface Stair {
  /** The route's place in the menu, and the first choice that pays the rise. */
  readonly r: number;
  readonly choice: number;
  readonly rise: number;
  /** How likely the rise is to be paid. */
  readonly chance: number;
}

/** In the order of the menu's choices. */
export function stairsOf({ route, start, load, cost, belief }: Menu, { perUnit }: Objective, lot: number): Stair[] {
  const stairs: Stair[] = [];
  route.forEach((number, r) => {
    const beliefs = belief?.subarray(start[r], start[r + 1]) ?? new Float64Array(0);
    const lowest = beliefs.reduce((least, value) => Math.min(least, value), Infinity);
    const weights = beliefs.map((value) => Math.exp(lowest - value) || 0);
    const all = weights.reduce((total, weight) => total + weight, 0);
    for (let choice = start[r] + 1, above = all; choice < start[r + 1]; choice++) {
      above -= weights[choice - 1 - start[r]];
      const rise = cost[choice] - cost[choice - 1] - perUnit[number] * lot * (load[choice] - load[choice - 1]);
      if (rise > DRIFT * cost[choice]) stairs.push({ r, choice, rise, chance: Math.max(0, above / all) || 0 });
    }
  });
  return stairs;
}

/**
 * Makes a plan from a flow in which each stair leads to a lane of its own, which is the dearer the less likely it is.
 * With no stairs left, no loads in the menu are better.
 */
export function* roundStairs(
  { network, objective, progress }: Pick<Attempt, "network" | "objective" | "progress">,
  menu: Menu,
  stairs: readonly Stair[],
  lot: number,
): Work {
  const lanes: { route: number; width: number; charge: number }[] = [];
  let next = 0;
  menu.route.forEach((route, r) => {
    let [below, charge] = [0, 0];
    for (; stairs.at(next)?.r === r; next++) {
      const { choice, rise, chance } = stairs[next];
      lanes.push({ route, width: menu.load[choice - 1] - below, charge });
      [below, charge] = [menu.load[choice - 1], rise * (1 / (1e-3 + chance) - 0.99)];
    }
    lanes.push({ route, width: menu.load[menu.start[r + 1] - 1] - below, charge });
  });
  for (let item = menu.settled; item; item = item.earlier)
    lanes.push({ route: item.route, width: item.load, charge: 0 });
  const open = lanes.filter(({ width }) => width > 0);
  const routes = open.map(({ route }) => route);
  const part = { ...withRoutes(network, routes), limit: Float64Array.from(open, ({ width }) => width * lot) };
  const flow = findFlow(part);
  if ("starved" in flow) return;
  const rate = Float64Array.from(open, ({ route, width, charge }) => objective.perUnit[route] + charge / (width * lot));
  const loads = new Float64Array(network.limit.length);
  (yield* cheapestLoads(part, rate, flow.loads)).forEach((load, lane) => (loads[routes[lane]] += load));
  progress.offer(planOf(network, loads));
}
