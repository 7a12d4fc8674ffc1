import { CRITERIA, type Criterion } from "../model/criteria";
import { InputError } from "../model/errors";
import { INPUTS, type InputName } from "../model/inputs/declarations";
import { parseAddress, type Area } from "../sheet/area";
import type { Book } from "../sheet/book";
import type { FunctionCall } from "../sheet/function-call";
import { cellOf, keyOf, textOf, type Cell } from "../sheet/cell";

/** In the order of functions.json. The goal comes after them. */
export const PARAMETERS: readonly (readonly [string, InputName])[] = [
  ["times", "TravelTime"],
  ["supply", "Supply"],
  ["demand", "Demand"],
  ["unload", "UnloadTime"],
  ["load", "LoadTime"],
  ["capacity", "RouteCapacity"],
];
/** The goals that the parameters give the data for. The first is the default. */
const GOALS: readonly Criterion[] = ["latest", "total", "routes"];

export interface FunctionArgument {
  readonly parameter: string;
  readonly name: InputName;
  readonly cells: Cell[][];
  /** Empty for an array, which is typed or worked out in the formula. */
  readonly address: string;
}

/** With data types, a value can arrive as an object. */
interface RichValue {
  readonly type?: string;
  readonly code?: string;
  readonly basicValue?: string | number | boolean;
  readonly numberFormat?: string;
}

export function argumentsOf({ values, addresses }: FunctionCall): FunctionArgument[] {
  return PARAMETERS.flatMap(([parameter, name], k) => {
    const address = addresses?.[k] ?? "";
    if ((values[k] ?? null) === null && address === "") return [];
    const cells = cellsOf(values[k]);
    // Excel passes a blank as 0, which matters where a blank does not mean 0.
    if (!addresses && INPUTS[name].blank === Infinity && cells.some((row) => row.includes(0)))
      throw new InputError(`This Excel does not say whether a 0 in ${parameter} is a blank cell. Press Solve instead.`);
    return [{ parameter, name, cells, address }];
  });
}

export function goalOf({ values, addresses }: FunctionCall): Criterion {
  const [[cell]] = cellsOf(values[PARAMETERS.length]);
  const text = cell === 0 && addresses?.[PARAMETERS.length] ? "" : textOf(cell);
  const goal = GOALS.find((each) => ["", each, keyOf(CRITERIA[each].title)].includes(keyOf(text)));
  if (["cost", "profit"].includes(keyOf(text)))
    throw new InputError(
      `goal is "${text}", but the functions take no UnitCost or UnitRevenue. Set them in the pane, and press Solve.`,
    );
  if (!goal) throw new InputError(`goal is "${text.slice(0, 40)}". Use "latest", "total" or "routes".`);
  return goal;
}

/** Excel does not always put a sheet's name in quotes here. */
export function areaOf({ parameter, address, cells }: FunctionArgument, book: Book): Area {
  const end = address.lastIndexOf("!");
  const unquoted = book.sheets.find(({ name }) => name === address.slice(0, end))?.name;
  const area = parseAddress(unquoted === undefined ? address : `Sheet${address.slice(end)}`);
  const sheet = unquoted ?? area?.sheet;
  if (area && sheet !== undefined && book.sheets.some(({ name }) => name === sheet)) return { ...area, sheet };
  throw new InputError(
    `${parameter} (${address}) cannot be read. Point it at one block of ${cells.length} x ${cells[0].length} cells in this workbook.`,
  );
}

function cellsOf(given: unknown): Cell[][] {
  return (Array.isArray(given) ? (given as unknown[][]) : [[given]]).map((row) => row.map(cellFrom));
}

function cellFrom(value: unknown): Cell {
  if (typeof value !== "object" || value === null) return (value ?? "") as Cell;
  const { type, code, basicValue, numberFormat } = value as RichValue;
  if (type === "Empty") return "";
  if (type === "Error" || basicValue === undefined) return { error: String(basicValue ?? code ?? "#VALUE!") };
  return cellOf(basicValue, numberFormat);
}
