// Edits of the dispatch list are not lost if the new plan keeps their rows.

import { clean, sum } from "../../../model/numbers";
import { keyOf, textOf, type Cell } from "../../cell";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";
import { FIRST_COPY_ROW } from "../blocks/workings";
import { headingsOf, isEmptyRow, isMarked, listRows, type CellRows, type ListCells } from "./list-rows";

const routeKey = ({ source, destination }: ListCells): string => keyOf(`${textOf(source)}\t>${textOf(destination)}`);
const quantityOf = ({ quantity }: ListCells): number => clean(Number(textOf(quantity)));

/** Tells whether a row of the old list is among the new list's marked rows, alone or added to others of its route. */
function keptIn(newList: CellRows, oldRows: readonly ListCells[]): (row: ListCells) => boolean {
  const kept = listRows(newList).filter(isMarked);
  const marked = oldRows.filter(isMarked);
  return (row) => {
    const isOnRoute = (other: ListCells): boolean => routeKey(other) === routeKey(row);
    const together = clean(sum(marked.filter(isOnRoute).map(quantityOf)));
    const loads = isMarked(row) ? [quantityOf(row), together] : [quantityOf(row)];
    const isDroppedTrip = isMarked(row) && row.trip !== undefined && quantityOf(row) === 0;
    return isDroppedTrip || kept.some((other) => isOnRoute(other) && loads.includes(quantityOf(other)));
  };
}

/** Whether the old list has a mark that the new one lacks. */
export function losesMarks(oldList: CellRows, newList: CellRows): boolean {
  const rows = listRows(oldList);
  return !rows.filter(isMarked).every(keptIn(newList, rows));
}

/** The copy of the list in the block of workings, laid out as the list is. */
function solvedList(workings: CellRows): CellRows {
  return workings.slice(FIRST_COPY_ROW - FIRST_DISPATCH_ROW);
}

/** The copy has only the columns that the analyst may edit, and then a count. */
export function productHeadingsIn(workings: CellRows): Cell[] {
  const others: readonly Cell[] = Object.values(LIST_HEADINGS);
  const headings = headingsOf(solvedList(workings)).filter((heading) => heading !== "");
  return headings.slice(0, -1).filter((heading) => !others.includes(heading));
}

/** For each row, a text that is the same only for rows with the same route, vehicle and loads. */
function rowKeys(list: CellRows, productHeadings: readonly Cell[]): string[] {
  const columns = productHeadings.map((heading) => headingsOf(list).indexOf(heading));
  return listRows(list).map((row, i) => {
    const loads = columns.map((j) => list[FIRST_DISPATCH_ROW + i][j] || 0);
    const quantity = typeof row.quantity === "number" ? clean(row.quantity) : row.quantity;
    return JSON.stringify({ ...row, quantity, keep: undefined, loads });
  });
}

/** Whether each row of the old list is kept, or is as the block of workings says that it was solved. */
export function editsAreKept(oldList: CellRows, workings: CellRows, newList: CellRows): boolean {
  const productHeadings = productHeadingsIn(workings);
  const rows = listRows(oldList);
  const keys = rowKeys(oldList, productHeadings);
  const solved = new Set(rowKeys(solvedList(workings), productHeadings));
  const isKept = keptIn(newList, rows);
  return rows.every((row, i) => isEmptyRow(row) || isMarked(row) || solved.delete(keys[i]) || isKept(row));
}
