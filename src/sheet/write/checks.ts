import { cellCount, fullAddressOf, overlap, partOf, wholeSheet, without, type Area } from "../area";
import type { Book, Fault } from "../book";
import { cellsFingerprint } from "../fingerprint";
import { inputAreas, setupsOf } from "../setup";
import { MARKS, recorded, type Part } from "./record";

/** Why the planner must not write to these cells. */
export async function obstaclesIn(book: Book, area: Area, what: string): Promise<Fault[]> {
  const input = setupsOf(book)
    .flatMap(inputAreas)
    .map((other) => overlap(other, area))
    .find(Boolean);
  if (input)
    return [
      { area: input, message: `${what} would overwrite the inputs in ${fullAddressOf(input)}. Move one of them.` },
    ];
  const formulas = await book.formulasIn(area);
  if (formulas) {
    const cell = partOf(formulas, 0, 0);
    return [
      {
        area: cell,
        message: `${what} would overwrite the formula in ${fullAddressOf(cell)}. Move or delete the formula.`,
      },
    ];
  }
  const isProtected = book.sheets.some((sheet) => sheet.name === area.sheet && sheet.isProtected);
  return isProtected && (await book.hasLockedCells(area)) ? [protectedSheet(area.sheet, area)] : [];
}

export function protectedSheet(sheet: string, area = partOf(wholeSheet(sheet), 0, 0)): Fault {
  return { area, message: `The sheet ${sheet} is protected. Choose Review > Unprotect Sheet.` };
}

export const PROTECTED_BOOK: Fault = {
  message: "The workbook is protected, so no sheet can be added. Choose Review > Protect Workbook to lift that.",
};

/** The status changes by itself, and the cells under the chart hold nothing of ours. */
export function isFingerprinted(part: Part): boolean {
  return part !== "Status" && part !== "Chart";
}

/** Whether the analyst has typed over a plan that was completely written. */
export async function wasEdited(book: Book, sheet: string, parts: ReadonlyMap<Part, Area>): Promise<boolean> {
  const written = recorded(book, MARKS.cells, sheet);
  if (written === undefined) return false;
  const blocks = await Promise.all(
    [...parts].flatMap(([part, area]) => (isFingerprinted(part) ? book.read(area) : [])),
  );
  return cellsFingerprint(blocks.flat()) !== written;
}

/** The first place at or below `wanted` that holds nothing but the planner's own cells. */
export async function freePlace(
  book: Book,
  wanted: Area,
  ours: readonly Area[],
  reserved: readonly Area[],
): Promise<Area> {
  const taken = reserved.flatMap((area) => overlap(area, wanted) ?? []);
  for (const piece of without(wanted, ours)) {
    const filled = await book.filledPart(piece);
    if (filled && cellCount(filled) > 0) taken.push(filled);
  }
  if (taken.length === 0) return wanted;
  return freePlace(
    book,
    { ...wanted, row: 1 + Math.max(...taken.map((area) => area.row + area.rows)) },
    ours,
    reserved,
  );
}
