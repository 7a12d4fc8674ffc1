import { meansClosed } from "../../../model/inputs/entries";
import type { Area } from "../../area";
import { isBlank, textOf, type Cell } from "../../cell";
import type { InputBlock } from "../cells/block";
import { cellOfLine, type Direction } from "../cells/direction";

/** The place or the product of each row of an area, or of each column. */
export interface LineLabels {
  readonly direction: Direction;
  /** Their numbers, with -1 for a label that is blank or unknown. */
  readonly numbers: readonly number[];
  readonly texts: readonly string[];
  /** Missing where they follow from the order, or from a caption. */
  readonly area?: Area;
}

/** One area of a name, with what its labels say. Where it has none of a kind, its numbers hold for all of that kind. */
export interface LabelledArea {
  readonly block: InputBlock;
  readonly from?: LineLabels;
  readonly to?: LineLabels;
  readonly product?: LineLabels;
  /** Its cells are a column of a list of routes. */
  readonly isInRouteList?: boolean;
}

/** Constants count as one column. */
export function lengthOf({ area, cells }: InputBlock, direction: Direction): number {
  return area?.[direction] ?? (direction === "rows" ? cells.length : 1);
}

/** Which of the labels is that of the cell at a position. */
export function lineAt({ direction }: LineLabels, block: InputBlock, position: number): number {
  const width = lengthOf(block, "columns");
  return direction === "rows" ? Math.floor(position / width) : position % width;
}

export function numberAt(labels: LineLabels, block: InputBlock, position: number): number {
  return labels.numbers[lineAt(labels, block, position)];
}

export function labelCell({ area }: LineLabels, line: number): Area | undefined {
  return area && cellOfLine(area, line);
}

export function withEndsSwapped(table: LabelledArea): LabelledArea {
  return { ...table, from: table.to, to: table.from };
}

/** Calls `visit` for each route between two different places that the area leaves open. */
export function forEachOpenRoute({ block, from, to }: LabelledArea, visit: (from: number, to: number) => void): void {
  if (!from || !to) return;
  block.cells.forEach((cell, position) => {
    if (typeof cell === "string" && (isBlank(cell) || meansClosed(cell))) return;
    const start = numberAt(from, block, position);
    const end = numberAt(to, block, position);
    if (start >= 0 && end >= 0 && start !== end) visit(start, end);
  });
}

/** A blank, or a mark that stands for one. */
export function isNothing(cell: Cell): boolean {
  return typeof cell === "string" && /^([-–—−]*|n[/.]?a\.?|none)$/i.test(textOf(cell));
}

export function isNothingOrZero(cell: Cell): boolean {
  return isNothing(cell) || /^0+([.,]0+)?$/.test(textOf(cell));
}

/** A list of places has `from` for an input of the sources, and `to` for one of the destinations. */
export function placeLabelsOf({ from, to }: LabelledArea): LineLabels | undefined {
  return from ?? to;
}

export function isOneTable(areas: readonly LabelledArea[]): boolean {
  return areas.length === 1 && !areas[0].isInRouteList;
}
