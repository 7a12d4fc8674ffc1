import { hasTimes } from "../../model/problem";
import { fullAddressOf, overlap, partOf, SHEET_ROWS, wholeSheet, type Area } from "../area";
import { findName, freeSheetName, type Book, type Fault } from "../book";
import { cellsFingerprint, problemFingerprint } from "../fingerprint";
import type { Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import {
  CHART_COLUMNS,
  planBlocks,
  resultEntries,
  waysToLayOut,
  widthFor,
  type Entries,
  type PlanBlock,
  type Report,
} from "./blocks";
import { freePlace, isFingerprinted, obstaclesIn, PROTECTED_BOOK, protectedSheet, wasEdited } from "./checks";
import {
  analystTargets,
  markOf,
  MARKS,
  NO_TIME,
  partsOn,
  PLAN_NAMES,
  planSheetOf,
  TIME_NAMES,
  type PlanName,
} from "./record";
import { STATUS } from "./status";

export interface Refusal {
  readonly faults: readonly Fault[];
  /** The only obstacle is the analyst's edits of the last plan, which they may give up. */
  readonly canReplace: boolean;
}

/** Steps for before the status says "incomplete" in its final place, for the body, and for when all else is written. */
interface Stages {
  readonly opening: Step[];
  readonly body: Step[];
  readonly closing: Step[];
}

/** Plan to steps. Everything is checked first, and the status says "incomplete" from the first step to the last. */
export async function writingPlan(
  book: Book,
  setup: Setup,
  report: Report,
  replaceEdits = false,
): Promise<Step[] | Refusal> {
  const results = resultEntries(report);
  const targets = analystTargets(book, setup);
  const faults: Fault[] = [];
  const stages = [await analystStages(book, targets, results, report, faults)];
  if (targets.size < PLAN_NAMES.length || planSheetOf(book, setup.home) !== undefined) {
    const blocks = planBlocks(report, results, setup.home).filter(({ part }) => part !== "Chart" || book.hasCharts);
    stages.push(await sheetStages(book, setup, report, blocks, targets, faults));
  }
  if (faults.length > 0)
    return { faults: [...new Map(faults.map((fault) => [fault.message, fault])).values()], canReplace: false };
  const sheet = planSheetOf(book, setup.home);
  if (sheet !== undefined && !replaceEdits && (await wasEdited(book, sheet, partsOn(book, sheet)))) {
    const message = `Cells of the last plan on the sheet ${sheet} have been edited. Move anything you want to keep outside its tables.`;
    return { faults: [{ area: partOf(wholeSheet(sheet), 0, 0), message }], canReplace: true };
  }
  return [
    ...stages.flatMap((stage) => stage.opening),
    { kind: "checkpoint" },
    ...stages.flatMap((stage) => stage.body),
    mark(MARKS.inputs, setup.home, problemFingerprint(report.problem)),
    { kind: "checkpoint" },
    ...stages.flatMap((stage) => stage.closing),
  ];
}

function mark(name: string, scope: string, as: Area | string | null): Step {
  const target = as === null ? null : typeof as === "string" ? { constant: as } : { area: as };
  return { kind: "define", name, scope, as: target, isHidden: true };
}

async function analystStages(
  book: Book,
  targets: ReadonlyMap<PlanName, Area | undefined>,
  results: Record<PlanName, Entries>,
  { presentation }: Report,
  faults: Fault[],
): Promise<Stages> {
  const stages: Stages = { opening: [], body: [], closing: [] };
  for (const [name, area] of targets) {
    const ways = waysToLayOut(results[name], presentation);
    const entries = ways.find((way) => way.length === area?.rows && way[0].length === area.columns);
    if (!area || !entries) {
      const is = area ? `${fullAddressOf(area)}, which is ${area.rows} x ${area.columns}` : "not one block of cells";
      faults.push({
        area,
        message: `${name} is ${is}. Point it at ${ways[0].length} x ${ways[0][0].length} cells, or delete the name.`,
      });
      continue;
    }
    const rival = [...targets].find(([other, place]) => other < name && place && overlap(place, area));
    if (rival)
      faults.push({
        area,
        message: `${name} and ${rival[0]} share cells at ${fullAddressOf(area)}. Move one of them.`,
      });
    faults.push(...(await obstaclesIn(book, area, name)));
    if (name === "Plan_Status") stages.opening.push(writeAt(area, [[STATUS.writing]]));
    (name === "Plan_Status" ? stages.closing : stages.body).push(writeAt(area, entries));
    // A format that the analyst has chosen stays.
    const canFormat = !book.sheets.some((sheet) => sheet.name === area.sheet && sheet.isProtected);
    if (TIME_NAMES.includes(name) && canFormat && (await book.formatAt(area)) === "General") {
      stages.body.push({ kind: "format", area, format: presentation.timeFormat });
    }
  }
  return stages;
}

async function sheetStages(
  book: Book,
  { home, scope }: Setup,
  report: Report,
  blocks: readonly PlanBlock[],
  targets: ReadonlyMap<PlanName, Area | undefined>,
  faults: Fault[],
): Promise<Stages> {
  const existing = planSheetOf(book, home);
  const sheet = existing ?? freeSheetName(book, "Plan");
  const old = partsOn(book, existing);
  const ours = [...old].filter(([part]) => part !== "Chart").map(([, area]) => area);
  if (existing === undefined && book.isProtected) faults.push(PROTECTED_BOOK);
  if (book.sheets.some((info) => info.name === existing && info.isProtected)) faults.push(protectedSheet(sheet));
  else faults.push(...(await Promise.all(ours.map((area) => obstaclesIn(book, area, "The new plan")))).flat());

  const reserved = [...targets.values()].flatMap((area) => area ?? []);
  const placed: (PlanBlock & { area: Area })[] = [];
  let row = 0;
  for (const block of blocks) {
    const { gap, entries, part } = block;
    // A block keeps to its old place where it can, so notes beside it stay beside it.
    const { row: oldRow = 0, column = 0 } = old.get(part) ?? {};
    const wanted = {
      sheet,
      row: Math.max(row + gap, oldRow),
      column,
      rows: entries.length,
      columns: entries[0].length,
    };
    const area = existing === undefined ? wanted : await freePlace(book, wanted, ours, reserved);
    placed.push({ ...block, area });
    row = area.row + area.rows;
  }
  if (row > SHEET_ROWS)
    faults.push({ message: `The plan does not fit below the notes on the sheet ${sheet}. Move them.` });

  const areas = Object.fromEntries(placed.map(({ part, area }) => [part, area]));
  const { Title: title, Status: status, Dispatch: dispatch, Chart: chart = title } = areas;
  const { problem, plan } = report;
  const width = Math.max(problem.destinations.length + 1, CHART_COLUMNS - 1);
  const oldStatus = old.get("Status");
  const opening: Step[] =
    existing === undefined
      ? [
          { kind: "addSheet", sheet },
          mark(MARKS.source, sheet, wholeSheet(home)),
          mark(MARKS.sheet, home, wholeSheet(sheet)),
        ]
      : [...(oldStatus ? [writeAt(oldStatus, [[STATUS.writing]])] : []), mark(MARKS.cells, sheet, null)];
  const named: Partial<Record<PlanName, Area>> = Object.fromEntries(
    placed.flatMap(({ names, area }) => Object.entries(names?.(area) ?? {})),
  );
  const written = placed.filter(({ part }) => isFingerprinted(part));
  const body: Step[] = [
    ...ours.map((area): Step => ({ kind: "clear", area })),
    ...placed.map(({ part, area }) => mark(markOf(part), sheet, area)),
    writeAt(status, [[STATUS.writing]]),
    ...PLAN_NAMES.filter((name) => !targets.has(name)).map((name): Step => {
      const area = named[name];
      return { kind: "define", name, scope: findName(book, name, home) ? home : scope, as: area ? { area } : NO_TIME };
    }),
    ...[...old.keys()].filter((part) => !(part in areas)).map((part) => mark(markOf(part), sheet, null)),
    { kind: "checkpoint" },
    ...written.flatMap(({ area, entries, dress }) => [writeAt(area, entries), ...dress(area)]),
    {
      kind: "chart",
      place: chart,
      series: plan.length > 0 && hasTimes(problem) ? partOf(dispatch, 1, 3, plan.length + 1, 2) : undefined,
      labels: partOf(dispatch, 2, 0, plan.length, 2),
    },
  ];
  if (existing === undefined) {
    body.push(
      { kind: "width", area: title, characters: widthFor(problem.sources, 23) },
      { kind: "width", area: partOf(title, 0, 1, 1, width), characters: widthFor(problem.destinations, 10) },
    );
  }
  if (existing === undefined || dispatch.row !== old.get("Dispatch")?.row) {
    body.push({ kind: "fitToPage", sheet, pagesWide: Math.ceil(width / 25), pagesTall: Math.ceil(row / 20) + 10 });
  }
  const closing: Step[] = [
    mark(MARKS.cells, sheet, cellsFingerprint(written.flatMap(({ entries }) => entries))),
    writeAt(status, [[report.status]]),
  ];
  // An analyst who has cells of their own for the results is looking at those.
  const isHidden = book.sheets.some((info) => info.name === sheet && info.isHidden);
  return {
    opening,
    body,
    closing: targets.size > 0 || isHidden ? closing : [...closing, { kind: "show", area: title }],
  };
}
