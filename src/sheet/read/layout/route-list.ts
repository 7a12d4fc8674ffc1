import { counted } from "../../../model/format";
import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { sizeFault } from "../../../model/limits";
import { indices } from "../../../model/numbers";
import type { Area } from "../../area";
import { isBlank, textOf } from "../../cell";
import { isLine, placeOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { directionOf } from "../cells/direction";
import { filledDown, isGrouped } from "../text/grouped-names";
import { isSingleValue } from "./axis";
import { hopPositions } from "./hops";
import { refuseUnnamedHubs } from "./hubs";
import { perAsLaidOut, type EntryList, type InputLayout, type InputPositions } from "./layout";
import { listPositions, perSourcePositions, tablePositions } from "./positions";
import { routeEndOf, type RouteListEnd } from "./route-ends";

/** A list of routes, once the places at its two ends are known. */
interface RouteRows {
  /** The column of times or costs, or with neither, that of the sources. */
  readonly leadColumn: InputBlock;
  readonly from: RouteListEnd;
  readonly to: RouteListEnd;
  /** The row of each route, or -1. */
  readonly rowOfRoute: Int32Array;
}

/**
 * The layout of a list with one row per route. Routes that it leaves out are closed, unless it has no times or
 * costs.
 */
export async function routeListLayout(context: ReadContext, leadColumn: InputBlock): Promise<InputLayout | undefined> {
  const { blocks, findings } = context;
  const { RouteFrom, RouteTo } = blocks;
  if (!RouteFrom || !RouteTo)
    return findings.fault(
      RouteFrom ? "RouteTo" : "RouteFrom",
      undefined,
      "is not set. A list of routes needs both RouteFrom and RouteTo.",
    );
  const count = leadColumn.cells.length;
  const columns = [leadColumn, RouteFrom, RouteTo];
  const misfits = columns.filter((block) => !checkIsColumn(context, block, count));
  if (misfits.length > 0) return undefined;
  const rows = indices(count).filter((row) => columns.some((block) => !isBlank(block.cells[row])));
  if (rows.length === 0)
    return findings.fault(leadColumn.name, leadColumn.area, "lists no routes. Enter at least one.");
  const starts = withGroupsFilled(context, RouteFrom, RouteTo, rows);
  const ends = withGroupsFilled(context, RouteTo, RouteFrom, rows);
  if (await refuseUnnamedHubs(context, starts, ends)) return undefined;
  const from = await routeEndOf(context, starts, ends, rows, "Supply", "Sources");
  const to = await routeEndOf(context, ends, starts, rows, "Demand", "Destinations");
  const tooLarge = sizeFault(from.axis.span, to.axis.span);
  if (tooLarge) return findings.fault(leadColumn.name, leadColumn.area, tooLarge);

  const rowOfRoute = new Int32Array(from.axis.span * to.axis.span).fill(-1);
  for (const row of rows.filter((k) => from.places[k] >= 0 && to.places[k] >= 0)) {
    const route = from.places[row] * to.axis.span + to.places[row];
    if (rowOfRoute[route] >= 0)
      findings.fault("RouteTo", placeOf(RouteTo, row), "repeats a route. List each route once.");
    rowOfRoute[route] = row;
  }
  const list = { leadColumn, from, to, rowOfRoute };
  const positions: InputPositions = {};
  for (const name of INPUT_NAMES) {
    const block = blocks[name];
    const { holds } = INPUTS[name];
    if (block && holds !== "label" && holds !== "list") positions[name] = await positionsOf(context, name, block, list);
  }
  const groupedLabels = [starts, ends].find((end) => end !== blocks[end.name])?.area;
  const lists = entryListsOf(context, list, positions).map((each) => ({ ...each, groupedLabels }));
  return { sources: from.axis.labels, destinations: to.axis.labels, isTransposed: false, positions, rowOfRoute, lists };
}

/** Fills in an end that names each place on the first of its rows only. Any other end is returned as it is. */
function withGroupsFilled(
  { cache, findings }: ReadContext,
  end: InputBlock,
  otherEnd: InputBlock,
  rows: readonly number[],
): InputBlock {
  const merged = end.area && cache.repeatsIn(end.area);
  const written = rows.map((row) => (merged?.has(row) ? "" : textOf(end.cells[row])));
  if (!isGrouped(written)) return end;
  const names = filledDown(written);
  const cells = [...end.cells];
  rows.forEach((row, k) => {
    if (!isBlank(cells[row]) || isBlank(otherEnd.cells[row])) return;
    cells[row] = names[k];
    findings.notes.add("A blank name in the list of routes counts as the name above it.");
  });
  return { ...end, cells };
}

/** Whether a block has a cell for each row of the list. If it has not, that is recorded as a fault. */
function checkIsColumn({ findings }: ReadContext, block: InputBlock, count: number): boolean {
  if (isLine(block) && block.cells.length === count) return true;
  findings.fault(
    block.name,
    block.area,
    `needs one column of ${counted(count, "cell")}, one for each route in the list.`,
  );
  return false;
}

/** An input may be a column of the list, or be kept apart from it as a list of places or a table. */
async function positionsOf(
  context: ReadContext,
  name: InputName,
  block: InputBlock,
  { leadColumn, from, to, rowOfRoute }: RouteRows,
): Promise<ArrayLike<number> | undefined> {
  if (isSingleValue(context, name, block)) return [0];
  const { per, orPerSource } = INPUTS[name];
  if (per === "hop") return hopPositions(context, block, to.axis);
  const count = leadColumn.cells.length;
  const isAsLong = block.cells.length === count;
  const startsInSameRow = block.area?.row === leadColumn.area?.row;
  const isLevel = startsInSameRow && block.area?.sheet === leadColumn.area?.sheet;
  // Where there are as many routes as sources, only its place shows that a line is a column of the list.
  const isColumn = isAsLong && (count !== from.axis.span || isLevel);
  if (orPerSource && !isColumn) return perSourcePositions(context, block, from.axis, to.axis);
  if (name === "CurrentPlan" && !(isLine(block) && isColumn))
    return tablePositions(context, block, from.axis, to.axis, false);
  if (per === "route") return checkIsColumn(context, block, count) ? rowOfRoute : undefined;
  const end = per === "source" ? from : to;
  const isInList = per !== "problem" && isAsLong && (end.isInList || (count !== end.axis.span && startsInSameRow));
  return isInList ? firstMentions(context, block, end) : listPositions(context, block, end.axis);
}

function entryListsOf(
  { blocks }: ReadContext,
  { leadColumn, from, to }: RouteRows,
  positions: InputPositions,
): EntryList[] {
  const inputsPer = (noun: EntryList["noun"]): InputName[] =>
    INPUT_NAMES.filter((name) => perAsLaidOut(name, positions, from.axis, to.axis) === noun);
  const listOf = (
    noun: EntryList["noun"],
    block: InputBlock | undefined,
    labels: (Area | undefined)[],
    members: EntryList["members"],
  ): EntryList[] =>
    block?.area && labels.every((area) => area !== undefined)
      ? [{ noun, block, direction: directionOf(block.area), labels, members }]
      : [];
  const columns: EntryList["members"] = [
    ...inputsPer("route"),
    ...(from.isInList ? inputsPer("source") : []),
    ...(to.isInList ? inputsPer("destination") : []),
    "RouteFrom",
    "RouteTo",
  ];
  return [
    ...listOf("route", leadColumn, [blocks.RouteFrom?.area, blocks.RouteTo?.area], columns),
    ...listOf("source", blocks.Supply, [from.labels], inputsPer("source")),
    ...listOf("destination", blocks.Demand, [to.labels], inputsPer("destination")),
  ];
}

/** The row that gives each place's value. It may be repeated on each of the place's rows, or given on just one. */
function firstMentions({ findings }: ReadContext, block: InputBlock, { axis, places }: RouteListEnd): number[] {
  const first = axis.labels.map(() => -1);
  places.forEach((place, row) => {
    if (place < 0) return;
    if (first[place] < 0 || isBlank(block.cells[first[place]])) first[place] = row;
    else if (!isBlank(block.cells[row]) && textOf(block.cells[row]) !== textOf(block.cells[first[place]])) {
      findings.fault(
        block.name,
        placeOf(block, row),
        `differs from an earlier row for ${axis.labels[place]}. Give it one value.`,
      );
    }
  });
  return first;
}
