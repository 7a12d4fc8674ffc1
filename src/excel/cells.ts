import { bandsOf, cellCount, partOf, type Area } from "../sheet/area";
import { cellOf, textOf, type Cell, type Value } from "../sheet/cell";
import type { OnProgress } from "../sheet/workspace";
import { codeOf, inExcel, rangeOf } from "./run";

/** With their types and formats, this many cells stay well within the 5 MB that Excel on the web allows. */
const CELLS_PER_READ = 25_000;

export function readCells(area: Area, onProgress?: OnProgress): Promise<Cell[][]> {
  const load = async (range: Excel.Range): Promise<Cell[][]> => {
    range.load("values,valueTypes,numberFormat");
    await range.context.sync();
    const { values, valueTypes, numberFormat } = range;
    return values.map((row: Value[], i) =>
      row.map((value, j) =>
        valueTypes[i][j] === Excel.RangeValueType.error
          ? { error: textOf(value) }
          : cellOf(value, String(numberFormat[i][j])),
      ),
    );
  };
  return inBands(area, CELLS_PER_READ, load, onProgress);
}

export function readFormulas(area: Area): Promise<string[][]> {
  return inBands(area, 2 * CELLS_PER_READ, async (range) => {
    range.load("formulas,values");
    await range.context.sync();
    const { formulas, values } = range;
    // A text such as =1+1 is its own value.
    return formulas.map((row: unknown[], i) =>
      row.map((entry, j) =>
        typeof entry === "string" && entry.startsWith("=") && entry !== values[i][j] ? entry : "",
      ),
    );
  });
}

export async function formulasIn(area: Area): Promise<Area | undefined> {
  for (const band of bandsOf(area, 2 * CELLS_PER_READ)) {
    const formulas = await readFormulas(band);
    const row = formulas.findIndex((line) => line.some(Boolean));
    if (row >= 0) return partOf(band, row, formulas[row].findIndex(Boolean));
  }
  return undefined;
}

async function inBands<Item>(
  area: Area,
  size: number,
  load: (range: Excel.Range) => Promise<Item[][]>,
  onProgress?: OnProgress,
): Promise<Item[][]> {
  const items: Item[][] = [];
  for (const band of bandsOf(area, size)) {
    const rows = await inExcel((context) => load(rangeOf(context, band))).catch((error: Error) => {
      // Long texts can make a band too large after all.
      if (codeOf(error.cause) !== "ResponsePayloadSizeLimitExceeded" || band.rows === 1) throw error;
      return inBands(band, cellCount(band) / 4, load);
    });
    for (const row of rows) items.push(row);
    if (cellCount(area) > size) onProgress?.(items.length / area.rows);
  }
  return items;
}
