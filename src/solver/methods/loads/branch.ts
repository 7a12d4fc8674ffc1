import type { Attempt } from "../../core/method";
import { pick, planOf, withRoutes, type Network } from "../../core/network";
import { lotOf, type Objective } from "../../core/objective";
import type { Progress } from "../../core/progress";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";
import { Knapsacks } from "./knapsack";
import { menuOf, narrowed, type Menu } from "./menu";

/** Heats for the whole problem, as parts of what an average place pays. */
const ROOT_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012, 0.006];
/** Heats for a branch, as parts of its gap per place. */
const BRANCH_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012];
const [ROOT_SWEEPS, BRANCH_SWEEPS] = [30, 12];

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
export function loadSearch({ network, objective, progress }: Attempt): Work {
  return new LoadSearch(network, objective, lotOf(network), progress).prove();
}

class LoadSearch {
  private readonly root: Menu;
  private readonly knapsacks: Knapsacks;
  /** The choices swept so far. */
  private effort = 0;

  constructor(
    private readonly network: Network,
    private readonly objective: Objective,
    private readonly lot: number,
    private readonly progress: Progress,
  ) {
    this.root = menuOf(network, objective, lot);
    this.knapsacks = new Knapsacks(this.root);
  }

  /**
   * The bound is so near the optimum that searching just above it is cheap, since almost every choice can then be
   * struck off. So the target starts there and rises until a plan is found under it.
   */
  *prove(): Work {
    const { progress, objective } = this;
    let root: Branch | undefined = { menu: this.root, bound: objective.offset };
    let [sweeps, coolAgainAt] = [Math.min(ROOT_SWEEPS, 5 + Math.floor(this.root.load.length / 60)), 0];
    for (let margin = 0; !progress.isDecided; margin *= 1.6) {
      // Most problems need only a rough first bound. Where the search drags on, a better one repays its time.
      if (this.effort >= coolAgainAt) {
        const before = this.effort;
        root = yield* this.cool(root, ROOT_HEATS.slice(before === 0 ? 0 : 3), sweeps);
        if (!root) return progress.ruleOut(progress.cutoff);
        margin ||= 0.001 * (root.bound - objective.offset);
        [sweeps, coolAgainAt] = [2 * sweeps, this.effort + 3 * (this.effort - before)];
      }
      const target = Math.max(root.bound + margin, progress.bound + 1e-3 * progress.terms.step);
      const isLast = margin <= 0 || target + 0.5 * margin >= progress.cutoff;
      yield* this.search(root, isLast ? Infinity : target);
      if (!progress.isDecided) progress.ruleOut(isLast ? progress.cutoff : Math.min(target, progress.cutoff));
    }
  }

  /** Finds the shares for the whole problem, from hot to cold. */
  private *cool(branch: Branch, heats: readonly number[], sweeps: number): Work<Branch | undefined> {
    const { progress, objective, network } = this;
    const perPlace =
      (Math.min(progress.value, progress.terms.wanted ?? Infinity) - objective.offset) / network.least.length;
    for (const heat of perPlace > 0 ? heats : []) {
      const examined = yield* this.examine(branch, heat * perPlace, sweeps, Infinity);
      if (!examined) return undefined;
      progress.raise(examined.bound);
      yield* this.round(examined);
      branch = examined;
      if (progress.isDecided) break;
    }
    return branch;
  }

  private *search(root: Branch, target: number): Work {
    // The search moves the shares of its own copy.
    const copy = narrowed(root.menu, new Uint8Array(root.menu.load.length).fill(1));
    const stack: Branch[] = copy ? [{ menu: copy, bound: root.bound }] : [];
    for (let branch = stack.pop(); branch && !this.progress.isDecided; branch = stack.pop()) {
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
      const gap = Math.min(target, this.progress.cutoff) - branch.bound;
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
    this.progress.offer(planOf(part, yield* cheapestLoads(part, rate, flow.loads)));
  }
}
