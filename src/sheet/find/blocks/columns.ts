import { sum } from "../../../model/numbers";
import { isNear, KIND, range } from "../grid";
import { listRole, type ListRole } from "../words";
import { rowsOf, turned, wordsAbove, type Frame } from "./frames";

/** What stands over a column of a frame, and what that says it is. */
export interface Heading {
  readonly text: string;
  readonly role?: ListRole;
}

export function headingOf(frame: Frame, column: number): Heading {
  const [near = "", far = ""] = wordsAbove(frame, column);
  const own = listRole(near);
  // A heading can run over two lines. But a caption of the whole table starts over its first column.
  const joins =
    far !== "" && (column > frame.left || frame.left === frame.right) && (frame.grid.isTurned ? !own : true);
  const both = joins ? listRole(`${far} ${near}`) : undefined;
  return both && (!own || own === "limit" || own === "total") && both !== "id"
    ? { text: `${far} ${near}`, role: both }
    : { text: near, role: own };
}

export const isAmount = (role: ListRole | undefined): boolean => role === "Supply" || role === "Demand";
export const isMoment = (role: ListRole | undefined): boolean => role === "ReadyTime" || role === "DueTime";

/** How many cells of its own row each cell of a column adds up by a formula, or 0. SUMIF and SUMPRODUCT give Infinity. */
export type SumsIn = (frame: Frame, column: number) => number;

/** Whether a column's numbers are the sums of the rows to their left. */
export function holdsSums(frame: Frame, column: number, from = frame.left, to = column - 1): boolean {
  const { grid } = frame;
  const rows = rowsOf(frame).filter((row) => grid.isNumber(row, column));
  const addsUp = (row: number): boolean =>
    isNear(sum(range(from, to).map((at) => grid.number(row, at) || 0)), grid.number(row, column));
  return to > from && rows.length > 1 && 3 * rows.slice(0, 12).filter(addsUp).length >= 2 * Math.min(rows.length, 12);
}

/** The rows of a frame that are headed as supplies or demands. */
export function amountRows(frame: Frame): number[] {
  const side = turned(frame);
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
 * The runs of a frame's columns that stand for places. A heading only suggests otherwise: a column with a demand under
 * it is a destination, whatever its name.
 */
export function placeRuns(frame: Frame, sumsIn: SumsIn): [number, number][] {
  const { grid, left, right } = frame;
  const columns = range(left, right);
  const roles = columns.map((column) => headingOf(frame, column).role);
  const crossing = amountRows(frame);
  const sample = rowsOf(frame).slice(0, 12);
  const isOther = (k: number): boolean => {
    const [column, role] = [columns[k], roles[k]];
    if (sample.some((row) => grid.isDegrees(row, column))) return true;
    const signs = sample.filter((row) => grid.kind(row, column) === KIND.sign).length;
    if (signs > sample.filter((row) => grid.isNumber(row, column)).length || sumsIn(frame, column) > 0) return true;
    if (role === undefined)
      return /total|sum|razem|gesamt|итог|всего/i.test(headingOf(frame, column).text) && holdsSums(frame, column);
    if (role === "total" && holdsSums(frame, column)) return true;
    // Demand North, Demand South and Demand East are places.
    if (columns.length > 2 && 2 * roles.filter((other) => other === role).length > columns.length) return false;
    const hasAmount = crossing.some((row) => grid.isNumber(row, column) && !isGrandTotal(frame, row, column));
    const isAmongPlaces = k > 0 && k < columns.length - 1 && !roles[k - 1] && !roles[k + 1];
    // Fleet is a town too.
    if (role === "Vehicles")
      return !hasAmount && !(isAmongPlaces && crossing.some((row) => grid.isNumber(row, column)));
    const isInside = isAmongPlaces && crossing.length === 0;
    if (role === "limit" || role === "id")
      return crossing.length > 0 ? !hasAmount : role === "id" || !/^max\w* \p{L}/iu.test(headingOf(frame, column).text);
    if (role === "total") return crossing.length > 0 ? !hasAmount : roles.slice(k).every(Boolean);
    const hasRival = roles.some((other, at) => at !== k && isAmount(other));
    return !isAmount(role) || !((hasAmount && (hasRival || k < columns.length - 1)) || isInside);
  };
  const runs: [number, number][] = [];
  columns.forEach((column, k) => {
    const last = runs.at(-1);
    if (isOther(k)) return;
    if (last?.[1] === column - 1) last[1] = column;
    else runs.push([column, column]);
  });
  // A blank line before the amounts is no place.
  const isEmpty = (column: number): boolean =>
    range(frame.top - 1, frame.bottom).every((row) => grid.isBlank(row, column));
  for (const run of runs) {
    while (run[0] <= run[1] && isEmpty(run[0])) run[0]++;
    while (run[0] <= run[1] && isEmpty(run[1])) run[1]--;
  }
  const longest = Math.max(0, ...runs.map(([first, last]) => last - first));
  return runs.filter(([first, last]) => last - first === longest);
}
