import { meansClosed } from "../../../model/inputs/entries";
import { atMost, indices, sum } from "../../../model/numbers";
import { overlap, partOf, wholeSheet, type Area } from "../../area";
import { isBlank, keyOf, textOf, type Cell } from "../../cell";
import type { ReadContext } from "../cells/context";
import { directionOf, oriented, startField, type Direction } from "../cells/direction";
import type { EntryList } from "../layout/layout";
import { parseNumeral } from "../text/numerals";

const MAX_ADDED = 2000;
const MAX_CELLS_SEARCHED = 100_000;
const SUMS = /\b(SUM\w*|SUBTOTAL|AGGREGATE|AVERAGE)\(/i;
const TOTAL =
  /^((grand|sub|row|column) ?)?(totals?|sums?|average|mean|avg|min|max|minimum|maximum|razem|suma|summe|gesamt|somme|totaux|soma|итого|всего|сумма)( (supply|demand|costs?|times?|shipped|sent|received|in|out))?:?$/iu;
const OTHER_INPUT =
  /^(supply|demand|requirements?|required|needed|orders?|available|capacity|stock|(un)?load(ing)?|(fixed |unit )?costs?|price|budget|shipped|sent|received|slack|surplus|unused|trucks|vehicles|(truck|vehicle) (size|capacity)|ready|readiness|due|deadline|lat|lon|lng|latitude|longitude|(average )?speed|detour)\b(?! ?(\d|point|node|site|cent))/i;

const NETWORK_INPUT = /\b(throughput|handling|stock|supply|demand|capacity|costs?|price|revenue|profit|open)\b/i;

export type ListEdge = "first" | "last";

/** So many rows or columns just outside an area, as far as the sheet goes. */
export function outside(area: Area, direction: Direction, edge: ListEdge, count: number): Area | undefined {
  const upright = oriented(area, direction);
  const part = partOf(upright, edge === "last" ? upright.rows : -count, 0, count, upright.columns);
  return overlap(oriented(part, direction), wholeSheet(area.sheet));
}

/** A number, a clock time, or a text that reads as one of those. */
export function isNumber(cell: Cell | undefined): boolean {
  if (typeof cell === "object") return "days" in cell && !cell.isDate;
  return typeof cell === "number" || (typeof cell === "string" && !!parseNumeral(textOf(cell)));
}

/** Cells that lie outside an edge, as rows or as columns, with the nearest first. */
function outwards<Item>(cells: Item[][], direction: Direction, edge: ListEdge): Item[][] {
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const lines = direction === "rows" ? cells : indices(width).map((j) => cells.map((row) => row[j]));
  return edge === "last" ? lines : lines.toReversed();
}

/** The labels of the places or routes that stand just outside an edge, going outwards. */
export async function addedAt(context: ReadContext, list: EntryList, edge: ListEdge): Promise<string[]> {
  const { area } = list.block;
  // The first look costs no round trip, and nearly always ends the matter.
  if (!area || (await candidates(context, list, area, edge, 1)).length === 0) return [];
  const cellsPerEntry = list.block.cells.length / area[list.direction];
  const depth = Math.min(MAX_ADDED, Math.ceil(MAX_CELLS_SEARCHED / cellsPerEntry));
  const labels = await candidates(context, list, area, edge, depth);
  const place = outside(area, list.direction, edge, labels.length) ?? area;
  const formulas = await context.cache.book.readFormulas(place);
  const full = indices(place.rows).map((i) => indices(place.columns).map((j) => formulas[i]?.[j] ?? ""));
  // A line with a formula such as SUM is a total, whatever its label.
  const end = outwards(full, list.direction, edge).findIndex((line) => line.some((formula) => SUMS.test(formula)));
  return end < 0 ? labels : labels.slice(0, end);
}

/** The labels of up to `count` lines outside an edge, as far as their values look like further entries. */
async function candidates(
  { cache, inputAreas, blocks }: ReadContext,
  list: EntryList,
  area: Area,
  edge: ListEdge,
  count: number,
): Promise<string[]> {
  const { direction, amounts, block } = list;
  const linesBy = async (range: Area, way: Direction): Promise<Cell[][]> => {
    const place = outside(range, way, edge, count);
    return place ? outwards(await cache.read(place), way, edge) : [];
  };
  const lines = await linesBy(area, direction);
  const labels = await Promise.all(list.labels.map((line) => linesBy(line, directionOf(line, direction))));
  const amountsArea = amounts?.area;
  const start = startField(direction);
  const hasAmountsAlongside =
    amountsArea?.sheet === area.sheet &&
    amountsArea[start] === area[start] &&
    amountsArea[direction] === area[direction];
  const addedAmounts = amountsArea ? await linesBy(amountsArea, directionOf(amountsArea, direction)) : [];
  const meets = (others: readonly (Area | undefined)[], depth: number): boolean => {
    const place = outside(area, direction, edge, depth);
    return !!place && others.some((other) => other && overlap(other, place));
  };
  const rows = indices(area.rows).map((i) => block.cells.slice(i * area.columns, (i + 1) * area.columns));

  const found: string[] = [];
  for (const [k, line] of lines.entries()) {
    const texts = labels
      .map((label) => textOf(label.at(k)?.[0]))
      .filter((text, end) => text !== "" || list.labels[end] !== list.groupedLabels);
    const isEntry = (cell: Cell): boolean => isNumber(cell) || isBlank(cell) || meansClosed(textOf(cell));
    if (texts.length === 0 || texts.some((text) => text === "" || TOTAL.test(text) || OTHER_INPUT.test(text))) break;
    if (list.memberAreas && texts.some((text) => NETWORK_INPUT.test(text))) break;
    if (list.otherSide?.some((place) => keyOf(place) === keyOf(texts[0]))) break;
    if (!line.some(isNumber) || !line.every(isEntry) || meets([...inputAreas, list.otherLabels], k + 1)) break;
    if (line.length > 1 && area[direction] > 1 && isTotal(line, outwards(rows, direction, "last"))) break;
    // Without an amount it is some other figure, unless it stands within the table or the amounts are kept elsewhere.
    const amount = addedAmounts.at(k)?.[0];
    const mayLackAmount = edge === "last" && (!hasAmountsAlongside || (isBlank(amount) && meets(inputAreas, k + 2)));
    if (amounts && !isNumber(amount) && !mayLackAmount) break;
    // A Solver model often works from a copy of the demands, which leaves the original beside the table.
    const hasOwnAmount = hasAmountsAlongside && isNumber(amount);
    if (!hasOwnAmount && Object.values(blocks).some((other) => other !== block && isCopy(line, other?.cells))) break;
    found.push(texts.join(" to "));
  }
  return found;
}

function isCopy(line: readonly Cell[], other: readonly Cell[] = []): boolean {
  return line.length > 1 && line.length === other.length && line.every((cell, k) => textOf(cell) === textOf(other[k]));
}

/** Each cell of the line is the sum of the other lines' cells in its position. */
function isTotal(line: readonly Cell[], others: readonly (readonly Cell[])[]): boolean {
  return line.every((cell, j) => {
    const total = sum(others.map((other) => (typeof other[j] === "number" ? other[j] : 0)));
    return typeof cell === "number" && atMost(cell, total) && atMost(total, cell);
  });
}
