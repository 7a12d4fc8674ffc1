import { bandsOf, cellCount, fullAddressOf, parseAddress, type Area } from "../sheet/area";
import type { HiddenLines, TableInfo } from "../sheet/book";
import { areasOf, targetOf } from "../sheet/target";
import { query, CELLS_PER_READ } from "./query-queue";
import { needsAnalyst, rangeOf } from "./requests";

/** Up to so many rows and columns are asked about one by one, without first asking whether any is hidden. */
const FEW_LINES = 500;
/** Excel fails on more than 512 merged areas, so such an area is split in four, at most this often. */
const MAX_SPLITS = 3;

/** Before ExcelApi 1.13 there is no way to ask. */
export async function mergedIn(area: Area, splits = MAX_SPLITS): Promise<Area[]> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.13")) return [];
  try {
    const address = await query((context) => {
      const merged = rangeOf(context, area).getMergedAreasOrNullObject().load("address");
      return () => (merged.isNullObject ? "" : merged.address);
    });
    return areasOf(targetOf(address));
  } catch (error) {
    if (error instanceof Error && needsAnalyst(error.cause)) throw error;
    if (splits === 0 || area.rows === 1) return [];
    const found = new Map<string, Area>();
    for (const band of bandsOf(area, cellCount(area) / 4))
      for (const merged of await mergedIn(band, splits - 1)) found.set(fullAddressOf(merged), merged);
    return [...found.values()];
  }
}

export async function hiddenIn(area: Area): Promise<HiddenLines> {
  const isSmall = area.rows + area.columns <= FEW_LINES;
  const { inRows, inColumns } = isSmall ? { inRows: true, inColumns: true } : await anyHidden(area);
  const bands = inRows ? bandsOf({ ...area, columns: 1 }, CELLS_PER_READ) : [];
  const [columns, ...rows] = await Promise.all([inColumns ? hiddenColumns(area) : [], ...bands.map(hiddenRows)]);
  return { rows: rows.flat(), columns };
}

function anyHidden(area: Area): Promise<{ inRows: boolean; inColumns: boolean }> {
  return query((context) => {
    const range = rangeOf(context, area).load("rowHidden,columnHidden");
    // Each is null where only some lines are hidden.
    return () => ({ inRows: range.rowHidden !== false, inColumns: range.columnHidden !== false });
  });
}

function hiddenRows(area: Area): Promise<number[]> {
  return query((context) => {
    const lines = rangeOf(context, area).getRowProperties({ rowHidden: true });
    return () => lines.value.flatMap(({ rowHidden }, i) => (rowHidden ? area.row + i : []));
  }, area.rows);
}

function hiddenColumns(area: Area): Promise<number[]> {
  return query((context) => {
    const lines = rangeOf(context, area).getColumnProperties({ columnHidden: true });
    return () => lines.value.flatMap(({ columnHidden }, j) => (columnHidden ? area.column + j : []));
  }, area.columns);
}

export async function tables(): Promise<TableInfo[]> {
  const all = await query(({ workbook }) => {
    const found = workbook.tables.load("items/name,items/showHeaders,items/showTotals");
    return () => found.items;
  });
  const described = all.map(({ name, showHeaders, showTotals }) =>
    query(({ workbook }) => {
      const range = workbook.tables.getItem(name).getRange().load("address");
      return (): TableInfo[] => {
        const area = parseAddress(range.address);
        return area ? [{ name, area, hasHeadings: showHeaders, hasTotals: showTotals }] : [];
      };
    }),
  );
  return (await Promise.all(described)).flat();
}
