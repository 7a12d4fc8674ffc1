import { sum } from "../model/numbers";
import { bandsOf, cellCount, type Area } from "../sheet/area";
import { formulaOf } from "../sheet/target";
import { STYLES, type Entry, type Look, type Step } from "../sheet/steps";
import type { OnProgress } from "../sheet/workspace";
import { CHART_NAME, drawChart } from "./chart";
import { advised, needsAnalyst, rangeOf } from "./run";

/** A request stays well within the 5 MB that Excel on the web allows. Other steps count as so many cells. */
const [CELLS_PER_REQUEST, CELLS_PER_STEP] = [25_000, 60];
const POINTS_PER_CHARACTER = 5.7;

/** Carries out the steps in pieces, as one undo step where Excel can do that. */
export async function applySteps(steps: readonly Step[], onProgress?: OnProgress): Promise<void> {
  const pieces = steps.flatMap(inPieces);
  const total = sum(pieces.map(weightOf));
  let finished = 0;
  const run = async (context: Excel.RequestContext): Promise<void> => {
    const existing = await lookUp(context, pieces.slice(finished));
    let [done, queued] = [sum(pieces.slice(0, finished).map(weightOf)), 0];
    for (let k = finished; k < pieces.length; k++) {
      queue(context, pieces[k], existing);
      queued += weightOf(pieces[k]);
      if (queued < CELLS_PER_REQUEST && pieces[k].kind !== "checkpoint" && k < pieces.length - 1) continue;
      await context.sync();
      [finished, done, queued] = [k + 1, done + queued, 0];
      onProgress?.(done / total);
    }
  };
  try {
    if (steps.length > 1 && Office.context.requirements.isSetSupported("ExcelApi", "1.20")) {
      // Some versions of Excel fail on undo groups, so the rest is then written without one.
      await Excel.run({ mergeUndoGroup: true }, run).catch((error: unknown) => {
        if (needsAnalyst(error)) throw error;
        return Excel.run(run);
      });
    } else await Excel.run(run);
  } catch (error) {
    throw advised(error);
  }
}

function inPieces(step: Step): Step[] {
  if (step.kind === "format")
    return step.format === "General" ? [] : bandsOf(step.area, CELLS_PER_REQUEST).map((area) => ({ ...step, area }));
  if (step.kind !== "write") return [step];
  return bandsOf(step.area, CELLS_PER_REQUEST).map((area) => {
    const first = area.row - step.area.row;
    return { ...step, area, entries: step.entries.slice(first, first + area.rows) };
  });
}

function weightOf(step: Step): number {
  return CELLS_PER_STEP + (step.kind === "write" || step.kind === "format" ? cellCount(step.area) : 0);
}

/** The apostrophe keeps Excel from taking =1+1, 007 or 1-2 for a formula, a number or a date. */
function inputOf(entry: Entry): string | number {
  return typeof entry === "object" ? entry.formula : typeof entry === "string" && entry !== "" ? `'${entry}` : entry;
}

function queue(context: Excel.RequestContext, step: Step, existing: Set<string>): void {
  const { worksheets } = context.workbook;
  const range = (area: Area): Excel.Range => rangeOf(context, area);
  switch (step.kind) {
    case "addSheet":
      if (!existing.has(keyOf(step.sheet))) worksheets.add(step.sheet).showGridlines = false;
      return;
    case "clear":
      return range(step.area).clear("All");
    case "write":
      range(step.area).values = step.entries.map((row) => row.map(inputOf));
      return;
    case "format":
      range(step.area).numberFormat = Array<string[]>(step.area.rows).fill(
        Array<string>(step.area.columns).fill(step.format),
      );
      return;
    case "style":
      return dress(range(step.area).format, STYLES[step.style]);
    case "width":
      range(step.area).format.columnWidth = POINTS_PER_CHARACTER * step.characters;
      return;
    case "define":
      return define(context, step, existing);
    case "chart":
      return drawChart(context, step, existing.has(keyOf(step.place.sheet, CHART_NAME)));
    case "fitToPage": {
      const { pageLayout } = worksheets.getItem(step.sheet);
      pageLayout.orientation = "Landscape";
      pageLayout.zoom = { horizontalFitToPages: step.pagesWide, verticalFitToPages: step.pagesTall };
      return;
    }
    case "show":
      worksheets.getItem(step.area.sheet).activate();
      return range(step.area).select();
    case "checkpoint":
  }
}

/** Stands for a sheet, or for a name or chart on a sheet or in the workbook. */
function keyOf(sheet: string | null, item = ""): string {
  return `${sheet ?? ""}/${item}`.toLowerCase();
}

/** What is there already, asked once so that the writing needs no further questions. */
async function lookUp(context: Excel.RequestContext, steps: readonly Step[]): Promise<Set<string>> {
  if (!steps.some(({ kind }) => kind === "define" || kind === "chart" || kind === "addSheet")) return new Set();
  const { worksheets, names } = context.workbook;
  worksheets.load("items/name");
  names.load("items/name,items/scope");
  await context.sync();
  for (const sheet of worksheets.items) for (const items of [sheet.names, sheet.charts]) items.load("items/name");
  await context.sync();
  return new Set([
    ...names.items.flatMap(({ name, scope }) => (scope === "Worksheet" ? [] : keyOf(null, name))),
    ...worksheets.items.flatMap((sheet) => [
      keyOf(sheet.name),
      ...[...sheet.names.items, ...sheet.charts.items].map(({ name }) => keyOf(sheet.name, name)),
    ]),
  ]);
}

function dress(format: Excel.RangeFormat, { bold, size, color, fill, align }: Look): void {
  if (bold) format.font.bold = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = align;
}

function define(
  context: Excel.RequestContext,
  { name, scope, as, isHidden }: Step & { kind: "define" },
  existing: Set<string>,
): void {
  const { names } = scope === null ? context.workbook : context.workbook.worksheets.getItem(scope);
  const key = keyOf(scope, name);
  if (as === null) return existing.delete(key) ? names.getItem(name).delete() : undefined;
  const formula = `=${formulaOf(as)}`;
  // Deleting the name to add it again would break the formulas that use it.
  if (existing.has(key)) names.getItem(name).formula = formula;
  else names.add(name, formula).visible = !isHidden;
  existing.add(key);
}
