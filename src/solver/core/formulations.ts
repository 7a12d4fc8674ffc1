// What the two mixed-integer formulations can express. Solving with them, confirming and exporting all choose here.

import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import { requireSupport, supports, type Support } from "./support";

/** Formulas (21)-(30) of the paper, with a row for the budget. */
export const PAPER_FORMULATION: Support = {
  rules: ["amounts", "routes", "packs", "routeCapacity", "deadline", "budget"],
  criteria: ["latest", "total", "routes", "cost", "vehicles", "driving"],
};

/** The paper's formulas, extended by columns for each vehicle and its trips. */
export const VEHICLE_FORMULATION: Support = {
  rules: [
    ...PAPER_FORMULATION.rules,
    "routeMinimum",
    "fixedLoads",
    "trips",
    "recharging",
    "dueTime",
    "sharedVehicles",
    "singleSource",
    "totalDelivered",
  ],
  criteria: ["latest", "total", "routes", "cost", "vehicles", "driving"],
};

/** The paper's formulas, extended by hubs, sites, products and revenue. */
export const DESIGN_FORMULATION: Support = {
  rules: [
    ...PAPER_FORMULATION.rules,
    "routeMinimum",
    "fixedLoads",
    "singleSource",
    "totalDelivered",
    "hubs",
    "products",
    "throughput",
    "maxSites",
    "siteCost",
    "handlingCost",
    "revenue",
  ],
  criteria: ["latest", "total", "routes", "cost", "vehicles", "driving", "profit"],
};

/** Whether the paper's formulation will do, or the extended one is needed. It throws where neither supports the problem. */
export function fitsPaperFormulation(problem: Problem, options: Options, subject = "The linear model"): boolean {
  const [simplest] = requireSupport(subject, [PAPER_FORMULATION, VEHICLE_FORMULATION], problem, options);
  return simplest === PAPER_FORMULATION;
}

/** Whether the problem can be confirmed and exported. */
export function hasLinearModel(problem: Problem, options: Options): boolean {
  return supports(VEHICLE_FORMULATION, problem, options);
}

/** Throws an `InputError` where HiGHS has no model of the problem to confirm a plan with. */
export function checkConfirmable(problem: Problem, options: Options): void {
  requireSupport("Confirming with HiGHS", [VEHICLE_FORMULATION], problem, options);
}
