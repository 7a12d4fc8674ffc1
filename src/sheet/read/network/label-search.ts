// The cells around an area that may say which places and products its numbers are for.

import { parseRelation } from "../../../model/inputs/entries";
import { indices } from "../../../model/numbers";
import { overlap, partOf, wholeSheet, type Area } from "../../area";
import { isBlank, textOf } from "../../cell";
import { LABEL_REACH } from "../cells/cache";
import type { ReadContext } from "../cells/context";
import { oriented, type Direction } from "../cells/direction";
import { labelLine, type LabelLine } from "../cells/label-lines";
import { cellsIn } from "../values/headings";

/** How many columns after a list its labels can be. */
const REACH_AFTER = 3;
/** How many rows above a table's labels its caption can be. */
const CAPTION_REACH = 3;

export interface NearbyLine extends LabelLine {
  readonly area: Area;
  /** A blank line stands between it and the numbers. */
  readonly isApart: boolean;
}

/**
 * The lines that may label an area's rows or columns, nearest first. Other inputs are passed over. The search ends at
 * the first blank line beyond some words, since what lies past that belongs to another block.
 */
export async function linesAround(context: ReadContext, area: Area, direction: Direction): Promise<NearbyLine[]> {
  const upright = oriented(area, direction);
  const before = await linesIn(context, partOf(upright, 0, -LABEL_REACH, upright.rows, LABEL_REACH), direction);
  const lines: NearbyLine[] = [];
  let isApart = false;
  for (const line of before.toReversed()) {
    if (line === "blank" && lines.some(({ isWords }) => isWords)) break;
    if (line === "blank") isApart = true;
    else if (line !== "no labels") lines.push({ ...line, isApart });
  }
  if (direction === "columns") return lines;
  for (const line of await linesIn(context, partOf(area, 0, area.columns, area.rows, REACH_AFTER), direction)) {
    if (line === "blank") break;
    if (line !== "no labels" && line.isWords) lines.push(line);
  }
  return lines.toSorted((a, b) => Number(a.isApart) - Number(b.isApart));
}

/** `upright` has a column for each line, whichever way the lines run on the sheet. */
async function linesIn(
  { cache, inputAreas }: ReadContext,
  upright: Area,
  direction: Direction,
): Promise<(NearbyLine | "blank" | "no labels")[]> {
  const window = overlap(oriented(upright, direction), wholeSheet(upright.sheet));
  if (!window) return [];
  const cells = await cache.read(window);
  const own = oriented(window, direction);
  return indices(own.columns).map((k) => {
    const area = oriented(partOf(own, 0, k, own.rows), direction);
    if (inputAreas.some((input) => overlap(input, area))) return "no labels";
    const line = labelLine(direction === "rows" ? cells.map((row) => row[k]) : cells[k], area);
    if (line.texts.every((text) => text === "")) return "blank";
    return line.texts.every((text) => text === "" || parseRelation(text))
      ? "no labels"
      : { ...line, area, isApart: false };
  });
}

/**
 * The texts that may caption an area, in groups with the likeliest first: its corner and the rows above its labels,
 * and last the name of its sheet.
 */
export async function captionsAround(
  context: ReadContext,
  area: Area,
  rowLabels: Area | undefined,
  columnLabels: Area | undefined,
): Promise<string[][]> {
  const bottom = columnLabels?.row ?? area.row - 1;
  const ownLeft = area.column - 1;
  const groups: string[][] = [];
  for (const column of new Set([ownLeft, Math.min(ownLeft, rowLabels?.column ?? ownLeft)])) {
    const columns = area.column + area.columns - column;
    const window = { ...area, row: bottom - CAPTION_REACH, rows: CAPTION_REACH + 1, column, columns };
    for (const [k, row] of (await cellsIn(context, window)).toReversed().entries()) {
      // A row with numbers is the end of the table above.
      if (k > 0 && row.some((cell) => typeof cell !== "string")) break;
      groups.push(row.filter((cell) => !isBlank(cell)).map(textOf));
    }
  }
  return [...groups, [area.sheet]];
}
