// Finds the columns and rows of numbers that stand along the names of some places, on any sheet.

import { overlap, type Area } from "../../area";
import { keyOf } from "../../cell";
import { roleBesidePlaces, roleOfTitle } from "../../vocabulary/network-words";
import { isAmount, listRole, type ListRole } from "../../vocabulary/roles";
import { CELL_KIND, range, type Grid } from "../cells/grid";
import { isSpacer, nameLineAt, titlesAt, type NameLine } from "./labels";

/** So many columns of words, such as a product and a type, may stand between the names and their numbers. */
const MAX_WORD_COLUMNS = 3;
/** How many rows are looked at to tell what a column holds. */
const SAMPLE = 200;

/** A column of numbers, or in a transposed grid a row. */
export interface NumberLine {
  readonly places: NameLine;
  readonly column: number;
  readonly area: Area;
  /** One for each of the places, with NaN where there is none. */
  readonly values: readonly number[];
  /** Its heading, the heading over that, its table's corner and title, and its sheet's name. */
  readonly titles: readonly string[];
  readonly role?: ListRole;
  /** The title that gave it its role. */
  readonly heading: string;
  /** It is worked out by a formula, so it may be a result. */
  readonly isComputed: boolean;
}

/** `places` are keys, and `taken` are the tables and lists of routes. */
export function numberLinesIn(
  grids: readonly Grid[],
  places: ReadonlySet<string>,
  taken: readonly Area[],
): NumberLine[] {
  return grids.flatMap((grid) => {
    const own = taken.filter(({ sheet }) => sheet === grid.sheet);
    const isTaken = (area: Area): boolean => own.some((other) => overlap(other, area));
    return [grid, grid.transposed]
      .flatMap((side) => nameLinesIn(side, places, isTaken))
      .flatMap((labels) => linesAlong(labels, places, isTaken));
  });
}

function nameLinesIn(grid: Grid, places: ReadonlySet<string>, isTaken: (area: Area) => boolean): NameLine[] {
  const { bounds } = grid;
  const lines: NameLine[] = [];
  for (let column = bounds.column; column < bounds.column + bounds.columns; column++) {
    // A number is a name only at the edge of its block. Next to a heading, it is the first entry of that list.
    const opensBlock = (row: number): boolean =>
      !grid.isEntry(row, column - 1) && !listRole(grid.text(row, column - 1));
    const mayBeName = (row: number): boolean =>
      grid.isEntry(row, column) ? opensBlock(row) : !grid.isBlank(row, column);
    const isPlace = (row: number): boolean =>
      mayBeName(row) && !isTaken(grid.area(row, column)) && places.has(keyOf(grid.text(row, column)));
    // A name that no route has stays in its list, so that the reader points it out.
    const isStranger = (row: number): boolean =>
      grid.isWord(row, column) &&
      !roleBesidePlaces(grid.text(row, column)) &&
      range(column + 1, column + 2).some((at) => grid.isNumber(row, at));
    const isSubRow = (row: number): boolean =>
      grid.isBlank(row, column) &&
      [row - 1, row].every((at) => grid.isWord(at, column + 1) && grid.isEntry(at, column + 2));
    const carriesOnAfter = (row: number): boolean =>
      isSpacer(grid, row, column) &&
      isPlace(row + 1) &&
      range(column + 1, column + 2).some((at) => grid.isEntry(row + 1, at));
    for (let row = bounds.row; row < bounds.row + bounds.rows; row++) {
      if (!isPlace(row)) continue;
      let top = row;
      while (isStranger(top - 1)) top--;
      while (isPlace(row + 1) || isStranger(row + 1) || isSubRow(row + 1) || carriesOnAfter(row + 1)) row++;
      const line = nameLineAt(grid, column, range(top, row));
      const known = line.keys.filter((key) => places.has(key)).length;
      const isLoneNumber = top === row && grid.isNumber(row, column);
      if (2 * known >= line.keys.length && !isLoneNumber) lines.push(line);
    }
  }
  return lines;
}

/** The columns of numbers after the names, up to the next block. */
function numberColumnsAfter({ grid, column: start, rows }: NameLine): number[] {
  const sample = rows.slice(0, SAMPLE);
  const columns: number[] = [];
  for (let column = start + 1, blanks = 0; blanks < 2; column++) {
    const count = (kind: number): number => sample.filter((row) => grid.kind(row, column) === kind).length;
    const hasWords = count(CELL_KIND.word) > count(CELL_KIND.number);
    if (hasWords && (columns.length > 0 || blanks > 0 || column > start + MAX_WORD_COLUMNS)) break;
    if (!hasWords && rows.some((row) => grid.isNumber(row, column))) columns.push(column);
    blanks = [rows[0] - 1, ...sample].every((row) => grid.isBlank(row, column)) ? blanks + 1 : 0;
  }
  return columns;
}

