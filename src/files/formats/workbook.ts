import { read, utils, type CellObject, type Range, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { decodeXML } from "entities/decode";
import { InputError, messageOf } from "../../model/errors";
import { sum } from "../../model/numbers";
import { cellCount, type Area } from "../../sheet/area";
import { findName, type DefinedName } from "../../sheet/book";
import type { Value } from "../../sheet/cell";
import { MemoryBook, put } from "../../sheet/memory-book";
import { areasOf, formulaOf, targetOf, type Target } from "../../sheet/target";
import { checkCellCount } from "../limits";
import { unpack } from "./archive";
import { completeOpenDocument } from "./open-document";
import { completeOpenXml } from "./open-xml";

const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};
const NO_SAVED_VALUE = { error: "a formula that was saved without its value" };

/** Reads .xlsx, .xlsm, .xls and .ods. Formulas give the values that were saved with them. */
export function readWorkbook(bytes: Uint8Array): MemoryBook {
  try {
    const archive = bytes[0] === 0x50 ? unpack(bytes) : undefined;
    // SheetJS gives hidden columns only with all styles, which is slow. In a zipped file we read them ourselves.
    const { book, arrays } = bookOf(parse(bytes, !archive));
    if (book.sheets.length === 0) throw new Error("it has no sheets");
    if (archive?.("content.xml")) completeOpenDocument(book, archive);
    else if (archive) completeOpenXml(book, archive);
    checkCellCount(sum(arrays.map(cellCount)));
    for (const area of arrays) spreadArrayFormula(book, area);
    book.names = book.names.map((defined) => ({
      ...defined,
      target: brokenIfExternal(book, resolveAlias(book, defined)),
    }));
    return book;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fix = /password|encrypt/i.test(messageOf(error))
      ? "Save a copy without the password."
      : "Open it in Excel and save it again.";
    throw new InputError(`The workbook cannot be read (${messageOf(error)}). ${fix}`);
  }
}

function parse(bytes: Uint8Array, cellStyles: boolean): WorkBook {
  try {
    const wanted = { cellNF: true, cellText: false, cellHTML: false, sheetStubs: true, cellStyles };
    return read(bytes, { type: "array", dense: true, ...wanted });
  } catch (error) {
    if (!cellStyles) throw error;
    return parse(bytes, false);
  }
}

/** The workbook, and the areas that its array formulas fill. */
function bookOf(file: WorkBook): { book: MemoryBook; arrays: Area[] } {
  const book = new MemoryBook();
  const arrays: Area[] = [];
  file.SheetNames.forEach((key, k) => {
    const name = file.bookType === "ods" ? decodeXML(key) : key;
    const { values, formats, formulas, merged, hidden } = book.addSheet(name, !!file.Workbook?.Sheets?.[k]?.Hidden);
    const sheet: WorkSheet = file.Sheets[key] ?? {};
    const rows: (CellObject | undefined)[][] = sheet["!data"] ?? [];
    rows.forEach((cells, row) =>
      cells?.forEach((cell, column) => {
        if (!cell || (cell.t === "z" && !cell.f)) return;
        put(values, row, column, valueIn(cell));
        if (typeof cell.z === "string" && cell.z !== "General") put(formats, row, column, cell.z);
        if (cell.f) put(formulas, row, column, `=${cell.f}`);
        if (cell.f && cell.F) arrays.push(areaOf(name, utils.decode_range(cell.F)));
      }),
    );
    for (const range of sheet["!merges"] ?? []) merged.push(areaOf(name, range));
    sheet["!rows"]?.forEach((line, row) => line?.hidden && hidden.rows.push(row));
    sheet["!cols"]?.forEach((line, column) => line?.hidden && hidden.columns.push(column));
  });
  book.names = (file.Workbook?.Names ?? []).flatMap(({ Name, Sheet, Ref }) => {
    const scope = Sheet === undefined ? null : file.SheetNames[Sheet];
    // From .xls, a whole number comes as a number whatever the types say.
    return Name && scope !== undefined ? { name: Name, scope, target: targetOf(String(Ref ?? "#REF!")) } : [];
  });
  book.isManual = (file.Workbook as { CalcPr?: { calcMode?: string } } | undefined)?.CalcPr?.calcMode === "manual";
  return { book, arrays };
}

function areaOf(sheet: string, { s, e }: Range): Area {
  return { sheet, row: s.r, column: s.c, rows: e.r - s.r + 1, columns: e.c - s.c + 1 };
}

/** A file keeps an array formula in its first cell only. The others would pass for numbers, so each gets it, as in Excel. */
function spreadArrayFormula(book: MemoryBook, area: Area): void {
  const { formulas, values } = book.sheet(area.sheet);
  const formula = formulas[area.row][area.column];
  for (let row = area.row; row < area.row + area.rows; row++) {
    for (let column = area.column; column < area.column + area.columns; column++) {
      if (!formulas[row]?.[column]) put(formulas, row, column, formula);
      if (values[row]?.[column] === undefined) put(values, row, column, NO_SAVED_VALUE);
    }
  }
}

/** A name may stand for another name: that is how Solver saves a constraint on a named range. */
function resolveAlias(book: MemoryBook, { scope, target }: DefinedName): Target {
  if (!("formula" in target)) return target;
  const meant = (findName(book, target.formula, scope) ?? findName(book, target.formula, null))?.target;
  return meant && !("formula" in meant) ? meant : target;
}

/** A name can point into another workbook, whose cells are not here. */
function brokenIfExternal({ sheets }: MemoryBook, target: Target): Target {
  const isHere = areasOf(target).every(({ sheet }) => sheets.some(({ name }) => name === sheet));
  return isHere ? target : { broken: "formula", formula: formulaOf(target) };
}

function valueIn({ t, v, f }: CellObject): Value {
  if (v === undefined && t === "e" && !f) return { error: "an error value" };
  if (v === undefined || t === "z" || Number.isNaN(v)) return f ? NO_SAVED_VALUE : "";
  if (t === "e") return { error: ERRORS[Number(v)] ?? "an error value" };
  return v instanceof Date ? v.toISOString() : v;
}
