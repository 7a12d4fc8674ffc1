import { atMost, roundUp, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { wholeUnits } from "../model/places";
import type { Plan } from "../model/plan";
import { packOf, type Problem } from "../model/problem";
import { asUnproven, Service, withOptionalDemand } from "../model/quotas";
import { planFaults } from "../model/rules/rules";
import { fleetOf } from "../solver/core/fleet";
import { byDeadline } from "../solver/core/network";
import { unsharedNetwork } from "../solver/core/relaxation";
import { requireSupport, supports, type Support } from "../solver/core/support";
import { timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { routing } from "../solver/engines/routing";
import { deliverMostByRouting } from "../solver/engines/routing-search";
import { vehicleScheduling } from "../solver/engines/vehicle-scheduling";
import { findEarliest } from "../solver/flow/earliest-finish";
import { allocateByFlows } from "../solver/flow/shortage/allocation";
import { deliverGreedily } from "../solver/methods/greedy-delivery/greedy-delivery";
import { AllocationSearch, anyPlan, feasibilityOptions, TRIAL_SHARE } from "./allocation-search";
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

/** Flows settle a shortage exactly with time limits or with shared vehicles, but not with both. */
const SETTLED_BY_FLOWS: readonly Support[] = [
  { rules: [...FLOW_RULES, "dueTime", "deadline"], criteria: ["latest"] },
  { rules: [...FLOW_RULES, "sharedVehicles"], criteria: ["latest"] },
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
  // Flows are a relaxation for both engines, so they bound what can be delivered under all of their rules.
  requireSupport("Sharing a shortage", [vehicleScheduling, routing], problem, feasibilityOptions(options));
  const relaxed = allocateByFlows(isRouted(problem) ? stockRelaxation(problem, options) : problem, options);
  const { allocation, routeCapacity, routeMinimum } = relaxed;
  const byFlows = allocation ? { ...problem, allocation, routeCapacity, routeMinimum } : problem;
  if (SETTLED_BY_FLOWS.some((support) => supports(support, problem, feasibilityOptions(options)))) return byFlows;
  const ideal = findEarliest(byDeadline(unsharedNetwork(relaxed, options), options.deadline ?? Infinity));
  if ("deficient" in ideal) return byFlows;

  const start = await firstPlan(problem, options, runtime, ideal.plan);
  if (start === "none") return withOptionalDemand(problem, options);
  const search =
    start === "unknown"
      ? undefined
      : new AllocationSearch(problem, options, runtime, { start, ideal: ideal.plan }, report);
  if (!search) report(asUnproven(withOptionalDemand(problem, options)));
  const isIdeal = isRouted(problem) && start !== "unknown" && planFaults(byFlows, options, start).length === 0;
  const plan = isIdeal ? start : await anyPlan(byFlows, options, runtime, 2 * TRIAL_SHARE);
  if (typeof plan === "object")
    return byFlows.allocation ? { ...byFlows, allocation: { ...byFlows.allocation, plan } } : byFlows;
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
  if (typeof required !== "object") return required;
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
