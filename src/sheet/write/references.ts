// A block's formulas are made before any block has its place. Until then a reference counts from a block's corner.

import { addressOf, partOf, type Area } from "../area";
import type { Part } from "./record";

/** Cells that stay the same when a formula is copied or sorted. No sheet's name can hold a bracket. */
export function fixed(part: Part, row: number, column: number, rows = 1, columns = 1): string {
  return `[$${part},${row},${column},${rows},${columns}]`;
}

/** Cells that move with the formula. */
export function moving(part: Part, row: number, column: number, rows = 1, columns = 1): string {
  return `[${part},${row},${column},${rows},${columns}]`;
}

export function resolved(formula: string, places: Readonly<Record<string, Area>>): string {
  return formula.replace(
    /\[(\$?)(\w+),(\d+),(\d+),(\d+),(\d+)\]/g,
    (_, anchor: string, part: string, row: string, column: string, rows: string, columns: string) =>
      addressOf(partOf(places[part], +row, +column, +rows, +columns), anchor),
  );
}

/** The cells of a matrix with m sources and n destinations, which has a caption, labels and totals. */
export function matrixCells(part: Part, m: number, n: number): MatrixCells {
  return {
    all: fixed(part, 2, 1, m, n),
    sources: fixed(part, 2, 0, m),
    destinations: fixed(part, 1, 1, 1, n),
    bySource: fixed(part, 2, n + 1, m),
    byDestination: fixed(part, m + 2, 1, 1, n),
    total: fixed(part, m + 2, n + 1),
  };
}
export type MatrixCells = Readonly<
  Record<"all" | "sources" | "destinations" | "bySource" | "byDestination" | "total", string>
>;

/** Counts the rows or the columns of a range from 1, within SUMPRODUCT. */
export function counting(line: "ROW" | "COLUMN", range: string): string {
  return `(${line}(${range})-MIN(${line}(${range}))+1)`;
}

/** A formula's text may have 255 characters at a time. */
export function quoted(text: string): string {
  return (text.match(/.{1,120}/gsu) ?? [""]).map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

/** Sums carry rounding errors, so a limit is passed only by more than those. */
export const above = (value: string, limit: string): string => `(${value}*(1-1E-9)>${limit})`;

/** A blank limit is none. */
export const beyond = (value: string, limit: string): string => `ISNUMBER(${limit})*${above(value, limit)}`;
