import type { Attempt } from "../../core/method";
import { pick, planOf, withRoutes, type Network } from "../../core/network";
import type { Objective } from "../../core/objective";
import type { Progress } from "../../core/progress";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";
import { Knapsacks } from "./knapsack";
import { narrowed, type Menu } from "./menu";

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

/** Branch and bound on any part of one menu. It branches on whether a route is used. */
export class Tree {
  /** The choices swept so far. */
  effort = 0;
  private readonly network: Network;
  private readonly objective: Objective;
  private readonly progress: Progress;
  private readonly knapsacks: Knapsacks;

  constructor({ network, objective, progress }: Attempt, root: Menu) {
    [this.network, this.objective, this.progress] = [network, objective, progress];
    this.knapsacks = new Knapsacks(root);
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
      const { menu, bound, chance } = examined;
      const r = this.mostDoubtful(examined);
      // With every route decided, rounding has found the branch's best loads.
      if (r < 0) continue;
      for (const used of (chance.get(menu.route[r]) ?? 0) < 0.3 ? [true, false] : [false, true]) {
        const keep = new Uint8Array(menu.load.length).fill(1);
        if (used) keep[menu.start[r]] = 0;
        else keep.fill(0, menu.start[r] + 1, menu.start[r + 1]);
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

  /** A dear route that is fairly likely, between places with much else in doubt: deciding it decides the most. */
  private mostDoubtful({ menu, chance }: Examined): number {
    const { from, to } = menu;
    const chances = Array.from(menu.route, (route) => chance.get(route) ?? 0);
    const doubtAt = new Float64Array(menu.most.length);
    chances.forEach((p, r) => {
      doubtAt[from[r]] += p * (1 - p);
      doubtAt[to[r]] += p * (1 - p);
    });
    let [doubtful, highest] = [-1, -1];
    chances.forEach((p, r) => {
      const charge = this.objective.fixed[menu.route[r]];
      if (menu.load[menu.start[r]] > 0 || charge === 0) return;
      const score = p * p * (1 - p) * charge * (doubtAt[from[r]] + doubtAt[to[r]]);
      if (score > highest) [doubtful, highest] = [r, score];
    });
    return doubtful;
  }

  /** Makes a plan from the branch's routes, charging each for the chance that it would go unused. */
  *round({ menu, chance }: Examined): Work {
    const { network, objective } = this;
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
    this.progress.offer(planOf(part, yield* cheapestLoads(part, rate, flow.loads)));
  }
}
