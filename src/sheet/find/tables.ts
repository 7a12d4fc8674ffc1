import { meansClosed } from "../../model/inputs";
import { keyOf } from "../cell";
import { range, type Grid, type Heading } from "./grid";
import { areAlike, listUnder, type List } from "./lists";
import { tableCaption } from "./words";

/** A block of numbers. In its grid, which may be turned, the rows are sources. */
export interface Table {
  readonly grid: Grid;
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** The table that has a supply list along its rows and a demand list along its columns. */
export function tableBetween(supply: List, demand: List): Table | undefined {
  const { grid } = supply;
  if (demand.grid.isTurned === grid.isTurned || demand.grid.area(0, 0).sheet !== grid.area(0, 0).sheet)
    return undefined;
  const [top, bottom] = clipped(supply, demand.column);
  const [left, right] = clipped(demand, supply.column);
  const isNear = (at: number, first: number, last: number): boolean => at >= first - 6 && at <= last + 6;
  if (bottom < top || right < left || !isNear(demand.column, top, bottom) || !isNear(supply.column, left, right))
    return undefined;
  const table = { grid, top, bottom, left, right };
  return holdsNumbers(table) ? table : undefined;
}

/** A list runs on into the other list's line where the corner holds a grand total. */
function clipped({ first, last }: List, line: number): [number, number] {
  return line < first || line > last
    ? [first, last]
    : line - first < last - line
      ? [line + 1, last]
      : [first, line - 1];
}

/** Judged by its first rows and columns. A few faulty cells are for reading to report. */
function holdsNumbers({ grid, top, bottom, left, right }: Table): boolean {
  const cells = range(top, Math.min(bottom, top + 30)).flatMap((row) =>
    range(left, Math.min(right, left + 30)).map((column) => [row, column]),
  );
  const words = cells.filter(([row, column]) => grid.isWord(row, column)).length;
  const entries = cells.filter(
    ([row, column]) => grid.isNumber(row, column) || meansClosed(grid.text(row, column)),
  ).length;
  return 2 * words <= entries;
}

/** The tables whose rows and columns have these labels, in any order. */
export function tablesLabelled(grid: Grid, sources: readonly string[], destinations: readonly string[]): Table[] {
  const [rowKeys, columnKeys] = [new Set(sources), new Set(destinations)];
  const key = (row: number, column: number): string => keyOf(grid.text(row, column));
  const starts: (readonly [number, number])[] = [];
  for (const [text, row, column] of grid.texts()) if (columnKeys.has(text)) starts.push([row, column]);
  if (destinations.every((label) => /^\d/.test(label))) {
    const { row, column, rows, columns } = grid.bounds;
    for (const i of range(row, Math.min(row + rows, row + 500))) {
      for (const j of range(column, Math.min(column + columns, column + 100)))
        if (columnKeys.has(key(i, j))) starts.push([i, j]);
    }
  }
  const isLabel = (row: number, column: number, known: Set<string>): boolean =>
    known.has(key(row, column)) || (grid.isWord(row, column) && !grid.heading(row, column));
  return starts.flatMap(([header, left]) => {
    if (columnKeys.has(key(header, left - 1))) return [];
    const corner = range(1, 3).flatMap((down) => range(1, 3).map((back) => [header + down, left - back]));
    const [top, label] = corner.find(([row, column]) => rowKeys.has(key(row, column))) ?? [];
    if (top === undefined) return [];
    let [bottom, right] = [top, left];
    while (isLabel(header, right + 1, columnKeys)) right++;
    const hasEntries = (row: number): boolean => range(left, right).some((column) => grid.isNumber(row, column));
    while (rowKeys.has(key(bottom + 1, label)) || (isLabel(bottom + 1, label, rowKeys) && hasEntries(bottom + 1)))
      bottom++;
    while (!columnKeys.has(key(header, right)) && !range(top, bottom).some((row) => grid.isNumber(row, right))) right--;
    const table = { grid, top, bottom, left, right };
    const isAlike =
      areAlike(
        sources,
        range(top, bottom).map((row) => key(row, label)),
      ) &&
      areAlike(
        destinations,
        range(left, right).map((column) => key(header, column)),
      );
    return isAlike && holdsNumbers(table) ? [table] : [];
  });
}

/** The texts above a table's labels and in their corner, nearest first. */
export function captionsOf({ grid: own, top, bottom, left, right }: Table): string[] {
  const grid = own.isTurned ? own.turned : own;
  const [row, first, last] = own.isTurned ? [left, top, bottom] : [top, left, right];
  const captions: string[] = [];
  for (let at = row - 1; at >= row - 4; at--) {
    const inside = range(first, Math.min(last, first + 50));
    if (at < row - 1 && inside.filter((column) => grid.isNumber(at, column)).length > 1) break;
    const words = inside.filter((column) => grid.isWord(at, column));
    const isLabels = at === row - 1 || words.length > Math.max(1, inside.length / 2);
    const columns = [...range(first - 2, first - 1).reverse(), ...(isLabels ? [] : words)];
    captions.push(
      ...columns
        .filter(
          (column) =>
            (grid.isWord(at, column) && !["Supply", "Demand"].includes(grid.heading(at, column) ?? "")) ||
            /capacit/i.test(grid.text(at, column)),
        )
        .map((column) => grid.text(at, column)),
    );
  }
  return captions;
}

export function kindOf(table: Table): ReturnType<typeof tableCaption> {
  return captionsOf(table).map(tableCaption).find(Boolean);
}

/** An old plan gives itself away: it is empty, or its columns add up to the demands. */
export function looksLikePlan({ grid, top, bottom, left, right }: Table, demand: List): boolean {
  const sums = range(left, right).map((column) =>
    range(top, bottom).reduce((sum, row) => sum + (grid.number(row, column) || 0), 0),
  );
  const needs = range(demand.first, demand.last).map((row) => demand.grid.number(row, demand.column));
  return (
    sums.every((sum) => sum === 0) ||
    (bottom > top && right > left && sums.every((sum, k) => Math.abs(sum - needs[k]) < 1e-6))
  );
}

/** For tables with headings that are not known: a last column and a last row that meet in a blank or in their total. */
export function unheadedLists(grid: Grid): List[] {
  const turned = grid.turned;
  const lists: List[] = [];
  for (const [, row, label] of grid.texts()) {
    if (!grid.isNumber(row, label + 1) || lists.length > 40) continue;
    let end = label + 1;
    while (grid.isNumber(row, end + 1)) end++;
    const total = range(label + 1, end - 1).reduce((sum, column) => sum + grid.number(row, column), 0);
    const isShort = grid.isNumber(row - 1, end + 1) && !grid.isNumber(row - 1, end + 2);
    const column = isShort ? end + 1 : end;
    if (!isShort && !(end > label + 2 && total === grid.number(row, end) && !grid.isNumber(row + 1, end))) continue;
    let first = row;
    while (grid.isNumber(first - 1, column)) first--;
    if (first === row) continue;
    const headed = (line: Grid, heading: Omit<Heading, "kind">, fallback: "Supply" | "Demand"): List[] => {
      const kind = line.heading(heading.row, heading.column);
      const list = kind === undefined || kind === "total" ? listUnder(line, { ...heading, kind: fallback }) : undefined;
      return list ? [list] : [];
    };
    const down = { row: first - 1, column };
    const across = { row: label, column: row };
    const isTurned = grid.heading(down.row, column) === "Demand" || grid.heading(row, label) === "Supply";
    lists.push(
      ...headed(grid, down, isTurned ? "Demand" : "Supply"),
      ...headed(turned, across, isTurned ? "Supply" : "Demand"),
    );
  }
  return lists;
}
