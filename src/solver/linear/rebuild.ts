import type { Plan } from "../../model/plan";
import { movedBy, pick, planOf, withRoutes, type Loads, type Network } from "../core/network";
import { plainObjective } from "../core/objective";
import type { Task } from "../core/task";
import { finish } from "../core/work";
import { cheapestLoads } from "../flow/cheapest";
import { findEarliest } from "../flow/earliest";
import { findFlow } from "../flow/flow";

/**
 * Plans on the routes that HiGHS chose, free of its tolerances: the best loads, which ignore the caps, and its own loads
 * made to add up. Routes with a sliver are left out if the rest can do without them.
 */
export function rebuiltPlans({ network, criterion }: Task, used: readonly number[], loads: Loads): Plan[] {
  for (const routes of [used.filter((route) => loads[route] >= network.sliver), used]) {
    const part = withRoutes(network, routes);
    const flow = findFlow(part, withinLimits(part, pick(loads, routes)));
    if ("starved" in flow) continue;
    const own = planOf(part, flow.loads);
    if (criterion === "latest") {
      const earliest = findEarliest(part);
      return "plan" in earliest ? [earliest.plan, own] : [own];
    }
    const rate = plainObjective(part, criterion).perUnit;
    return [planOf(part, finish(cheapestLoads(part, rate, flow.loads))), own];
  }
  return [];
}

function withinLimits(network: Network, rough: Loads): Loads {
  const { from, to, limit, most, whole } = network;
  const loads = rough.map((load, route) => Math.min(limit[route], whole ? Math.round(load) : load));
  const moved = movedBy(network, loads);
  return loads.map((load, route) => {
    const ends = [from[route], to[route]];
    const excess = Math.min(load, Math.max(0, ...ends.map((place) => moved[place] - most[place])));
    for (const place of ends) moved[place] -= excess;
    return load - excess;
  });
}
