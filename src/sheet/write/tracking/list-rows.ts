// The rows of a written dispatch list, by their headings.

import { isBlank, keyOf, textOf, type Cell } from "../../cell";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";

export type ListField = keyof typeof LIST_HEADINGS;
/** A column that the list lacks has no cell. */
export type ListCells = Readonly<Partial<Record<ListField, Cell>>>;
export type CellRows = readonly (readonly Cell[])[];

/** Whatever else stands under Keep is a mark. */
const NO_MARKS = ["", "0", "false", "no", "n", "-"];

export function headingsOf(block: CellRows): readonly Cell[] {
  return block.at(FIRST_DISPATCH_ROW - 1) ?? [];
}

/** Each row of the block below the headings, the empty ones too. */
export function listRows(block: CellRows): ListCells[] {
  const headings = headingsOf(block);
  const columns = Object.entries(LIST_HEADINGS)
    .map(([field, heading]) => ({ field, index: headings.indexOf(heading) }))
    .filter(({ index }) => index >= 0);
  return block
    .slice(FIRST_DISPATCH_ROW)
    .map((row) => Object.fromEntries(columns.map(({ field, index }) => [field, row[index]])));
}

/** With products, the quantity of an empty row is a sum that gives 0. */
export function isEmptyRow(row: ListCells): boolean {
  return Object.entries(row).every(
    ([field, cell]) => field === "keep" || isBlank(cell) || (field === "quantity" && cell === 0),
  );
}

export function isMarked(row: ListCells): boolean {
  return !NO_MARKS.includes(keyOf(textOf(row.keep))) && !isEmptyRow(row);
}

/** The block with its Keep column emptied, since a mark is no edit. */
export function withoutMarks(block: CellRows): Cell[][] {
  const keep = headingsOf(block).indexOf(LIST_HEADINGS.keep);
  return block.map((row, i) => row.map((cell, j) => (i >= FIRST_DISPATCH_ROW && j === keep ? "" : cell)));
}
