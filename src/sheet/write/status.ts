import { addressOf, cellCount, partOf, type Area } from "../area";
import type { Book } from "../book";
import type { Setup } from "../setup";
import { writeAt, type Entry, type Step } from "../steps";
import { obstaclesIn } from "./checks";
import { analystTargets, MARKS, partsOn, planSheetOf, recorded } from "./record";
import { quoted } from "./references";

export const STATUS = {
  writing: "Incomplete: writing this plan has not finished. Do not use it; solve again.",
  changed: "Out of date: the inputs have changed since this plan was made. Solve again.",
  unwritten: "Out of date: a newer plan could not be written here. Do not use this one.",
  failed: "Out of date: the last solve gave no plan. What is shown is an earlier one.",
};
export const EDITED = "Edited: this is no longer the plan that was solved.";
const UNREADABLE = `${EDITED} A quantity is not a number, or cells were deleted.`;

/** In the block of workings. It is blank while all is as it was solved. */
export const WARNING_CELL = { row: 3, column: 1 };

/** With workings, a claim about the plan stands only until they warn. */
export function statusEntry(status: string, workings: Area | undefined): Entry {
  if (!workings || Object.values(STATUS).includes(status)) return status;
  const warning = addressOf(partOf(workings, WARNING_CELL.row, WARNING_CELL.column), "$");
  return { formula: `=IFERROR(IF(${warning}="",${quoted(status)},${warning}),${quoted(UNREADABLE)})`, value: status };
}

/** The claim in a formula of `statusEntry`, whatever its cell shows now. */
export function claimIn(formula = ""): string | undefined {
  const pieces = formula.match(/"([^"]|"")*"/g)?.map((piece) => piece.slice(1, -1).replaceAll('""', '"'));
  return pieces?.at(-1) === UNREADABLE ? pieces.slice(0, -1).join("") : undefined;
}

/** The cells that tell of a plan which has been written. */
export function statusCells(book: Book, setup: Setup): Area[] {
  const own = analystTargets(book, setup).get("Plan_Status");
  const isWritten = recorded(book, MARKS.inputs, setup.home) !== undefined;
  const ours = partsOn(book, planSheetOf(book, setup.home)).get("Status");
  return [...(ours ? [partOf(ours, 0, 0)] : []), ...(isWritten && own && cellCount(own) === 1 ? [own] : [])];
}

/** Gives the steps that change the status of a written plan and nothing else, in those cells where that is allowed. */
export async function restater(book: Book, setup: Setup): Promise<(status: string) => Step[]> {
  const cells = statusCells(book, setup);
  const parts = partsOn(book, planSheetOf(book, setup.home));
  const obstacles = await Promise.all(
    cells.map((cell) => obstaclesIn(book, cell, "The status", (formula) => claimIn(formula) !== undefined)),
  );
  const workingsOf = (k: number): Area | undefined =>
    k === 0 && parts.has("Status") ? parts.get("Workings") : undefined;
  return (status) =>
    cells.flatMap((cell, k) =>
      obstacles[k].length === 0 ? writeAt(cell, [[statusEntry(status, workingsOf(k))]]) : [],
    );
}

export async function restating(book: Book, setup: Setup, status: string): Promise<Step[]> {
  return (await restater(book, setup))(status);
}
