// Plans from the relaxation's solutions: a set of facilities is chosen, and then a flow or an assignment among them.

import { openSitesCost } from "../../../model/network/money";
import { indices, sum } from "../../../model/numbers";
import type { Coroutine } from "../../core/coroutine";
import { pick, planOf, withRoutes, type Loads } from "../../core/network";
import type { SearchState } from "../../core/search-state";
import { findFlow } from "../../flow/feasible-flow";
import { networkSimplex } from "../../flow/network-simplex";
import { AssignmentSearch } from "./assignment";
import type { FacilityLocation } from "./instance";

export class PlanFinder {
  /** The value of each set of facilities whose flow has been solved. */
  private readonly flowValues = new Map<string, number>();
  private assignment: AssignmentSearch | undefined;

  constructor(
    private readonly instance: FacilityLocation,
    private readonly state: SearchState,
  ) {}

  /** By facility: 1 for those that are mostly open, and for the next most open ones until there is enough capacity. */
  rounded(usage: Float64Array): Uint8Array {
    const { capacity, isSite, maxSites, requiredDemand, epsilon } = this.instance;
    const isOpen = new Uint8Array(usage.length);
    let lacking = requiredDemand;
    let sitesLeft = maxSites;
    for (const facility of indices(usage.length).sort((a, b) => usage[b] - usage[a] || capacity[b] - capacity[a])) {
      if (isSite[facility] > sitesLeft || (usage[facility] < 0.5 && lacking <= epsilon)) continue;
      isOpen[facility] = 1;
      lacking -= capacity[facility];
      sitesLeft -= isSite[facility];
    }
    return isOpen;
  }

  /** Offers the best plan with split loads from these facilities. Returns its value, or Infinity if there is none. */
  *solveFlow(isOpen: Uint8Array): Coroutine<number> {
    const key = isOpen.join("");
    const known = this.flowValues.get(key);
    if (known !== undefined) return known;
    const { network, rate } = this.instance;
    const routes: number[] = [];
    for (let route = 0; route < rate.length; route++) if (isOpen[network.from[route]]) routes.push(route);
    // The first flow takes routes in their order, so this starts it close to the best one.
    routes.sort((a, b) => rate[a] - rate[b]);
    const restricted = withRoutes(network, routes);
    const flow = findFlow(restricted);
    const value =
      "deficient" in flow
        ? Infinity
        : this.offer(routes, yield* networkSimplex(restricted, pick(rate, routes), flow.loads));
    this.flowValues.set(key, value);
    return value;
  }

  /** Searches for a plan with one source for each customer, on those of the routes that leave these facilities. */
  *searchAssignments(isOpen: Uint8Array, routes: Int32Array, preference: Float64Array, rounds: number): Coroutine {
    const { from } = this.instance.network;
    this.assignment ??= new AssignmentSearch(this.instance);
    const usable = routes.filter((route) => isOpen[from[route]]);
    const found = yield* this.assignment.run(usable, preference, rounds);
    if (found) this.offerAssignment(found);
  }

  /** Offers the plan that serves each customer in full on its one route among these, and returns its value. */
  offerAssignment(routes: Int32Array): number {
    const { demand, customerOf } = this.instance;
    return this.offer(
      [...routes],
      Float64Array.from(routes, (route) => demand[customerOf[route]]),
    );
  }

  private offer(routes: readonly number[], loads: Loads): number {
    const { network, rate } = this.instance;
    const plan = planOf(withRoutes(network, routes), loads);
    const value = openSitesCost(network.problem, plan) + sum(loads.map((load, k) => load * rate[routes[k]]));
    if (value < this.state.value) this.state.offer(plan);
    return value;
  }
}
