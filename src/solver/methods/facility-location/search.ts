// Branch and bound on the Lagrangian bound. It branches on facilities, and with one source then on assignments. Each
// node rounds the relaxation to a plan, and drops the facilities and routes that no better plan can use.

import { sum } from "../../../model/numbers";
import type { Coroutine } from "../../core/coroutine";
import type { SearchState } from "../../core/search-state";
import { DualAscent } from "./ascent";
import type { FacilityLocation } from "./instance";
import { PlanFinder } from "./plans";
import { DemandRelaxation, type Restriction } from "./relaxation";
import { STATUS } from "./selection";

/** The ascent ends when a window of iterations closes less than this part of the gap. */
const LEAST_PROGRESS = { root: 0.01, node: 0.15 };
/** Rounds of the search for assignments. */
const ROUNDS = { root: 200, node: 10 };
/** The root is solved this many times, since each better plan gives better steps and drops more routes. */
const ROOT_PASSES = 4;
/** With one source, a facility whose usage is this close to 0 or 1 is not worth a branch. */
const DECIDED_USAGE = 0.05;
/** Once the open nodes hold about this many numbers, the search goes depth first, which adds few more. */
const MAX_STORED_NUMBERS = 2e7;
/** Without a plan, the ascent aims this far above the bound, as a part of the bound's size. */
const BLIND_TARGET = 0.3;

interface FacilityNode extends Restriction {
  readonly bound: number;
  readonly prices: Float64Array;
}

export class FacilitySearch {
  private readonly relaxation: DemandRelaxation;
  private readonly ascent: DualAscent;
  private readonly plans: PlanFinder;
  /** No plan has a higher value. */
  private readonly ceiling: number;
  /** The least value of a leaf. It still bounds the optimum if that leaf's plan failed its check through rounding. */
  private leastLeaf = Infinity;

  constructor(
    private readonly instance: FacilityLocation,
    private readonly state: SearchState,
  ) {
    const { openingCost, rate, network } = instance;
    this.relaxation = new DemandRelaxation(instance);
    this.ascent = new DualAscent(this.relaxation);
    this.plans = new PlanFinder(instance, state);
    this.ceiling = 1 + 2 * (sum(openingCost) + sum(rate.map((each, route) => Math.abs(each) * network.limit[route])));
  }

  /** Reports plans and bounds to the state. If it ends without a plan, the bound is Infinity. */
  *run(): Coroutine {
    const { state } = this;
    let root: FacilityNode | undefined = this.root();
    for (let pass = 0; root && pass < ROOT_PASSES; pass++) {
      // The first pass is short, to have a plan soon.
      root = yield* this.tighten(root, pass === 0 ? "node" : "root");
      if (root) state.raiseBound(root.bound);
    }
    // The node with the least bound comes last.
    const open = root ? [root] : [];
    for (let node = open.pop(); node; node = open.pop()) {
      const tightened = yield* this.tighten(node, "node");
      const children = tightened ? yield* this.branch(tightened) : [];
      const isDepthFirst = open.length * (node.routes.length + node.prices.length) > MAX_STORED_NUMBERS;
      for (const child of children)
        open.splice(isDepthFirst ? open.length : open.findLastIndex(({ bound }) => bound >= child.bound) + 1, 0, child);
      state.raiseBound(open.reduce((least, { bound }) => Math.min(least, bound), this.leastLeaf));
      yield;
    }
    state.raiseBound(this.leastLeaf);
  }

  private get cutoff(): number {
    return Math.min(this.state.cutoff, this.ceiling);
  }

  /** Each customer first offers what its cheapest route costs, with a share of opening the facility. */
  private root(): FacilityNode {
    const { capacity, openingCost, isSite, maxSites, demand, isOptional, customerOf, rate, network } = this.instance;
    const prices = demand.map((amount, customer) => (isOptional[customer] || amount === 0 ? 0 : Infinity));
    for (const [route, facility] of network.from.entries()) {
      const fullRate = rate[route] + openingCost[facility] / capacity[facility];
      prices[customerOf[route]] = Math.min(prices[customerOf[route]], fullRate);
    }
    const status = Uint8Array.from(openingCost, (cost, facility) => {
      const isCounted = isSite[facility] && maxSites < capacity.length;
      return isCounted || cost > 0 ? STATUS.free : STATUS.open;
    });
    return { status, routes: Int32Array.from(rate.keys()), prices, bound: -Infinity };
  }

