import { fullAddressOf, overlap, partOf, SHEET_ROWS, wholeSheet, type Area } from "../area";
import { findName, freeSheetName, type Book, type Fault } from "../book";
import { cellsFingerprint, problemFingerprint } from "../fingerprint";
import type { Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import {
  CHART_COLUMNS,
  planBlocks,
  planTimeCells,
  resultEntries,
  waysToLayOut,
  widthFor,
  type Entries,
  type PlanBlock,
  type Report,
} from "./blocks";
import { isProtected, obstaclesIn, PROTECTED_BOOK, protectedSheet } from "./checks";
import { blockFingerprints, isFingerprinted, wasEdited } from "./edits";
import { clearOfOthers, spareSheet, stacked } from "./place";
import {
  analystTargets,
  markOf,
  MARKS,
  NO_TIME,
  partsOn,
  PLAN_NAMES,
  planNamesOf,
  planSheetOf,
  recorded,
  TIME_NAMES,
  type PlanName,
} from "./record";
import { STATUS } from "./status";

export interface Refusal {
  readonly faults: readonly Fault[];
  /** The only obstacle is the analyst's edits of the last plan, which they may give up. */
  readonly canReplace: boolean;
}

/** Steps for before the status says "incomplete" in its final place, for the body, and for when that is written. */
interface Stages {
  readonly faults: readonly Fault[];
  readonly opening: Step[];
  readonly body: Step[];
  readonly closing: Step[];
  readonly looks: Step[];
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
  const results = resultEntries(report);
  const targets = analystTargets(book, setup);
  const sheet = planSheetOf(book, setup.home);
  // No result name holds the trips, so they need the sheet.
  const { problem } = report;
  const hasSheet = problem.hasTrips || planNamesOf(problem).some((name) => !targets.has(name)) || sheet !== undefined;
  const spare = hasSheet && sheet === undefined ? await spareSheet(book, setup.home) : undefined;
  const blocks = planBlocks(report, results, setup.home).filter(({ part }) => part !== "Chart" || book.hasCharts);
  const [isEdited, ...stages] = await Promise.all([
    sheet !== undefined && !replaceEdits && wasEdited(book, sheet, blocks),
    ...[...targets.keys()].map((name) => analystStages(book, name, targets, results[name], report)),
    ...(hasSheet ? [sheetStages(book, setup, report, blocks, targets, spare)] : []),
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

function mark(name: string, scope: string, as: Area | string | null): Step {
  const target = as === null ? null : typeof as === "string" ? { constant: as } : { area: as };
  return { kind: "define", name, scope, as: target, isHidden: true };
}

async function analystStages(
  book: Book,
  name: PlanName,
  targets: ReadonlyMap<PlanName, Area | undefined>,
  result: Entries,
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
  const [isStatus, write] = [name === "Plan_Status", writeAt(area, entries)];
  return {
    faults: [...(rival ? [{ area, message }] : []), ...obstacles],
    opening: isStatus ? [writeAt(area, [[STATUS.writing]])] : [],
    body: isStatus ? [] : [write],
    closing: isStatus ? [write] : [],
    // A format that the analyst has chosen stays.
    looks:
      format === "General"
        ? [{ kind: "format", area, format: planTimeCells(report)[name === "Plan_TotalTime" ? "span" : "moment"] }]
        : [],
  };
}

async function sheetStages(
  book: Book,
  { home, scope }: Setup,
  report: Report,
  blocks: readonly PlanBlock[],
  targets: ReadonlyMap<PlanName, Area | undefined>,
  spare: string | undefined,
): Promise<Stages> {
  const existing = planSheetOf(book, home);
  const sheet = existing ?? spare ?? freeSheetName(book, "Plan");
  const isNew = (existing ?? spare) === undefined;
  const old = partsOn(book, existing);
  const ours = [...old].filter(([part]) => part !== "Chart").map(([, area]) => area);
  const reserved = [...targets.values()].flatMap((area) => area ?? []);
  const wanted = stacked(blocks, sheet, old);
  const [placed, ...obstacles] = await Promise.all([
    existing === undefined ? wanted : clearOfOthers(book, wanted, ours, reserved),
    ...(isProtected(book, sheet)
      ? [[protectedSheet(sheet)]]
      : ours.map((area) => obstaclesIn(book, area, "The new plan"))),
  ]);
  const faults = [...(isNew && book.isProtected ? [PROTECTED_BOOK] : []), ...obstacles.flat()];
  const end = Math.max(...placed.map(({ area }) => area.row + area.rows));
  if (end > SHEET_ROWS)
    faults.push({ message: `The plan does not fit below the notes on the sheet ${sheet}. Move them.` });

  const areas = Object.fromEntries(placed.map(({ part, area }) => [part, area]));
  const { Title: title, Status: status, Dispatch: dispatch, Chart: chart = title } = areas;
  const { problem } = report;
  const width = Math.max(problem.destinations.length + 1, CHART_COLUMNS - 1, dispatch.columns - 1);
  const oldStatus = old.get("Status");
  const opening: Step[] = [
    ...(isNew ? [{ kind: "addSheet", sheet } as const] : []),
    ...(oldStatus ? [writeAt(oldStatus, [[STATUS.writing]])] : []),
    mark(MARKS.cells, sheet, null),
    ...(existing === undefined
      ? [mark(MARKS.source, sheet, wholeSheet(home)), mark(MARKS.sheet, home, wholeSheet(sheet))]
      : []),
  ];
  const named: Partial<Record<PlanName, Area>> = Object.fromEntries(
    placed.flatMap(({ names, area }) => Object.entries(names?.(area) ?? {})),
  );
  const written = placed.filter(({ part }) => isFingerprinted(part));
  const body: Step[] = [
    ...ours.map((area): Step => ({ kind: "clear", area })),
    ...placed.map(({ part, area }) => mark(markOf(part), sheet, area)),
    writeAt(status, [[STATUS.writing]]),
    ...PLAN_NAMES.filter((name) => !targets.has(name)).flatMap((name): Step[] => {
      const [area, owner] = [named[name], findName(book, name, home) ? home : scope];
      const as = area ? { area } : TIME_NAMES.includes(name) ? NO_TIME : null;
      return as || findName(book, name, owner) ? [{ kind: "define", name, scope: owner, as }] : [];
    }),
    ...[...old.keys()].filter((part) => !(part in areas)).map((part) => mark(markOf(part), sheet, null)),
    ...written.map(({ area, entries }) => writeAt(area, entries)),
  ];
  const closing: Step[] = [
    mark(MARKS.blocks, sheet, blockFingerprints(written)),
    mark(MARKS.cells, sheet, cellsFingerprint(written.flatMap(({ entries }) => entries))),
    writeAt(status, [[report.status]]),
  ];
  const looks = written.flatMap(({ area, dress }) => dress(area));
  // Once a plan has been complete here, the widths are the analyst's.
  const isFirst = existing === undefined || recorded(book, MARKS.cells, sheet) === undefined;
  if (isFirst) {
    looks.push(
      { kind: "width", area: title, characters: widthFor(problem.sources, 23) },
      { kind: "width", area: partOf(title, 0, 1, 1, width), characters: widthFor(problem.destinations, 10) },
    );
  }
  if (isFirst || dispatch.row !== old.get("Dispatch")?.row)
    looks.push({ kind: "fitToPage", sheet, pagesWide: Math.ceil(width / 25), pagesTall: Math.ceil(end / 20) + 10 });
  if (book.hasCharts)
    looks.push({ kind: "chart", place: chart, chart: placed.find((block) => block.chart)?.chart?.(dispatch) });
  // An analyst who has cells of their own for the results is looking at those.
  const isHidden = book.sheets.some((info) => info.name === sheet && info.isHidden);
  if (targets.size === 0 && !isHidden) looks.push({ kind: "show", area: title });
  return { faults, opening, body, closing, looks };
}
