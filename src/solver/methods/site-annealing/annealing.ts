// Simulated annealing over which sites are open, in a design with hubs and one product. A minimum-cost flow values a
// set of sites, but only once an estimate has let it through (delayed acceptance, Christen and Fox 2005).

import { indices, sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import type { Coroutine } from "../../core/coroutine";
import type { DesignSum } from "../../core/design/sums";
import { Random } from "../../core/random";
import { loadsThroughHubs, planThroughHubs, type HubNetwork } from "../../flow/hub-network";
import { SiteEstimate, type OpenSources } from "./estimate";
import { SiteFlows, sparseFlow, type SparseFlow } from "./flows";

/** As parts of what the plan's sites and loads come to, for each open site. */
const TEMPERATURE = { first: 0.08, last: 0.002 };
/** The work of the first cooling, in moves, and how much longer each cooling is than the last. */
const FIRST_COOLING = 20_000;
const COOLING_GROWTH = 1.5;
/** A flow takes about as long as this many moves without one. */
const FLOW_WORK = 300;
/** A move is expected to keep at least this part of what capacities add to the cost. Now and then it need keep none. */
const KEPT_EXCESS = 0.9;
const UNFILTERED_SHARE = 1 / FLOW_WORK;
/** The routes into each destination that a trial flow may use. */
const TRIAL_ROUTES = 6;
/** How many sites a move closes and opens. */
const MOVES = [
  { closes: 1, opens: 1 },
  { closes: 1, opens: 1 },
  { closes: 1, opens: 1 },
  { closes: 2, opens: 2 },
  { closes: 3, opens: 3 },
  { closes: 3, opens: 2 },
  { closes: 2, opens: 3 },
  { closes: 2, opens: 1 },
  { closes: 1, opens: 2 },
  { closes: 1, opens: 0 },
  { closes: 0, opens: 1 },
];
/** At 1 a move draws its sites evenly. Above that, it tends to close the least efficient and open the most. */
const BIASES = [1, 2, 4];

interface Selection {
  readonly open: OpenSources;
  readonly openSites: readonly number[];
  readonly closedSites: readonly number[];
  readonly flow: SparseFlow;
  readonly value: number;
  /** What capacities and route costs add to the estimate. */
  readonly excess: number;
}

export class SiteAnnealing {
  private readonly estimate: SiteEstimate;
  private readonly flows: SiteFlows;
  private readonly random: Random;
  /** Most efficient first, as are the lists of a selection. */
  private readonly sites: readonly number[];
  /** The estimate with every site open. */
  private readonly leastLoadCost: number;
  /** The values of the sets that were tried in this cooling, by their open sites. */
  private readonly tried = new Map<string, number>();
  private work = 0;

  /** No route may have a minimum. */
  constructor(
    private readonly network: HubNetwork,
    private readonly charges: DesignSum,
    seed: number,
  ) {
    const { design } = network;
    const [rate] = charges.perPack;
    this.estimate = new SiteEstimate(design, rate);
    this.flows = new SiteFlows(network, rate);
    this.random = new Random(seed);
    this.sites = this.estimate.sitesByEfficiency(charges.perSite);
    this.leastLoadCost = this.estimate.uncapacitatedCost(design.isSite.map(() => 1));
  }

  /** It never ends. Each cooling starts from the best plan, which the other core may have improved. */
  *run(bestPlan: () => Plan, onPlan: (plan: Plan) => void): Coroutine {
    const { network, flows } = this;
    for (let length = FIRST_COOLING; ; length *= COOLING_GROWTH) {
      const loads = loadsThroughHubs(network, bestPlan());
      let current = this.selectionOf(sparseFlow(indices(loads.length), loads, network.epsilon));
      let best = current.value;
      const total = this.siteCostOf(current.openSites) + Math.abs(flows.costOf(current.flow));
      const size = total / (current.openSites.length || 1);
      this.tried.clear();
      for (this.work = 0; this.work < length; this.work++) {
        const temperature = size * TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (this.work / length);
        current = this.moved(current, current.value - temperature * Math.log(this.random.next())) ?? current;
        if (current.value < best) {
          const flow = flows.cheapest(current.open, current.flow, Infinity) ?? current.flow;
          best = current.value;
          onPlan(planThroughHubs(network, flows.loadsOf(flow)));
        }
        yield;
      }
    }
  }

  /** A random neighbour, if its value is below the threshold. */
  private moved(current: Selection, threshold: number): Selection | undefined {
    const { estimate, random } = this;
    const { closes, opens } = MOVES[random.below(MOVES.length)];
    const open = current.open.slice();
    const bias = BIASES[random.below(BIASES.length)];
    const drawFrom = (sites: readonly number[]): number => Math.floor(sites.length * random.next() ** bias);
    for (let k = 0; k < Math.min(closes, current.openSites.length); k++)
      open[current.openSites[current.openSites.length - 1 - drawFrom(current.openSites)]] = 0;
    for (let k = 0; k < Math.min(opens, current.closedSites.length); k++)
      open[current.closedSites[drawFrom(current.closedSites)]] = 1;
    if (!estimate.mayCover(open)) return undefined;
    const openSites = this.sites.filter((site) => open[site]);
    const excess = random.next() < UNFILTERED_SHARE ? 0 : KEPT_EXCESS * current.excess;
    const room = threshold - this.siteCostOf(openSites) - excess;
    if (openSites.length > this.network.design.maxSites || this.leastLoadCost > room) return undefined;
    if (estimate.uncapacitatedCost(open) > room) return undefined;

    const key = openSites.join();
    if ((this.tried.get(key) ?? -Infinity) > threshold) return undefined;
    this.work += FLOW_WORK;
    const flow = this.flows.cheapest(open, current.flow, TRIAL_ROUTES);
    const neighbour = flow && this.selectionOf(flow);
    this.tried.set(key, neighbour?.value ?? Infinity);
    return neighbour && neighbour.value <= threshold ? neighbour : undefined;
  }

  /** A site that sends nothing is closed. */
  private selectionOf(flow: SparseFlow): Selection {
    const { from, isSite } = this.network.design;
    const routes = flow.routes.filter((route) => route < from.length);
    const open = isSite.map((each) => 1 - each);
    for (const route of routes) open[from[route]] = 1;
    const openSites = this.sites.filter((site) => open[site]);
    const closedSites = this.sites.filter((site) => !open[site]);
    const loadCost = this.flows.costOf(flow) + sum(routes.map((route) => this.charges.perRoute[route]));
    const excess = loadCost - this.estimate.uncapacitatedCost(open);
    return { open, openSites, closedSites, flow, value: loadCost + this.siteCostOf(openSites), excess };
  }

  private siteCostOf(sites: readonly number[]): number {
    return sum(sites.map((site) => this.charges.perSite[site]));
  }
}