/** Names with nothing after them may close their rows. */
function numberColumnsBefore({ grid, column: end, rows }: NameLine): number[] {
  if (grid.isTransposed) return [];
  let start = end;
  while (rows.some((row) => grid.isEntry(row, start - 1))) start--;
  return rows.every((row) => grid.isBlank(row, start - 1)) ? range(start, end - 1) : [];
}

/** Where a table has its labels to the right, the headings of its rows are there too. */
function headingAfter({ grid, rows }: NameLine, column: number): string {
  if (!grid.isTransposed || !grid.isBlank(rows[0] - 1, column)) return "";
  const last = rows[rows.length - 1];
  const end = range(last + 1, last + MAX_WORD_COLUMNS).find((row) => !grid.isBlank(row, column));
  return end !== undefined && grid.isWord(end, column) && grid.isBlank(end + 1, column) ? grid.text(end, column) : "";
}

function linesAlong(labels: NameLine, places: ReadonlySet<string>, isTaken: (area: Area) => boolean): NumberLine[] {
  const { grid, rows } = labels;
  const header = rows[0] - (grid.isBlank(rows[0] - 1, labels.column + 1) && rows.length > 1 ? 2 : 1);
  const wordAt = (row: number, column: number): string => (grid.isWord(row, column) ? grid.text(row, column) : "");
  const around = titlesAt(grid, rows[0] - 1, labels.column);
  const after = numberColumnsAfter(labels);
  const lines = (after.length > 0 ? after : numberColumnsBefore(labels)).flatMap((column): NumberLine[] => {
    const near = wordAt(rows[0] - 1, column) || wordAt(header, column) || headingAfter(labels, column);
    if (places.has(keyOf(near)) || isTaken(grid.area(rows[0], column))) return [];
    // A heading over several columns is written over the first of them.
    const first = range(labels.column + 1, column).findLast((at) => !grid.isBlank(rows[0] - 2, at));
    const far = first === undefined ? "" : wordAt(rows[0] - 2, first);
    const ownRole = roleBesidePlaces(near);
    const role = ownRole ?? roleOfTitle(far);
    const own = withoutBlankStrangers(labels, column, places);
    return [
      {
        places: own,
        column,
        area: grid.area(own.rows[0], column, own.rows.length),
        values: own.rows.map((row) => grid.number(row, column)),
        titles: [near, far, ...around],
        role,
        heading: ownRole || !role ? near : far,
        isComputed: own.rows.slice(0, SAMPLE).some((row) => /[a-z]/i.test(grid.formula(row, column) ?? "")),
      },
    ];
  });
  const title = lines.some(({ role }) => isAmount(role)) ? undefined : around.find(roleOfTitle);
  if (title === undefined) return lines;
  const isVague = ({ role }: NumberLine): boolean => !role || role === "limit";
  return lines.map((line) => (isVague(line) ? { ...line, role: roleOfTitle(title), heading: title } : line));
}

/** A word after a table's places, with no number in this column, is the heading of something else. */
function withoutBlankStrangers(labels: NameLine, column: number, places: ReadonlySet<string>): NameLine {
  const { grid, rows, keys } = labels;
  const belongs = (row: number, k: number): boolean => places.has(keys[k]) || grid.isNumber(row, column);
  const first = rows.findIndex(belongs);
  const end = rows.findLastIndex(belongs) + 1;
  return { ...labels, rows: rows.slice(first, end), keys: keys.slice(first, end) };
}

/** The places that have a number in a line. */
export function placesIn({ places, values }: NumberLine): string[] {
  return places.keys.filter((_, k) => !Number.isNaN(values[k]));
}

/** The part of a line that is about some places. It is in pieces where other places come between them. */
export function partsFor(line: NumberLine, isWanted: (key: string) => boolean): NumberLine[] {
  const { grid, rows, keys } = line.places;
  const wanted = keys.map((key, k) => isWanted(key || keys[k - 1]));
  const starts = wanted.flatMap((each, k) => (each && !wanted[k - 1] ? k : []));
  return starts.flatMap((start): NumberLine[] => {
    const next = wanted.indexOf(false, start);
    const end = next < 0 ? keys.length : next;
    const part = {
      ...line,
      places: { ...line.places, rows: rows.slice(start, end), keys: keys.slice(start, end) },
      area: grid.area(rows[start], line.column, end - start),
      values: line.values.slice(start, end),
    };
    return placesIn(part).length > 0 ? [part] : [];
  });
}
