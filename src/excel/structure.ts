import { bandsOf, cellCount, fullAddressOf, parseAddress, type Area } from "../sheet/area";
import type { HiddenLines, TableInfo } from "../sheet/book";
import { areasOf, targetOf } from "../sheet/target";
import { inExcel, needsAnalyst, rangeOf } from "./run";

const ROWS_PER_READ = 25_000;
/** Excel fails on more than 512 merged areas, so such an area is split in four, at most this often. */
const MAX_SPLITS = 3;

/** Before ExcelApi 1.13 there is no way to ask. */
export async function mergedIn(area: Area, splits = MAX_SPLITS): Promise<Area[]> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.13")) return [];
  try {
    return await inExcel(async (context) => {
      const merged = rangeOf(context, area).getMergedAreasOrNullObject();
      merged.load("address");
      await context.sync();
      if (merged.isNullObject) return [];
      const target = targetOf(merged.address);
      return "areas" in target ? [...target.areas] : areasOf(target);
    });
  } catch (error) {
    if (error instanceof Error && needsAnalyst(error.cause)) throw error;
    if (splits === 0 || area.rows === 1) return [];
    const found = new Map<string, Area>();
    for (const band of bandsOf(area, cellCount(area) / 4))
      for (const merged of await mergedIn(band, splits - 1)) found.set(fullAddressOf(merged), merged);
    return [...found.values()];
  }
}

export function hiddenIn(area: Area): Promise<HiddenLines> {
  return inExcel(async (context) => {
    const range = rangeOf(context, area);
    range.load("rowHidden,columnHidden");
    await context.sync();
    // Each is null where only some lines are hidden.
    const bands = range.rowHidden === false ? [] : bandsOf({ ...area, columns: 1 }, ROWS_PER_READ);
    const across =
      range.columnHidden === false ? undefined : rangeOf(context, area).getColumnProperties({ columnHidden: true });
    const rows: number[] = [];
    for (const band of bands) {
      const down = rangeOf(context, band).getRowProperties({ rowHidden: true });
      await context.sync();
      down.value.forEach(({ rowHidden }, i) => rowHidden && rows.push(band.row + i));
    }
    await context.sync();
    return {
      rows,
      columns: across?.value.flatMap(({ columnHidden }, j) => (columnHidden ? area.column + j : [])) ?? [],
    };
  });
}

export function tables(): Promise<TableInfo[]> {
  return inExcel(async (context) => {
    const all = context.workbook.tables;
    all.load("items/name,items/showHeaders,items/showTotals");
    await context.sync();
    const ranges = all.items.map((table) => table.getRange().load("address"));
    await context.sync();
    return all.items.flatMap(({ name, showHeaders, showTotals }, k) => {
      const area = parseAddress(ranges[k].address);
      return area ? { name, area, hasHeadings: showHeaders, hasTotals: showTotals } : [];
    });
  });
}
