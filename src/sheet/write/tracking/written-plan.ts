// The plan that a Plan sheet holds, read back so that a new plan can be compared with it.

import { CRITERIA, CRITERION_NAMES, isMoney, isTime, type Criterion, type Figures } from "../../../model/criteria";
import { clean } from "../../../model/numbers";
import type { Delivery } from "../../../model/schedule/deliveries";
import type { Book } from "../../book";
import { isBlank, textOf, type Cell } from "../../cell";
import { MARKS, partsOn, planSheetOf, recorded } from "../../plan-record";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";

type RouteLoad = Pick<Delivery, "source" | "destination" | "quantity">;

/** Enough of a plan to compare another with it. */
export interface PlanSummary {
  readonly figures: Figures;
  readonly deliveries: readonly RouteLoad[];
}

export interface RouteChange extends RouteLoad {
  readonly before: number;
}

const routeKey = ({ source, destination }: RouteLoad): string => JSON.stringify([source, destination]);

/** The routes whose load differs, the largest difference first. Routes go by label, since rows may have moved. */
export function routeChanges(before: readonly RouteLoad[], after: readonly RouteLoad[]): RouteChange[] {
  const routes = new Map(before.map((load) => [routeKey(load), { ...load, before: load.quantity, quantity: 0 }]));
  for (const load of after) routes.set(routeKey(load), { ...load, before: routes.get(routeKey(load))?.before ?? 0 });
  const size = (change: RouteChange): number => Math.abs(clean(change.quantity) - clean(change.before));
  return [...routes.values()].filter((change) => size(change) > 0).sort((a, b) => size(b) - size(a));
}

/** The plan that stands complete on a problem's Plan sheet, perhaps from before the workbook was last closed. */
export async function writtenPlan(book: Book, home: string): Promise<PlanSummary | undefined> {
  const sheet = planSheetOf(book, home);
  const parts = partsOn(book, sheet);
  const figuresArea = parts.get("Figures");
  const dispatchArea = parts.get("Dispatch");
  const isComplete = sheet !== undefined && recorded(book, MARKS.cells, sheet) !== undefined;
  if (!isComplete || !figuresArea || !dispatchArea) return undefined;
  const [figureRows, dispatchRows] = await Promise.all([book.read(figuresArea), book.read(dispatchArea)]);
  const figures = figuresIn(figureRows, parts.has("Time"));
  const deliveries = loadsIn(dispatchRows);
  // Most sheets do not show the driving, which then stays unknown.
  const shown = CRITERION_NAMES.filter((criterion) => criterion !== "driving").map((criterion) => figures[criterion]);
  const isReadable = [...shown, ...deliveries.map((load) => load.quantity)].every(Number.isFinite);
  return isReadable && deliveries.length === figures.routes ? { figures, deliveries } : undefined;
}

/** NaN stands for a figure that cannot be read. */
function figuresIn(rows: readonly Cell[][], hasTimes: boolean): Figures {
  // Earlier releases put the figures one below the other, each beside its label.
  const isSideBySide = typeof rows[0][1] === "string";
  const pairs = isSideBySide ? rows[0].map((label, k) => [label, rows[1]?.[k]]) : rows;
  const figureOf = (criterion: Criterion, ifAbsent: number): number => {
    const pair = pairs.find(([label]) => textOf(label).startsWith(CRITERIA[criterion].title));
    return pair ? numberIn(pair[1]) : ifAbsent;
  };
  // A plan for costs alone has no times, and another may have no cost. They count as 0.
  const figures = Object.fromEntries(
    CRITERION_NAMES.map((criterion) => {
      const isLeftOut = isMoney(criterion) || (!hasTimes && isTime(criterion));
      return [criterion, figureOf(criterion, isLeftOut ? 0 : NaN)];
    }),
  ) as Figures;
  // Without trips the sheet shows no vehicles, and each route has one of its own. Without revenue it shows no profit.
  return { ...figures, vehicles: figureOf("vehicles", figures.routes), profit: figureOf("profit", 0 - figures.cost) };
}

/** The load of each route, over all its trips. */
function loadsIn([, headings = [], ...rows]: readonly Cell[][]): RouteLoad[] {
  const loads = new Map<string, RouteLoad>();
  const from = headings.indexOf(LIST_HEADINGS.source);
  const to = headings.indexOf(LIST_HEADINGS.destination);
  const quantity = headings.indexOf(LIST_HEADINGS.quantity);
  for (const row of rows.filter((each) => !isBlank(each[quantity]))) {
    const load = { source: textOf(row[from]), destination: textOf(row[to]), quantity: numberIn(row[quantity]) };
    const earlier = loads.get(routeKey(load));
    loads.set(routeKey(load), earlier ? { ...load, quantity: clean(earlier.quantity + load.quantity) } : load);
  }
  return [...loads.values()].filter((load) => load.quantity !== 0);
}

/** A clock time is read in hours. */
function numberIn(cell: Cell = ""): number {
  return typeof cell === "object" && "days" in cell ? 24 * cell.days : Number(textOf(cell) || NaN);
}
