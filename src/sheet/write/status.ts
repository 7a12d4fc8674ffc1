import { cellCount, type Area } from "../area";
import type { Book } from "../book";
import type { Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import { obstaclesIn } from "./checks";
import { analystTargets, MARKS, partsOn, planSheetOf, recorded } from "./record";

export const STATUS = {
  writing: "Incomplete: writing this plan has not finished. Do not use it; solve again.",
  changed: "Out of date: the inputs have changed since this plan was made. Solve again.",
  unwritten: "Out of date: a newer plan could not be written here. Do not use this one.",
  failed: "Out of date: the last solve gave no plan. What is shown is an earlier one.",
};

/** The cells that tell of a plan which has been written. */
export function statusCells(book: Book, setup: Setup): Area[] {
  const own = analystTargets(book, setup).get("Plan_Status");
  const isWritten = recorded(book, MARKS.inputs, setup.home) !== undefined;
  const cells = [partsOn(book, planSheetOf(book, setup.home)).get("Status"), isWritten ? own : undefined];
  return cells.flatMap((area) => (area && cellCount(area) === 1 ? [area] : []));
}

/** Changes the status of a written plan and nothing else, in those cells where that is allowed. */
export async function restating(book: Book, setup: Setup, status: string): Promise<Step[]> {
  const cells = statusCells(book, setup);
  const obstacles = await Promise.all(cells.map((cell) => obstaclesIn(book, cell, "The status")));
  return cells.flatMap((cell, k) => (obstacles[k].length === 0 ? writeAt(cell, [[status]]) : []));
}
