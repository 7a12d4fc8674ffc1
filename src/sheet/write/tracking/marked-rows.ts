// The rows that the analyst has marked under Keep, read for the next solve.

import type { DispatchRow } from "../../../model/kept-rows";
import type { Problem } from "../../../model/problem";
import { partOf, type Area } from "../../area";
import type { Book, Fault } from "../../book";
import { isBlank, keyOf, textOf } from "../../cell";
import { MARKS, partsOn, planSheetOf, recorded } from "../../plan-record";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";
import { headingsOf, isMarked, listRows, type CellRows, type ListCells, type ListField } from "./list-rows";
import { productLoadsIn } from "./product-loads";

interface WrittenList {
  readonly area: Area;
  readonly cells: CellRows;
}

/** The dispatch list on a problem's Plan sheet, if it was completely written. */
export async function writtenList(book: Book, home: string): Promise<WrittenList | undefined> {
  const sheet = planSheetOf(book, home);
  const area = partsOn(book, sheet).get("Dispatch");
  if (sheet === undefined || !area || recorded(book, MARKS.cells, sheet) === undefined) return undefined;
  return { area, cells: await book.read(area) };
}

/** Where any row is marked: the kept rows, and those others that can be read, from which the search starts. */
export function markedRows(list: WrittenList | undefined, problem: Problem): { rows: DispatchRow[]; faults: Fault[] } {
  if (!list) return { rows: [], faults: [] };
  const all = listRows(list.cells);
  if (!all.some(isMarked)) return { rows: [], faults: [] };
  const tripKey = ({ source, vehicle, trip }: ListCells): string =>
    keyOf([source, vehicle, trip].map(textOf).join(">"));
  const keptTrips = new Set(problem.betweenTime ? all.filter(isMarked).map(tripKey) : []);
  const headings = headingsOf(list.cells);
  const faults: Fault[] = [];
  const rows = all.flatMap((row, i) => {
    const isOnKeptTrip = row.stop !== undefined && !isBlank(row.quantity) && keptTrips.has(tripKey(row));
    const rowFaults: Fault[] = [];
    const cells = list.cells[FIRST_DISPATCH_ROW + i];
    const refuse = (heading: string, fix: string): void => {
      const j = headings.map(textOf).indexOf(heading);
      const area = partOf(list.area, FIRST_DISPATCH_ROW + i, Math.max(0, j));
      const found = isBlank(cells[j]) ? "is empty" : `is "${textOf(cells[j])}"`;
      rowFaults.push({ area, message: `${heading} in a kept row ${found}. ${fix}, or clear the mark under Keep.` });
    };
    const route = parsedRow(row, problem, (field, fix) => refuse(LIST_HEADINGS[field], fix));
    const products = productLoadsIn(headings, cells, route.quantity, problem, (heading, wanted) =>
      refuse(heading, `Enter ${wanted}`),
    );
    const parsed = { ...route, ...(products && { products }) };
    if (isMarked(row) || isOnKeptTrip) {
      faults.push(...rowFaults);
      return parsed;
    }
    // The list may be from before the problem had its vehicles.
    const suitsProblem = parsed.vehicle !== undefined && (!problem.fleet || parsed.vehicleType !== undefined);
    return suitsProblem && rowFaults.length === 0 ? parsed : [];
  });
  return { rows, faults };
}

/** What was marked and cannot be kept. */
export function notesOnMarks(rows: readonly DispatchRow[], { hasTrips }: Problem): string[] {
  return hasTrips && rows.some(({ isKept, quantity }) => isKept && quantity === 0)
    ? ["A marked row with a quantity of 0 is no trip, so it was not kept. To shut a route, give it a FixedLoad of 0."]
    : [];
}

function parsedRow(row: ListCells, problem: Problem, refuse: (field: ListField, fix: string) => void): DispatchRow {
  const positionOf = (
    field: ListField,
    labels: readonly string[],
    what: string,
    fits = (k: number): boolean => k >= 0,
  ): number => {
    const name = textOf(row[field]);
    const where = (isSame: (label: string) => boolean): number[] =>
      labels.flatMap((label, k) => (isSame(label) && fits(k) ? k : []));
    const exact = where((label) => label === name);
    const found = exact.length > 0 ? exact : where((label) => keyOf(label) === keyOf(name));
    if (found.length === 0) refuse(field, `Enter the name of one of your ${what}`);
    if (found.length > 1) refuse(field, `Give each of your ${what} a name of its own`);
    return found[0];
  };
  const numberOf = (field: ListField, fix: string, isValid: (value: number) => boolean): number | undefined => {
    const cell = row[field];
    if (typeof cell === "number" && isValid(cell)) return cell;
    if (cell !== undefined) refuse(field, fix);
    return undefined;
  };
  const source = positionOf("source", problem.sources, "sources");
  const destination = positionOf("destination", problem.destinations, "destinations");
  const quantity = numberOf("quantity", "Enter 0 or more", (value) => value >= 0) ?? 0;
  const route = { source, destination, quantity, isKept: isMarked(row) };
  if (!problem.hasTrips) return route;
  const vehicle = numberOf("vehicle", "Enter a whole number from 1", (value) => Number.isInteger(value) && value >= 1);
  const orderOf = (field: ListField): number | undefined => numberOf(field, "Enter a number", Number.isFinite);
  const { fleet } = problem;
  const vehicleType =
    fleet && row.vehicleType !== undefined
      ? positionOf(
          "vehicleType",
          fleet.map(({ name }) => name),
          "kinds of vehicle at that source",
          (k) => (fleet[k].source ?? source) === source,
        )
      : undefined;
  return { ...route, vehicle: vehicle && vehicle - 1, trip: orderOf("trip"), stop: orderOf("stop"), vehicleType };
}
