// Formulas are made before the blocks have their places. Until then a reference is a placeholder that counts from a
// block's corner. It is written in brackets, which no sheet's name can hold.

import { addressOf, partOf, type Area } from "../../area";
import type { PlanPart } from "../../plan-record";

/** As in $A$1: it stays the same when its formula is copied or sorted. */
export function absolute(part: PlanPart, row: number, column: number, rows = 1, columns = 1): string {
  return `[$${part},${row},${column},${rows},${columns}]`;
}

/** As in A1: it moves with its formula. */
export function relative(part: PlanPart, row: number, column: number, rows = 1, columns = 1): string {
  return `[${part},${row},${column},${rows},${columns}]`;
}

/** The formula with addresses in place of its placeholders, given where each block is. */
export function resolved(formula: string, blocks: Readonly<Record<string, Area>>): string {
  return formula.replace(
    /\[(\$?)(\w+),(\d+),(\d+),(\d+),(\d+)\]/g,
    (_, anchor: string, part: string, row: string, column: string, rows: string, columns: string) =>
      addressOf(partOf(blocks[part], Number(row), Number(column), Number(rows), Number(columns)), anchor),
  );
}

/** References to a matrix: its m x n numbers, their labels and their totals. */
export interface MatrixCells extends Readonly<
  Record<"all" | "sources" | "destinations" | "bySource" | "byDestination" | "total", string>
> {
  readonly sentBy: (source: number) => string;
  readonly receivedBy: (destination: number) => string;
}

/** Its caption is in the block's row `top`, and the next row holds the destinations. */
export function matrixCells(part: PlanPart, m: number, n: number, top = 0): MatrixCells {
  return {
    all: absolute(part, top + 2, 1, m, n),
    sources: absolute(part, top + 2, 0, m),
    destinations: absolute(part, top + 1, 1, 1, n),
    bySource: absolute(part, top + 2, n + 1, m),
    byDestination: absolute(part, top + m + 2, 1, 1, n),
    total: absolute(part, top + m + 2, n + 1),
    sentBy: (source) => absolute(part, top + 2 + source, n + 1),
    receivedBy: (destination) => absolute(part, top + m + 2, 1 + destination),
  };
}
