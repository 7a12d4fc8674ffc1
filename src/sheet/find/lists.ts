import type { Area } from "../area";
import { keyOf } from "../cell";
import type { RangeName } from "../setup";
import { range, type Grid, type Heading } from "./grid";

/** Past this many headings of a kind, a sheet is no transportation table, and pairing them all would take long. */
const MAX_LISTS = 24;
/** How far numbers can start from their heading, past merged captions, units and spacers. */
const HEADING_REACH = 4;

/** A column of numbers under a heading. In a turned grid it is a row beside one. */
export interface List {
  readonly grid: Grid;
  readonly kind: RangeName;
  readonly heading: Heading;
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

export function listsIn(grid: Grid): List[] {
  return grid.headings.flatMap((heading) => listUnder(grid, heading) ?? []);
}

export function listUnder(grid: Grid, heading: Heading): List | undefined {
  const { kind, row, column } = heading;
  if (kind === "total") return undefined;
  const holdsEntry = (at: number): boolean =>
    kind.endsWith("Rule") ? /^[<>=≤≥]+$/.test(grid.text(at, column)) : grid.isNumber(at, column);
  const start = range(row + 1, row + HEADING_REACH).find(
    (at) => holdsEntry(at) || (grid.heading(at, column) ?? kind) !== kind,
  );
  if (start === undefined || !holdsEntry(start)) return undefined;
  const labelColumns = labelColumnsOf(grid, start, column);
  const hasLabel = (at: number): boolean => labelColumns.some((label) => grid.text(at, label) !== "");
  const isOther = (at: number): boolean =>
    labelColumns.some((label) => grid.heading(at, label)) || grid.heading(at, column) !== undefined;
  // A row of the table whose own number is missing or mistyped still belongs, so that reading can name the cell.
  const belongs = (at: number): boolean =>
    holdsEntry(at) ||
    (hasLabel(at) &&
      [-2, -1, 1, 2].some((step) => !labelColumns.includes(column + step) && grid.isNumber(at, column + step)) &&
      !isHeader(at));
  const isHeader = (at: number): boolean =>
    at < start && !range(row, at - 1).some((above) => [-2, -1].every((step) => grid.isWord(above, column + step)));
  let first = start;
  while (first - 1 > row && belongs(first - 1) && !isOther(first - 1)) first--;
  while (isOther(first) && holdsEntry(first + 1)) first++;
  let last = first - 1;
  for (let at = first; !isOther(at); at++) {
    const isEmpty = !hasLabel(at) && grid.text(at, column) === "";
    // Past a blank row, only a labelled number carries the list on. An unlabelled one under labelled ones is their total.
    const carriesOn =
      at === last + 1 ? belongs(at) && (hasLabel(at) || labelColumns.length === 0) : holdsEntry(at) && hasLabel(at);
    if (carriesOn) last = at;
    else if (at > last + 1 || !(isEmpty || (hasLabel(at) && holdsEntry(at + 1)))) break;
  }
  return last < first ? undefined : { grid, kind, heading, column, first, last };
}

/** The nearest one or two columns of words to the left. Where there is none, the first column of the numbers. */
function labelColumnsOf(grid: Grid, row: number, column: number): number[] {
  let edge = column;
  for (let at = column - 1; at >= grid.bounds.column && at >= edge - 3; at--) {
    if (grid.isWord(row, at) && !/^[<>=≤≥]+$/.test(grid.text(row, at)))
      return grid.isWord(row, at - 1) ? [at, at - 1] : [at];
    if (grid.text(row, at) !== "" || grid.text(row + 1, at) !== "" || grid.text(row - 1, at) !== "") edge = at;
  }
  return edge < column ? [edge] : [];
}

/** The sets of labels that a list goes by, as keys. */
export function labelsOf({ grid, column, first, last }: List): string[][] {
  return labelColumnsOf(grid, first, column).map((label) =>
    range(first, last)
      .map((row) => keyOf(grid.text(row, label)))
      .filter(Boolean),
  );
}

/** Whether two sets of labels are the same, give or take a slip that reading will then report. */
export function areAlike(a: readonly string[], b: readonly string[]): boolean {
  const known = new Set(a);
  const shared = new Set(b.filter((key) => known.has(key))).size;
  return shared > 0 && 2 * shared >= Math.max(known.size, new Set(b).size);
}

export function areaOfList({ grid, first, last, column }: List): Area {
  return grid.area(first, column, last - first + 1);
}

export function ofKind(lists: readonly List[], kind: RangeName): List[] {
  return lists.filter((list) => list.kind === kind).slice(0, MAX_LISTS);
}
