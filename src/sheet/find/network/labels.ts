import type { Area } from "../../area";
import { keyOf } from "../../cell";
import { filledDown } from "../../read/text/grouped-names";
import type { Grid } from "../cells/grid";

/** Names in one column of a grid. In a transposed grid they are a row. */
export interface NameLine {
  readonly grid: Grid;
  readonly column: number;
  readonly rows: readonly number[];
  /** One for each row. A blank stands for the name above it, except in a spacer. */
  readonly keys: readonly string[];
}

export function nameLineAt(grid: Grid, column: number, rows: readonly number[]): NameLine {
  const keys = filledDown(rows.map((row) => keyOf(grid.text(row, column))));
  return { grid, column, rows, keys: keys.map((key, k) => (isSpacer(grid, rows[k], column) ? "" : key)) };
}

/** A row with no label and nothing after it. */
export function isSpacer(grid: Grid, row: number, column: number): boolean {
  return grid.isBlank(row, column) && grid.isBlank(row, column + 1) && grid.isBlank(row, column + 2);
}

/** The names as they are written, each once. */
export function namesOf({ grid, column, rows }: NameLine): string[] {
  return [...new Set(rows.map((row) => grid.text(row, column)).filter(Boolean))];
}

export function areaOfLabels({ grid, column, rows }: NameLine): Area {
  return grid.area(rows[0], column, rows.length);
}

export function hasRepeats({ keys }: NameLine): boolean {
  const named = keys.filter(Boolean);
  return new Set(named).size < named.length;
}

/** Some cells of a column, as few areas. */
export function areasAt(grid: Grid, column: number, rows: readonly number[]): Area[] {
  const starts = rows.flatMap((row, k) => (row === rows[k - 1] + 1 ? [] : k));
  return starts.map((start, k) => grid.area(rows[start], column, (starts[k + 1] ?? rows.length) - start));
}

/** The share of the smaller set that the other has too. */
export function sharedPart(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
  return [...smaller].filter((key) => larger.has(key)).length / Math.max(1, smaller.size);
}

/** The words that may say what a table holds: its corner, the title over it, and its sheet's name. */
export function titlesAt(grid: Grid, cornerRow: number, cornerColumn: number): string[] {
  const sheet = grid.isTransposed ? grid.transposed : grid;
  const { row, column } = grid.area(cornerRow, cornerColumn);
  let title = "";
  for (let at = row - 1; at >= row - 2 && title === ""; at--) {
    if (sheet.isEntry(at, column + 1)) break;
    title = [column, column + 1].flatMap((each) => (sheet.isWord(at, each) ? sheet.text(at, each) : [])).at(0) ?? "";
  }
  return [sheet.isWord(row, column) ? sheet.text(row, column) : "", title, grid.sheet];
}
