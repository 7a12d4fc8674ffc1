import { partOf, wholeSheet } from "../area";
import type { Book, Fault } from "../book";
import { problemFingerprint } from "../fingerprint";
import { analystTargets, mark, MARKS, planNamesOf, planSheetOf } from "../plan-record";
import type { Setup } from "../setup";
import type { Step } from "../steps";
import { refreshingDriverPages } from "./driver-pages/sheet";
import { layoutOf } from "./plan-sheet/layout";
import { spareSheet } from "./plan-sheet/placement";
import { planSheetStages } from "./plan-sheet/sheet-stages";
import type { Report } from "./report";
import { resultCellStages } from "./result-cells";
import { resultValuesOf } from "./result-values";
import { wasEdited } from "./tracking/edits";

export interface Refusal {
  readonly faults: readonly Fault[];
  /** The only obstacle is the analyst's edits of the last plan, which they may give up. */
  readonly canReplace: boolean;
}

/**
 * The steps that write a plan.
 * Everything is checked first and at once, since each round of questions is a request to Excel.
 * The status says "incomplete" from the first step until every number is written. Formatting comes after that.
 */
export async function writingPlan(
  book: Book,
  setup: Setup,
  report: Report,
  replaceEdits = false,
): Promise<Step[] | Refusal> {
  const { problem } = report;
  const results = resultValuesOf(report);
  const targets = analystTargets(book, setup);
  const sheet = planSheetOf(book, setup.home);
  // No result name holds the trips, so they need the sheet.
  const needsSheet = problem.hasTrips || planNamesOf(problem).some((name) => !targets.has(name)) || sheet !== undefined;
  const spare = needsSheet && sheet === undefined ? await spareSheet(book, setup.home) : undefined;
  const layout = needsSheet ? layoutOf(report, results, setup.home, book.hasCharts) : undefined;
  const [isEdited, ...stagesByPlace] = await Promise.all([
    sheet !== undefined && !replaceEdits && wasEdited(book, sheet, layout?.blocks ?? []),
    ...[...targets.keys()].map((name) => resultCellStages(book, name, targets, results[name], report)),
    ...(layout ? [planSheetStages(book, setup, report, layout, targets, spare)] : []),
  ]);
  const stages = stagesByPlace.flat();
  const faultsByMessage = new Map(stages.flatMap((stage) => stage.faults).map((fault) => [fault.message, fault]));
  if (faultsByMessage.size > 0) return { faults: [...faultsByMessage.values()], canReplace: false };
  if (sheet !== undefined && isEdited) {
    const message = `Cells of the last plan on the sheet ${sheet} have been edited. Move anything you want to keep outside its tables.`;
    return { faults: [{ area: partOf(wholeSheet(sheet), 0, 0), message }], canReplace: true };
  }
  return [
    ...stages.flatMap((stage) => stage.opening),
    ...stages.flatMap((stage) => stage.body),
    mark(MARKS.inputs, setup.home, problemFingerprint(problem)),
    { kind: "checkpoint" },
    ...stages.flatMap((stage) => stage.closing),
    { kind: "looks" },
    ...stages.flatMap((stage) => stage.looks),
    ...(await refreshingDriverPages(book, setup.home, report)),
  ];
}
