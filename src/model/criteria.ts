// Each goal is declared here, once. A criterion is a goal or a tie-breaker, and all are minimised.

import { InputError } from "./errors";
import type { Dimension } from "./inputs/dimensions";
import { openSitesCost, revenueOf } from "./network/money";
import { clean, largest, sum } from "./numbers";
import type { Plan } from "./plan";
import { hasCosts, hasRevenue, hasTimes, type Problem } from "./problem";
import { timesOf, type PlanTimes } from "./schedule/replay";
import { shipmentCost } from "./schedule/route";

/** The criteria of which less is better, and 0 the least. The engines for direct trips and rounds know only these. */
export const MINIMIZED_CRITERIA = ["latest", "total", "routes", "cost", "vehicles", "driving"] as const;
export type MinimizedCriterion = (typeof MINIMIZED_CRITERIA)[number];

export const CRITERION_NAMES = [...MINIMIZED_CRITERIA, "profit"] as const;
export type Criterion = (typeof CRITERION_NAMES)[number];

/** A plan's value on every criterion. */
export type Figures = Readonly<Record<Criterion, number>>;

interface CriterionDeclaration {
  /** The analyst's word for the figure. */
  readonly title: string;
  /** The figure's key in JSON. */
  readonly key: string;
  readonly dimension: Extract<Dimension, "moment" | "duration" | "count" | "money">;
  /** More is better. Every other criterion is minimised. */
  readonly isMaximized?: true;
  /** What a count counts, in the singular. */
  readonly unit?: string;
  /** What breaks its ties, unless the analyst chooses. */
  readonly tieBreaker: Criterion;
  /** The figure says something about this problem, so a result shows it. */
  readonly applies: (problem: Problem) => boolean;
  /** The figure is compared with today's plan only where it was optimised. */
  readonly isIncidental?: true;
  /** `earlier` has only the figures that come before this one in `CRITERION_NAMES`. */
  readonly measure: (problem: Problem, plan: Plan, times: PlanTimes, earlier: Figures) => number;
}

export const CRITERIA: Readonly<Record<Criterion, CriterionDeclaration>> = {
  latest: {
    title: "Latest delivery",
    key: "latestDelivery",
    dimension: "moment",
    tieBreaker: "total",
    applies: hasTimes,
    measure: (_problem, _plan, { done }) => largest(done),
  },
  total: {
    title: "Total time",
    key: "totalTime",
    dimension: "duration",
    tieBreaker: "latest",
    applies: hasTimes,
    measure: (_problem, _plan, { working }) => sum(working),
  },
  routes: {
    title: "Routes used",
    key: "routes",
    dimension: "count",
    unit: "route",
    tieBreaker: "latest",
    applies: () => true,
    isIncidental: true,
    measure: (_problem, plan) => plan.length,
  },
  cost: {
    title: "Cost",
    key: "cost",
    dimension: "money",
    tieBreaker: "latest",
    applies: hasCosts,
    measure: (problem, plan, { fleetCost }) =>
      fleetCost + openSitesCost(problem, plan) + sum(plan.map((shipment) => shipmentCost(problem, shipment))),
  },
  vehicles: {
    title: "Vehicles used",
    key: "vehicles",
    dimension: "count",
    unit: "vehicle",
    tieBreaker: "latest",
    applies: (problem) => problem.hasTrips,
    measure: (_problem, _plan, { working }) => working.length,
  },
  driving: {
    title: "Driving time",
    key: "driving",
    dimension: "duration",
    tieBreaker: "latest",
    applies: (problem) => problem.hasItineraries && hasTimes(problem),
    measure: (_problem, _plan, { driving }) => driving,
  },
  profit: {
    title: "Profit",
    key: "profit",
    dimension: "money",
    isMaximized: true,
    tieBreaker: "latest",
    applies: hasRevenue,
    // Each is rounded first, so that a plan that breaks even shows 0.
    measure: (problem, plan, _times, { cost }) => clean(revenueOf(problem, plan)) - cost,
  },
};

/** A figure as the solver minimises it: negated where more is better. It also turns such a value back into the figure. */
export function objectiveValue(criterion: Criterion, figure: number): number {
  return CRITERIA[criterion].isMaximized ? 0 - figure : figure;
}

/** The bound on a figure while nothing is known of it. */
export function trivialBound(criterion: Criterion): number {
  return CRITERIA[criterion].isMaximized ? Infinity : 0;
}

export function measure(problem: Problem, plan: Plan): Figures {
  const times = timesOf(problem, plan);
  const figures = {} as Record<Criterion, number>;
  for (const criterion of CRITERION_NAMES)
    figures[criterion] = clean(CRITERIA[criterion].measure(problem, plan, times, figures));
  return figures;
}

export function isCriterion(value: unknown): value is Criterion {
  return CRITERION_NAMES.some((criterion) => criterion === value);
}

/** For an engine that lists no other criterion, and so is never given one. */
export function asMinimized(criterion: Criterion): MinimizedCriterion {
  if (criterion === "profit") throw new Error(`The criterion ${criterion} is not minimised.`);
  return criterion;
}

/** The criterion is a maximum over the deliveries. Every other is a sum. */
export function isBottleneck(criterion: Criterion): criterion is "latest" {
  return criterion === "latest";
}

export function isTime(criterion: Criterion | undefined): boolean {
  const dimension = criterion && CRITERIA[criterion].dimension;
  return dimension === "moment" || dimension === "duration";
}

export function isMoney(criterion: Criterion | undefined): boolean {
  return !!criterion && CRITERIA[criterion].dimension === "money";
}

export function isCount(criterion: Criterion): boolean {
  return CRITERIA[criterion].dimension === "count";
}

/** The figures that say something about the problem, given the criteria `inUse`. With costs alone, money leads. */
export function shownCriteria(problem: Problem, inUse: readonly Criterion[] = []): Criterion[] {
  const isAskedFor = (criterion: Criterion): boolean =>
    inUse.includes(criterion) && isTime(criterion) && hasTimes(problem);
  const shown = CRITERION_NAMES.filter((criterion) => CRITERIA[criterion].applies(problem) || isAskedFor(criterion));
  return hasTimes(problem) ? shown : [...new Set([...shown.filter(isMoney).reverse(), ...shown])];
}

/** Without its data every plan would score 0, and any would be "proven best". */
export function checkGoal(problem: Problem, goal: Criterion): void {
  if (goal === "profit" && !hasRevenue(problem))
    throw new InputError(
      "The goal is the most profit, but no revenue is given. Set UnitRevenue, or choose another goal.",
    );
  if (goal === "cost" && !hasCosts(problem))
    throw new InputError(
      "The goal is the least cost, but no costs are given. Set UnitCost or RouteCost, or choose another goal.",
    );
  if (isTime(goal) && !hasTimes(problem))
    throw new InputError("The goal is a time, but only costs are given. Set TravelTime, or choose the least cost.");
}
