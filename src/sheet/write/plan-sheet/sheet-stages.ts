import { wholeSheet, type Area } from "../../area";
import { findName, freeSheetName, type Book, type Fault } from "../../book";
import {
  mark,
  blockMarkOf,
  MARKS,
  NO_TIME,
  partsOn,
  PLAN_NAMES,
  planNamesOf,
  planSheetOf,
  TIME_NAMES,
} from "../../plan-record";
import type { AnalystTargets, PlanPart, PlanName } from "../../plan-record";
import type { Setup } from "../../setup";
import { writeAt, type CellEntry, type Step } from "../../steps";
import type { EntryRows } from "../blocks/block";
import { resolved } from "../formulas/references";
import { isProtected, obstaclesIn, PROTECTED_BOOK, protectedSheet } from "../obstacles";
import { verdictOf, type Report } from "../report";
import type { WriteStages } from "../stages";
import { isStatusFormula, STATUS, statusEntry } from "../status";
import { fingerprintsOf, isFingerprinted } from "../tracking/edits";
import { withInputLinks } from "./input-links";
import type { PlanLayout } from "./layout";
import { sheetLooks } from "./looks";
import { areasByPart, overflowsSheet, preferredPlaces, withoutCollisions, type PlacedBlock } from "./placement";

/** The steps for the Plan sheet. `targets` are the result names that point at the analyst's own cells. */
export async function planSheetStages(
  book: Book,
  setup: Setup,
  report: Report,
  layout: PlanLayout,
  targets: AnalystTargets,
  spare: string | undefined,
): Promise<WriteStages> {
  const { home } = setup;
  const existing = planSheetOf(book, home);
  const sheet = existing ?? spare ?? freeSheetName(book, "Plan");
  const isNew = (existing ?? spare) === undefined;
  const old = partsOn(book, existing);
  // The cells under the chart hold nothing of the planner's.
  const replaced = new Map([...old].filter(([part]) => part !== "Chart"));
  const cleared = [...replaced.values()];
  const reserved = [...targets.values()].flat();
  const preferred = preferredPlaces(layout.blocks, sheet, old);
  const inputsBlock = layout.blocks.find(({ part }) => part === "Inputs");
  const [placed, inputs, obstacles] = await Promise.all([
    existing === undefined ? preferred : withoutCollisions(book, preferred, cleared, reserved),
    inputsBlock && withInputLinks(book, setup, report, inputsBlock.entries, layout.inputCopies),
    obstaclesOn(book, sheet, replaced),
  ]);
  const faults = isNew && book.isProtected ? [PROTECTED_BOOK, ...obstacles] : obstacles;
  if (overflowsSheet(placed))
    faults.push({ message: `The plan does not fit below the notes on the sheet ${sheet}. Move them.` });

  const opening: Step[] = isNew ? [{ kind: "addSheet", sheet }] : [];
  const oldStatus = old.get("Status");
  if (oldStatus) opening.push(writeAt(oldStatus, [[STATUS.writing]]));
  opening.push(mark(MARKS.cells, sheet, null));
  if (existing === undefined)
    opening.push(mark(MARKS.source, sheet, wholeSheet(home)), mark(MARKS.sheet, home, wholeSheet(sheet)));

  const areas = areasByPart(placed);
  const contents = placed.filter(({ part }) => isFingerprinted(part));
  // Only a sheet with copies of the inputs has formulas.
  const written = inputs ? contents.map((block) => withAddresses(block, areas, inputs)) : contents;
  const body: Step[] = [
    ...cleared.map((area): Step => ({ kind: "clear", area })),
    ...placed.map(({ part, area }) => mark(blockMarkOf(part), sheet, area)),
    writeAt(areas.Status, [[STATUS.writing]]),
    ...resultNameSteps(book, setup, planNamesOf(report.problem), placed, targets),
    ...[...old.keys()].filter((part) => !(part in areas)).map((part) => mark(blockMarkOf(part), sheet, null)),
    ...written.map(({ area, entries }) => writeAt(area, entries)),
  ];
  // In manual mode a formula is worked out only as it is entered, perhaps before the cells that it reads.
  if (inputs && book.isManual) body.push({ kind: "calculate", sheet });

  const fingerprints = fingerprintsOf(written);
  const closing: Step[] = [
    mark(MARKS.blocks, sheet, fingerprints.blocks),
    mark(MARKS.cells, sheet, fingerprints.cells),
    writeAt(areas.Status, [[statusEntry(verdictOf(report), areas.Workings)]]),
  ];

  const looks = sheetLooks(book, layout, placed, old);
  const isHidden = book.sheets.some((info) => info.name === sheet && info.isHidden);
  // An analyst who has cells of their own for the results is looking at those.
  if (targets.size === 0 && !isHidden) looks.push({ kind: "show", area: areas.Title });
  return { faults, opening, body, closing, looks };
}

/**
 * A formula of the analyst's in the status is an obstacle.
 * In any other block it is an edit, which they may give up.
 */
async function obstaclesOn(book: Book, sheet: string, replaced: ReadonlyMap<PlanPart, Area>): Promise<Fault[]> {
  if (isProtected(book, sheet)) return [protectedSheet(sheet)];
  const byBlock = [...replaced].map(([part, area]) =>
    obstaclesIn(book, area, "The new plan", part === "Status" ? isStatusFormula : "all"),
  );
  return (await Promise.all(byBlock)).flat();
}

/** The block with its final formulas. Those of the inputs refer to the analyst's cells, and have no placeholders. */
function withAddresses(block: PlacedBlock, areas: Record<string, Area>, inputs: EntryRows): PlacedBlock {
  if (block.part === "Inputs") return { ...block, entries: inputs };
  const resolve = (entry: CellEntry): CellEntry =>
    typeof entry === "object" ? { ...entry, formula: resolved(entry.formula, areas) } : entry;
  return { ...block, entries: block.entries.map((row) => row.map(resolve)) };
}

/**
 * Points the result names at the blocks, and removes those that this plan lacks.
 * The analyst's own stay as they are. `expected` are the names that the problem has.
 */
function resultNameSteps(
  book: Book,
  setup: Setup,
  expected: readonly PlanName[],
  placed: readonly PlacedBlock[],
  targets: AnalystTargets,
): Step[] {
  const named: Partial<Record<PlanName, Area>> = Object.fromEntries(
    placed.flatMap(({ names, area }) => Object.entries(names?.(area) ?? {})),
  );
  return PLAN_NAMES.filter((name) => !targets.has(name)).flatMap((name): Step[] => {
    const area = named[name];
    const scope = findName(book, name, setup.home) ? setup.home : setup.scope;
    if (area) return [{ kind: "define", name, scope, as: { area } }];
    if (TIME_NAMES.includes(name) && expected.includes(name)) return [{ kind: "define", name, scope, as: NO_TIME }];
    return findName(book, name, scope) ? [{ kind: "define", name, scope, as: null }] : [];
  });
}
