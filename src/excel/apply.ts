import { sum } from "../model/numbers";
import { bandsOf, cellCount, fullAddressOf, type Area } from "../sheet/area";
import { formulaOf } from "../sheet/target";
import { LooksError, STYLES, type Entry, type Look, type Step } from "../sheet/steps";
import type { OnProgress } from "../sheet/workspace";
import { CHART_NAME, drawChart } from "./chart";
import { advised, needsAnalyst, rangeOf } from "./run";
import { changesCells, keyOf, survey } from "./survey";

/** A request stays well within the 5 MB that Excel on the web allows. Other steps count as so many cells. */
const [CELLS_PER_REQUEST, CELLS_PER_STEP] = [25_000, 60];
const POINTS_PER_CHARACTER = 5.7;

/** What each kind of look does, in the words of the note that says it failed. */
const LOOKS: Partial<Record<Step["kind"], string>> = {
  format: "set the number formats",
  style: "colour the cells",
  width: "set the column widths",
  fitToPage: "set up the page",
  chart: "draw the chart",
  show: "show the sheet",
};

/** Found before anything was written. */
class SpillError extends Error {}

/** Carries out the steps in pieces, as one undo step where Excel can do that. */
export async function applySteps(steps: readonly Step[], onProgress?: OnProgress): Promise<void> {
  const job = new Job(steps, onProgress);
  try {
    if (steps.length > 1 && Office.context.requirements.isSetSupported("ExcelApi", "1.20")) {
      // Some versions of Excel fail on undo groups, so the rest is then written without one.
      await Excel.run({ mergeUndoGroup: true }, job.run).catch((error: unknown) => {
        if (needsAnalyst(error) || error instanceof SpillError) throw error;
        return Excel.run(job.run);
      });
    } else await Excel.run(job.run);
  } catch (error) {
    if (job.isAtLooks) return salvage(job.left);
    throw error instanceof SpillError ? error : advised(error);
  }
}

/** Tries each kind of look by itself, so that one which fails does not cost the others. */
async function salvage(looks: readonly Step[]): Promise<void> {
  const failed: string[] = [];
  for (const [kind, words] of Object.entries(LOOKS)) {
    const job = new Job(looks.filter((step) => step.kind === kind));
    if (job.left.length > 0) await Excel.run(job.run).catch(() => failed.push(words));
  }
  if (failed.length > 0) throw new LooksError(failed.join(" or "));
}

/** Steps under way. Run again after a failure, it goes on from the request that failed. */
class Job {
  left: Step[];
  isAtLooks = false;

  constructor(
    steps: readonly Step[],
    private readonly onProgress?: OnProgress,
  ) {
    this.left = steps.flatMap((step) => inPieces(step, CELLS_PER_REQUEST));
  }

  readonly run = async (context: Excel.RequestContext): Promise<void> => {
    const { existing, filtered, spilled } = await survey(context, this.left);
    if (spilled)
      throw new SpillError(`A formula spills into ${fullAddressOf(spilled)}, where a result goes. Move one of them.`);
    // Excel misplaces a change that spans filtered rows, but not one to a single row.
    const pieces = this.left.flatMap((step) =>
      changesCells(step) && filtered.has(step.area.sheet) ? inPieces(step, 1) : step,
    );
    const total = sum(pieces.map(weightOf));
    let [done, queued] = [0, 0];
    for (const [k, piece] of pieces.entries()) {
      queue(context, piece, existing);
      queued += weightOf(piece);
      const isCheckpoint = piece.kind === "checkpoint" || piece.kind === "looks";
      if (queued < CELLS_PER_REQUEST && !isCheckpoint && k < pieces.length - 1) continue;
      await context.sync();
      [this.left, done, queued] = [pieces.slice(k + 1), done + queued, 0];
      this.isAtLooks ||= piece.kind === "looks";
      this.onProgress?.(done / total);
    }
  };
}

function inPieces(step: Step, cells: number): Step[] {
  if (!changesCells(step)) return [step];
  if (step.kind === "format" && step.format === "General") return [];
  return bandsOf(step.area, cells).map((area) => {
    const first = area.row - step.area.row;
    return step.kind === "write"
      ? { ...step, area, entries: step.entries.slice(first, first + area.rows) }
      : { ...step, area };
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
      // Clearing "All" would take the analyst's notes too.
      range(step.area).clear("Contents");
      return range(step.area).clear("Formats");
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
    case "looks":
  }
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
