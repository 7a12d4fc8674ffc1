// Widths are in characters of 11 pt.

import { indices, largest, sum } from "../../../model/numbers";
import { valueOf, type CellEntry } from "../../steps";
import type { BlockContext } from "../blocks/block";
import { columnIndex, type DispatchList } from "../blocks/dispatch-list";
import type { HeadlineFigure } from "../blocks/figures";
import type { SummaryTable } from "../blocks/summary-table";
import { shownLength, type NumberFormats, type NumberKind } from "../format/number-formats";
import { widthForWords, widthOf } from "../format/text-width";

/** So much fits across both A4 and Letter at 9 pt or more, and so many rows fit down at full size. */
export const PAPER = { portrait: { width: 104, rows: 45 }, landscape: { width: 148, rows: 31 } };
/** The status needs a line of this length. */
const LEAST_PAGE_WIDTH = 84;
/** The list of a leg's products wraps at this. */
const CONTENTS_WIDTH = 36;

export interface PlanWidths {
  /** The columns that are printed: those of the dispatch list, and of the matrices if they fit. */
  readonly printed: readonly number[];
  /** Each further column of the matrices. */
  readonly further: number;
  readonly printsMatrices: boolean;
}

export function columnWidths(
  context: BlockContext,
  list: DispatchList,
  figures: readonly HeadlineFigure[],
  tables: readonly SummaryTable[],
): PlanWidths {
  const { sources, destinations, currentPlan } = context.problem;
  const latestLength = lengthOf(context, context.inCells(context.figures.latest), "moment");
  const further = widthForWords(destinations, Math.max(10, latestLength + 4));
  const to = columnIndex(list, "destination");
  // The comparison with today's plan has four more columns after its destinations.
  const essential = list.columns.filter(({ prints }) => !prints);
  const tableLengths = tables.map(({ columns }) => columns.length);
  const count = Math.max(essential.length, figures.length, currentPlan ? to + 5 : 0, ...tableLengths);
  const widths = indices(count).map((j) =>
    Math.max(widthForNumbers(context, list, figures, j), ...tables.map((table) => widthInTable(context, table, j))),
  );

  // The two columns of names share what the numbers leave, and wrap beyond that.
  const room = PAPER.landscape.width - sum(widths) + widths[0] + widths[to];
  const forSources = Math.max(20, largest(sources.map(widthOf)) + 2);
  const forDestinations = Math.max(widths[to], largest(destinations.map(widthOf)) + 2);
  const share = (own: number, other: number): number =>
    Math.max(14, Math.min(own, 45, Math.floor(Math.max(room / 2, room - other))));
  widths[0] = share(forSources, forDestinations);
  widths[to] = share(forDestinations, forSources);
  for (let j = count; list.columns.at(j)?.prints === "ifRoom"; j++) {
    const width = widthForNumbers(context, list, figures, j);
    if (sum(widths) + width > PAPER.landscape.width) break;
    widths.push(width);
  }

  const withMatrices = indices(Math.max(widths.length, destinations.length + 2)).map((j) =>
    Math.max(widths[j] ?? 0, further),
  );
  const reachesWorkings = list.columns
    .slice(0, withMatrices.length)
    .some(({ field, prints }) => prints === "never" && field !== "keep");
  const printsMatrices = !reachesWorkings && sum(withMatrices) <= PAPER.landscape.width;
  const printed = printsMatrices ? withMatrices : widths;
  while (sum(printed) < LEAST_PAGE_WIDTH) printed.push(further);
  return { printed, further, printsMatrices };
}

/** What column `j` needs for all but the names of places. */
function widthForNumbers(
  context: BlockContext,
  list: DispatchList,
  figures: readonly HeadlineFigure[],
  j: number,
): number {
  const { currentPlan, hasTrips } = context.problem;
  const { field, holds = "text", heading = "", unit } = list.columns.at(j) ?? {};
  const listed = holds === "text" ? [] : list.entries.map((row) => lengthOf(context, row[j], holds));
  // In the comparison with today's plan, any figure can stand in the first columns.
  const figuresHere = currentPlan && j <= 3 ? figures : figures.slice(j, j + 1);
  const figureLengths = figuresHere.map(({ entry, kind }) => lengthOf(context, entry, kind) + 1);
  const needs = [8, widthForWords([heading], 0) - 1, largest([...listed, ...figureLengths]) + 2];
  if (currentPlan) needs.push(j === 3 ? 12 : 10);
  if (field === "remark") needs.push(12);
  if (unit) needs.push(largest(listed) + widthOf(unit) + 3);
  if (field === "contents") needs.push(CONTENTS_WIDTH);
  if (field === "vehicleType")
    needs.push(Math.min(16, largest(list.rows.map((row) => widthOf(row.vehicleType ?? ""))) + 2));
  // Without the many columns of trips, there is room for each figure's label on one line.
  if (!hasTrips) needs.push((figures.at(j)?.label.length ?? 0) + 1);
  // An edit can give decimals to a time that is not shown as a clock time.
  const isDecimalTime = (holds === "duration" || holds === "moment") && context.inCells(1) === 1;
  if (isDecimalTime) needs.push(lengthOf(context, 1.125, holds) + 3);
  return largest(needs);
}

function widthInTable(context: BlockContext, { columns, rows }: SummaryTable, j: number): number {
  const column = columns.at(j);
  if (!column) return 0;
  const { heading, holds } = column;
  if (holds === "text") return 12;
  return Math.max(widthForWords([heading], 0) - 1, largest(rows.map((row) => lengthOf(context, row[j], holds))) + 3);
}

function lengthOf({ formatOf }: NumberFormats, entry: CellEntry, kind: NumberKind): number {
  const value = valueOf(entry);
  return shownLength(value, formatOf(kind, value));
}
