// What the mixed-integer formulations can express. Solving with them, confirming and exporting all choose here.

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

/** The simplest comes first. */
const FORMULATIONS = [
  { ...PAPER_FORMULATION, name: "paper" },
  { ...VEHICLE_FORMULATION, name: "vehicles" },
  { ...DESIGN_FORMULATION, name: "design" },
] as const;
export type FormulationName = (typeof FORMULATIONS)[number]["name"];

/** The simplest formulation that will do. It throws an `InputError` where none supports the problem. */
export function formulationFor(problem: Problem, options: Options, subject: string): FormulationName {
  return requireSupport(subject, FORMULATIONS, problem, options)[0].name;
}

/** The formulation to confirm a plan with. It throws an `InputError` where HiGHS has no model of the problem. */
export function checkConfirmable(problem: Problem, options: Options): FormulationName {
  return formulationFor(problem, options, "Confirming with HiGHS");
}

/** Whether the problem can be confirmed and exported. */
export function hasLinearModel(problem: Problem, options: Options): boolean {
  return FORMULATIONS.some((formulation) => supports(formulation, problem, options));
}
