import { fullAddressOf, overlap, partOf, wholeSheet, type Area } from "../area";
import type { Book, Fault } from "../book";
import { problemFingerprint } from "../fingerprint";
import type { Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import { formatted, type Report } from "./blocks";
import { isProtected, obstaclesIn } from "./checks";
import { wasEdited } from "./edits";
import { formatsOf, isOurFormat } from "./formats";
import { layoutOf } from "./layout";
import { spareSheet } from "./place";
import { analystTargets, mark, MARKS, planNamesOf, planSheetOf, TIME_NAMES, type PlanName } from "./record";
import { resultsOf, waysToLayOut, type Values } from "./results";
import { sheetStages, type Stages } from "./sheet";
import { STATUS } from "./status";

export interface Refusal {
  readonly faults: readonly Fault[];
  /** The only obstacle is the analyst's edits of the last plan, which they may give up. */
  readonly canReplace: boolean;
}

/**
 * Plan to steps. Everything is checked first, all at once, since each round of questions is a trip to Excel.
 * The status says "incomplete" from the first step until every number is written. The looks come after that.
 */
export async function writingPlan(
  book: Book,
  setup: Setup,
  report: Report,
  replaceEdits = false,
): Promise<Step[] | Refusal> {
  const results = resultsOf(report);
  const targets = analystTargets(book, setup);
  const sheet = planSheetOf(book, setup.home);
  // No result name holds the trips, so they need the sheet.
  const { problem } = report;
  const hasSheet = problem.hasTrips || planNamesOf(problem).some((name) => !targets.has(name)) || sheet !== undefined;
  const spare = hasSheet && sheet === undefined ? await spareSheet(book, setup.home) : undefined;
  const layout = hasSheet ? layoutOf(report, results, setup.home, book.hasCharts) : undefined;
  const [isEdited, ...stages] = await Promise.all([
    sheet !== undefined && !replaceEdits && wasEdited(book, sheet, layout?.blocks ?? []),
    ...[...targets.keys()].map((name) => analystStages(book, name, targets, results[name], report)),
    ...(layout ? [sheetStages(book, setup, report, layout, targets, spare)] : []),
  ]);
  const faults = stages.flatMap((stage) => stage.faults);
  if (faults.length > 0)
    return { faults: [...new Map(faults.map((fault) => [fault.message, fault])).values()], canReplace: false };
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
  ];
}

async function analystStages(
  book: Book,
  name: PlanName,
  targets: ReadonlyMap<PlanName, Area | undefined>,
  result: Values,
  report: Report,
): Promise<Stages> {
  const area = targets.get(name);
  const ways = waysToLayOut(result, report.presentation);
  const entries = ways.find((way) => way.length === area?.rows && way[0].length === area.columns);
  if (!area || !entries) {
    const is = area ? `${fullAddressOf(area)}, which is ${area.rows} x ${area.columns}` : "not one block of cells";
    const message = `${name} is ${is}. Point it at ${ways[0].length} x ${ways[0][0].length} cells, or delete the name.`;
    return { faults: [{ area, message }], opening: [], body: [], closing: [], looks: [] };
  }
  const rival = [...targets].find(([other, place]) => other < name && place && overlap(place, area));
  const message = `${name} and ${rival?.[0]} share cells at ${fullAddressOf(area)}. Move one of them.`;
  const [obstacles, format] = await Promise.all([
    obstaclesIn(book, area, name),
    TIME_NAMES.includes(name) && !isProtected(book, area.sheet) && book.formatAt(area),
  ]);
  const kind = name === "Plan_TotalTime" ? "span" : "moment";
  const [isStatus, write] = [name === "Plan_Status", writeAt(area, entries)];
  return {
    faults: [...(rival ? [{ area, message }] : []), ...obstacles],
    opening: isStatus ? [writeAt(area, [[STATUS.writing]])] : [],
    body: isStatus ? [] : [write],
    closing: isStatus ? [write] : [],
    // A format that the analyst has chosen stays.
    looks:
      format && isOurFormat(format)
        ? formatted(formatsOf(report.problem, report.presentation), area, entries, () => kind)
        : [],
  };
}
