// Why a problem with hubs, sites or products has no plan. Where its amounts do not show it, rules are lifted one after
// another until there is a plan. The last one lifted stands in the way, given those that still hold.

import type { Criterion } from "../../model/criteria";
import { counted, listed, showApart, showNumber } from "../../model/format";
import { hubAtDestination, hubAtSource } from "../../model/network/hubs";
import { openSitesIn, sitesOf } from "../../model/network/sites";
import { atMost, indices, largest, sum } from "../../model/numbers";
import type { Options } from "../../model/options";
import { placesByProduct, placesOf, withDemandRulesPinned } from "../../model/places";
import type { Plan } from "../../model/plan";
import { hasTimes, onRoute, packOf, productsOf, type Problem } from "../../model/problem";
import { withOptionalDemand } from "../../model/quotas";
import { isSolved, type Remedy, type Result, type Solved, type Unsolved } from "../../model/result";
import { mostLoadOn, totalOfLeastLoads } from "../../model/route-limits";
import { planFaults } from "../../model/rules/rules";
import { hubStartsOf } from "../../model/schedule/hub-starts";
import type { Solver } from "../core/engine";
import { Incumbent } from "../core/incumbent";
import { timeAfterShare, type Runtime } from "../core/subproblem";
import { designAmountsMessage } from "../flow/infeasibility/design-messages";
import { overBudget, RELAXING_REMEDIES, SHORTAGE_REMEDIES, tooLate } from "../flow/infeasibility/messages";
import { feasibilityTrial } from "./feasibility-trial";

/** Each further solve may take this part of the time that is left. */
const TRIAL_SHARE = 0.4;
const NO_REASON = "No plan exists. Raise the time limit to learn which rule stands in the way.";
const CROWDED =
  "Each product could be delivered by itself, but together they exceed a throughput or a route's capacity. Raise one of those, or open another route.";

interface DesignCase {
  readonly problem: Problem;
  readonly options: Options;
}

interface LiftableRule {
  /** The case without this rule, or nothing where the rule does not apply. */
  readonly lift: (held: DesignCase) => DesignCase | false;
  /** `held` has no plan, and `plan` is one of `lifted`. */
  readonly describe: (held: DesignCase, lifted: DesignCase, plan: Plan, trials: Trials) => Promise<Unsolved> | Unsolved;
}

const LIFTABLE_RULES: readonly LiftableRule[] = [
  {
    lift: ({ problem, options }) => problem.budget < Infinity && { problem: { ...problem, budget: Infinity }, options },
    async describe(held, lifted, plan, trials) {
      const { figures, status } = await trials.best(lifted, "cost", plan);
      return overBudget(held, { value: figures.cost, isFinished: status === "optimal" });
    },
  },
  {
    lift: ({ problem, options }) =>
      options.deadline !== null && hasTimes(problem) && { problem, options: { ...options, deadline: null } },
    async describe(held, lifted, plan, trials) {
      const { figures, status } = await trials.best(lifted, "latest", plan);
      return tooLate(held, figures.latest, status === "optimal");
    },
  },
  {
    lift: ({ problem, options }) =>
      problem.maxSites < sitesOf(problem).length && {
        problem: { ...problem, maxSites: sitesOf(problem).length },
        options,
      },
    describe: async (held, _lifted, plan, trials) => infeasible(await tooFewSites(held, plan, trials)),
  },
  {
    lift: ({ problem, options }) => options.singleSource && { problem, options: { ...options, singleSource: false } },
    describe: (held) => infeasible(oneSourceMessage(held)),
  },
  {
    lift: ({ problem, options }) =>
      problem.hubs.length > 1 && hasTimes(problem) && { problem: { ...problem, isCostsAlone: true }, options },
    describe({ problem }, _lifted, plan) {
      const names = listed(hubStartsOf(problem, plan).deadlocked.map((source) => problem.sources[source]));
      return infeasible(
        `The goods can only be delivered if hubs send to each other in a circle. A hub sends only once all that comes in is unloaded, so ${names} could never start. Open another route.`,
      );
    },
  },
  {
    lift: ({ problem, options }) => totalOfLeastLoads(problem) > 0 && { problem: withoutLeastLoads(problem), options },
    describe: (held, _lifted, plan) =>
      infeasible(
        `No plan carries all the loads that are fixed or required. ${faultWithout(held, plan)} Lower such a load, or change an amount.`,
      ),
  },
  {
    lift: ({ problem, options }) =>
      placesOf(problem, options).some(({ least }, place) => place < problem.sources.length && least > 0) && {
        problem: withoutLeastSent(problem, options),
        options,
      },
    describe: (held, _lifted, plan) =>
      infeasible(
        `No plan lets every source send all that its rule asks for. ${faultWithout(held, plan)} Change a rule or an amount, or open another route.`,
      ),
  },
];

