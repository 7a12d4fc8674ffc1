import { isNetwork } from "../../../model/network/inputs";
import { legsInOrder } from "../../../model/network/legs";
import { clean, indices } from "../../../model/numbers";
import { onRoute, routeOf } from "../../../model/problem";
import { dispatchOf } from "../../../model/schedule/dispatch";
import { replay } from "../../../model/schedule/replay";
import { partOf, type Area } from "../../area";
import type { CellEntry } from "../../steps";
import { isProductField, type DispatchCells, type DispatchField } from "../formulas/context";
import { absolute, relative } from "../formulas/references";
import type { BlockContext, EntryRows } from "./block";
import { dispatchColumns, KEEP_MARK, type DispatchColumn, type ListedStop } from "./dispatch-columns";
import { isKeptRoute, keptFlags, shutRoutes } from "./kept-marks";
import { legColumns } from "./leg-columns";
import { stopColumns } from "./stop-columns";

/** In the dispatch block, the caption and the headings come before it. */
export const FIRST_DISPATCH_ROW = 2;
/** Empty rows at the end of the list, whose formulas wait for a load. */
const SPARE_ROWS = 3;

/**
 * A row for each route, or with vehicles for each trip, or with itineraries for each stop. They are by source and then
 * by vehicle, but a network's are in order of time.
 */
export interface DispatchList {
  readonly columns: readonly DispatchColumn[];
  readonly rows: readonly ListedStop[];
  /** Those of `rows`, then the routes that are kept shut, then the spare rows. */
  readonly entries: EntryRows;
  readonly spareRows: number;
  /** References to its whole columns. */
  readonly cells: DispatchCells;
}

export function dispatchList(context: BlockContext): DispatchList {
  const { problem, inCells, calculated } = context;
  const rows = isNetwork(problem) ? listedLegs(context) : listedStops(context);
  const columns = withoutZeroColumns(columnsFor(context), rows, context.hasFormulas);
  const spareRows = context.hasFormulas ? SPARE_ROWS : 0;
  const idleRows: Partial<Record<DispatchField, string | number>>[] = [
    ...shutRoutes(context).map((route) => ({ ...route, quantity: 0, keep: KEEP_MARK })),
    ...indices(spareRows).map(() => ({})),
  ];
  const firstProduct = columns.findIndex(({ field }) => isProductField(field));
  const references = (referenceTo: (column: number, count?: number) => string): DispatchCells =>
    ({
      ...Object.fromEntries(columns.map(({ field }, j) => [field, referenceTo(j)])),
      ...(problem.products && { products: referenceTo(firstProduct, problem.products.length) }),
    }) as DispatchCells;
  const cells = references((j, count) =>
    absolute("Dispatch", FIRST_DISPATCH_ROW, j, rows.length + idleRows.length, count),
  );
  const cellsOfRow = (i: number): DispatchCells =>
    references((j, count) => relative("Dispatch", FIRST_DISPATCH_ROW + i, j, 1, count));
  const entries = rows.map((row, i) => {
    let ownCells: DispatchCells | undefined;
    return columns.map(({ holds, value, formula }): CellEntry => {
      const raw = value(row, i);
      const isTime = holds === "duration" || holds === "moment";
      const stored = isTime && typeof raw === "number" ? inCells(raw) : raw;
      return formula ? calculated(stored, () => formula((ownCells ??= cellsOfRow(i)), cells)) : stored;
    });
  });
  const idleEntries = idleRows.map((given, i) =>
    columns.map(({ field, holds, formula, isBlankIfIdle }): CellEntry => {
      if (!formula) return given[field] ?? "";
      return calculated(holds === "text" || isBlankIfIdle ? "" : 0, () => formula(cellsOfRow(rows.length + i), cells));
    }),
  );
  return { columns, rows, entries: [...entries, ...idleEntries], spareRows, cells };
}

function columnsFor(context: BlockContext): DispatchColumn[] {
  if (isNetwork(context.problem)) return legColumns(context);
  return context.problem.hasItineraries ? stopColumns(context) : dispatchColumns(context);
}

function listedStops(context: BlockContext): ListedStop[] {
  const { problem, plan } = context;
  const replayed = replay(problem, plan);
  const isKept = keptFlags(context, replayed);
  return dispatchOf(problem, plan).map((trip, k) => ({
    ...trip,
    shipment: plan[replayed[k].shipment],
    isKept: isKept[k],
    isLast: replayed[k].isLast,
    driving: clean(replayed[k].travel + replayed[k].back),
    tripCost: onRoute(problem.tripCost, routeOf(problem, replayed[k])),
  }));
}

function listedLegs({ problem, plan }: BlockContext): ListedStop[] {
  return legsInOrder(problem, plan).map((leg) => ({
    ...leg,
    isKept: isKeptRoute(problem, leg.shipment),
    isLast: true,
    driving: clean(2 * leg.travel),
    tripCost: 0,
  }));
}

/** An edit can fill a column that the plan leaves at 0, so on a sheet with formulas it moves to the unprinted end. */
function withoutZeroColumns(
  columns: readonly DispatchColumn[],
  rows: readonly ListedStop[],
  hasFormulas: boolean,
): DispatchColumn[] {
  const isZero = ({ field, formula, value }: DispatchColumn): boolean =>
    !!formula && field !== "remark" && field !== "time" && rows.length > 0 && rows.every((row, i) => !value(row, i));
  const zero = columns.filter((column) => (!hasFormulas || column.prints !== "never") && isZero(column));
  const moved = hasFormulas ? zero.map((column): DispatchColumn => ({ ...column, prints: "never" })) : [];
  return [...columns.filter((column) => !zero.includes(column)), ...moved];
}

export function columnIndex({ columns }: DispatchList, field: DispatchField): number {
  return columns.findIndex((column) => column.field === field);
}

/** The solved rows' cells under some headings of the dispatch block in this area. */
export function dispatchColumnsAt({ rows }: DispatchList, block: Area, first: number, count = 1): Area {
  return partOf(block, FIRST_DISPATCH_ROW, first, rows.length, count);
}
