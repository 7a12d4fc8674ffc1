// Minimum cuts, kept as constraints on the hubs' starts. The routes across a cut must carry a certain amount whatever
// the starts are, so a cut that ended one branch narrows the ranges of many others, far sooner than a flow would.

import type { StartRanges, TimedFlow } from "./timed-flow";

/** More cuts save nodes, but cost more time than they save. */
const MAX_CUTS = 40;
/** A range is narrowed to within 2^-STEPS of its width. */
const BISECTION_STEPS = 6;
/** Narrowing a range by less than this part of its width is not worth another pass over the cuts. */
const WORTH_A_PASS = 0.1;

/** The routes of a cut that leave one hub and feed one hub, either of which may stand for the other places. */
class Bundle {
  readonly routes: number[] = [];
  private start = NaN;
  private end = NaN;
  private cached = 0;

  constructor(
    private readonly flow: TimedFlow,
    readonly tail: number,
    readonly head: number,
  ) {}

  capacity(start: number, end: number): number {
    let total = 0;
    for (const route of this.routes) total += Math.max(0, this.flow.capacity(route, start, end));
    return total;
  }

  capacityWithin({ earliest, latest }: StartRanges): number {
    if (earliest[this.tail] !== this.start || latest[this.head] !== this.end) {
      this.start = earliest[this.tail];
      this.end = latest[this.head];
      this.cached = this.capacity(this.start, this.end);
    }
    return this.cached;
  }
}

interface StartCut {
  readonly bundles: readonly Bundle[];
  readonly need: number;
}

export class CutPool {
  /** By hub: grows whenever a cut that depends on its start ends a branch. */
  readonly conflicts: Float64Array;
  /** The most recently useful come first. */
  private readonly cuts: StartCut[] = [];

  constructor(private readonly flow: TimedFlow) {
    this.conflicts = new Float64Array(flow.hubCount + 1).fill(1);
  }

  /** Keeps the cut of the flow's last failure. */
  learn(shortfall: number): void {
    const { flow } = this;
    const bundles = new Map<number, Bundle>();
    let need = shortfall - 4 * flow.network.epsilon;
    for (const [tail, routes] of flow.outbound.entries()) {
      for (const route of routes) {
        if (!flow.dinic.crossesCut(route)) continue;
        const head = flow.headHub[route];
        const key = tail * (flow.hubCount + 1) + head;
        const bundle = bundles.get(key) ?? new Bundle(flow, tail, head);
        bundles.set(key, bundle);
        bundle.routes.push(route);
        need += flow.restricted.limit[route];
      }
    }
    const cut = { bundles: [...bundles.values()], need };
    this.blame(cut);
    this.cuts.unshift(cut);
    this.cuts.length = Math.min(this.cuts.length, MAX_CUTS);
  }

  /** Narrows the ranges to the starts that the cuts allow, and says whether any are left. */
  propagate(ranges: StartRanges): boolean {
    const { cuts } = this;
    for (let isNarrowed = true; isNarrowed;) {
      isNarrowed = false;
      for (let k = 0; k < cuts.length; k++) {
        const cut = cuts[k];
        let slack = -cut.need;
        for (const bundle of cut.bundles) slack += bundle.capacityWithin(ranges);
        if (slack < 0) {
          this.blame(cut);
          cuts.unshift(...cuts.splice(k, 1));
          return false;
        }
        for (const bundle of cut.bundles) {
          const required = bundle.capacityWithin(ranges) - slack;
          if (required > 0 && this.narrow(bundle, required, ranges)) isNarrowed = true;
        }
      }
    }
    return true;
  }

  private narrow(bundle: Bundle, required: number, { earliest, latest }: StartRanges): boolean {
    const { tail, head } = bundle;
    const start = earliest[tail];
    const end = latest[head];
    let isNarrowed = false;
    if (tail < this.flow.hubCount) {
      const width = latest[tail] - start;
      const last = boundary(start, latest[tail], (moment) => bundle.capacity(moment, end) >= required);
      isNarrowed = latest[tail] - last > WORTH_A_PASS * width;
      latest[tail] = last;
    }
    if (head < this.flow.hubCount) {
      const width = end - earliest[head];
      const first = boundary(end, earliest[head], (moment) => bundle.capacity(start, moment) >= required);
      isNarrowed ||= first - earliest[head] > WORTH_A_PASS * width;
      earliest[head] = first;
    }
    return isNarrowed;
  }

  private blame({ bundles }: StartCut): void {
    for (const { tail, head } of bundles) {
      this.conflicts[tail]++;
      this.conflicts[head]++;
    }
  }
}

/** A moment between one that suffices and `far`, beyond which none does. */
function boundary(sufficient: number, far: number, suffices: (moment: number) => boolean): number {
  if (suffices(far)) return far;
  for (let step = 0; step < BISECTION_STEPS; step++) {
    const middle = (sufficient + far) / 2;
    if (suffices(middle)) sufficient = middle;
    else far = middle;
  }
  return far;
}
