import { overlap } from "../../area";
import { keyOf } from "../../cell";
import { filledDown } from "../../read/text/grouped-names";
import { range, type Grid } from "../cells/grid";
import { isInputRole, listRole, matrixRole, namesProduct, routeEnd } from "../../vocabulary/roles";
import { areaOfFrame, columnsOf, rowsOf, type Frame } from "./frames";

const MAX_COLUMNS = 40;
/** How many rows are looked at to tell which columns name the ends. */
const SAMPLE = 2000;
const MAX_ROWS_WITHOUT_NUMBER = 12;

/** A list with one row per route. The frame is its rows, under the headings. */
export interface RouteList extends Frame {
  readonly header: number;
  readonly from: number;
  readonly to: number;
  /** Its headings say which end is which. */
  readonly isDirected: boolean;
}

/** A row of headings over two columns that together name each row, while each alone repeats or is headed as an end. */
export function routeListsIn(grid: Grid): RouteList[] {
  const { row, column, rows, columns } = grid.bounds;
  const lists: RouteList[] = [];
  for (let header = row; header < row + rows - 1; header++) {
    for (let left = column; left < column + columns; left++) {
      if (!grid.isWord(header, left)) continue;
      let right = left;
      while (grid.isWord(header, right + 1) || isSpacer(grid, header, left, right + 1)) right++;
      const isHeader = right - left >= 2 && right - left < MAX_COLUMNS && !grid.isNumber(header, right + 1);
      const isTaken = isHeader && lists.some((list) => overlap(areaOfFrame(list), grid.area(header, left)));
      const list = isHeader && !isTaken ? listUnder(grid, header, range(left, right)) : undefined;
      if (list && lists.length < 20) lists.push(list);
      left = right;
    }
  }
  return lists;
}

/** A blank column counts as part of a list only until the list has a column of numbers. */
function isSpacer(grid: Grid, header: number, left: number, column: number): boolean {
  const isBlank = range(header, header + 2).every((row) => grid.isBlank(row, column));
  const isNear = isBlank && column - left < MAX_COLUMNS && grid.isWord(header, column + 1);
  return isNear && range(left, column).every((at) => !grid.isNumber(header + 1, at) && !grid.isNumber(header + 2, at));
}

type EndColumns = Pick<RouteList, "from" | "to" | "isDirected"> & {
  /** The end that names a place on the first of its rows only, in a merged cell or over blanks. */
  readonly grouped?: number;
};

/** The two columns that most likely name the ends of the routes in the sampled rows. */
function endColumnsOf(
  grid: Grid,
  header: number,
  columns: readonly number[],
  sample: readonly number[],
): EndColumns | undefined {
  const [top] = sample;
  const heading = (column: number): string => grid.text(header, column);
  const keys = columns
    .filter((column) => grid.isWord(top, column) || routeEnd(heading(column)))
    .filter(
      (column) =>
        !/\d/.test(heading(column)) &&
        (grid.isWord(top, column) || (!matrixRole(heading(column)) && !isInputRole(listRole(heading(column))))),
    )
    .slice(0, 8);
  const written = (column: number): string[] => sample.map((row) => keyOf(grid.text(row, column)));
  // A table may have groups of rows too, so the headings must speak of routes.
  const isOfRoutes =
    columns.some((column) => matrixRole(heading(column))) ||
    ["RouteFrom", "RouteTo"].every((end) => keys.some((column) => routeEnd(heading(column)) === end));
  const grouped = keys.filter((column) => isOfRoutes && written(column).indexOf("") > 0);
  const texts = new Map(
    keys.map((column) => [column, grouped.includes(column) ? filledDown(written(column)) : written(column)]),
  );
  const distinct = (...some: number[]): number =>
    new Set(sample.map((_, k) => some.map((column) => texts.get(column)?.[k]).join("\n"))).size;
  let best: EndColumns | undefined;
  let bestScore = -Infinity;
  const products = keys.length > 2 ? keys.filter((column) => namesProduct(heading(column))) : [];
  const ends = keys.filter((column) => !products.includes(column));
  for (const from of ends) {
    for (const to of ends) {
      // Between "Plant" and "Depot", both of which send, the headings do not say which way the goods go.
      const headed = [from, to].map((column) => routeEnd(heading(column)));
      const [start, finish] = headed[0] === headed[1] && isOfRoutes ? [] : headed;
      if (from === to || start === "RouteTo" || finish === "RouteFrom") continue;
      const headedEnds = Number(!!start) + Number(!!finish);
      const wordEnds = Number(grid.isWord(top, from)) + Number(grid.isWord(top, to));
      const pairCount = distinct(from, to);
      // Each place has several routes, so there are more pairs than places at either end.
      const isCrossed = pairCount > Math.max(distinct(from), distinct(to));
      const isUniqueKey = isCrossed && wordEnds === 2 && distinct(from, to, ...products) === sample.length;
      const fits = headedEnds === 2 ? isCrossed || wordEnds === 2 : isUniqueKey && (headedEnds > 0 || from < to);
      const groupedEnds = grouped.filter((column) => column === from || column === to);
      const score = 4 * headedEnds + 2 * Number(isCrossed) + wordEnds / 2 - groupedEnds.length / 4;
      if (!fits || score <= bestScore) continue;
      best = { from, to, isDirected: headedEnds > 0, grouped: groupedEnds.at(0) };
      bestScore = score;
    }
  }
  return best;
}