export async function whyNoDesign(
  given: Problem,
  options: Options,
  runtime: Runtime,
  solve: Solver,
): Promise<Unsolved> {
  const trials = new Trials(runtime, solve);
  const amounts = designAmountsMessage(given, options);
  const reason = amounts ? infeasible(amounts) : await firstObstacle({ problem: given, options }, trials);
  return reason.remedies ? reason : { ...reason, remedies: await remediesFor({ problem: given, options }, trials) };
}

async function firstObstacle(start: DesignCase, trials: Trials): Promise<Unsolved> {
  let held = start;
  for (const { lift, describe } of LIFTABLE_RULES) {
    const lifted = lift(held);
    if (!lifted) continue;
    const result = await trials.any(lifted);
    if (isSolved(result)) return describe(held, lifted, result.plan, trials);
    if (result.status !== "infeasible") return infeasible(NO_REASON);
    held = lifted;
  }
  // With one product, flows would have shown any obstacle that is left.
  return infeasible(start.problem.products ? CROWDED : "No plan exists.");
}

/** Each remedy is tried before it is offered. */
async function remediesFor({ problem, options }: DesignCase, trials: Trials): Promise<readonly Remedy[]> {
  const several: Remedy = { label: "Allow several sources for a destination", change: { singleSource: false } };
  for (const remedy of [...RELAXING_REMEDIES, several]) {
    const changed = { ...options, ...remedy.change };
    const isChange = JSON.stringify(changed) !== JSON.stringify(options);
    if (isChange && isSolved(await trials.any({ problem, options: changed }))) return [remedy];
  }
  if (options.shortage) return [];
  const sharing = { ...options, shortage: "most" } as const;
  const optional = withOptionalDemand(problem, sharing);
  const canShare =
    planFaults(optional, sharing, []).length === 0 ||
    isSolved(await trials.any({ problem: optional, options: sharing }));
  return canShare ? SHORTAGE_REMEDIES : [];
}

class Trials {
  constructor(
    private readonly runtime: Runtime,
    private readonly solve: Solver,
  ) {}

  any({ problem, options }: DesignCase): Promise<Result> {
    return this.run(feasibilityTrial(problem, options));
  }

  /** The best plan on one criterion, from a plan that is known. */
  async best({ problem, options }: DesignCase, criterion: Criterion, plan: Plan): Promise<Solved> {
    const goal: Options = { ...options, minimize: criterion, tieBreakers: [], method: "auto" };
    const incumbent = new Incumbent(withDemandRulesPinned(problem, options), goal);
    incumbent.update({ plan });
    const result = await this.run(incumbent);
    if (!isSolved(result)) throw new Error(`A known plan was lost: ${result.message}`);
    return result;
  }

  private run(incumbent: Incumbent): Promise<Result> {
    return this.solve(incumbent, { ...this.runtime, endsAt: timeAfterShare(this.runtime, TRIAL_SHARE) });
  }
}

function infeasible(message: string): Unsolved {
  return { status: "infeasible", message };
}

