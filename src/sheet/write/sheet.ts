import { partOf, SHEET_ROWS, wholeSheet, type Area } from "../area";
import { findName, freeSheetName, type Book, type Fault } from "../book";
import type { Setup } from "../setup";
import { writeAt, type Entry, type Step } from "../steps";
import { styled, type Report } from "./blocks";
import { isProtected, obstaclesIn, PROTECTED_BOOK, protectedSheet } from "./checks";
import { fingerprintsOf, isFingerprinted } from "./edits";
import type { Layout } from "./layout";
import { linked } from "./links";
import { heightSteps, layoutMark, pageSteps } from "./page";
import { clearOfOthers, placesToKeep, stacked, type PlacedBlock } from "./place";
import { mark, markOf, MARKS, NO_TIME, partsOn, PLAN_NAMES, planSheetOf, recorded, TIME_NAMES } from "./record";
import type { Part, PlanName } from "./record";
import { resolved } from "./references";
import { claimIn, STATUS, statusEntry } from "./status";

/** Steps for before the status says "incomplete" in its final place, for the body, and for when that is written. */
export interface Stages {
  readonly faults: readonly Fault[];
  readonly opening: Step[];
  readonly body: Step[];
  readonly closing: Step[];
  readonly looks: Step[];
}

/** The steps for the Plan sheet. `targets` are the result names that point at the analyst's own cells. */
export async function sheetStages(
  book: Book,
  setup: Setup,
  report: Report,
  layout: Layout,
  targets: ReadonlyMap<PlanName, Area | undefined>,
  spare: string | undefined,
): Promise<Stages> {
  const { home, scope } = setup;
  const existing = planSheetOf(book, home);
  const sheet = existing ?? spare ?? freeSheetName(book, "Plan");
  const isNew = (existing ?? spare) === undefined;
  const old = partsOn(book, existing);
  const ours = [...old].filter(([part]) => part !== "Chart");
  const cleared = ours.map(([, area]) => area);
  const reserved = [...targets.values()].flatMap((area) => area ?? []);
  const wanted = stacked(layout.blocks, sheet, placesToKeep(old));
  const kept = layout.blocks.find(({ part }) => part === "Inputs");
  const isOurStatus = (formula: string): boolean => claimIn(formula) !== undefined;
  const [placed, inputs, ...obstacles] = await Promise.all([
    existing === undefined ? wanted : clearOfOthers(book, wanted, cleared, reserved),
    kept ? linked(book, setup, report, kept.entries, layout.links) : [],
    // A formula of the analyst's in any block but the status counts as an edit.
    ...(isProtected(book, sheet)
      ? [[protectedSheet(sheet)]]
      : ours.map(([part, area]) => obstaclesIn(book, area, "The new plan", part !== "Status" || isOurStatus))),
  ]);
  const faults = [...(isNew && book.isProtected ? [PROTECTED_BOOK] : []), ...obstacles.flat()];
  if (placed.some(({ area }) => area.row + area.rows > SHEET_ROWS))
    faults.push({ message: `The plan does not fit below the notes on the sheet ${sheet}. Move them.` });

  const areas = Object.fromEntries(placed.map(({ part, area }) => [part, area]));
  const inPlace = (entry: Entry): Entry =>
    typeof entry === "object" ? { ...entry, formula: resolved(entry.formula, areas) } : entry;
  const written = placed
    .filter(({ part }) => isFingerprinted(part))
    .map((block) => ({
      ...block,
      entries: !kept ? block.entries : block.part === "Inputs" ? inputs : block.entries.map((row) => row.map(inPlace)),
    }));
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
  const body: Step[] = [
    ...cleared.map((area): Step => ({ kind: "clear", area })),
    ...placed.map(({ part, area }) => mark(markOf(part), sheet, area)),
    writeAt(areas.Status, [[STATUS.writing]]),
    ...PLAN_NAMES.filter((name) => !targets.has(name)).flatMap((name): Step[] => {
      const [area, owner] = [named[name], findName(book, name, home) ? home : scope];
      const as = area ? { area } : TIME_NAMES.includes(name) ? NO_TIME : null;
      return as || findName(book, name, owner) ? [{ kind: "define", name, scope: owner, as }] : [];
    }),
    ...[...old.keys()].filter((part) => !(part in areas)).map((part) => mark(markOf(part), sheet, null)),
    ...written.map(({ area, entries }) => writeAt(area, entries)),
    // In manual mode a formula is worked out only as it is entered, perhaps before the cells that it reads.
    ...(kept && book.isManual ? [{ kind: "calculate", sheet } as const] : []),
  ];
  const fingerprints = fingerprintsOf(written);
  const closing: Step[] = [
    mark(MARKS.blocks, sheet, fingerprints.blocks),
    mark(MARKS.cells, sheet, fingerprints.cells),
    writeAt(areas.Status, [[statusEntry(report.status, areas.Workings)]]),
  ];
  const looks = looksOf(book, layout, placed, old);
  // An analyst who has cells of their own for the results is looking at those.
  const isHidden = book.sheets.some((info) => info.name === sheet && info.isHidden);
  if (targets.size === 0 && !isHidden) looks.push({ kind: "show", area: areas.Title });
  return { faults, opening, body, closing, looks };
}

function looksOf(
  book: Book,
  { widths, statusLines }: Layout,
  placed: readonly PlacedBlock[],
  old: ReadonlyMap<Part, Area>,
): Step[] {
  const areas = Object.fromEntries(placed.map(({ part, area }) => [part, area]));
  const { Title: title, Dispatch: list, Chart: place = title } = areas;
  const { sheet } = title;
  const layout = layoutMark(widths, list);
  const isNewLayout = recorded(book, MARKS.layout, sheet) !== layout || !old.has("Dispatch");
  const filled = placed.filter(({ part }) => part !== "Chart");
  const chart = placed.find((block) => block.chart)?.chart?.(list);
  return [
    { kind: "filter", area: partOf(list, 1, 0, list.rows - 1, list.columns) },

    // The page is planned for this size, whatever the workbook's own is.
    ...filled.flatMap(({ area }) => (area.columns <= widths.page.length ? styled(area, "plain") : [])),
    ...filled.flatMap(({ area, dress }) => dress(area)),
    ...pageSteps(placed, widths, list, isNewLayout),
    ...heightSteps(placed, [...old.values()], statusLines),
    ...(book.hasCharts ? [{ kind: "chart", place, chart } as const] : []),
    mark(MARKS.layout, sheet, layout),
  ];
}
