import { read, utils, write, type CellObject, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { InputError } from "../model/inputs";
import { messageOf } from "../model/words";
import { wholeSheet } from "../sheet/area";
import { formulaOf, targetOf } from "../sheet/target";
import type { Value } from "../sheet/cell";
import { MemoryBook, put } from "../sheet/memory";
import { checkArchive } from "./archive";

const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

/** Reads .xlsx, .xlsm, .xls and .ods. Formulas give the values that were saved with them. */
export function readWorkbook(bytes: Uint8Array): MemoryBook {
  let file: WorkBook;
  try {
    if (bytes[0] === 0x50) checkArchive(bytes);
    file = read(bytes, {
      type: "array",
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fix = /password|encrypt/i.test(messageOf(error))
      ? "Save a copy without the password."
      : "Open it in Excel and save it again.";
    throw new InputError(`The workbook cannot be read (${messageOf(error)}). ${fix}`);
  }
  const book = new MemoryBook();
  file.SheetNames.forEach((name, k) => {
    const { values, formats, formulas } = book.addSheet(name, Boolean(file.Workbook?.Sheets?.[k]?.Hidden));
    const rows: (CellObject | undefined)[][] = file.Sheets[name]?.["!data"] ?? [];
    rows.forEach((cells, row) =>
      cells?.forEach((cell, column) => {
        if (!cell || (cell.t === "z" && !cell.f)) return;
        put(values, row, column, valueIn(cell));
        if (typeof cell.z === "string" && cell.z !== "General") put(formats, row, column, cell.z);
        if (cell.f) put(formulas, row, column, `=${cell.f}`);
      }),
    );
  });
  book.names = (file.Workbook?.Names ?? []).map(({ Name, Sheet, Ref }) => ({
    name: Name,
    scope: Sheet === undefined ? null : file.SheetNames[Sheet],
    target: targetOf(Ref ?? "#REF!"),
  }));
  book.isManual = (file.Workbook as { CalcPr?: { calcMode?: string } } | undefined)?.CalcPr?.calcMode === "manual";
  return book;
}

function valueIn({ t, v, f }: CellObject): Value {
  if (v === undefined && t === "e" && !f) return { error: "an error value" };
  if (v === undefined || t === "z" || Number.isNaN(v))
    return f ? { error: "a formula that was saved without its value" } : "";
  if (t === "e") return { error: ERRORS[Number(v)] ?? "an error value" };
  return v instanceof Date ? v.toISOString() : v;
}

/** As .xlsx, with values, formulas, number formats, column widths and names. */
export async function writeWorkbook(book: MemoryBook): Promise<Uint8Array<ArrayBuffer>> {
  const file = utils.book_new();
  for (const { name, values, formats, formulas, widths } of book.sheets) {
    const data = Array.from(values, (cells = [], row) =>
      cells.map((value, column): CellObject | undefined => {
        if (value === "" || typeof value === "object") return undefined;
        const t = typeof value === "number" ? "n" : typeof value === "string" ? "s" : "b";
        return { t, v: value, z: formats[row]?.[column], f: formulas[row]?.[column]?.slice(1) };
      }),
    );
    const { row = 0, column = 0, rows = 1, columns = 1 } = (await book.filledPart(wholeSheet(name))) ?? {};
    const ref = utils.encode_range({ s: { r: 0, c: 0 }, e: { r: row + rows - 1, c: column + columns - 1 } });
    utils.book_append_sheet(
      file,
      { "!data": data, "!ref": ref, "!cols": widths.map((wch) => ({ wch })) } as WorkSheet,
      name,
    );
  }
  const Names = book.names.map(({ name, scope, target }) => ({
    Name: name,
    Ref: formulaOf(target),
    Sheet: scope === null ? undefined : file.SheetNames.indexOf(scope),
    Hidden: name.startsWith("Planner_"),
  }));
  file.Workbook = { ...file.Workbook, Names };
  return new Uint8Array(write(file, { type: "array", bookType: "xlsx", compression: true, bookSST: true }));
}
