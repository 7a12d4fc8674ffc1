// What explains a goal that is a sum, such as the cost: the effect of one more unit, and of using another route.

import { CRITERIA, isMoney, isTime, type Criterion } from "./criteria";
import { counted, showFigure, showTime } from "./format";
import { indices } from "./numbers";
import type { Problem } from "./problem";
import { singularOf } from "./units";

/** An amount that is tried with one more unit. */
export interface MarginalInput {
  readonly input: "supply" | "demand" | "throughput";
  readonly index: number;
  readonly product?: number;
}

export interface MarginalValue {
  readonly place: string;
  readonly input: MarginalInput["input"];
  /** For a supply or a demand, where the problem has products. */
  readonly product?: string;
  /** What one more unit adds to the goal's best value. Null where it leaves no plan. */
  readonly change: number | null;
}

export interface UnusedRoute {
  readonly from: string;
  readonly to: string;
  /** What the route has to save before a best plan uses it. Null where no plan can use it. */
  readonly cheaperBy: number | null;
}

/** Every change in it is proven. Those that are not are left out, and counted. */
export interface GoalExplanation {
  readonly goal: Criterion;
  /** Changes are measured from the best plan, so there are none while that is unknown. */
  readonly isGoalProven: boolean;
  /** In the order of `marginalInputsOf`. */
  readonly marginal: readonly MarginalValue[];
  /** Those nearest to being used, and the nearest first. */
  readonly unusedRoutes: readonly UnusedRoute[];
  /** `cheaperBy` is for each unit carried, and not for the route's whole load. */
  readonly isPerUnit: boolean;
  readonly unusedCount: number;
  /** How many of the unused routes were worked out. */
  readonly settledCount: number;
  /** A change in stock or demand also changes how much is delivered. */
  readonly isShort: boolean;
}

interface GoalTable {
  readonly headings: readonly [string, string];
  readonly rows: readonly (readonly [string, string])[];
}

/** The sources and then the destinations, each with all its products, and then the throughputs that are limited. */
export function marginalInputsOf({ sources, destinations, products, throughput }: Problem): MarginalInput[] {
  const amounts = (input: MarginalInput["input"], count: number): MarginalInput[] =>
    indices(count).flatMap((index) => products?.map((_, product) => ({ input, index, product })) ?? { input, index });
  const limited = indices(sources.length).filter((source) => throughput[source] < Infinity);
  return [
    ...amounts("supply", sources.length),
    ...amounts("demand", destinations.length),
    ...limited.map((index): MarginalInput => ({ input: "throughput", index })),
  ];
}

/** The explanation in the analyst's words, for the pane and the command line. Empty tables are left out. */
export function goalTables(problem: Problem, explanation: GoalExplanation): GoalTable[] {
  const { goal, marginal, unusedRoutes, isPerUnit } = explanation;
  const unit = singularOf(problem.units?.quantity ?? "units");
  // A figure is shown in whole minutes, which is too coarse for what one unit changes.
  const show = (amount: number): string =>
    isTime(goal) ? showTime(problem, amount, 0) : showFigure(problem, goal, amount, 0);
  const showChange = (change: number | null): string => {
    if (change === null) return "no plan";
    if (change === 0) return "no change";
    const fall = CRITERIA[goal].isMaximized ? "loses" : "saves";
    return `${change < 0 ? fall : "adds"} ${show(Math.abs(change))}`;
  };
  const showSaving = (saving: number | null): string => {
    if (saving === null) return "cannot be used";
    return saving === 0 ? "as good now" : show(saving);
  };
  const placeTable = (heading: string, side: MarginalValue["input"]): GoalTable => ({
    headings: [heading, CRITERIA[goal].title],
    rows: marginal
      .filter(({ input }) => input === side)
      .map(({ place, product, change }) => [product ? `${place}, ${product}` : place, showChange(change)]),
  });
  const routeTable: GoalTable = {
    headings: ["Unused route", `Must be ${isMoney(goal) ? "cheaper" : "quicker"} by`],
    rows: unusedRoutes.map(({ from, to, cheaperBy }) => [
      `${from} to ${to}`,
      showSaving(cheaperBy) + (cheaperBy ? (isPerUnit ? ` per ${unit}` : " in all") : ""),
    ]),
  };
  const tables = [
    placeTable("One more in stock at", "supply"),
    placeTable("One more needed at", "demand"),
    placeTable("One more can be sent by", "throughput"),
    routeTable,
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

/** How to read the tables, and what they leave out. */
export function goalNotes(problem: Problem, explanation: GoalExplanation): string[] {
  const { goal, isGoalProven, marginal, unusedRoutes, unusedCount, settledCount, isShort } = explanation;
  const figure = CRITERIA[goal].title.toLowerCase();
  if (!isGoalProven)
    return [
      `The ${figure} of this plan is not proven best, so what one more unit changes cannot be told from what a longer search would. Raise the time limit and solve again.`,
    ];
  const omission = (settled: number, all: number, noun: string): string | false =>
    settled < all && `This leaves out ${all - settled} of ${counted(all, noun)}, which could not be proven in time.`;
  const amounts = marginalInputsOf(problem).length;
  return [
    marginal.length > 0 && "Each line is one change on its own, with the whole plan made again.",
    isShort && `In a shortage, one more unit can change what is delivered, and the ${figure} includes that.`,
    problem.packSize > 0 && "Loads are whole packs, so one more unit changes either nothing or whole packs.",
    omission(
      marginal.length,
      amounts,
      amounts > problem.sources.length + problem.destinations.length ? "amount" : "place",
    ),
    omission(settledCount, unusedCount, "unused route"),
    unusedRoutes.length < settledCount &&
      `Of ${counted(settledCount, "unused route")}, these ${unusedRoutes.length} are nearest to being used.`,
  ].filter((note) => note !== false);
}
