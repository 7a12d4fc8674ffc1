import type { Attempt } from "../../core/method";
import { pick, planOf, withRoutes, type Network } from "../../core/network";
import { lotOf, type Objective } from "../../core/objective";
import type { Progress } from "../../core/progress";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";
import { Knapsacks } from "./knapsack";
import { narrowed, type Menu } from "./menu";
import { roundStairs, stairsOf, type Stair } from "./stairs";

/** Heats for a branch, as parts of its gap per place. */
const BRANCH_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012];
const BRANCH_SWEEPS = 6;

/** A part of the search: the choices left in it, and a value that none of its plans is below. */
export interface Branch {
  readonly menu: Menu;
  readonly bound: number;
}

/** A branch whose shares have been worked on. */
export interface Examined extends Branch {
  /** How likely each of the network's routes in `routes` is to be used. */
  readonly chance: ReadonlyMap<number, number>;
}

/** Branch and bound on any part of one menu. It branches on whether a route is used, or makes a further trip. */
export class Tree {
  /** The choices swept so far. */
  effort = 0;
  private readonly network: Network;
  private readonly objective: Objective;
  private readonly progress: Progress;
  private readonly knapsacks: Knapsacks;
  private readonly lot: number;

  constructor({ network, objective, progress }: Attempt, root: Menu) {
    [this.network, this.objective, this.progress] = [network, objective, progress];
    this.knapsacks = new Knapsacks(root);
    this.lot = lotOf(network);
  }

  /** Offers the best plan of the branch, if that is within the target. The gap is spread over so many places. */
  *search(root: Branch, target: number, places: number): Work {
    // The search moves the shares of its own copy.
    const copy = narrowed(root.menu, new Uint8Array(root.menu.load.length).fill(1));
    const stack: Branch[] = copy ? [{ menu: copy, bound: root.bound }] : [];
    for (let branch = stack.pop(); branch && !this.progress.isDecided; branch = stack.pop()) {
      const examined = yield* this.tighten(branch, target, places);
      if (!examined) continue;
      yield* this.round(examined);
      const { menu, bound } = examined;
      const stair = this.mostDoubtful(examined);
      // With every route decided, rounding has found the branch's best loads.
      if (!stair) continue;
      const { r, choice, chance } = stair;
      for (const isPaid of chance < 0.3 ? [true, false] : [false, true]) {
        const keep = new Uint8Array(menu.load.length).fill(1);
        if (isPaid) keep.fill(0, menu.start[r], choice);
        else keep.fill(0, choice, menu.start[r + 1]);
        const child = narrowed(menu, keep);
        if (child) stack.push({ menu: child, bound });
      }
    }
  }

  /** Works on a branch for as long as that closes a good part of its gap. */
  private *tighten(branch: Branch, target: number, places: number): Work<Examined | undefined> {
    let examined: Examined | undefined;
    for (const cooling of BRANCH_HEATS) {
      const gap = Math.min(target, this.progress.cutoff) - branch.bound;
      if (gap < 0) return undefined;
      const heat = (cooling * Math.max(gap, 1e-4 * (branch.bound - this.objective.offset), 1e-300)) / places;
      examined = yield* this.examine(branch, heat, BRANCH_SWEEPS, target);
      if (!examined || examined.bound - branch.bound <= 0.15 * gap) break;
      branch = examined;
    }
    return examined;
  }

  /** Improves the shares, then strikes off every choice that would lift the bound above the cutoff. */
  *examine({ menu, bound }: Branch, heat: number, sweeps: number, target: number): Work<Examined | undefined> {
    const { knapsacks } = this;
    knapsacks.open(menu);
    this.effort += sweeps * menu.load.length;
    const chances = yield* knapsacks.agree(heat, sweeps);
    const reached = knapsacks.bound();
    const room = Math.min(target, this.progress.cutoff) - reached;
    if (!(room >= 0)) return undefined;
    const left = narrowed(
      menu,
      Uint8Array.from(knapsacks.regrets(), (regret) => (regret <= room ? 1 : 0)),
    );
    const chance = new Map(Array.from(menu.route, (route, r) => [route, chances[r]]));
    return left && { menu: left, bound: Math.max(bound, reached), chance };
  }

  /** A dear rise that is fairly likely, between places with much else in doubt: deciding it decides the most. */
  private mostDoubtful(examined: Examined): Stair | undefined {
    const { from, to, most } = examined.menu;
    const stairs = this.stairsIn(examined);
    const doubtAt = new Float64Array(most.length);
    for (const { r, chance: p } of stairs) {
      doubtAt[from[r]] += p * (1 - p);
      doubtAt[to[r]] += p * (1 - p);
    }
    let doubtful: Stair | undefined;
    let highest = -1;
    for (const stair of stairs) {
      const { r, rise, chance: p } = stair;
      const score = p * p * (1 - p) * rise * (doubtAt[from[r]] + doubtAt[to[r]]);
      if (rise > 0 && score > highest) [doubtful, highest] = [stair, score];
    }
    return doubtful;
  }

  /** Without steps, a route's only rise is its charge. */
  private stairsIn({ menu, chance }: Examined): Stair[] {
    if (this.objective.steps) return stairsOf(menu, this.objective, this.lot);
    return Array.from(menu.route, (route, r) => ({
      r,
      choice: menu.start[r] + 1,
      rise: menu.load[menu.start[r]] > 0 ? 0 : this.objective.fixed[route],
      chance: chance.get(route) ?? 0,
    }));
  }

  /** Makes a plan from the branch's routes, charging each for the chance that it would go unused. */
  *round({ menu, chance }: Examined): Work {
    const { network, objective, progress, lot } = this;
    if (objective.steps)
      return yield* roundStairs({ network, objective, progress }, menu, stairsOf(menu, objective, lot), lot);
    const routes = Array.from(menu.route);
    const doubt = routes.map((route, r) =>
      menu.load[menu.start[r]] > 0 ? 0 : 1 / (1e-3 + (chance.get(route) ?? 0)) - 0.99,
    );
    for (let item = menu.settled; item; item = item.earlier) routes.push(item.route);
    const part = withRoutes(network, routes);
    const flow = findFlow(part);
    if ("starved" in flow) return;
    const rate = pick(objective.perUnit, routes).map(
      (perUnit, r) => perUnit + ((doubt[r] ?? 0) * objective.fixed[routes[r]]) / part.limit[r],
    );
    progress.offer(planOf(part, yield* cheapestLoads(part, rate, flow.loads)));
  }
}
