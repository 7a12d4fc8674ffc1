// Prices of a network. The criteria add them up, so no plan can break them, but an engine must know of each.

import { hasRevenue, isGiven } from "../problem";
import type { Rule } from "./rule";

/** Each unit that a place sends has a cost. */
export const handlingCost = {
  title: "HandlingCost",
  inputs: ["HandlingCost"],
  isActive: (problem) => isGiven(problem, "HandlingCost"),
  faults: () => [],
} as const satisfies Rule;

/** A site that sends anything has a cost. */
export const siteCost = {
  title: "SiteCost",
  inputs: ["SiteCost"],
  isActive: (problem) => isGiven(problem, "SiteCost"),
  faults: () => [],
} as const satisfies Rule;

/** Each unit that reaches a destination which is no hub earns something. */
export const revenue = {
  title: "UnitRevenue",
  inputs: ["UnitRevenue"],
  isActive: hasRevenue,
  faults: () => [],
} as const satisfies Rule;
