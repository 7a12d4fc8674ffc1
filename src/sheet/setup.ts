import { INPUT_NAMES, INPUTS, type InputName } from "../model/inputs/declarations";
import type { Lead } from "../model/inputs/entries";
import { cellCount, type Area } from "./area";
import { findName, type Book, type DefinedName } from "./book";
import type { Step } from "./steps";
import { areaOf, areasOf, formulaOf, mainAreaOf, type Target } from "./target";

/** With `RouteFrom` and `RouteTo`, the inputs per route are columns of a list instead of tables. */
const ROUTE_LIST_TITLES = { RouteFrom: "Route list: from", RouteTo: "Route list: to" };

export type RangeName = InputName | keyof typeof ROUTE_LIST_TITLES;
export const RANGE_NAMES = [...INPUT_NAMES, ...Object.keys(ROUTE_LIST_TITLES)] as readonly RangeName[];

export function isInputName(name: RangeName): name is InputName {
  return name in INPUTS;
}

/** A hidden name on a sheet whose costs or profits were set in the planner. Workbooks keep it, so it must not change. */
const COSTS_MARK = "Planner_Costs";

/** A hidden name on a scenario's sheet, which points at the original's. Workbooks keep it, so it must not change. */
export const SCENARIO_MARK = "Planner_Scenario";

export function isScenarioSheet(book: Book, sheet: string): boolean {
  return findName(book, SCENARIO_MARK, sheet) !== undefined;
}

export function titleOf(name: RangeName): string {
  return isInputName(name) ? INPUTS[name].title : ROUTE_LIST_TITLES[name];
}

type Areas = Partial<Record<RangeName, Area>>;
export type Ranges = Partial<Record<RangeName, Target>>;

/** Where one problem's inputs are. */
export interface Setup {
  /** The sheet that the problem belongs to, and is called after. */
  readonly home: string;
  /** The scope of its names. */
  readonly scope: string | null;
  readonly ranges: Ranges;
  /** No result will be written into its workbook. */
  readonly isReadOnly?: true;
}

/** The input that lays out the routes: the travel times, else a table of costs or profits, else the locations. */
export function leadOf(ranges: Ranges): Lead {
  const { TravelTime, UnitCost, TripCost, UnitRevenue, Supply, Demand } = ranges;
  const isLocated = !!(ranges.SourceLocation ?? ranges.DestinationLocation);
  const isTable = (target: Target | undefined): boolean => areasOf(target).some((area) => cellCount(area) > 1);
  if (TravelTime) return "TravelTime";
  // A line of revenues is for the destinations, unless it is a column of a list of routes.
  const hasRevenueTable = areasOf(UnitRevenue).some(({ rows, columns }) =>
    ranges.RouteFrom ? rows * columns > 1 : rows > 1 && columns > 1,
  );
  if (hasRevenueTable && !isTable(UnitCost)) return "UnitRevenue";
  if (isLocated ? isTable(UnitCost) : UnitCost) return "UnitCost";
  // While the supply or demand is unset, the analyst may be about to give times or unit costs as well.
  if (Supply && Demand && isTable(TripCost)) return "TripCost";
  if (!isLocated && Supply && Demand && mainAreaOf(UnitRevenue)) return "UnitRevenue";
  return isLocated ? "SourceLocation" : "TravelTime";
}

/** It has travel times, or will have them from its locations. */
export function givesTimes(ranges: Ranges): boolean {
  return !!ranges.TravelTime || leadOf(ranges) === "SourceLocation" || !!(ranges.SourceLocation && ranges.Speed);
}

/** A speed is all that it takes to estimate the times. */
export function lacksSpeed({ SourceLocation, DestinationLocation, TravelTime, Speed }: Ranges): boolean {
  return !!SourceLocation && !!DestinationLocation && !TravelTime && !Speed;
}

/**
 * The problems that a workbook's names describe: one for the workbook, and one for each sheet with names of its
 * own.
 */
