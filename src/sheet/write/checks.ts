import { fullAddressOf, overlap, partOf, wholeSheet, type Area } from "../area";
import type { Book, Fault } from "../book";
import { inputAreas, setupsOf } from "../setup";

/** Why the planner must not write to these cells. Their formulas are in the way, unless `isOurs` knows them or is true. */
export async function obstaclesIn(
  book: Book,
  area: Area,
  what: string,
  isOurs?: true | ((formula: string) => boolean),
): Promise<Fault[]> {
  const input = setupsOf(book)
    .flatMap(inputAreas)
    .map((other) => overlap(other, area))
    .find(Boolean);
  if (input)
    return [
      { area: input, message: `${what} would overwrite the inputs in ${fullAddressOf(input)}. Move one of them.` },
    ];
  const [formulas, isLocked] = await Promise.all([
    isOurs === undefined ? book.formulasIn(area) : isOurs !== true && otherFormulaIn(book, area, isOurs),
    isProtected(book, area.sheet) && book.hasLockedCells(area),
  ]);
  if (formulas) {
    const cell = partOf(formulas, 0, 0);
    return [
      {
        area: cell,
        message: `${what} would overwrite the formula in ${fullAddressOf(cell)}. Move or delete the formula.`,
      },
    ];
  }
  return isLocked ? [protectedSheet(area.sheet, area)] : [];
}

async function otherFormulaIn(book: Book, area: Area, isOurs: (formula: string) => boolean): Promise<Area | undefined> {
  const [[formula]] = await book.readFormulas(partOf(area, 0, 0));
  return formula && !isOurs(formula) ? area : undefined;
}

export function isProtected(book: Book, sheet: string): boolean {
  return book.sheets.some((info) => info.name === sheet && info.isProtected);
}

export function protectedSheet(sheet: string, area = partOf(wholeSheet(sheet), 0, 0)): Fault {
  return { area, message: `The sheet ${sheet} is protected. Choose Review > Unprotect Sheet.` };
}

export const PROTECTED_BOOK: Fault = {
  message: "The workbook is protected, so no sheet can be added. Choose Review > Protect Workbook to lift that.",
};
