import type { Criterion } from "../model/criteria";
import { InputError } from "../model/errors";
import { listed } from "../model/format";
import { INPUTS } from "../model/inputs/declarations";
import type { Problem } from "../model/problem";
import { cellCount, fullAddressOf, overlap, type Area } from "../sheet/area";
import type { Book, Fault } from "../sheet/book";
import { isBlank, isError, type Cell } from "../sheet/cell";
import { MemoryBook } from "../sheet/memory-book";
import { unnamedHubsOf } from "../sheet/read/layout/hubs";
import { readProblem, type Reading } from "../sheet/read/problem";
import { areaOf, PARAMETERS, type FunctionArgument } from "./arguments";

interface LocatedArgument extends FunctionArgument {
  readonly area: Area;
}

/** Reads a call's arguments as Solve reads named ranges. Each array gets a sheet of its own, outside the workbook. */
export async function readArguments(
  given: readonly FunctionArgument[],
  goal: Criterion,
  open: () => Promise<Book>,
): Promise<Reading> {
  const workbook = given.some(({ address }) => address) ? await open() : new MemoryBook();
  const arrays = new MemoryBook();
  const located = given.map((argument): LocatedArgument => {
    if (argument.address) return { ...argument, area: areaOf(argument, workbook) };
    const { parameter, cells } = argument;
    // No sheet in Excel can have brackets in its name.
    const sheet = arrays.addSheet(`[${parameter}]`).name;
    return { ...argument, area: { sheet, row: 0, column: 0, rows: cells.length, columns: cells[0].length } };
  });
  const book = withArguments(workbook, arrays, located);
  const ranges = Object.fromEntries(located.map(({ name, area }) => [name, { area }]));
  const reading = await readProblem(book, { home: located[0]?.area.sheet ?? "", scope: null, ranges }, goal);
  if ("faults" in reading)
    throw new InputError(reading.faults.map((fault) => inFormulaTerms(fault, located)).join(" "));
  await refuseUnknownUnits(book, located, reading.problem.timeUnit);
  refuseHubs(reading.problem);
  return reading;
}

/** A cell has no room for Solve's note. In a table of all places, one without amounts is no sign of a hub. */
function refuseHubs(problem: Problem): void {
  const hubs = unnamedHubsOf(problem);
  const columns = new Set(problem.destinations);
  if (hubs.length > 0 && !problem.sources.every((source) => columns.has(source)))
    throw new InputError(
      `Goods seem to pass through ${listed(hubs)}, and the functions take no Hubs. Set Hubs in the pane, and press Solve.`,
    );
}

/** The workbook with the arrays' sheets added, and with the values that Excel passed in place of those in the cells. */
function withArguments(workbook: Book, arrays: MemoryBook, located: readonly LocatedArgument[]): Book {
  const bookWith = ({ sheet }: Area): Book => (arrays.sheets.some(({ name }) => name === sheet) ? arrays : workbook);
  const read = async (area: Area): Promise<Cell[][]> => {
    // A cell that awaits calculation can be null.
    const cells = (await bookWith(area).read(area)).map((row) => row.map((cell) => cell ?? ""));
    for (const { area: own, cells: passed } of located) {
      const part = overlap(area, own);
      if (!part) continue;
      for (let row = part.row; row < part.row + part.rows; row++) {
        for (let column = part.column; column < part.column + part.columns; column++) {
          const line = cells[row - area.row];
          const at = column - area.column;
          const value = passed[row - own.row]?.[column - own.column] ?? line[at];
          line[at] = bookWith(area) === arrays ? value : asShown(value, line[at]);
        }
      }
    }
    return cells;
  };
  return {
    ...workbook,
    sheets: [...workbook.sheets, ...arrays.sheets],
    read,
    mergedIn: (area) => bookWith(area).mergedIn(area),
    hiddenIn: async () => ({ rows: [], columns: [] }),
    formatAt: (area) => bookWith(area).formatAt(area),
  };
}

/** The value passed is the one being calculated with. Only its cell knows whether it is a blank, a time or a date. */
function asShown(passed: Cell, stored: Cell): Cell {
  if (passed === 0 && isBlank(stored)) return "";
  return typeof passed === "number" && typeof stored === "object" && !isError(stored)
    ? { ...stored, days: passed }
    : passed;
}

/**
 * Arithmetic in the formula strips times of their format and heading. Solve would say what it assumed; a cell
 * cannot.
 */
async function refuseUnknownUnits(book: Book, located: readonly LocatedArgument[], unit: string): Promise<void> {
  const times = located.filter(({ name }) => INPUTS[name].holds === "time");
  const unitless = times.find(
    ({ address, cells }) => !address && cells.some((row) => row.some((cell) => typeof cell === "number" && cell > 0)),
  );
  if (!unitless) return;
  const others = await Promise.all(times.map(({ area }) => book.read(area)));
  if (others.flat(2).some((cell) => typeof cell === "object"))
    throw new InputError(
      `${unitless.parameter} has plain numbers among clock times, which could be hours or days. Put them in cells, or give text such as "0:15".`,
    );
  if (unitless.name === "TravelTime" && (unit === "min" || unit === "s"))
    throw new InputError(`times has no unit, while other times are in ${unit}. Put it in cells, under a heading.`);
}

/** A fault's message, with the function's parameters in place of the range names. */
function inFormulaTerms({ area, message }: Fault, located: readonly LocatedArgument[]): string {
  const array = area && located.find((each) => !each.address && each.area.sheet === area.sheet);
  if (!array)
    return PARAMETERS.reduce((text, [parameter, name]) => text.replace(`(${name})`, `(${parameter})`), message);
  const entry = cellCount(area) < cellCount(array.area) ? `Row ${area.row + 1}, column ${area.column + 1} of ` : "";
  return message.replace(`${fullAddressOf(area)} (${array.name})`, entry + array.parameter);
}
