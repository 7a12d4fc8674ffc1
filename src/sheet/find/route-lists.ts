import { keyOf } from "../cell";
import type { Areas, RangeName } from "../setup";
import { range, type Grid } from "./grid";
import { routeEnd, tableCaption } from "./words";

export interface RouteList {
  /** One entry for each column that could be the travel times. */
  readonly readings: readonly Areas[];
  readonly sources: readonly string[];
  readonly destinations: readonly string[];
}

/** Lists with one row per route, under headings such as From, To and Hours. */
export function routeListsIn(grid: Grid): RouteList[] {
  return [...grid.texts()].flatMap(([text, header, from]): RouteList[] => {
    if (
      routeEnd(text) !== "RouteFrom" ||
      (grid.isWord(header - 1, from) && grid.isWord(header - 1, from + 1) && routeEnd(grid.text(header - 1, from)))
    )
      return [];
    let [left, right] = [from, from];
    while (grid.isWord(header, left - 1) && from - left < 20) left--;
    while (grid.isWord(header, right + 1) && right - from < 20) right++;
    const columns = range(left, right);
    const ends = columns.filter((column) => routeEnd(grid.text(header, column)) === "RouteTo");
    if (ends.length !== 1 || /\d/.test(text + grid.text(header, ends[0]))) return [];
    const [to] = ends;
    const isRoute = (row: number): boolean =>
      grid.text(row, from) !== "" && grid.text(row, to) !== "" && !grid.heading(row, to) && !grid.heading(row, from);
    const hasNumber = (row: number): boolean =>
      columns.some((column) => column !== from && column !== to && grid.isNumber(row, column));
    const isEmpty = (row: number): boolean => columns.every((column) => grid.text(row, column) === "");
    const isLikeFirst = (row: number): boolean => isRoute(row) && grid.isWord(row, to) === grid.isWord(first, to);
    // A blank row or one of units can follow the headings.
    const first = header + (isRoute(header + 1) || hasNumber(header + 1) ? 1 : 2);
    let last = first - 1;
    while (
      isRoute(last + 1) ||
      (hasNumber(last + 1) && isRoute(last + 2)) ||
      (isEmpty(last + 1) && isLikeFirst(last + 2) && hasNumber(last + 2))
    )
      last++;
    const rows = range(first, last);

    const areas: Areas = { RouteFrom: grid.area(first, from, rows.length), RouteTo: grid.area(first, to, rows.length) };
    const [timed, unknown]: number[][] = [[], []];
    for (const column of columns) {
      if (column === from || column === to || !rows.some((row) => grid.isNumber(row, column))) continue;
      const [heading, caption] = [grid.heading(header, column), tableCaption(grid.text(header, column))];
      const kind = caption === "RouteCapacity" || !heading ? caption : heading;
      if (kind === "TravelTime") timed.push(column);
      else if (!kind) unknown.push(column);
      else if (!["plan", "other", "total"].includes(kind))
        areas[kind as RangeName] = grid.area(first, column, rows.length);
    }
    const readings = (timed.length > 0 ? timed : unknown).map((column) => ({
      ...areas,
      TravelTime: grid.area(first, column, rows.length),
    }));
    const labels = (column: number): string[] =>
      [...new Set(rows.map((row) => keyOf(grid.text(row, column))))].filter(Boolean);
    return [{ readings, sources: labels(from), destinations: labels(to) }];
  });
}
