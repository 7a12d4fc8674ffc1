import { overlap, parseAddress, partOf, type Area } from "../sheet/area";
import type { Book } from "../sheet/book";
import type { OnProgress } from "../sheet/workspace";
import { formulasIn, readCells, readFormulas } from "./cells";
import { namesIn } from "./names";
import { inExcel, rangeOf } from "./run";
import { hiddenIn, mergedIn, tables } from "./structure";

/** The open workbook. Its sheets and names are loaded now, and its cells when they are asked for. */
export function openBook(onProgress?: OnProgress): Promise<{ book: Book; activeSheet: string }> {
  return inExcel(async (context) => {
    const { workbook, application } = context;
    const { worksheets } = workbook;
    worksheets.load("items/name,items/visibility,items/protection/protected");
    const active = worksheets.getActiveWorksheet();
    active.load("name");
    workbook.protection.load("protected");
    application.load("calculationMode");
    await context.sync();
    const book: Book = {
      sheets: worksheets.items.map((sheet) => ({
        name: sheet.name,
        isProtected: sheet.protection.protected,
        isHidden: sheet.visibility !== "Visible",
      })),
      names: await namesIn(context, worksheets.items),
      isProtected: workbook.protection.protected,
      hasCharts: true,
      isManual: application.calculationMode === "Manual",
      read: (area) => readCells(area, onProgress),
      readFormulas,
      mergedIn,
      hiddenIn,
      tables,
      formatAt,
      filledPart,
      formulasIn,
      hasLockedCells,
    };
    return { book, activeSheet: active.name };
  });
}

function formatAt(area: Area): Promise<string> {
  return inExcel(async (context) => {
    const cell = rangeOf(context, partOf(area, 0, 0));
    cell.load("numberFormat");
    await context.sync();
    return String(cell.numberFormat[0][0]);
  });
}

function filledPart(area: Area): Promise<Area | undefined> {
  return inExcel(async (context) => {
    const used = rangeOf(context, area).getUsedRangeOrNullObject(true);
    used.load("address");
    await context.sync();
    const part = used.isNullObject ? undefined : parseAddress(used.address);
    return part && overlap(part, area);
  });
}

function hasLockedCells(area: Area): Promise<boolean> {
  return inExcel(async (context) => {
    const { protection } = rangeOf(context, area).format;
    protection.load("locked");
    await context.sync();
    // It is null where only some cells are locked.
    return protection.locked !== false;
  });
}
