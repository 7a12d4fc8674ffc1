import type { InputName, InputsWith } from "../inputs/declarations";
import type { Options } from "../options";
import type { Plan } from "../plan";
import type { Problem } from "../problem";
import { amounts } from "./amounts";
import { Audit } from "./audit";
import { budget } from "./budget";
import { deadline } from "./deadline";
import { dueTime } from "./due-time";
import { fixedLoads } from "./fixed-loads";
import { hubs } from "./hubs";
import { itineraries } from "./itineraries";
import { keptTrips } from "./kept-trips";
import { maxSites } from "./max-sites";
import { oneVisit } from "./one-visit";
import { packs } from "./packs";
import { handlingCost, revenue, siteCost } from "./prices";
import { products } from "./products";
import { recharging } from "./recharging";
import { rounds } from "./rounds";
import { routeCapacity } from "./route-capacity";
import { routeMinimum } from "./route-minimum";
import { routes } from "./routes";
import type { Rule } from "./rule";
import { sharedVehicles } from "./shared-vehicles";
import { shiftLength } from "./shift-length";
import { singleSource } from "./single-source";
import { throughput } from "./throughput";
import { totalDelivered } from "./total-delivered";
import { trips } from "./trips";
import { vehicleTypes } from "./vehicle-types";

/** In the order in which their faults are listed. */
const DECLARED = {
  amounts,
  totalDelivered,
  routes,
  packs,
  routeCapacity,
  routeMinimum,
  fixedLoads,
  singleSource,
  hubs,
  products,
  throughput,
  maxSites,
  siteCost,
  handlingCost,
  revenue,
  trips,
  sharedVehicles,
  itineraries,
  vehicleTypes,
  rounds,
  oneVisit,
  shiftLength,
  recharging,
  dueTime,
  deadline,
  budget,
  keptTrips,
};

export type RuleName = keyof typeof DECLARED;

/** Names, today's plan and locations describe a problem, and constrain no plan. */
type Descriptive = InputsWith<{ dimension: "label"; group: "table" } | { group: "currentPlan" | "locations" }>;
type InputWithoutRule = Exclude<InputName, Descriptive | (typeof DECLARED)[RuleName]["inputs"][number]>;

/** An input that no rule lists would be ignored by every engine. It shows here as a missing key, and fails to compile. */
export const RULES: Readonly<Record<RuleName, Rule> & Record<InputWithoutRule, Rule>> = DECLARED;

export function activeRules(problem: Problem, options: Options): RuleName[] {
  return (Object.keys(RULES) as RuleName[]).filter((name) => RULES[name].isActive(problem, options));
}

/**
 * Every way in which a plan breaks the problem, found from its quantities and trips alone, as sentences.
 * `givenTravelTime` says which routes are closed, where the problem has opened them to time a plan that uses them.
 */
export function planFaults(
  problem: Problem,
  options: Options,
  plan: Plan,
  givenTravelTime = problem.travelTime,
): string[] {
  const audit = new Audit(problem, options, plan, givenTravelTime);
  return activeRules(problem, options).flatMap((name) => [...RULES[name].faults(audit)]);
}
