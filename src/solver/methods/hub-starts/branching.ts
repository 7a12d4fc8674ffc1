// Decides whether a deadline can be met through hubs, by depth-first branching on the ranges of their starts.

import { toleranceAt } from "../../../model/numbers";
import { deliveryTime, justBefore, loadBy } from "../../../model/schedule/route";
import type { Coroutine } from "../../core/coroutine";
import { CutPool } from "./cuts";
import { copyOf, type StartRanges, type TimedFlow } from "./timed-flow";

/** The hub starts either before this moment or not. */
interface StartSplit {
  readonly hub: number;
  readonly moment: number;
  /** By how much the relaxed flow has it start too soon. */
  readonly delay: number;
}

interface SearchTests {
  /** Other ranges are passed over. */
  readonly isWanted?: (ranges: StartRanges) => boolean;
  /** A dearer test than the flow, for ranges in which that is nearly a true one. */
  readonly isRefuted?: (ranges: StartRanges) => boolean;
}

/** A flow is nearly a true one where its delay is below this part of the deadline. */
const NEAR_MISS = 1e-4;

/** What it learns from one deadline speeds up the next. */
export class StartBranching {
  /** Of all its searches. */
  nodes = 0;
  private readonly pool: CutPool;

  constructor(readonly flow: TimedFlow) {
    this.pool = new CutPool(flow);
  }

  /**
   * Returns the first ranges in which some starts have a flow, and leaves that in `flow`, or null if there are none. The stack `open` holds what is
   * still to be searched, so that a caller can go on.
   */
  *search(open: StartRanges[], { isWanted, isRefuted }: SearchTests = {}): Coroutine<StartRanges | null> {
    const { flow, pool } = this;
    for (let ranges = open.pop(); ranges; ranges = open.pop()) {
      yield;
      this.nodes++;
      if (!pool.propagate(ranges) || !flow.fitCommitted(ranges) || isWanted?.(ranges) === false) continue;
      const shortfall = flow.solve(ranges);
      if (shortfall > 0) {
        pool.learn(shortfall);
        continue;
      }
      const split = this.splitOf(ranges);
      if (!split) return ranges;
      const { hub, moment, delay } = split;
      if (delay < NEAR_MISS * ranges.latest[flow.hubCount] && isRefuted?.(ranges)) continue;
      const later = copyOf(ranges);
      later.earliest[hub] = moment;
      open.push(later);
      ranges.latest[hub] = justBefore(moment);
      if (ranges.earliest[hub] <= ranges.latest[hub]) open.push(ranges);
    }
    return null;
  }

  /** Returns nothing where the relaxed flow is a true one. */
  private splitOf(ranges: StartRanges): StartSplit | undefined {
    const { flow, pool } = this;
    const { hubCount, tailHub, headHub } = flow;
    const used = flow.usedRoutes();
    // When each hub has all that comes in, and when it must start for all that goes out.
    const { earliest: ready, latest: needed } = copyOf(ranges);
    for (const route of used) {
      const tail = tailHub[route];
      const head = headHub[route];
      const duration = flow.duration(route);
      if (head < hubCount) ready[head] = Math.max(ready[head], ranges.earliest[tail] + duration);
      needed[tail] = Math.min(needed[tail], flow.endOf(route, ranges) - duration);
    }
    // A little more than a route's capacity allows for.
    const tolerance = toleranceAt(ranges.latest[hubCount]) / 8;
    const delayAt = (hub: number): number => ready[hub] - Math.max(needed[hub], ranges.earliest[hub]);
    let worst = -1;
    let worstScore = 0;
    for (let hub = 0; hub < hubCount; hub++) {
      const delay = delayAt(hub);
      const score = delay * pool.conflicts[hub];
      if (delay <= tolerance || score <= worstScore) continue;
      worst = hub;
      worstScore = score;
    }
    if (worst >= 0) {
      // Neither half has this flow.
      const delay = delayAt(worst);
      return {
        hub: worst,
        moment: Math.min(ready[worst], this.nextArrival(worst, ready[worst] - delay / 2, ranges)),
        delay,
      };
    }
    // Each hub fits by itself, but one that starts after its earliest can still hold up the next.
    const holdUp = used.find((route) => {
      const tail = tailHub[route];
      const isDelayed = ready[tail] > ranges.earliest[tail] + tolerance;
      return (
        isDelayed && headHub[route] < hubCount && ready[tail] + flow.duration(route) > ready[headHub[route]] + tolerance
      );
    });
    if (holdUp === undefined || flow.fit(copyOf(ranges), used, flow.loads)) return undefined;
    const hub = tailHub[holdUp];
    return { hub, moment: ready[hub], delay: ready[hub] - ranges.earliest[hub] };
  }

  /** The first breakpoint after a moment, at which one more pack can have reached the hub. */
  private nextArrival(hub: number, moment: number, { earliest }: StartRanges): number {
    const { flow } = this;
    const { travel, perUnit, whole } = flow.network;
    if (!whole) return moment;
    let next = Infinity;
    for (const route of flow.inbound[hub]) {
      const fixed = earliest[flow.tailHub[route]] + travel[route];
      const load = loadBy(fixed, perUnit[route], moment, whole) + 1;
      if (load < Infinity) next = Math.min(next, deliveryTime(fixed, perUnit[route], load));
    }
    return next;
  }
}
