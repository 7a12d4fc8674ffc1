import { SLIVER } from "../../../model/tolerances";
import type { Attempt } from "../../core/method";
import { loadsOf, pick, planOf, withRoutes } from "../../core/network";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";
import { Market, USE } from "./market";
import { Master, type Corner } from "./master";

/** A route is tried both ways until it has been this often. From then on, its past gains stand in. */
const TRIALS = 4;
/** Trials end after this many routes in a row that are no better to branch on. */
const PATIENCE = 6;

/** A part of the search, and a value that none of its plans is below. */
interface Branch {
  readonly use: Uint8Array;
  readonly corner: Corner;
  readonly bound: number;
  /** The gap at which routes were last struck off. */
  readonly struckAt: number;
  readonly decision?: Decision;
}

/** What made a branch, how far that moved the route's share, and the bound before it. */
interface Decision {
  readonly route: number;
  readonly use: number;
  readonly change: number;
  readonly from: number;
}

/** Exact branch and price, for few places on one side and quantities of any size. It branches on whether a route is used. */
export function priceSearch(attempt: Attempt): Work {
  return new PriceSearch(attempt).prove();
}

class PriceSearch {
  private readonly market: Market;
  private readonly master: Master;
  /** For each route and each of its two decisions: the gains in the bound per unit of change, and their number. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;

  constructor(private readonly attempt: Attempt) {
    const { network, objective, progress, start } = attempt;
    this.market = new Market(network, objective);
    const scale = Math.min(progress.value, progress.terms.wanted ?? Infinity) - objective.offset;
    this.master = new Master(
      this.market,
      loadsOf(network, progress.plan ?? start),
      scale > 0 && scale < Infinity ? scale : 1,
    );
    [this.gains, this.counts] = [0, 1].map(() => new Float64Array(2 * network.limit.length));
  }

  /** It dives from the branch with the least bound, which finds plans and keeps the overall bound rising. */
  *prove(): Work {
    const { progress } = this.attempt;
    const waiting: Branch[] = [
      { use: this.market.use.slice(), corner: this.master.save(), bound: -Infinity, struckAt: Infinity },
    ];
    for (let branch = waiting.pop(); branch && branch.bound <= progress.cutoff; branch = waiting.pop()) {
      progress.raise(branch.bound);
      for (let next: Branch | undefined = branch; next;) {
        const [first, ...rest]: Branch[] = yield* this.split(next);
        for (const other of rest) waiting.splice(placeIn(waiting, other.bound), 0, other);
        next = first;
        yield;
      }
    }
    progress.ruleOut(progress.cutoff);
  }

  /** The parts of a branch that may still hold a better plan, the more promising first. */
  private *split(branch: Branch): Work<Branch[]> {
    const { market, master } = this;
    const { progress, objective } = this.attempt;
    market.decideAll(branch.use);
    master.restore(branch.corner);
    const reached = master.solve();
    const bound = Math.max(branch.bound, reached);
    if (branch.decision) this.record(branch.decision, reached);
    if (bound > progress.cutoff) return [];
    const gap = progress.cutoff - reached;
    const struckAt = gap < 0.7 * branch.struckAt ? this.strikeOff(gap) : branch.struckAt;

    const isOpen = (route: number): boolean => market.use[route] === USE.free && objective.fixed[route] > 0;
    const shares = master.shares();
    let doubtful = [...shares].filter(([route, share]) => isOpen(route) && share > SLIVER && share < 1 - SLIVER);
    if (doubtful.length === 0) {
      yield* this.offerOn([...shares.keys()]);
      if (bound > progress.cutoff) return [];
      // The prices fell short of the plan. Deciding every route still ends in an exact flow.
      const routes = market.open.flat();
      const route = [...shares.keys()].find(isOpen) ?? routes.find(isOpen);
      if (route === undefined) yield* this.offerOn(routes);
      if (route === undefined || "starved" in findFlow(withRoutes(this.attempt.network, routes))) return [];
      doubtful = [[route, 0.5]];
    }

    const corner = master.save();
    const { decisions, bounds } = this.mostTelling(doubtful, corner, reached);
    return decisions
      .map((decision, k) => ({
        use: market.use.with(decision.route, decision.use),
        corner,
        bound: Math.max(bound, bounds[k]),
        struckAt,
        decision,
      }))
      .filter((part) => part.bound <= progress.cutoff)
      .sort((a, b) => this.expected(a.decision) - this.expected(b.decision));
  }

