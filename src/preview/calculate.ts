// Works out the formulas that the planner writes, where there is no Excel to do so. It knows no others.

import { clean, sum } from "../model/numbers";
import { parseAddress, type Area } from "../sheet/area";

export type Scalar = string | number | boolean;

export interface Cells {
  /** An error is thrown as a `FormulaError`. */
  value(sheet: string, row: number, column: number): Scalar | undefined;
  formula(sheet: string, row: number, column: number): string | undefined;
}

/** Its message is what the cell shows, such as #VALUE!. */
export class FormulaError extends Error {}
class Unknown extends Error {}

/** Row by row. A blank is undefined. */
interface Table {
  readonly items: readonly (Scalar | undefined)[];
  readonly columns: number;
  readonly area?: Area;
}
type Thunk = () => Table;
type Item = Table["items"][number];

const TOKEN =
  /"(?:[^"]|"")*"|#REF!|(?:'(?:[^']|'')+'!|[\p{L}\d_.]+!)?\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?|[\d.]+(?:E[+-]?\d+)?|[A-Z]+\(|<>|<=|>=|\S/gu;
const LEVELS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"]];

const ARGUMENTS: Readonly<Record<string, number | undefined>> = {
  IF: 3,
  IFERROR: 2,
  INDEX: 3,
  MID: 3,
  EXACT: 2,
  ROUND: 2,
};

const one = (item: Item): Table => ({ items: [item], columns: 1 });
const textOf = (item: Item): string => (typeof item === "number" ? String(clean(item)) : String(item ?? ""));
const numbersIn = (tables: readonly Table[]): number[] =>
  tables.flatMap(({ items }) => items.filter((item) => typeof item === "number"));

function fail(code: string): never {
  throw new FormulaError(code);
}

function numberOf(item: Item): number {
  return typeof item === "string" ? fail("#VALUE!") : Number(item ?? 0);
}

/** A blank is as the other's nothing, and any text comes after any number. */
function order(a: Item, b: Item): number {
  const [x, y] = [a ?? (typeof b === "string" ? "" : 0), b ?? (typeof a === "string" ? "" : 0)];
  if (typeof x === "string") return typeof y === "string" ? x.toLowerCase().localeCompare(y.toLowerCase()) : 1;
  return typeof y === "string" ? -1 : Number(x) - Number(y);
}

const OPERATORS: Readonly<Record<string, (a: Item, b: Item) => Scalar>> = {
  "=": (a, b) => order(a, b) === 0,
  "<>": (a, b) => order(a, b) !== 0,
  "<": (a, b) => order(a, b) < 0,
  ">": (a, b) => order(a, b) > 0,
  "<=": (a, b) => order(a, b) <= 0,
  ">=": (a, b) => order(a, b) >= 0,
  "&": (a, b) => textOf(a) + textOf(b),
  "+": (a, b) => numberOf(a) + numberOf(b),
  "-": (a, b) => numberOf(a) - numberOf(b),
  "*": (a, b) => numberOf(a) * numberOf(b),
  "/": (a, b) => numberOf(a) / (numberOf(b) || fail("#DIV/0!")),
};

/** A single row, column or cell is repeated to fit. */
function paired(a: Table, b: Table, combine: (a: Item, b: Item) => Scalar): Table {
  const [rowsA, rowsB] = [a.items.length / a.columns, b.items.length / b.columns];
  const [rows, columns] = [Math.max(rowsA, rowsB), Math.max(a.columns, b.columns)];
  if ([rowsA, rowsB].some((k) => k > 1 && k < rows) || [a, b].some((t) => t.columns > 1 && t.columns < columns))
    fail("#N/A");
  const items: Scalar[] = [];
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++)
      items.push(
        combine(a.items[(i % rowsA) * a.columns + (j % a.columns)], b.items[(i % rowsB) * b.columns + (j % b.columns)]),
      );
  return { items, columns };
}

function mapped({ items, columns }: Table, change: (item: Item, k: number) => Scalar): Table {
  return { items: items.map(change), columns };
}