export function setupsOf(book: Book): Setup[] {
  const workbookName = (name: RangeName): DefinedName | undefined => findName(book, name, null);
  const sheetOf = (name: RangeName): string | undefined => mainAreaOf(workbookName(name)?.target)?.sheet;
  const leadIn = (scope: string | null): Lead =>
    leadOf(Object.fromEntries(RANGE_NAMES.map((name) => [name, findName(book, name, scope)?.target])));
  const workbookSheet = [leadIn(null), ...RANGE_NAMES].map(sheetOf).find(Boolean);
  const workbookHome = workbookName(leadIn(null)) && (workbookSheet ?? book.sheets[0]?.name);
  return book.sheets.flatMap(({ name: home }): Setup[] => {
    const sheetName = (name: RangeName): DefinedName | undefined => findName(book, name, home);
    // A scenario is complete by itself, so no name of the original may fill in for one that it lacks.
    if (isScenarioSheet(book, home)) {
      const own = RANGE_NAMES.flatMap((name) => {
        const target = sheetName(name)?.target;
        return target ? [[name, target] as const] : [];
      });
      return [setupWith(home, Object.fromEntries(own))];
    }
    // Beside the workbook's times, a sheet's own costs are no problem by themselves, unless they were set as one.
    // Its own locations are one with its own speed, since the two give it times.
    const estimatesTimes = sheetName("SourceLocation") && sheetName("Speed");
    const hasLead =
      sheetName("TravelTime") ??
      estimatesTimes ??
      (sheetName(leadIn(home)) && (!workbookName("TravelTime") || findName(book, COSTS_MARK, home)));
    const usesWorkbookNames = home === workbookHome && !hasLead;
    if (!usesWorkbookNames && !hasLead && !(workbookHome && (sheetName("Supply") ?? sheetName("Demand")))) return [];
    const ranges: Ranges = {};
    for (const name of RANGE_NAMES) {
      const shared = workbookName(name)?.target;
      // As in a formula, a workbook name fills in for a missing one. But not if it is part of another sheet's table.
      const isOfOtherProblem =
        shared &&
        workbookHome &&
        home !== workbookHome &&
        hasLead &&
        ("areas" in shared || (areaOf(shared)?.sheet ?? workbookHome) === workbookHome) &&
        !("constant" in shared);
      const target = sheetName(name)?.target ?? (isOfOtherProblem ? undefined : shared);
      if (target) ranges[name] = target;
    }
    return ranges.TravelTime || leadOf(ranges) === "SourceLocation" || arePlannerNames(book, home, ranges)
      ? [{ home, scope: usesWorkbookNames ? null : home, ranges }]
      : [];
  });
}

/**
 * A workbook with a Solver model often has the names UnitCost and Demand for that model, which may have further
 * rules.
 */
function arePlannerNames(book: Book, home: string, ranges: Ranges): boolean {
  const isComplete = !!mainAreaOf(ranges[leadOf(ranges)]) && !!ranges.Supply && !!ranges.Demand;
  return !!findName(book, COSTS_MARK, home) || (isComplete && !findName(book, "solver_adj", home));
}

export function inputAreas({ ranges }: Setup): Area[] {
  return Object.values(ranges).flatMap(areasOf);
}

export function rangesAt(areas: Areas): Ranges {
  return Object.fromEntries(Object.entries(areas).map(([name, area]) => [name, { area }]));
}

/** A problem that has no names yet. */
export function setupWith(home: string, ranges: Ranges): Setup {
  return { home, scope: home, ranges };
}

/** A first problem gets workbook names, which any formula can use. Later ones never disturb existing names. */
export function scopeFor(book: Book, home: string): string | null {
  const existing = setupsOf(book).find((setup) => setup.home === home);
  if (existing) return existing.scope;
  const scopes = [null, ...book.sheets.map(({ name }) => name)];
  const isTaken = (name: RangeName): boolean => scopes.some((scope) => findName(book, name, scope));
  return RANGE_NAMES.some(isTaken) ? home : null;
}

/** Defines names. A null removes the name. */
export function namingSteps(book: Book, home: string, ranges: Partial<Record<RangeName, Target | null>>): Step[] {
  const scope = scopeFor(book, home);
  const steps = RANGE_NAMES.flatMap((name): Step[] => {
    const as = ranges[name];
    const old = findName(book, name, home);
    if (as === undefined || (as && old && formulaOf(as) === formulaOf(old.target))) return [];
    // A constant of the workbook would apply to every other sheet's problem too.
    return [{ kind: "define", name, scope: old || (as && !mainAreaOf(as)) ? home : scope, as }];
  });
  const mark: Step = { kind: "define", name: COSTS_MARK, scope: home, as: { constant: "set" }, isHidden: true };
  return (ranges.UnitCost ?? ranges.UnitRevenue) && !ranges.TravelTime ? [...steps, mark] : steps;
}
