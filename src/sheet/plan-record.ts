// What a workbook records about a written plan: the hidden names of the planner's cells, and the names of the results.

import { CRITERION_NAMES, isTime, type Criterion } from "../model/criteria";
import { hasRevenue, type Problem } from "../model/problem";
import { overlap, type Area } from "./area";
import { findName, type Book } from "./book";
import { areaOf, areasOf } from "./target";
import { isScenarioSheet, setupsOf, type Setup } from "./setup";
import type { Step } from "./steps";

/**
 * The hidden names by which the planner knows its own cells. Names follow renamed sheets and inserted rows.
 * Workbooks keep them, so their meaning must not change.
 */
export const MARKS = {
  /** On the problem's sheet: its Plan sheet. */
  sheet: "Planner_Sheet",
  /** On the problem's sheet: the fingerprint of the inputs that the plan was made for. */
  inputs: "Planner_Inputs",
  /** On a Plan sheet: the problem's sheet. */
  source: "Planner_Source",
  /** On a Plan sheet: the fingerprint of what was written, once the writing is complete. */
  cells: "Planner_Cells",
  /** On a Plan sheet: the size and fingerprint of each block, which tell deleted rows from edits. It may be missing. */
  blocks: "Planner_Blocks",
  /** On a Plan sheet: the column widths and frozen rows that the planner last chose. It may be missing. */
  layout: "Planner_Layout",
  /** On the problem's sheet, as the start of several names: unused numbers that the verdict is not to mention. */
  dismissed: "Planner_Dismissed",
} as const;

/**
 * The blocks of a Plan sheet, from the top.
 * Each has a hidden name, and its own first three letters in `MARKS.blocks`.
 */
export const PARTS = [
  "Title",
  "Status",
  "Figures",
  "Dispatch",
  "Unmet",
  "Hubs",
  "Sites",
  "Costs",
  "Current",
  "Checks",
  "Notes",
  "Chart",
  "Quantity",
  "Used",
  "Time",
  "Products",
  "Inputs",
  "Balances",
  "Waits",
  "Workings",
] as const;
export type PlanPart = (typeof PARTS)[number];
export const blockMarkOf = (part: PlanPart): string => `Planner_Block_${part}`;

/** Defines a hidden name, or with null removes it. */
export function mark(name: string, scope: string, as: Area | string | null): Step {
  const target = typeof as === "string" ? { constant: as } : as && { area: as };
  return { kind: "define", name, scope, as: target, isHidden: true };
}

/** The result name of each criterion's figure. */
export const FIGURE_RESULT_NAMES = {
  latest: "Plan_tmin",
  total: "Plan_TotalTime",
  routes: "Plan_Routes",
  cost: "Plan_Cost",
  vehicles: "Plan_Vehicles",
  driving: "Plan_Driving",
  profit: "Plan_Profit",
} as const satisfies Record<Criterion, string>;

export const PLAN_NAMES = [
  "Plan_Quantity",
  "Plan_Used",
  "Plan_Time",
  ...Object.values(FIGURE_RESULT_NAMES),
  "Plan_Status",
] as const;
export type PlanName = (typeof PLAN_NAMES)[number];

/** The result names that a problem's plan has. */
export function planNamesOf(problem: Problem): PlanName[] {
  const conditions: Partial<Record<PlanName, boolean>> = {
    Plan_Vehicles: problem.hasTrips,
    Plan_Driving: problem.hasItineraries,
    Plan_Profit: hasRevenue(problem),
  };
  return PLAN_NAMES.filter((name) => conditions[name] ?? true);
}

export const TIME_NAMES: readonly PlanName[] = [
  "Plan_Time",
  ...CRITERION_NAMES.filter(isTime).map((criterion) => FIGURE_RESULT_NAMES[criterion]),
];
/** With costs alone the time names have no cells. They stand for 0, so that formulas which use them still work. */
export const NO_TIME = { constant: 0 };

/** The sheet of the problem that a Plan sheet was written for. */
export function sourceOfPlan(book: Book, sheet: string): string | undefined {
  return areaOf(findName(book, MARKS.source, sheet)?.target)?.sheet;
}

export function isPlanSheet(book: Book, sheet: string): boolean {
  return findName(book, MARKS.source, sheet) !== undefined;
}

/** The two sheets must point at each other: a copy of either takes its names along, and is not to be taken for it. */
export function planSheetOf(book: Book, home: string): string | undefined {
  const sheet = areaOf(findName(book, MARKS.sheet, home)?.target)?.sheet;
  return sheet !== undefined && sourceOfPlan(book, sheet) === home ? sheet : undefined;
}

/** Where the blocks of a Plan sheet are now. */
export function partsOn(book: Book, sheet: string | undefined): Map<PlanPart, Area> {
  return new Map(
    PARTS.flatMap((part) => {
      const area = sheet === undefined ? undefined : areaOf(findName(book, blockMarkOf(part), sheet)?.target);
      return area ? [[part, area]] : [];
    }),
  );
}

/** The text that a hidden name holds. */
export function recorded(book: Book, mark: string, sheet: string): string | undefined {
  const target = findName(book, mark, sheet)?.target;
  return target && "constant" in target ? String(target.constant) : undefined;
}

/** The result names that the analyst has pointed at cells of their own. A name that is no range of cells has no areas. */
export type AnalystTargets = ReadonlyMap<PlanName, readonly Area[]>;

export function analystTargets(book: Book, { home, scope }: Setup): AnalystTargets {
  const isOnlyProblem = setupsOf(book).every((other) => other.home === home || isScenarioSheet(book, other.home));
  return new Map(
    PLAN_NAMES.flatMap((name) => {
      const workbookName = findName(book, name, null);
      const isForThisProblem =
        scope === null || isOnlyProblem || areasOf(workbookName?.target).some(({ sheet }) => sheet === home);
      const target = (findName(book, name, home) ?? (isForThisProblem ? workbookName : undefined))?.target;
      if (!target || ("broken" in target && target.broken === "deleted")) return [];
      if (TIME_NAMES.includes(name) && "constant" in target && target.constant === NO_TIME.constant) return [];
      const areas = "terms" in target ? [] : areasOf(target);
      const isOurs =
        areas.length === 1 && [...partsOn(book, areas[0].sheet).values()].some((part) => overlap(part, areas[0]));
      return isOurs ? [] : [[name, areas]];
    }),
  );
}

/** Whether the analyst has named any of these cells to receive results. */
export function isResultTarget(book: Book, setup: Setup, area: Area): boolean {
  return [...analystTargets(book, setup).values()].flat().some((target) => overlap(target, area));
}

/** The problem that an analyst means while on this sheet. */
export function setupFor(book: Book, sheet: string): Setup | undefined {
  const setups = setupsOf(book);
  const home = sourceOfPlan(book, sheet) ?? sheet;
  const withInputsHere = setups.filter(({ ranges }) =>
    Object.values(ranges)
      .flatMap(areasOf)
      .some((area) => area.sheet === sheet),
  );
  const onlyOf = (candidates: readonly Setup[]): Setup | undefined =>
    candidates.length === 1 ? candidates[0] : undefined;
  return setups.find((setup) => setup.home === home) ?? onlyOf(withInputsHere) ?? onlyOf(setups);
}
