import { sum } from "../../../model/numbers";
import { isNear, CELL_KIND, range } from "../cells/grid";
import { isAmount, listRole, type ListRole } from "../../vocabulary/roles";
import { labelColumnAfter, rowsOf, transposed, wordsAbove, type Frame } from "./frames";

/** What stands over a column of a frame, and what that says it is. */
export interface BlockHeading {
  readonly text: string;
  readonly role?: ListRole;
}

export function headingOf(frame: Frame, column: number): BlockHeading {
  const [near = headingAfter(frame, column), far = ""] = wordsAbove(frame, column);
  const own = listRole(near);
  // A heading can run over two lines. But a caption of the whole table starts over its first column.
  const mayJoin =
    far !== "" && (column > frame.left || frame.left === frame.right) && !(frame.grid.isTransposed && own);
  const both = mayJoin ? listRole(`${far} ${near}`) : undefined;
  return both && (!own || own === "limit" || own === "total") && both !== "id"
    ? { text: `${far} ${near}`, role: both }
    : { text: near, role: own };
}

/** A table with its labels to the right has the headings of its rows there too. */
function headingAfter(frame: Frame, column: number): string {
  const labels = frame.grid.isTransposed ? labelColumnAfter(transposed(frame)) : undefined;
  return labels !== undefined && frame.grid.isWord(labels, column) ? frame.grid.text(labels, column) : "";
}

/**
 * How many cells of its own row each cell of a column adds up by a formula, or 0. SUMIF and SUMPRODUCT give Infinity.
 */
export type SumsIn = (frame: Frame, column: number) => number;

/** Whether a column's numbers are the sums of the rows to their left. */
function holdsSums(frame: Frame, column: number): boolean {
  const { grid, left } = frame;
  const rows = rowsOf(frame).filter((row) => grid.isNumber(row, column));
  const addsUp = (row: number): boolean =>
    isNear(sum(range(left, column - 1).map((at) => grid.number(row, at) || 0)), grid.number(row, column));
  // Two thirds of the first rows are enough, as some sums may be stale.
  const sample = rows.slice(0, 12);
  return column - left > 1 && rows.length > 1 && 3 * sample.filter(addsUp).length >= 2 * sample.length;
}

/** The rows of a frame that are headed as supplies or demands. */
export function amountRows(frame: Frame): number[] {
  const side = transposed(frame);
  return rowsOf(frame).filter(
    (row) => (row < frame.top + 4 || row > frame.bottom - 8) && isAmount(headingOf(side, row).role),
  );
}

/** Whether a cell is the total of its row or of its column within the frame. */
export function isGrandTotal(frame: Frame, row: number, column: number): boolean {
  const { grid, top, left } = frame;
  const across = range(left, column - 1).map((at) => grid.number(row, at) || 0);
  const down = range(top, row - 1).map((at) => grid.number(at, column) || 0);
  return [across, down].some((line) => line.length > 1 && isNear(sum(line), grid.number(row, column)));
}

/**
 * The longest runs of a frame's columns that stand for places. A heading only suggests otherwise: a column with a demand under
 * it is a destination, whatever its name.
 */
export function placeRuns(frame: Frame, sumsIn: SumsIn): [number, number][] {
  const { grid, left, right } = frame;
  const columns = range(left, right);
  const roles = columns.map((column) => headingOf(frame, column).role);
  const crossing = amountRows(frame);
  const sample = rowsOf(frame).slice(0, 12);
  // Whether a column holds something else: locations, signs, totals, amounts or another input.
  const isOther = (k: number): boolean => {
    const column = columns[k];
    const role = roles[k];
    if (sample.some((row) => grid.isDegrees(row, column))) return true;
    const signs = sample.filter((row) => grid.kind(row, column) === CELL_KIND.sign).length;
    if (signs > sample.filter((row) => grid.isNumber(row, column)).length || sumsIn(frame, column) > 0) return true;
    if (role === undefined)
      return /total|sum|razem|gesamt|итог|всего/i.test(headingOf(frame, column).text) && holdsSums(frame, column);
    if (role === "total" && holdsSums(frame, column)) return true;
    // Demand North, Demand South and Demand East are places.
    if (columns.length > 2 && 2 * roles.filter((other) => other === role).length > columns.length) return false;
    const hasAmount = crossing.some((row) => grid.isNumber(row, column) && !isGrandTotal(frame, row, column));
    const isAmongPlaces = k > 0 && k < columns.length - 1 && !roles[k - 1] && !roles[k + 1];
    // Fleet and Price are towns too.
    if (role === "Vehicles" || role === "UnitRevenue")
      return !hasAmount && !(isAmongPlaces && crossing.some((row) => grid.isNumber(row, column)));
    const isInside = isAmongPlaces && crossing.length === 0;
    if (role === "limit" || role === "id" || role === "total") {
      if (crossing.length > 0) return !hasAmount;
      if (role === "total") return roles.slice(k).every(Boolean);
      // "Max Planck" is a place.
      return role === "id" || !/^max\w* \p{L}/iu.test(headingOf(frame, column).text);
    }
    if (!isAmount(role)) return true;
    const hasRival = roles.some((other, at) => at !== k && isAmount(other));
    const isPlace = isInside || (hasAmount && (hasRival || k < columns.length - 1));
    return !isPlace;
  };
  const runs: [number, number][] = [];
  columns.forEach((column, k) => {
    const last = runs.at(-1);
    if (isOther(k)) return;
    if (last?.[1] === column - 1) last[1] = column;
    else runs.push([column, column]);
  });
  // A blank line before the amounts is no place, even with their total in it.
  const isTotal = (row: number, column: number): boolean => {
    if (row < frame.top || !(crossing.includes(row) || grid.isWord(frame.top - 1, left))) return false;
    const sumOfColumn = (other: number): number =>
      sum(range(frame.top, row - 1).map((at) => grid.number(at, other) || 0));
    const isOfOtherAmounts = (other: number, k: number): boolean =>
      isAmount(roles[k]) && isNear(sumOfColumn(other), grid.number(row, column));
    return isGrandTotal(frame, row, column) || (crossing.includes(row) && columns.some(isOfOtherAmounts));
  };
  const isEmpty = (column: number): boolean =>
    range(frame.top - 1, frame.bottom).every((row) => grid.isBlank(row, column) || isTotal(row, column));
  for (const run of runs) {
    while (run[0] <= run[1] && isEmpty(run[0])) run[0]++;
    while (run[0] <= run[1] && isEmpty(run[1])) run[1]--;
  }
  const longest = Math.max(0, ...runs.map(([first, last]) => last - first));
  return runs.filter(([first, last]) => last - first === longest);
}
