// The tables or lists that lay out a network's routes, and so say which places there are.

import { counted } from "../../../model/format";
import { indices } from "../../../model/numbers";
import { isBlank, isError, textOf } from "../../cell";
import { isLine, partsOf, placeOf, type InputBlock } from "../cells/block";
import { directionOf, startField, type Direction } from "../cells/direction";
import { filledDown, isGrouped } from "../text/grouped-names";
import { lengthOf, type LabelledArea, type LineLabels } from "./labelled-area";
import type { Labeller, Margin } from "./labeller";

/** One area of RouteFrom, with its area of RouteTo. */
export interface RouteEndAreas {
  readonly block: InputBlock;
  readonly from: LineLabels;
  readonly to: LineLabels;
}

export function routeListsOf(labeller: Labeller): RouteEndAreas[] | undefined {
  const { blocks, findings } = labeller.context;
  const { RouteFrom, RouteTo } = blocks;
  if (!RouteFrom && !RouteTo) return [];
  if (!RouteFrom || !RouteTo)
    return findings.fault(
      RouteFrom ? "RouteTo" : "RouteFrom",
      undefined,
      "is not set. A list of routes needs both RouteFrom and RouteTo.",
    );
  const starts = partsOf(RouteFrom);
  const ends = partsOf(RouteTo);
  if (starts.length !== ends.length)
    return findings.fault(
      "RouteTo",
      RouteTo.area,
      `needs ${counted(starts.length, "area")}, one for each of RouteFrom.`,
    );
  const lists = starts.flatMap((start, k): RouteEndAreas[] => {
    const end = ends.find((each) => isLevel(each, start)) ?? ends[k];
    const misfit = [start, end].find((each) => !isLine(each) || each.cells.length !== start.cells.length);
    if (!misfit) return [{ block: start, from: endOf(labeller, start, end), to: endOf(labeller, end, start) }];
    const needed = counted(lengthOf(start, "rows"), "cell");
    findings.fault(misfit.name, misfit.area, `needs one column of ${needed}, one for each route in the list.`);
    return [];
  });
  return lists.length === starts.length ? lists : undefined;
}

function endOf({ context, places }: Labeller, end: InputBlock, otherEnd: InputBlock): LineLabels {
  const written = end.cells.map(textOf);
  const isFilled = written.includes("") && isGrouped(written);
  if (isFilled) context.findings.notes.add("A blank name in the list of routes counts as the name above it.");
  const above = filledDown(written);
  const texts = written.map((text, row) => (isFilled && !isBlank(otherEnd.cells[row]) ? above[row] : text));
  end.cells.forEach((cell, row) => {
    if (isError(cell)) context.findings.fault(end.name, placeOf(end, row), `is ${cell.error}. Enter a name.`);
  });
  const direction = end.area ? directionOf(end.area) : "rows";
  return { direction, area: end.area, texts, numbers: texts.map((text) => places.add(text)) };
}

/** The block has the very rows of a column, or the columns of a row. */
function isLevel({ area }: InputBlock, { area: line }: InputBlock): boolean {
  if (!area || !line) return false;
  const direction = directionOf(line);
  const start = startField(direction);
  return area.sheet === line.sheet && area[start] === line[start] && area[direction] === line[direction];
}

/** The list of routes that a block is a column of, by where it stands. */
export function listLevelWith(lists: readonly RouteEndAreas[], block: InputBlock): RouteEndAreas | undefined {
  const distance = ({ block: own }: RouteEndAreas): number => {
    const columns = (block.area?.column ?? 0) - (own.area?.column ?? 0);
    // Of two lists side by side, a column belongs to the one that starts before it.
    return columns < 0 ? 1e6 - columns : columns;
  };
  return lists.filter((list) => isLevel(block, list.block)).sort((a, b) => distance(a) - distance(b))[0];
}

