import { addressOf, cellCount, partOf, type Area } from "../area";
import type { Book } from "../book";
import { analystTargets, MARKS, partsOn, planSheetOf, recorded } from "../plan-record";
import type { Setup } from "../setup";
import { writeAt, type CellEntry, type Step } from "../steps";
import { quoted } from "./formulas/expressions";
import { obstaclesIn } from "./obstacles";

export const STATUS = {
  writing: "Incomplete: writing this plan has not finished. Do not use it; solve again.",
  changed: "Out of date: the inputs have changed since this plan was made. Solve again.",
  unwritten: "Out of date: a newer plan could not be written here. Do not use this one.",
  failed: "Out of date: the last solve gave no plan. What is shown is an earlier one.",
};
export const EDITED = "Edited: this is no longer the plan that was solved.";
const UNREADABLE = `${EDITED} A quantity is not a number, or cells were deleted.`;

/** A cell of the block of workings, which is blank while the plan and its inputs are as they were solved. */
export const WARNING_CELL = { row: 3, column: 1 };

/** Where the sheet has workings, the status is a formula that shows their warning, if any, in place of the verdict. */
export function statusEntry(status: string, workings: Area | undefined): CellEntry {
  if (!workings || Object.values(STATUS).includes(status)) return status;
  const warning = addressOf(partOf(workings, WARNING_CELL.row, WARNING_CELL.column), "$");
  return { formula: `=IFERROR(IF(${warning}="",${quoted(status)},${warning}),${quoted(UNREADABLE)})`, value: status };
}

/** The verdict inside a formula from `statusEntry`, whatever its cell shows now. Other formulas have none. */
export function verdictIn(formula = ""): string | undefined {
  const texts = formula.match(/"([^"]|"")*"/g)?.map((text) => text.slice(1, -1).replaceAll('""', '"'));
  return texts?.at(-1) === UNREADABLE ? texts.slice(0, -1).join("") : undefined;
}

export function isStatusFormula(formula: string): boolean {
  return verdictIn(formula) !== undefined;
}

/** The cells that hold a written plan's status: first the Plan sheet's, then the analyst's own. */
export function statusCells(book: Book, setup: Setup): Area[] {
  const analystCells = analystTargets(book, setup).get("Plan_Status") ?? [];
  const isWritten = recorded(book, MARKS.inputs, setup.home) !== undefined;
  const block = partsOn(book, planSheetOf(book, setup.home)).get("Status");
  const cells = block ? [partOf(block, 0, 0)] : [];
  if (isWritten && analystCells.length === 1 && cellCount(analystCells[0]) === 1) cells.push(analystCells[0]);
  return cells;
}

/** Finds the status cells that may be written, and gives a function for the steps that put a new status in them. */
export async function statusUpdater(book: Book, setup: Setup): Promise<(status: string) => Step[]> {
  const cells = statusCells(book, setup);
  const parts = partsOn(book, planSheetOf(book, setup.home));
  const obstacles = await Promise.all(cells.map((cell) => obstaclesIn(book, cell, "The status", isStatusFormula)));
  return (status) =>
    cells.flatMap((cell, k) => {
      if (obstacles[k].length > 0) return [];
      const isOnPlanSheet = k === 0 && parts.has("Status");
      return writeAt(cell, [[statusEntry(status, isOnPlanSheet ? parts.get("Workings") : undefined)]]);
    });
}

/** The steps that change the status of a written plan, and nothing else. */
export async function updatingStatus(book: Book, setup: Setup, status: string): Promise<Step[]> {
  const stepsFor = await statusUpdater(book, setup);
  return stepsFor(status);
}

/** As `updatingStatus`, but only while the plan has the verdict `from`: a warning or another plan's verdict stays. */
export async function replacingVerdict(book: Book, setup: Setup, from: string, to: string): Promise<Step[]> {
  const cell = statusCells(book, setup).at(0);
  if (!cell) return [];
  const [[[shown]], formulas] = await Promise.all([book.read(cell), book.readFormulas(cell)]);
  return (verdictIn(formulas[0]?.[0]) ?? shown) === from ? updatingStatus(book, setup, to) : [];
}