function call(name: string, thunks: readonly Thunk[], cells: Cells): Table {
  if (name === "IF") return thunks[numberOf(thunks[0]().items[0]) ? 1 : 2]();
  if (name === "IFERROR") {
    try {
      return thunks[0]();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      return thunks[1]();
    }
  }
  const tables = thunks.map((thunk) => thunk());
  const [first, second, third] = tables;
  const { sheet = "", row = 0, column = 0, rows = 1, columns = 1 } = first.area ?? {};
  const counted = (from: number, length: number): number[] => Array.from({ length }, (_, k) => from + k + 1);
  const asNumber = (item: Item): number => (typeof item === "number" ? item : 0);
  switch (name) {
    case "SUMPRODUCT":
      if (tables.some((table) => table.columns !== first.columns || table.items.length !== first.items.length))
        fail("#VALUE!");
      return one(
        sum(first.items.map((_, k) => tables.reduce((product, { items }) => product * asNumber(items[k]), 1))),
      );
    case "SUM":
      return one(sum(numbersIn(tables)));
    case "MAX":
    case "MIN": {
      const numbers = numbersIn(tables);
      return one(numbers.length > 0 ? Math[name === "MAX" ? "max" : "min"](...numbers) : 0);
    }
    case "COUNT":
      return one(numbersIn(tables).length);
    case "AND":
      return one(tables.every(({ items }) => numberOf(items[0]) !== 0));
    case "EXACT":
      return paired(first, second, (a, b) => textOf(a) === textOf(b));
    case "ROUND":
      return mapped(first, (item) => Number(numberOf(item).toFixed(numberOf(second.items[0]))));
    case "ABS":
    case "SQRT":
      return mapped(first, (item) => Math[name === "ABS" ? "abs" : "sqrt"](numberOf(item)));
    case "N":
      return one(asNumber(first.items[0]));
    case "ISNUMBER":
      return mapped(first, (item) => typeof item === "number");
    case "ISFORMULA":
      return mapped(first, (_, k) => !!cells.formula(sheet, row + Math.floor(k / columns), column + (k % columns)));
    case "ROW":
      return { items: counted(row, rows), columns: 1 };
    case "COLUMN":
      return { items: counted(column, columns), columns };
    case "ROWS":
      return one(rows);
    case "INDEX":
      return one(first.items[(numberOf(second.items[0]) - 1) * columns + numberOf(third.items[0]) - 1]);
    case "MID":
      return one(
        textOf(first.items[0])
          .slice(numberOf(second.items[0]) - 1)
          .slice(0, numberOf(third.items[0])),
      );
    default:
      throw new Unknown();
  }
}

function parse(formula: string, home: string, cells: Cells, read: (area: Area) => Table): Thunk {
  const tokens = formula.slice(1).replaceAll("_xlfn.", "").match(TOKEN) ?? [];
  let at = 0;
  const operand = (): Thunk => {
    const token = tokens[at++] ?? "";
    if (token.startsWith('"')) return () => one(token.slice(1, -1).replaceAll('""', '"'));
    if (Number.isFinite(Number(token || NaN))) return () => one(Number(token));
    if (token === "#REF!") return () => fail(token);
    if (token.endsWith("(")) {
      const thunks = [expression(0)];
      while (tokens[at++] === ",") thunks.push(expression(0));
      if (thunks.length !== (ARGUMENTS[token.slice(0, -1)] ?? thunks.length)) throw new Unknown();
      return token === "(" ? thunks[0] : (): Table => call(token.slice(0, -1), thunks, cells);
    }
    const area = parseAddress(token.includes("!") ? token : `Sheet!${token}`);
    if (!area || !/\d/.test(token)) throw new Unknown();
    return () => read(token.includes("!") ? area : { ...area, sheet: home });
  };
  const expression = (level: number): Thunk => {
    if (level === LEVELS.length) return operand();
    let thunk = expression(level + 1);
    while (LEVELS[level].includes(tokens[at])) {
      const [left, combine, right] = [thunk, OPERATORS[tokens[at++]], expression(level + 1)];
      thunk = (): Table => paired(left(), right(), combine);
    }
    return thunk;
  };
  const whole = expression(0);
  if (at !== tokens.length) throw new Unknown();
  return whole;
}

/** Gives the value of any cell now. Only the formulas of `sheet` are worked out, each once. */
export function calculator(cells: Cells, sheet: string): (row: number, column: number) => Scalar | FormulaError {
  const known = new Map<string, Item | FormulaError>();
  const tables = new Map<string, Table>();
  const valueAt = (from: string, row: number, column: number): Item => {
    const formula = from === sheet ? cells.formula(from, row, column) : undefined;
    if (!formula) return cells.value(from, row, column);
    const key = `${row} ${column}`;
    if (!known.has(key)) {
      // As in Excel, a formula that leads back to itself counts as 0.
      known.set(key, 0);
      try {
        const [item = 0] = parse(formula, sheet, cells, read)().items;
        known.set(key, typeof item === "number" ? clean(item) : item);
      } catch (error) {
        if (!(error instanceof FormulaError || error instanceof Unknown)) throw error;
        known.set(key, error instanceof FormulaError ? error : cells.value(from, row, column));
      }
    }
    const value = known.get(key);
    if (value instanceof FormulaError) throw value;
    return value;
  };
  const read = (area: Area): Table => {
    const { row, column, rows, columns } = area;
    const key = JSON.stringify(area);
    const table = tables.get(key) ?? {
      items: Array.from({ length: rows * columns }, (_, k) =>
        valueAt(area.sheet, row + Math.floor(k / columns), column + (k % columns)),
      ),
      columns,
      area,
    };
    tables.set(key, table);
    return table;
  };
  return (row, column) => {
    try {
      return valueAt(sheet, row, column) ?? "";
    } catch (error) {
      if (error instanceof FormulaError) return error;
      throw error;
    }
  };
}
