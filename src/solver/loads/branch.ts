import { findFlow } from "../flow/flow";
import type { Goal, Work } from "../goal";
import { pick, planOf, withLimits, withRoutes, type Network } from "../network";
import type { Objective } from "../objective";
import { cheapestLoads } from "../search/cheapest";
import { Knapsacks } from "./knapsack";
import { menuOf, narrowed, type Menu } from "./menu";
const P = (k: string, d: number): number => Number(process.env[k] ?? d);
const [H0,C0,S0,END,SN,KA,KB,ST,GROW,D0,DIVE] = [P("H0",.4),P("C0",.5),P("S0",60),P("END",.004),P("SN",20),P("KA",.4),P("KB",.5),P("ST",.15),P("GROW",1.6),P("D0",.001),P("DIVE",0)];
export const stats={nodes:0};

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
    if (process.env.V) console.log("root",root?.bound,goal.value,root?.menu.load.length,performance.now());
    if (!root) return goal.ruleOut(goal.cutoff);
    for (let margin = D0 * (root.bound - this.objective.offset); !goal.isDecided; margin *= GROW) {
      const target = Math.max(root.bound + margin, goal.bound + 1e-3 * goal.terms.step);
      const isLast = margin <= 0 || target + 0.5 * margin >= goal.cutoff;
      yield* this.search(root, isLast ? Infinity : target);
      goal.ruleOut(isLast ? goal.cutoff : Math.min(target, goal.cutoff));
      if (process.env.V) console.log(target,goal.value,stats.nodes,performance.now());
    }
  }

  /** The network without the loads that no plan within the goal's cutoff has. */
  *usable(): Work<Network> {
    const limit = new Float64Array(this.network.limit.length);
    const menu = (yield* this.cool())?.menu;
    menu?.route.forEach((route, r) => (limit[route] = menu.load[menu.start[r + 1] - 1] * this.lot));
    for (let item = menu?.settled; item; item = item.earlier) limit[item.route] = item.load * this.lot;
    return withLimits(this.network, (route) => limit[route]);
  }

  /** Finds the shares for the whole problem, from hot to cold. */
  private *cool(): Work<Branch | undefined> {
    const { goal, objective, network } = this;
    const perPlace = (Math.min(goal.value, goal.terms.ceiling ?? Infinity) - objective.offset) / network.least.length;
    let branch: Branch = { menu: this.root, bound: objective.offset };
    for (let heat = H0; heat > END && perPlace > 0; heat *= C0) {
      const examined = yield* this.examine(branch, heat * perPlace, S0, Infinity);
      if (!examined) return undefined;
      goal.raise(examined.bound);
      yield* this.round(examined);
      branch = examined;
    }
    return branch;
  }

  private *search(root: Branch, target: number): Work {
    const stack = [{ ...root, menu: { ...root.menu, share: root.menu.share.slice() } }];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      stats.nodes++;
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
    for (let cooling = KA, round = 0; ; cooling *= KB, round++) {
      const gap = Math.min(target, this.goal.cutoff) - branch.bound;
      if (gap < 0) return undefined;
      const heat = (cooling * Math.max(gap, 1e-4 * (branch.bound - this.objective.offset), 1e-300)) / this.network.least.length;
      const examined = yield* this.examine(branch, heat, SN, target);
      if (!examined || round > 4 || examined.bound - branch.bound <= ST * gap) return examined;
      branch = examined;
    }
  }

  /** Improves the shares, then strikes off every choice that would lift the bound above the cutoff. */
  private *examine({ menu, bound }: Branch, heat: number, sweeps: number, target: number): Work<Examined | undefined> {
    const { knapsacks } = this;
    knapsacks.open(menu);
    const chances = yield* knapsacks.agree(heat, sweeps);
    const reached = knapsacks.bound();
    const room = Math.min(target, this.goal.cutoff) - reached;
    if (!(room >= 0)) return undefined;
    const left = narrowed(menu, Uint8Array.from(knapsacks.regrets(), (regret) => (regret <= room ? 1 : 0)));
    const chance = new Map(Array.from(menu.route, (route, r) => [route, chances[r]]));
    return left && { menu: left, bound: Math.max(bound, reached), chance };
  }

  private mostDoubtful({ menu, chance }: Examined): number {
    let [doubtful, highest] = [-1, -1];
    menu.route.forEach((route, r) => {
      if (menu.load[menu.start[r]] > 0) return;
      const p = chance.get(route) ?? 0;
      const score = p * (1 - p) * (DIVE ? 1 : this.objective.fixed[route]);
      if (score > highest) [doubtful, highest] = [r, score];
    });
    return doubtful;
  }

  /** Makes a plan from the branch's routes, charging each for the chance that it would go unused. */
  private *round({ menu, chance }: Examined): Work {
    const { network, objective } = this;
    const routes = Array.from(menu.route);
    const doubt = routes.map((route, r) => (menu.load[menu.start[r]] > 0 ? 0 : 1 / (1e-3 + (chance.get(route) ?? 0)) - 0.99));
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