  /** The node with a better bound and fewer choices, or nothing if it holds no better plan. */
  private *tighten(node: FacilityNode, effort: "root" | "node"): Coroutine<FacilityNode | undefined> {
    const { relaxation, ascent, plans, state } = this;
    if (node.bound > this.cutoff || !relaxation.restrict(node)) return undefined;
    relaxation.prices.set(node.prices);
    const bound = yield* ascent.run(this.target(), this.cutoff, LEAST_PROGRESS[effort]);
    if (bound > this.cutoff) return undefined;
    const candidates = [plans.rounded(ascent.facilityUsage)];
    if (effort === "root" || !state.plan) candidates.push(relaxation.isOpen);
    // Any plan helps at first, so as many facilities as are allowed are tried too.
    if (!state.plan) candidates.push(plans.rounded(ascent.facilityUsage.map((usage) => usage + 1)));
    for (const isOpen of candidates) {
      if (!this.instance.isSingleSource) yield* plans.solveFlow(isOpen);
      else yield* plans.searchAssignments(isOpen, relaxation.routes, ascent.routeUsage, ROUNDS[effort]);
      yield;
    }
    if (bound > this.cutoff) return undefined;
    return { ...this.reduced(), bound: Math.max(bound, node.bound), prices: relaxation.prices.slice() };
  }

  private target(): number {
    const { state, relaxation } = this;
    if (state.plan) return state.value;
    const bound = relaxation.solve();
    return bound + BLIND_TARGET * (Math.abs(bound) || this.ceiling);
  }

  /** Fixing by reduced costs: a choice is dropped if making it would lift the last solution's bound above the cutoff. */
  private reduced(): Restriction {
    const { relaxation, cutoff } = this;
    const { from } = this.instance.network;
    const status = relaxation.status.slice();
    const boundIfOpen = Float64Array.from(status, (before, facility) => {
      if (before === STATUS.closed) return Infinity;
      const ifOpen = relaxation.boundWith(facility, STATUS.open);
      if (before === STATUS.open) return ifOpen;
      if (ifOpen > cutoff) status[facility] = STATUS.closed;
      else if (relaxation.boundWith(facility, STATUS.closed) > cutoff) status[facility] = STATUS.open;
      return ifOpen;
    });
    if (!this.instance.isSingleSource) return { status, routes: relaxation.routes };
    const isWorthwhile = (route: number): boolean => boundIfOpen[from[route]] + relaxation.penaltyOf(route) <= cutoff;
    return { status, routes: relaxation.routes.filter(isWorthwhile) };
  }

  /** The node's children, the more promising last. A node with no choice left is solved, and has none. */
  private *branch(node: FacilityNode): Coroutine<FacilityNode[]> {
    const { relaxation, plans } = this;
    const { facilityUsage, routeUsage } = this.ascent;
    const { isSingleSource, customerOf, demand, isSite, maxSites } = this.instance;
    if (!relaxation.restrict(node)) return [];
    const { status, routes, routeCounts } = relaxation;
    const free = [...status.keys()].filter((facility) => status[facility] === STATUS.free);
    const facility = highest(free, (each) => fractionality(facilityUsage[each]));
    if (facility !== undefined && (!isSingleSource || fractionality(facilityUsage[facility]) > DECIDED_USAGE)) {
      const order = facilityUsage[facility] > 0.5 ? [STATUS.closed, STATUS.open] : [STATUS.open, STATUS.closed];
      return order.map((decided) => ({ ...node, routes, status: status.with(facility, decided) }));
    }

    const undecided = isSingleSource ? routes.filter((route) => routeCounts[customerOf[route]] > 1) : [];
    const route = highest(undecided, (each) => fractionality(routeUsage[each]) * demand[customerOf[each]]);
    if (route !== undefined) {
      const without = routes.filter((other) => other !== route);
      const assigned = routes.filter((other) => other === route || customerOf[other] !== customerOf[route]);
      return [without, assigned].map((left) => ({ ...node, status, routes: left }));
    }

    const isOpen = status.map((each) => Number(each === STATUS.open));
    if (sum(isOpen.map((open, each) => open & isSite[each])) > maxSites) return [];
    const value = isSingleSource ? plans.offerAssignment(routes) : yield* plans.solveFlow(isOpen);
    this.leastLeaf = Math.min(this.leastLeaf, value);
    return [];
  }
}

function fractionality(usage: number): number {
  return Math.min(usage, 1 - usage);
}

function highest(candidates: Iterable<number>, score: (candidate: number) => number): number | undefined {
  let best: number | undefined;
  for (const candidate of candidates) if (best === undefined || score(candidate) > score(best)) best = candidate;
  return best;
}
