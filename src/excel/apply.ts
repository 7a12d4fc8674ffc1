import { largest, sum } from "../model/numbers";
import { bandsOf, cellCount, fullAddressOf, type Area } from "../sheet/area";
import { formulaOf } from "../sheet/target";
import { CHART_NAME, LooksError, STYLES, type Entry, type Look, type Step } from "../sheet/steps";
import type { OnProgress } from "../sheet/workspace";
import { drawChart } from "./chart";
import { setUpPage } from "./page";
import { advised, needsAnalyst, rangeOf } from "./run";
import { changesCells, keyOf, survey } from "./survey";

/** A request stays well within the 5 MB that Excel on the web allows. Other steps count as so many cells. */
const [CELLS_PER_REQUEST, CELLS_PER_STEP] = [25_000, 60];
/** A formula counts as one more cell for so many characters. */
const CHARACTERS_PER_CELL = 60;
const POINTS_PER_CHARACTER = 5.7;

/** What each kind of look does, in the words of the note that says it failed. */
const LOOKS: Partial<Record<Step["kind"], string>> = {
  filter: "add the filter",
  format: "set the number formats",
  style: "colour the cells",
  width: "set the column widths",
  merge: "merge the status cells",
  height: "set the row heights",
  freeze: "freeze the headings",
  page: "set up the page",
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
  const heaviest = step.kind === "write" ? largest(step.entries.map(weightOfRow)) / step.area.columns : 1;
  return bandsOf(step.area, cells / heaviest).map((area) => {
    const [first, end] = [area.row - step.area.row, area.row - step.area.row + area.rows];
    if (step.kind === "write") return { ...step, area, entries: step.entries.slice(first, end) };
    const isByCell = step.kind === "format" && typeof step.format !== "string";
    return isByCell ? { ...step, area, format: step.format.slice(first, end) } : { ...step, area };
  });
}

function weightOfRow(row: readonly Entry[]): number {
  return sum(row.map((entry) => (typeof entry === "object" ? 1 + entry.formula.length / CHARACTERS_PER_CELL : 1)));
}

function weightOf(step: Step): number {
  if (step.kind === "write") return CELLS_PER_STEP + sum(step.entries.map(weightOfRow));
  return CELLS_PER_STEP + (step.kind === "format" ? cellCount(step.area) : 0);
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
      range(step.area).unmerge();
      // Clearing "All" would take the analyst's notes too.
      range(step.area).clear("Contents");
      return range(step.area).clear("Formats");
    case "write": {
      const hasFormulas = step.entries.some((row) => row.some((entry) => typeof entry === "object"));
      // Formulas are taken in English and A1 style, whatever the analyst's settings.
      range(step.area)[hasFormulas ? "formulas" : "values"] = step.entries.map((row) => row.map(inputOf));
      return;
    }
    case "format": {
      const { area, format } = step;
      range(area).numberFormat =
        typeof format === "string"
          ? Array<string[]>(area.rows).fill(Array<string>(area.columns).fill(format))
          : format.map((row) => [...row]);
      return;
    }
    case "style":
      return dress(range(step.area).format, STYLES[step.style]);
    case "width":
      range(step.area).format.columnWidth = POINTS_PER_CHARACTER * step.characters;
      return;
    case "define":
      return define(context, step, existing);
    case "chart":
      return drawChart(context, step, existing.has(keyOf(step.place.sheet, CHART_NAME)));
    case "page":
      return setUpPage(context, step);
    case "merge":
      return range(step.area).merge();
    case "height":
      if (step.points === undefined) return range(step.area).format.autofitRows();
      range(step.area).format.rowHeight = step.points;
      return;
    case "freeze": {
      const { freezePanes } = worksheets.getItem(step.sheet);
      freezePanes.unfreeze();
      if (step.rows > 0) freezePanes.freezeRows(step.rows);
      return;
    }
    case "filter": {
      const { autoFilter } = worksheets.getItem(step.area.sheet);
      autoFilter.remove();
      return step.area.rows > 1 ? autoFilter.apply(range(step.area)) : undefined;
    }
    case "calculate":
      return worksheets.getItem(step.sheet).calculate(true);
    case "show":
      worksheets.getItem(step.area.sheet).activate();
      return range(step.area).select();
    case "checkpoint":
    case "looks":
  }
}

function dress(format: Excel.RangeFormat, { bold, size, color, fill, align, wraps }: Look): void {
  if (bold) format.font.bold = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = align;
  if (wraps) format.wrapText = true;
  if (wraps) format.verticalAlignment = "Top";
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