  /** Decides each route whose other choice would lift the bound by more than the gap. */
  private strikeOff(gap: number): number {
    const { market } = this;
    market.open.forEach((open, buyer) => {
      const least = market.shop(buyer);
      const bought = market.basket().routes;
      for (const route of open.filter((each) => market.use[each] === USE.free)) {
        const [kept, other] = bought.includes(route) ? [USE.paid, USE.closed] : [USE.closed, USE.paid];
        market.decide(route, other);
        market.decide(route, market.shop(buyer) - least > gap ? kept : USE.free);
      }
    });
    return gap;
  }

  /** The route whose two branches both raise the bound most, with their bounds where those were worked out. */
  private mostTelling(
    doubtful: readonly [number, number][],
    corner: Corner,
    from: number,
  ): { decisions: Decision[]; bounds: number[] } {
    const { market, master } = this;
    const { progress } = this.attempt;
    const small = 1e-3 * (Math.min(progress.cutoff, 2 * Math.abs(from)) - from);
    const scoreOf = (gains: readonly number[]): number => Math.max(small, gains[0]) * Math.max(small, gains[1]);
    const candidates = doubtful.map(([route, share]) => {
      const decisions = [
        { route, use: USE.paid, change: 1 - share, from },
        { route, use: USE.closed, change: share, from },
      ];
      return {
        route,
        decisions,
        bounds: [-Infinity, -Infinity],
        score: scoreOf(decisions.map((each) => this.expected(each))),
      };
    });
    candidates.sort((a, b) => b.score - a.score);
    let best: (typeof candidates)[number] | undefined;
    for (let k = 0, since = 0; k < candidates.length && since < PATIENCE; k++, since++) {
      const candidate = candidates[k];
      const { route, decisions } = candidate;
      if (Math.min(this.counts[2 * route], this.counts[2 * route + 1]) < TRIALS) {
        candidate.bounds = decisions.map((decision) => {
          market.decide(route, decision.use);
          master.restore(corner);
          return this.record(decision, master.solve());
        });
        market.decide(route, USE.free);
        if (Math.max(...candidate.bounds) > progress.cutoff) return candidate;
        candidate.score = scoreOf(candidate.bounds.map((bound) => bound - from));
      }
      if (!best || candidate.score > best.score) [best, since] = [candidate, 0];
    }
    return best ?? candidates[0];
  }

  private record({ route, use, change, from }: Decision, bound: number): number {
    const gain = Math.min(bound, this.attempt.progress.cutoff) - from;
    if (!(gain >= 0 && gain < Infinity)) return bound;
    this.gains[2 * route + use - 1] += gain / Math.max(change, 0.01);
    this.counts[2 * route + use - 1]++;
    return bound;
  }

  private expected({ route, use, change }: Decision): number {
    const at = 2 * route + use - 1;
    return change * (this.counts[at] > 0 ? this.gains[at] / this.counts[at] : this.attempt.objective.fixed[route]);
  }

  /** Offers the cheapest loads on these routes. */
  private *offerOn(routes: readonly number[]): Work {
    const { network, objective, progress } = this.attempt;
    const part = withRoutes(network, routes);
    const flow = findFlow(part);
    if ("loads" in flow)
      progress.offer(planOf(part, yield* cheapestLoads(part, pick(objective.perUnit, routes), flow.loads)));
  }
}

/** In a list with the least bound last. */
function placeIn(waiting: readonly Branch[], bound: number): number {
  let [low, high] = [0, waiting.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (waiting[middle].bound >= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
