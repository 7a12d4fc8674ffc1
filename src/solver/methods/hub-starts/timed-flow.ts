// Once each hub's start is fixed, finishing by a deadline is a flow problem. With a range for each start, a route may
// set out at the earliest start of the hub that it leaves, and end at the latest start of the hub that it feeds. That is
// a relaxation: where it has no flow, no starts within the ranges have a plan.

import { indices } from "../../../model/numbers";
import { deliveryTime, justAfter, loadBy } from "../../../model/schedule/route";
import { incidenceOf, routesAt, type Loads } from "../../core/network";
import { Dinic } from "../../flow/feasible-flow";
import type { HubNetwork } from "../../flow/hub-network";

/**
 * By hub. Both have one more entry, for the places that are no hubs: those sources start at its `earliest`, which is 0,
 * and those destinations are served by its `latest`, which is the deadline.
 */
export interface StartRanges {
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
}

export function copyOf({ earliest, latest }: StartRanges): StartRanges {
  return { earliest: earliest.slice(), latest: latest.slice() };
}

/** The starts that lie this part of the way through their ranges. If some loads fit at both ends, they fit there too. */
export function startsWithin({ earliest, latest }: StartRanges, part: number): number[] {
  return indices(earliest.length - 1).map((hub) => earliest[hub] + part * (latest[hub] - earliest[hub]));
}

/** One flow, which is repaired as the ranges change. */
export class TimedFlow {
  readonly hubCount: number;
  /** By route of the design: the hub that it leaves and the hub that it feeds, or `hubCount` for any other place. */
  readonly tailHub: Int32Array;
  readonly headHub: Int32Array;
  /** By hub, and then for the other places: the routes that can carry anything. */
  readonly outbound: readonly Int32Array[];
  readonly inbound: readonly Int32Array[];
  /** The network with what each route can carry within the last ranges. */
  readonly restricted: HubNetwork;
  readonly dinic: Dinic;
  private readonly dueTime: Float64Array;
  private readonly committedRoutes: readonly number[];
  private readonly applied: StartRanges;

  constructor(readonly network: HubNetwork) {
    const { design, problem, committed, limit, epsilon } = network;
    this.hubCount = problem.hubs.length;
    const hubBySource = new Int32Array(design.sourceCount).fill(this.hubCount);
    const hubByDestination = new Int32Array(design.destinationCount).fill(this.hubCount);
    for (const [hub, { source, destination }] of problem.hubs.entries()) {
      hubBySource[source] = hub;
      hubByDestination[destination] = hub;
    }
    this.tailHub = design.from.map((source) => hubBySource[source]);
    this.headHub = design.to.map((destination) => hubByDestination[destination]);
    const slots = this.hubCount + 1;
    const headSlots = this.headHub.map((hub) => slots + hub);
    const incidence = incidenceOf(2 * slots, this.tailHub, headSlots);
    const usableAt = (slot: number): Int32Array =>
      routesAt(incidence, slot).filter((route) => limit[route] > 0 || committed[route] > epsilon);
    this.outbound = indices(slots).map(usableAt);
    this.inbound = indices(slots).map((hub) => usableAt(slots + hub));
    this.dueTime = Float64Array.from(design.to, (destination) => problem.dueTime[destination]);
    this.committedRoutes = indices(design.to.length).filter((route) => committed[route] > epsilon);
    this.restricted = { ...network, limit: limit.slice() };
    this.dinic = new Dinic(this.restricted, new Float64Array(limit.length));
    this.applied = { earliest: new Float64Array(slots).fill(NaN), latest: new Float64Array(slots).fill(NaN) };
  }

  get loads(): Loads {
    return this.dinic.loads;
  }

  /** Every start up to the deadline. */
  rangesBy(deadline: number): StartRanges {
    const slots = this.hubCount + 1;
    return { earliest: new Float64Array(slots), latest: new Float64Array(slots).fill(deadline) };
  }

  /** The starts at which these loads are done by the deadline. */
  rangesOf(loads: Loads, deadline: number): StartRanges {
    const ranges = this.rangesBy(deadline);
    this.fit(ranges, this.usedRoutes(loads), loads);
    return ranges;
  }

