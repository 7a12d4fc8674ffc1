import { INPUT_NAMES, INPUTS, type InputName } from "../model/inputs";
import type { Area } from "./area";
import { areaOf, findName, type Book, type DefinedName, type Target } from "./book";
import type { Step } from "./steps";

/** With `RouteFrom` and `RouteTo`, the inputs per route are columns of a list instead of tables. */
export type RangeName = InputName | "RouteFrom" | "RouteTo";
export const RANGE_NAMES: readonly RangeName[] = [...INPUT_NAMES, "RouteFrom", "RouteTo"];

export function titleOf(name: RangeName): string {
  return name === "RouteFrom" ? "Route list: from" : name === "RouteTo" ? "Route list: to" : INPUTS[name].title;
}

export type Areas = Partial<Record<RangeName, Area>>;

/** Where one problem's inputs are. */
export interface Setup {
  /** The sheet that the problem goes by. */
  readonly home: string;
  /** The scope of its names. */
  readonly scope: string | null;
  readonly ranges: Partial<Record<RangeName, Target>>;
}

/** The problems that a workbook's names describe: one for the workbook, and one for each sheet with names of its own. */
export function setupsOf(book: Book): Setup[] {
  const wide = (name: RangeName): DefinedName | undefined => findName(book, name, null);
  const wideSheet = RANGE_NAMES.map((name) => areaOf(wide(name)?.target)?.sheet).find(Boolean) ?? book.sheets[0]?.name;
  const wideHome = wide("TravelTime") && wideSheet;
  return book.sheets.flatMap(({ name: home }): Setup[] => {
    const own = (name: RangeName): DefinedName | undefined => findName(book, name, home);
    const isWide = home === wideHome && !own("TravelTime");
    if (!isWide && !own("TravelTime") && !(wideHome && (own("Supply") ?? own("Demand")))) return [];
    const ranges: Setup["ranges"] = {};
    for (const name of RANGE_NAMES) {
      const shared = wide(name)?.target;
      // As in a formula, a workbook name fills in for a missing one. But not if it is part of another sheet's table.
      const isOthers =
        shared &&
        wideHome &&
        home !== wideHome &&
        own("TravelTime") &&
        (areaOf(shared)?.sheet ?? wideHome) === wideHome &&
        !("constant" in shared);
      const target = own(name)?.target ?? (isOthers ? undefined : shared);
      if (target) ranges[name] = target;
    }
    return [{ home, scope: isWide ? null : home, ranges }];
  });
}

export function inputAreas({ ranges }: Setup): Area[] {
  return Object.values(ranges).flatMap((target) => areaOf(target) ?? []);
}

export function setupWith(home: string, areas: Areas): Setup {
  return {
    home,
    scope: home,
    ranges: Object.fromEntries(Object.entries(areas).map(([name, area]) => [name, { area }])),
  };
}

/** A first problem gets workbook names, which any formula can use. Later ones never disturb existing names. */
export function scopeFor(book: Book, home: string): string | null {
  const existing = setupsOf(book).find((setup) => setup.home === home);
  if (existing) return existing.scope;
  const isTaken = (defined: DefinedName): boolean =>
    RANGE_NAMES.some((name) => name.toLowerCase() === defined.name.toLowerCase());
  return book.names.some(isTaken) ? home : null;
}

/** Points names at areas. A null removes the name. */
export function naming(book: Book, home: string, areas: Partial<Record<RangeName, Area | null>>): Step[] {
  const scope = scopeFor(book, home);
  return RANGE_NAMES.flatMap((name): Step[] => {
    const as = areas[name];
    return as === undefined ? [] : [{ kind: "define", name, scope: findName(book, name, home) ? home : scope, as }];
  });
}