/** Finds the fewest sites that will do, by bisection. */
async function tooFewSites({ problem, options }: DesignCase, plan: Plan, trials: Trials): Promise<string> {
  let enough = openSitesIn(problem, plan);
  let tooFew = problem.maxSites;
  let isProven = true;
  while (enough.length - tooFew > 1) {
    const maxSites = Math.floor((tooFew + enough.length) / 2);
    const result = await trials.any({ problem: { ...problem, maxSites }, options });
    if (isSolved(result)) enough = openSitesIn(problem, result.plan);
    else {
      tooFew = maxSites;
      isProven &&= result.status === "infeasible";
    }
  }
  const names = listed(enough.map((site) => problem.sources[site]));
  return [
    `No plan can do with ${counted(problem.maxSites, "open site")}${options.singleSource ? " and one source for each destination" : ""}.`,
    largestSitesMessage(problem, options),
    `${isProven ? "It takes at least" : "A plan was found with"} ${enough.length}, such as ${names}. Raise MaxSites to ${enough.length}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Where the destinations that only sites can reach need more than the largest sites can send. */
function largestSitesMessage(problem: Problem, options: Options): string | false {
  const { sources, destinations, maxSites, travelTime } = problem;
  const n = destinations.length;
  const places = placesOf(problem, options);
  const sites = new Set(sitesOf(problem));
  const isOpen = (source: number, j: number): boolean => travelTime[source * n + j] < Infinity;
  const others = indices(sources.length).filter((source) => !sites.has(source));
  const reliant = indices(n).filter((j) => !hubAtDestination(problem, j) && !others.some((i) => isOpen(i, j)));
  const need = packOf(problem) * sum(reliant.map((j) => places[sources.length + j].least));
  const sizes = [...sites]
    .filter((site) => reliant.some((j) => isOpen(site, j)))
    .map((site) => Math.min(problem.throughput[site], mostStockAt(problem, site, places[site].most)));
  const most = sum(sizes.sort((a, b) => b - a).slice(0, maxSites));
  const largestSites = maxSites === 1 ? "the largest" : `the ${maxSites} largest`;
  return (
    maxSites > 0 &&
    !atMost(need, most) &&
    `The sites must deliver ${showApart(need, most)}, but ${largestSites} can send only ${showApart(most, need)}.`
  );
}

/** In the analyst's units. A hub can also pass on the stock of others. */
function mostStockAt(problem: Problem, source: number, packs: number): number {
  return hubAtSource(problem, source) ? Infinity : packOf(problem) * packs;
}

/** Names a destination that no source can serve alone, if there is one. */
function oneSourceMessage({ problem, options }: DesignCase): string {
  const { sources, destinations, travelTime, throughput } = problem;
  const byProduct = placesByProduct(problem, options);
  const fix = "Allow several sources, or raise a supply, a throughput or a capacity.";
  for (const [j, name] of destinations.entries()) {
    if (hubAtDestination(problem, j)) continue;
    const needs = byProduct.map((places) => packOf(problem) * places[sources.length + j].least);
    const mostFrom = (source: number): number => {
      const route = source * destinations.length + j;
      const parts = productsOf(problem).map(({ unitCost }, k) =>
        travelTime[route] + onRoute(unitCost, route) < Infinity
          ? Math.min(needs[k], mostStockAt(problem, source, byProduct[k][source].most))
          : 0,
      );
      return Math.min(sum(parts), throughput[source], mostLoadOn(problem, route));
    };
    const need = sum(needs);
    const most = largest(indices(sources.length).map(mostFrom));
    if (!atMost(need, most))
      return `${name} needs ${showApart(need, most)}${problem.products ? " of all products" : ""}, but no one source can bring more than ${showNumber(most)} of that. ${fix}`;
  }
  return `There is enough for everyone, but no way to serve each destination from one source. ${fix}`;
}

function faultWithout({ problem, options }: DesignCase, plan: Plan): string {
  return `In a plan that keeps the other rules, ${planFaults(problem, options, plan)[0]}`;
}

function withoutLeastLoads(problem: Problem): Problem {
  const routeCapacity = problem.travelTime.map((_, route) => mostLoadOn(problem, route));
  return { ...problem, routeCapacity, routeMinimum: 0, fixedLoad: NaN, keptLoads: undefined };
}

function withoutLeastSent(problem: Problem, options: Options): Problem {
  const byProduct = placesByProduct(problem, options);
  const least = byProduct.flatMap((places) => places.map((each, k) => (k < problem.sources.length ? 0 : each.least)));
  return { ...problem, allocation: { ...problem.allocation, least, most: byProduct.flat().map(({ most }) => most) } };
}