  /** Returns how much cannot be moved within the ranges, which is 0 where there is a flow. Committed loads are not timed. */
  solve(ranges: StartRanges): number {
    const { earliest, latest } = ranges;
    const { applied } = this;
    for (let hub = 0; hub <= this.hubCount; hub++) {
      if (earliest[hub] !== applied.earliest[hub]) this.setLimits(this.outbound[hub], ranges);
      if (latest[hub] !== applied.latest[hub]) this.setLimits(this.inbound[hub], ranges);
    }
    applied.earliest.set(earliest);
    applied.latest.set(latest);
    return this.dinic.meetMinimums() ? 0 : this.dinic.shortfall();
  }

  /** What the route delivers between two moments, on top of its committed load. It is negative if that is too much. */
  capacity(route: number, start: number, end: number): number {
    const { travel, perUnit, whole, committed, limit, minLoad } = this.network;
    const load = loadBy(start + travel[route], perUnit[route], Math.min(end, this.dueTime[route]), whole);
    return Math.min(limit[route], (load < minLoad ? 0 : load) - committed[route]);
  }

  /** How much cannot be moved by the deadline with these starts, committed loads included. */
  solveAt(starts: readonly number[], deadline: number): number {
    const earliest = new Float64Array(this.hubCount + 1);
    earliest.set(starts);
    const latest = earliest.slice();
    latest[this.hubCount] = deadline;
    let late = this.solve({ earliest, latest });
    for (const route of this.committedRoutes) {
      const capacity = this.capacity(route, earliest[this.tailHub[route]], latest[this.headHub[route]]);
      if (capacity < -4 * this.network.epsilon) late -= capacity;
    }
    return late;
  }

  /** After a failure, by hub: how many more routes across the cut feed it than leave it, of those that time limits. */
  pulls(): Int32Array {
    const pulls = new Int32Array(this.hubCount + 1);
    for (const routes of this.outbound) {
      for (const route of routes) {
        if (!this.dinic.crossesCut(route) || this.restricted.limit[route] === this.network.limit[route]) continue;
        pulls[this.headHub[route]]++;
        pulls[this.tailHub[route]]--;
      }
    }
    return pulls;
  }

  /** Narrows the ranges to the starts at which the committed loads fit, and says whether any are left. */
  fitCommitted(ranges: StartRanges): boolean {
    return this.committedRoutes.length === 0 || this.fit(ranges, this.committedRoutes);
  }

  /** The routes that carry anything. */
  usedRoutes(loads = this.loads): number[] {
    const { committed, epsilon } = this.network;
    const used: number[] = [];
    for (let route = 0; route < this.tailHub.length; route++)
      if (loads[route] + committed[route] > epsilon) used.push(route);
    return used;
  }

  /** How long a used route takes, with this load on top of the committed one. */
  duration(route: number, load = this.loads[route]): number {
    const { travel, perUnit, committed } = this.network;
    return deliveryTime(travel[route], perUnit[route], load + committed[route]);
  }

  /** When a route must be done, within the ranges. */
  endOf(route: number, { latest }: StartRanges): number {
    return Math.min(latest[this.headHub[route]], this.dueTime[route]);
  }

  /**
   * Narrows the ranges to the starts at which these routes fit, by longest paths, and says whether any are left. Without
   * `loads`, they carry only what is committed.
   */
  fit(ranges: StartRanges, routes: readonly number[], loads?: Loads): boolean {
    const { earliest, latest } = ranges;
    // A path has each hub at most once, so what still changes after that many passes is a circle.
    for (let pass = 0; pass <= this.hubCount; pass++) {
      let isNarrowed = false;
      for (const route of routes) {
        const tail = this.tailHub[route];
        const head = this.headHub[route];
        const duration = this.duration(route, loads?.[route] ?? 0);
        const done = earliest[tail] + duration;
        const end = this.endOf(route, ranges);
        if (done > justAfter(end)) return false;
        if (head < this.hubCount && done > earliest[head]) {
          earliest[head] = done;
          isNarrowed = true;
        }
        if (tail < this.hubCount && end - duration < latest[tail]) {
          latest[tail] = end - duration;
          isNarrowed = true;
        }
      }
      if (!isNarrowed) return true;
    }
    return false;
  }

  private setLimits(routes: Int32Array, { earliest, latest }: StartRanges): void {
    for (const route of routes) {
      const capacity = this.capacity(route, earliest[this.tailHub[route]], latest[this.headHub[route]]);
      this.dinic.setLimit(route, Math.max(0, capacity));
    }
  }
}