function listUnder(grid: Grid, header: number, columns: readonly number[]): RouteList | undefined {
  const hasNumber = (row: number): boolean => columns.some((column) => grid.isNumber(row, column));
  const hasEntry = (row: number): boolean => columns.some((column) => grid.isEntry(row, column));
  const isEmpty = (row: number): boolean => columns.every((column) => grid.isBlank(row, column));
  // A blank row or one of units can follow the headings, and so can routes that are closed or mistyped.
  const top = range(header + 1, header + MAX_ROWS_WITHOUT_NUMBER).find(hasNumber);
  if (top === undefined) return undefined;
  let end = top;
  const carriesOn = (row: number): boolean =>
    hasEntry(row) || (!isEmpty(row) && grid.text(row, columns[0]) === grid.text(row - 1, columns[0]));
  while (end < top + SAMPLE && carriesOn(end + 1) && !listRole(grid.text(end + 1, columns[0]))) end++;
  // The first route of a group may be closed, and the group's name then stands above the first number.
  const start =
    range(header + 1, top).find(
      (row) => hasEntry(row) && columns.filter((column) => grid.isWord(row, column)).length > 1,
    ) ?? top;
  const best = endColumnsOf(grid, header, columns, range(start, end));
  if (!best) return undefined;

  const { from, to, grouped } = best;
  const isRepeated = (row: number, column: number): boolean =>
    range(Math.max(top, row - SAMPLE), row - 1).some((above) => grid.text(above, column) === grid.text(row, column));
  // A row of words is the next list's headings, unless it names a place of this one. Then its number is mistyped.
  const isKnown = (row: number): boolean => [from, to].some((column) => isRepeated(row, column));
  const isRoute = (row: number): boolean =>
    [from, to].every(
      (column) => !grid.isBlank(row, column) && (grid.isWord(start, column) || !grid.isWord(row, column)),
    ) &&
    (hasNumber(row) ||
      isKnown(row) ||
      !columns.every((column) => grid.isWord(row, column) || column > Math.max(from, to) + 1));
  const isLikeFirst = (row: number): boolean =>
    isRoute(row) && hasEntry(row) && grid.isWord(row, to) === grid.isWord(start, to);
  const endsHere = (row: number): boolean =>
    listRole(grid.text(row, from)) === "total" || (!hasNumber(row) && !!listRole(grid.text(row, to)));
  let bottom = top;
  // One end may be blank: in a group, or because it was forgotten, which the reader will say.
  const lacksOneEnd = (row: number): boolean => {
    const [named, ...others] = [from, to].filter((column) => !grid.isBlank(row, column));
    if (named === undefined || others.length > 0 || listRole(grid.text(row, named)) === "total") return false;
    const isInGroup =
      grouped !== undefined &&
      named !== grouped &&
      grid.isWord(row, named) === grid.isWord(top, named) &&
      columns.some((column) => column !== named && grid.isEntry(row, column));
    return isInGroup || isRepeated(row, named);
  };
  const isNextRoute = (row: number): boolean => (isRoute(row) && !endsHere(row)) || lacksOneEnd(row);
  // A subtotal or a blank row may interrupt the list.
  const isInterruption = (row: number): boolean => (hasNumber(row) || isEmpty(row)) && isLikeFirst(row + 1);
  while (isNextRoute(bottom + 1) || isInterruption(bottom + 1)) bottom++;
  const isFilled = (row: number): boolean => !grid.isBlank(row, from) && !grid.isBlank(row, to);
  const first = isFilled(header + 1) ? header + 1 : header + 2;
  // With other headings in between, these were a title.
  const isHeadings = (row: number): boolean =>
    !(isFilled(row) || (row > first && lacksOneEnd(row))) ||
    (!!routeEnd(grid.text(row, from)) && !!routeEnd(grid.text(row, to)) && !/\d/.test(grid.text(row, to)));
  if (first > top || range(first, top - 1).some(isHeadings)) return undefined;
  return {
    grid,
    top: first,
    bottom,
    left: columns[0],
    right: columns[columns.length - 1],
    header,
    from,
    to,
    isDirected: best.isDirected,
  };
}

/** The source of each route. A blank stands for the name above it. */
export function sourcesOf(list: RouteList): string[] {
  return filledDown(rowsOf(list).map((row) => list.grid.text(row, list.from)));
}

/** The column of the current plan: by its heading, or as the only numbers of a list that is titled so. */
export function currentPlanColumn(list: RouteList): number | undefined {
  const { grid, header, top, left, from, to } = list;
  const roleOf = (column: number): string | undefined => matrixRole(grid.text(header, column));
  const titles = [grid.text(header - 1, left), grid.text(header - 2, left), grid.sheet];
  const numbers = columnsOf(list).filter((at) => at !== from && at !== to && grid.isNumber(top, at));
  const isTitled = numbers.length === 1 && titles.some((title) => matrixRole(title) === "CurrentPlan");
  return numbers.find((at) => roleOf(at) === "CurrentPlan" || (isTitled && [undefined, "plan"].includes(roleOf(at))));
}
