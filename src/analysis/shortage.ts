import { isNetwork } from "../model/network/inputs";
import { atMost, roundUp, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { placesOf, wholeUnits } from "../model/places";
import type { Plan } from "../model/plan";
import { packOf, type Problem } from "../model/problem";
import { asUnproven, Service, withOptionalDemand } from "../model/quotas";
import { planFaults } from "../model/rules/rules";
import { fleetOf } from "../solver/core/fleet";
import { byDeadline } from "../solver/core/network";
import { unsharedNetwork } from "../solver/core/relaxation";
import { requireSupport, supports, type Support } from "../solver/core/support";
import { timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { feasibilityOptions } from "../solver/engines/feasibility-trial";
import { networkDesign } from "../solver/engines/network-design";
import { routing } from "../solver/engines/routing";
import { deliverMostByRouting } from "../solver/engines/routing-search";
import { vehicleScheduling } from "../solver/engines/vehicle-scheduling";
import { findEarliest } from "../solver/flow/earliest-finish";
import { allocateByFlows } from "../solver/flow/shortage/allocation";
import { deliverGreedily } from "../solver/methods/greedy-delivery/greedy-delivery";
import { AllocationSearch, anyPlan, TRIAL_SHARE, type IdealShares } from "./allocation-search";
import { idealSharesOf } from "./design-shortage";
import { stockRelaxation } from "./stock-relaxation";
import { ALLOCATION_SHARE } from "./time-shares";
import { toppedUp } from "./top-up";

/** The part of the time for the first plan on itineraries. Trial solves seldom add much to it on a large problem. */
const ROUTING_SHARE = 0.6;
const SHARE_BISECTIONS = 6;

const FLOW_RULES = [
  "amounts",
  "routes",
  "packs",
  "routeCapacity",
  "routeMinimum",
  "fixedLoads",
  "trips",
  "recharging",
] as const;

const DESIGN_FLOW_RULES = [
  "amounts",
  "routes",
  "packs",
  "routeCapacity",
  "throughput",
  "siteCost",
  "handlingCost",
  "revenue",
] as const;

/** Flows settle a shortage exactly with time limits, with shared vehicles or with hubs, but not with two of them. */
const SETTLED_BY_FLOWS: readonly Support[] = [
  { rules: [...FLOW_RULES, "dueTime", "deadline"], criteria: ["latest"] },
  { rules: [...FLOW_RULES, "sharedVehicles"], criteria: ["latest"] },
  { rules: [...DESIGN_FLOW_RULES, "hubs"], criteria: ["cost"] },
  { rules: [...DESIGN_FLOW_RULES, "deadline"], criteria: ["latest", "cost"] },
];

/**
 * The problem whose plans are those that `options.shortage` prefers. Where flows cannot settle that, amounts are tried
 * by solving, and each better allocation is reported.
 */
export async function allocateShortage(
  problem: Problem,
  options: Options,
  runtime: Runtime,
  report: (allocated: Problem) => void = () => undefined,
): Promise<Problem> {
  const trial = feasibilityOptions(problem, options);
  // Flows are a relaxation for each of these engines, so they bound what can be delivered under all of their rules.
  requireSupport("Sharing a shortage", [vehicleScheduling, routing, networkDesign], problem, trial);
  const isSettled = SETTLED_BY_FLOWS.some((support) => supports(support, problem, trial));
  if (isNetwork(problem)) {
    const shares = idealSharesOf(problem, options);
    const mustSend = placesOf(problem, options).some(({ least }, k) => k < problem.sources.length && least > 0);
    return isSettled && !mustSend ? shares.allocated : allocateByTrials(problem, options, shares, runtime, report);
  }
  const relaxed = allocateByFlows(isRouted(problem) ? stockRelaxation(problem, options) : problem, options);
  const { allocation, routeCapacity, routeMinimum } = relaxed;
  const allocated = allocation ? { ...problem, allocation, routeCapacity, routeMinimum } : problem;
  if (isSettled) return allocated;
  const flow = findEarliest(byDeadline(unsharedNetwork(relaxed, options), options.deadline ?? Infinity));
  if ("deficient" in flow) return allocated;
  const ideal = new Service(problem, options, flow.plan);
  return allocateByTrials(problem, options, { allocated, ideal }, runtime, report);
}

/** Tries the flows' own shares first, and searches for others where they have no plan. */
async function allocateByTrials(
  problem: Problem,
  options: Options,
  shares: IdealShares,
  runtime: Runtime,
  report: (allocated: Problem) => void,
): Promise<Problem> {
  const { allocated } = shares;
  const start = await firstPlan(problem, options, runtime, shares.ideal.plan);
  if (start === "none") return withOptionalDemand(problem, options);
  const search =
    start === "unknown" ? undefined : new AllocationSearch(problem, options, runtime, { ...shares, start }, report);
  if (!search) report(asUnproven(withOptionalDemand(problem, options)));
  const isIdeal = isRouted(problem) && start !== "unknown" && planFaults(allocated, options, start).length === 0;
  const plan = isIdeal ? start : await anyPlan(allocated, options, runtime, 2 * TRIAL_SHARE);
  if (typeof plan === "object")
    return allocated.allocation ? { ...allocated, allocation: { ...allocated.allocation, plan } } : allocated;
  return search ? search.run(plan === "none") : asUnproven(withOptionalDemand(problem, options));
}

/** For a trial solve, which needs the rest of the time: the problem with any shortage shared out. */
export async function withSharesFound(problem: Problem, options: Options, runtime: Runtime): Promise<Problem> {
  if (!options.shortage) return problem;
  return allocateShortage(problem, options, { ...runtime, endsAt: timeAfterShare(runtime, ALLOCATION_SHARE) });
}

/** Only the routing engine plans it. */
function isRouted({ hasItineraries, keptTrips }: Problem): boolean {
  return hasItineraries || !!keptTrips;
}

/** A plan that keeps every rule but the demands, and delivers what a heuristic can. */
async function firstPlan(
  problem: Problem,
  options: Options,
  runtime: Runtime,
  ideal: Plan,
): Promise<Plan | "none" | "unknown"> {
  const optional = withOptionalDemand(problem, options);
  const isValid = (plan: Plan): boolean => planFaults(optional, options, plan).length === 0;
  const required = isValid([]) ? [] : await anyPlan(optional, options, runtime, 2 * TRIAL_SHARE);
  if (typeof required !== "object" || isNetwork(problem)) return required;
  const plans = isRouted(problem)
    ? await routedPlans(problem, options, runtime, ideal)
    : [greedyPlan(problem, options, required)];
  const services = [...plans.filter(isValid), required].map((plan) => new Service(problem, options, plan));
  const { plan } = services.reduce((best, other) => (other.isBetterThan(best) ? other : best));
  if (!isRouted(problem)) return plan;
  return toppedUp(problem, options, plan, { ...runtime, endsAt: timeAfterShare(runtime, 2 * TRIAL_SHARE) });
}

/** Adds to the plan for each class of priority in turn. */
function greedyPlan(problem: Problem, options: Options, required: Plan): Plan {
  const fleet = fleetOf(problem, options, options.deadline ?? Infinity);
  const { classes } = new Service(problem, options, required);
  return classes.reduce((plan, { needs }) => deliverGreedily(fleet, needs, plan), required);
}

/** For fair shares, it bisects for the largest part of the ideal amounts that everyone gets. */
async function routedPlans(problem: Problem, options: Options, runtime: Runtime, ideal: Plan): Promise<Plan[]> {
  const endsAt = timeAfterShare(runtime, ROUTING_SHARE);
  if (options.shortage !== "fair") return [(await deliverMostByRouting(problem, options, endsAt)) ?? []];
  const { needs, served } = new Service(problem, options, ideal);
  const whole = wholeUnits(problem, options);
  const plans: Plan[] = [];
  let reached = 0;
  let missed = 1;
  for (let step = 0; step < SHARE_BISECTIONS && reached < 1; step++) {
    const part = step === 0 ? 1 : (reached + missed) / 2;
    const amounts = served.map((amount) => (whole ? roundUp(part * amount) : part * amount));
    const demand = problem.demand.map((given, j) => (needs[j] > 0 ? amounts[j] * packOf(problem) : given));
    const stepEndsAt = timeAfterShare({ ...runtime, endsAt }, 1 / (SHARE_BISECTIONS - step));
    const plan =
      (await deliverMostByRouting({ ...problem, demand }, { ...options, fractional: !whole }, stepEndsAt)) ?? [];
    plans.push(plan);
    if (atMost(sum(amounts), new Service(problem, options, plan).total)) reached = part;
    else missed = part;
  }
  return plans;
}
