import { bandsOf, cellCount, overlap, parseAddress, partOf, type Area } from "../sheet/area";
import { type Book, type DefinedName } from "../sheet/book";
import { targetOf, type Target } from "../sheet/target";
import { cellOf, textOf, type Cell, type Value } from "../sheet/cell";
import { RANGE_NAMES } from "../sheet/setup";
import type { OnProgress } from "../sheet/workspace";
import { PLAN_NAMES } from "../sheet/write/record";
import { codeOf, inExcel, rangeOf } from "./run";

/** With their types and formats, this many cells stay well within the 5 MB that Excel on the web allows. */
const CELLS_PER_READ = 25_000;
const KNOWN_NAMES = new Set([...RANGE_NAMES, ...PLAN_NAMES].map((name) => name.toLowerCase()));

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
    const scopes = [
      { scope: null, names: workbook.names },
      ...worksheets.items.map(({ name, names }) => ({ scope: name, names })),
    ];
    for (const { names } of scopes) names.load("items/name,items/formula,items/type,items/scope");
    await context.sync();

    const names: DefinedName[] = [];
    for (const {
      scope,
      names: { items },
    } of scopes) {
      for (const item of items.filter((each) => scope !== null || each.scope !== "Worksheet")) {
        names.push({ name: item.name, scope, target: await targetIn(context, item) });
      }
    }
    const book: Book = {
      sheets: worksheets.items.map((sheet) => ({
        name: sheet.name,
        isProtected: sheet.protection.protected,
        isHidden: sheet.visibility !== "Visible",
      })),
      names,
      isProtected: workbook.protection.protected,
      hasCharts: true,
      isManual: application.calculationMode === "Manual",
      read: (area) => readCells(area, onProgress),
      formatAt,
      filledPart,
      formulasIn,
      hasLockedCells,
    };
    return { book, activeSheet: active.name };
  });
}

/** A name may be a formula such as OFFSET(…) or Routes[Hours], whose cells only Excel knows. */
async function targetIn(context: Excel.RequestContext, item: Excel.NamedItem): Promise<Target> {
  const target = targetOf(String(item.formula));
  if (!("broken" in target) || target.broken !== "formula" || !KNOWN_NAMES.has(item.name.toLowerCase())) return target;
  if (item.type !== "Range") return target;
  const range = item.getRangeOrNullObject();
  range.load("address");
  await context.sync();
  return range.isNullObject ? target : targetOf(range.address);
}

async function readCells(area: Area, onProgress?: OnProgress, size = CELLS_PER_READ): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  for (const band of bandsOf(area, size)) {
    const rows = await inExcel(async (context) => {
      const range = rangeOf(context, band);
      range.load("values,valueTypes,numberFormat");
      await context.sync();
      const { values, valueTypes, numberFormat } = range;
      return values.map((row: Value[], i) =>
        row.map((value, j) =>
          valueTypes[i][j] === Excel.RangeValueType.error
            ? { error: textOf(value) }
            : cellOf(value, String(numberFormat[i][j])),
        ),
      );
    }).catch((error: Error) => {
      // Long texts can make a band too large after all.
      if (codeOf(error.cause) !== "ResponsePayloadSizeLimitExceeded" || band.rows === 1) throw error;
      return readCells(band, undefined, cellCount(band) / 4);
    });
    for (const row of rows) cells.push(row);
    if (cellCount(area) > size) onProgress?.(cells.length / area.rows);
  }
  return cells;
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

async function formulasIn(area: Area): Promise<Area | undefined> {
  for (const band of bandsOf(area, 2 * CELLS_PER_READ)) {
    const found = await inExcel(async (context) => {
      const range = rangeOf(context, band);
      range.load("formulas,values");
      await context.sync();
      const { formulas, values } = range;
      // A text such as =1+1 is its own value.
      const columnIn = (row: unknown[], i: number): number =>
        row.findIndex(
          (formula, j) => typeof formula === "string" && formula.startsWith("=") && formula !== values[i][j],
        );
      const row = formulas.findIndex((cells: unknown[], i) => columnIn(cells, i) >= 0);
      return row < 0 ? undefined : partOf(band, row, columnIn(formulas[row], row));
    });
    if (found) return found;
  }
  return undefined;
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
