import { largest, sum } from "../model/numbers";
import { bandsOf, cellCount, fullAddressOf } from "../sheet/area";
import { FormattingError, type CellEntry, type Step } from "../sheet/steps";
import type { OnProgress } from "../sheet/workspace";
import { isOutOfFocus, needsAnalyst, withAdvice } from "./requests";
import { learnAreaSeparator } from "./separators";
import { queueStep } from "./step-calls";
import { changesCells, preflight } from "./preflight";

/** A request stays well within the 5 MB that Excel on the web allows. */
const CELLS_PER_REQUEST = 25_000;
/** Each step counts as so many cells, besides those that it writes. */
const CELLS_PER_STEP = 60;
/** A formula counts as one more cell for so many characters. */
const CHARACTERS_PER_CELL = 60;

/** What each kind of formatting step does, in the words of the note that says it failed. */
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

/** A formula spills into cells that are to be written. This is found before anything is. */
class SpillError extends Error {}

function listsAreas(step: Step): boolean {
  if (step.kind === "define") return !!step.as && "areas" in step.as;
  return step.kind === "page" && step.page.areas.length > 1;
}

/** Carries out the steps in pieces, as one undo step where Excel can do that. */
export async function applySteps(steps: readonly Step[], onProgress?: OnProgress): Promise<void> {
  const job = new WriteJob(steps, onProgress);
  if (steps.some(listsAreas)) await learnAreaSeparator();
  try {
    if (steps.length > 1 && Office.context.requirements.isSetSupported("ExcelApi", "1.20")) {
      // Some versions of Excel fail on undo groups, so the rest is then written without one.
      await Excel.run({ mergeUndoGroup: true }, job.run).catch((error: unknown) => {
        if (needsAnalyst(error) || error instanceof SpillError) throw error;
        return Excel.run(job.run);
      });
    } else await Excel.run(job.run);
  } catch (error) {
    if (job.isAtLooks) return applyLooksSeparately(job.remaining);
    throw error instanceof SpillError ? error : withAdvice(error);
  }
}

/** Tries each kind of formatting by itself, so that one which fails does not cost the others. */
async function applyLooksSeparately(looks: readonly Step[]): Promise<void> {
  const failed: string[] = [];
  const errors: unknown[] = [];
  const attempt = (job: WriteJob, words: string): Promise<void> =>
    Excel.run(job.run).catch((error: unknown) => {
      failed.push(words);
      errors.push(error);
    });
  for (const [kind, words] of Object.entries(LOOKS)) {
    const job = new WriteJob(looks.filter((step) => step.kind === kind));
    if (job.remaining.length > 0) await attempt(job, words);
  }
  // The record of the layout keeps the next plan from resetting the analyst's widths. It holds once ours are set.
  const records = new WriteJob(looks.filter(({ kind }) => kind === "define"));
  if (records.remaining.length > 0 && !failed.some((words) => words === LOOKS.width))
    await attempt(records, "record the column widths");
  const reason = errors.every(isOutOfFocus) ? ", as another workbook was in front" : "";
  if (failed.length > 0) throw new FormattingError(failed.join(" or ") + reason);
}

/** Steps under way. Run again after a failure, it goes on from the request that failed. */
class WriteJob {
  remaining: Step[];
  /** Every number is written, and only formatting remains. */
  isAtLooks = false;

  constructor(
    steps: readonly Step[],
    private readonly onProgress?: OnProgress,
  ) {
    this.remaining = steps.flatMap((step) => inPieces(step, CELLS_PER_REQUEST));
  }

  readonly run = async (context: Excel.RequestContext): Promise<void> => {
    const { existing, filtered, spilled } = await preflight(context, this.remaining);
    if (spilled)
      throw new SpillError(`A formula spills into ${fullAddressOf(spilled)}, where a result goes. Move one of them.`);
    // Excel misplaces a change that spans filtered rows, but not one to a single row.
    const pieces = this.remaining.flatMap((step) =>
      changesCells(step) && filtered.has(step.area.sheet) ? inPieces(step, 1) : step,
    );
    const total = sum(pieces.map(weightOf));
    let done = 0;
    let queued = 0;
    for (const [k, piece] of pieces.entries()) {
      queueStep(context, piece, existing);
      queued += weightOf(piece);
      const isCheckpoint = piece.kind === "checkpoint" || piece.kind === "looks";
      if (queued < CELLS_PER_REQUEST && !isCheckpoint && k < pieces.length - 1) continue;
      await context.sync();
      this.remaining = pieces.slice(k + 1);
      done += queued;
      queued = 0;
      this.isAtLooks ||= piece.kind === "looks";
      this.onProgress?.(done / total);
    }
  };
}

/** Splits a step that changes cells into bands of rows, each of about so many cells. */
function inPieces(step: Step, cells: number): Step[] {
  if (!changesCells(step)) return [step];
  if (step.kind === "format" && step.format === "General") return [];
  const weightPerCell = step.kind === "write" ? largest(step.entries.map(weightOfRow)) / step.area.columns : 1;
  return bandsOf(step.area, cells / weightPerCell).map((area) => {
    const first = area.row - step.area.row;
    const end = first + area.rows;
    if (step.kind === "write") return { ...step, area, entries: step.entries.slice(first, end) };
    const isByCell = step.kind === "format" && typeof step.format !== "string";
    return isByCell ? { ...step, area, format: step.format.slice(first, end) } : { ...step, area };
  });
}

function weightOfRow(row: readonly CellEntry[]): number {
  return sum(row.map((entry) => (typeof entry === "object" ? 1 + entry.formula.length / CHARACTERS_PER_CELL : 1)));
}

/** About how much of a request the step takes, in cells. */
function weightOf(step: Step): number {
  if (step.kind === "write") return CELLS_PER_STEP + sum(step.entries.map(weightOfRow));
  return CELLS_PER_STEP + (step.kind === "format" ? cellCount(step.area) : 0);
}