export async function asListColumn(
  labeller: Labeller,
  block: InputBlock,
  { from, to }: RouteEndAreas,
): Promise<LabelledArea> {
  const column = { block, from, to, isInRouteList: true };
  const margins = labeller.products ? await labeller.marginsOf(block) : [];
  return { ...column, product: await labeller.productOf(column, margins) };
}

/** The areas of the lead, with the rows of each table as the places that send. Some may yet turn out to be turned. */
export async function leadAreasOf(
  labeller: Labeller,
  lead: InputBlock,
  lists: readonly RouteEndAreas[],
): Promise<LabelledArea[]> {
  const { findings } = labeller.context;
  const parts = partsOf(lead);
  const areas: LabelledArea[] = [];
  for (const block of parts) {
    const isAsLong =
      lists.length === 1 && parts.length === 1 && isLine(block) && block.cells.length === lists[0].from.texts.length;
    // A table may stand beside a list, in the same rows. Only products give a list several columns.
    const level = isLine(block) || labeller.products ? listLevelWith(lists, block) : undefined;
    const list = level ?? (isAsLong ? lists[0] : undefined);
    if (list) areas.push(await asListColumn(labeller, block, alongside(list, block)));
    else if (lists.length > 0 && isLine(block))
      findings.fault(block.name, block.area, "is not level with RouteFrom and RouteTo. Point it at the same rows.");
    else if (!block.area) findings.fault(block.name, undefined, "is made of constants. Point it at a table of cells.");
    else areas.push(await leadTable(labeller, block, parts.length === 1));
  }
  return areas;
}

/** A line that is kept apart from its list may run the other way. */
export function alongside(list: RouteEndAreas, block: InputBlock): RouteEndAreas {
  if (lengthOf(block, list.from.direction) === list.from.texts.length) return list;
  const direction = block.area ? directionOf(block.area) : "rows";
  return { ...list, from: { ...list.from, direction }, to: { ...list.to, direction } };
}

async function leadTable(labeller: Labeller, block: InputBlock, isOnly: boolean): Promise<LabelledArea> {
  const margins = await labeller.marginsOf(block, true);
  const labelsOf = (margin: Margin, name: "Sources" | "Destinations"): LineLabels | undefined => {
    const given = isOnly ? givenInOrder(labeller, block, margin, name) : undefined;
    const labels =
      given ?? labeller.newPlaces(margin) ?? (isOnly ? numbered(labeller, block, margin.direction, name) : undefined);
    const where = margin.direction === "rows" ? "to its left" : "above it";
    return (
      labels ??
      labeller.context.findings.fault(
        block.name,
        block.area,
        `has no labels ${where}. Enter the names of its places there.`,
      )
    );
  };
  const table = { block, from: labelsOf(margins[0], "Sources"), to: labelsOf(margins[1], "Destinations") };
  return { ...table, product: await labeller.productOf(table, margins) };
}

/** `Sources` or `Destinations` name the lines of a table in order, where its own labels are missing or are others. */
function givenInOrder(
  { context, places }: Labeller,
  table: InputBlock,
  { direction, lines }: Margin,
  name: "Sources" | "Destinations",
): LineLabels | undefined {
  const { Sources, Destinations, [name]: given } = context.blocks;
  const names = new Set([Sources, Destinations].flatMap((block) => block?.cells.map(textOf) ?? []));
  const hasOwn = lines.some(({ texts }) => texts.some((text) => text !== "" && names.has(text)));
  if (hasOwn || given?.cells.length !== lengthOf(table, direction)) return undefined;
  const texts = given.cells.map(textOf);
  return { direction, texts, numbers: texts.map((text) => places.add(text)) };
}

function numbered({ places }: Labeller, table: InputBlock, direction: Direction, name: string): LineLabels {
  const texts = indices(lengthOf(table, direction)).map((k) => `${name[0]}${k + 1}`);
  return { direction, texts, numbers: texts.map((text) => places.add(text)) };
}
