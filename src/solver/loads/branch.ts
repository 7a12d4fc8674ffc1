import { findFlow } from "../flow/flow";
import type { Goal } from "../goal";
import { pick, planOf, withRoutes, type Network } from "../network";
import type { Objective } from "../objective";
import { cheapestLoads } from "../search/cheapest";
import type { Work } from "../work";
import { Knapsacks } from "./knapsack";
import { menuOf, narrowed, type Menu } from "./menu";

/** Heats for the whole problem, as parts of what an average place pays. */
const ROOT_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012, 0.006];
/** Heats for a branch, as parts of its gap per place. */
const BRANCH_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012];
const [ROOT_SWEEPS, BRANCH_SWEEPS] = [60, 20];

/** A part of the search: the choices left in it, and a value that none of its plans is below. */
interface Branch {
  readonly menu: Menu;
  readonly bound: number;
}

/** A branch whose shares have been worked on. */
interface Examined extends Branch {
  /** How likely each of the network's routes in `routes` is to be used. */
  readonly chance: ReadonlyMap<number, number>;
}

/** Exact branch and bound for small quantities. It branches on whether a route is used. */
export class LoadSearch {
  private readonly root: Menu;
  private readonly knapsacks: Knapsacks;

  constructor(
    private readonly network: Network,
    private readonly objective: Objective,
    private readonly lot: number,
    private readonly goal: Goal,
  ) {
    this.root = menuOf(network, objective, lot);
    this.knapsacks = new Knapsacks(this.root);
  }

  /**
   * The bound is so near the optimum that searching just above it is cheap, since almost every choice can then be
   * struck off. So the target starts there and rises until a plan is found under it.
   */
  *prove(): Work {
    const { goal } = this;
    const root = yield* this.cool();
    if (!root) return goal.ruleOut(goal.cutoff);
    for (let margin = 0.001 * (root.bound - this.objective.offset); !goal.isDecided; margin *= 1.6) {
      const target = Math.max(root.bound + margin, goal.bound + 1e-3 * goal.terms.step);
      const isLast = margin <= 0 || target + 0.5 * margin >= goal.cutoff;
      yield* this.search(root, isLast ? Infinity : target);
      if (!goal.isDecided) goal.ruleOut(isLast ? goal.cutoff : Math.min(target, goal.cutoff));
    }
  }

  /** Finds the shares for the whole problem, from hot to cold. */
  private *cool(): Work<Branch | undefined> {
    const { goal, objective, network } = this;
    const perPlace = (Math.min(goal.value, goal.terms.ceiling ?? Infinity) - objective.offset) / network.least.length;
    let branch: Branch = { menu: this.root, bound: objective.offset };
    for (const heat of perPlace > 0 ? ROOT_HEATS : []) {
      const examined = yield* this.examine(branch, heat * perPlace, ROOT_SWEEPS, Infinity);
      if (!examined) return undefined;
      goal.raise(examined.bound);
      yield* this.round(examined);
      branch = examined;
      if (goal.isDecided) break;
    }
    return branch;
  }

  private *search(root: Branch, target: number): Work {
    const stack: Branch[] = [{ ...root, menu: { ...root.menu, share: root.menu.share.slice() } }];
    for (let branch = stack.pop(); branch && !this.goal.isDecided; branch = stack.pop()) {
      const examined = yield* this.tighten(branch, target);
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
  private *tighten(branch: Branch, target: number): Work<Examined | undefined> {
    let examined: Examined | undefined;
    for (const cooling of BRANCH_HEATS) {
      const gap = Math.min(target, this.goal.cutoff) - branch.bound;
      if (gap < 0) return undefined;
      const heat =
        (cooling * Math.max(gap, 1e-4 * (branch.bound - this.objective.offset), 1e-300)) / this.network.least.length;
      examined = yield* this.examine(branch, heat, BRANCH_SWEEPS, target);
      if (!examined || examined.bound - branch.bound <= 0.15 * gap) break;
      branch = examined;
    }
    return examined;
  }

  /** Improves the shares, then strikes off every choice that would lift the bound above the cutoff. */
  private *examine({ menu, bound }: Branch, heat: number, sweeps: number, target: number): Work<Examined | undefined> {
    const { knapsacks } = this;
    knapsacks.open(menu);
    const chances = yield* knapsacks.agree(heat, sweeps);
    const reached = knapsacks.bound();
    const room = Math.min(target, this.goal.cutoff) - reached;
    if (!(room >= 0)) return undefined;
    const left = narrowed(
      menu,
      Uint8Array.from(knapsacks.regrets(), (regret) => (regret <= room ? 1 : 0)),
    );
    const chance = new Map(Array.from(menu.route, (route, r) => [route, chances[r]]));
    return left && { menu: left, bound: Math.max(bound, reached), chance };
  }

  private mostDoubtful({ menu, chance }: Examined): number {
    let [doubtful, highest] = [-1, -1];
    menu.route.forEach((route, r) => {
      if (menu.load[menu.start[r]] > 0 || this.objective.fixed[route] === 0) return;
      const p = chance.get(route) ?? 0;
      const score = p * (1 - p) * this.objective.fixed[route];
      if (score > highest) [doubtful, highest] = [r, score];
    });
    return doubtful;
  }

  /** Makes a plan from the branch's routes, charging each for the chance that it would go unused. */
  private *round({ menu, chance }: Examined): Work {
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
    this.goal.offer(planOf(part, yield* cheapestLoads(part, rate, flow.loads)));
  }
}
