// Formulas that say "OK", or where a rule is broken. A test is an array that is true or 1 wherever it is broken.

import type { DispatchCells } from "./context";
import { aboveLimit, positions } from "./expressions";
import type { MatrixCells } from "./references";

export const PASSED = "OK";

/** Names one place, and counts the others. */
function verdict(test: string, place: string): string {
  const count = `SUMPRODUCT((${test})*1)`;
  return `IF(${count}=0,"${PASSED}","Broken: "&${place}&IF(${count}>1," and "&(${count}-1)&" more",""))`;
}

function lastPosition(test: string, line: "ROW" | "COLUMN", labels: string): string {
  return `SUMPRODUCT(MAX((${test})*${positions(line, labels)}))`;
}

/** The names along the rows and the columns of a test. */
type TableLabels = Pick<MatrixCells, "sources" | "destinations">;

function lastDestination({ destinations }: TableLabels, test: string): string {
  return `INDEX(${destinations},1,${lastPosition(test, "COLUMN", destinations)})`;
}

export function verdictBySource({ sources }: MatrixCells, test: string): string {
  return verdictByRow([sources], test);
}

export function verdictByDestination(matrix: MatrixCells, test: string): string {
  return verdict(test, lastDestination(matrix, test));
}

/** `link` stands between the names of the row and the column. */
export function verdictByRoute(labels: TableLabels, test: string, link = " to "): string {
  const row = lastPosition(test, "ROW", labels.sources);
  const testInRow = `(${test})*(${positions("ROW", labels.sources)}=${row})`;
  return verdict(test, `INDEX(${labels.sources},${row},1)&"${link}"&${lastDestination(labels, testInRow)}`);
}

export function verdictByTrip(list: DispatchCells, test: string): string {
  return verdictByRow([list.source, list.destination], test, " to ");
}

/** Names a row by its cells in these columns. */
function verdictByRow(columns: readonly string[], test: string, link = ""): string {
  const row = lastPosition(test, "ROW", columns[0]);
  return verdict(test, cellsInRow(columns, row, link));
}

/** As `verdictByRow`, after the name of the row's group, which only the group's first row has. */
export function verdictInGroup(groups: string, columns: readonly string[], test: string): string {
  const row = lastPosition(test, "ROW", groups);
  const first = lastPosition(`(${groups}<>"")*(${positions("ROW", groups)}<=${row})`, "ROW", groups);
  return verdict(test, `INDEX(${groups},${first},1)&", "&${cellsInRow(columns, row, ", ")}`);
}

function cellsInRow(columns: readonly string[], row: string, link: string): string {
  return columns.map((column) => `INDEX(${column},${row},1)`).join(`&"${link}"&`);
}

/** For a limit on one figure of the whole plan. */
export function verdictOnFigure(figure: string, limit: string, complaint: string): string {
  return `IF(${aboveLimit(figure, limit)}>0,"Broken: ${complaint}","${PASSED}")`;
}
