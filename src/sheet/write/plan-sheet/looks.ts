// How the Plan sheet looks on the screen and on paper.

import { largest, sum } from "../../../model/numbers";
import { fullAddressOf, partOf, type Area } from "../../area";
import { findName, type Book } from "../../book";
import { cellsFingerprint } from "../../fingerprint";
import { mark, MARKS, PARTS, recorded, type PlanPart } from "../../plan-record";
import { valueOf, type PageSetup, type Step } from "../../steps";
import { areaOf } from "../../target";
import { styled } from "../blocks/block";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";
import { widthOf } from "../format/text-width";
import { PAPER, type PlanWidths } from "./column-widths";
import type { PlanLayout } from "./layout";
import { areasByPart, type PlacedBlock } from "./placement";

/** More would leave a laptop too little room to scroll. */
const MAX_FROZEN_ROWS = 10;
const POINTS_PER_LINE = 15.5;
/** The name in which Excel keeps a sheet's repeated rows. */
const PRINT_TITLES = "Print_Titles";

/** `old` is where the last plan's blocks were. */
export function sheetLooks(
  book: Book,
  { widths, statusLines }: PlanLayout,
  placed: readonly PlacedBlock[],
  old: ReadonlyMap<PlanPart, Area>,
): Step[] {
  const areas = areasByPart(placed);
  const list = areas.Dispatch;
  const { sheet } = list;
  const footnote = keyToColumns(placed, widths, list);
  // While this stays the same, the analyst's changes to the widths, the frozen rows and the page are left alone.
  const ofFootnote = footnote ? ` ${cellsFingerprint([[footnote]])}` : "";
  const signature = `${widths.printed.join()} ${widths.further} ${list.row}${ofFootnote}`;
  const isNewLayout = recorded(book, MARKS.layout, sheet) !== signature || !old.has("Dispatch");
  const filled = placed.filter(({ part }) => part !== "Chart");
  const chart = placed.find((block) => block.chart)?.chart?.(list);
  return [
    { kind: "filter", area: partOf(list, 1, 0, list.rows - 1, list.columns) },
    // The page is planned for the font size of this style, whatever the workbook's own is.
    ...filled.flatMap(({ part, area }) =>
      part === "Dispatch" || area.columns <= widths.printed.length ? styled(area, "plain") : [],
    ),
    ...filled.flatMap(({ area, looks }) => looks(area)),
    ...(isNewLayout ? screenSteps(placed, widths, list) : []),
    { kind: "page", sheet, page: { ...pageOf(placed, widths, list, isNewLayout), footnote } },
    ...withoutRepeatedHeadings(book, old.get("Dispatch")),
    ...heightSteps(placed, [...old.values()], statusLines),
    ...(book.hasCharts ? [{ kind: "chart", place: areas.Chart ?? areas.Title, chart } as const] : []),
    mark(MARKS.layout, sheet, signature),
  ];
}

/** Sets the column widths, and freezes the rows down to the list's headings. */
function screenSteps(placed: readonly PlacedBlock[], { printed, further }: PlanWidths, list: Area): Step[] {
  const steps = printed.map((characters, j): Step => ({ kind: "width", area: partOf(list, 0, j), characters }));
  const furtherColumns = largest(placed.map(({ area }) => area.columns)) - printed.length;
  if (furtherColumns > 0)
    steps.push({ kind: "width", area: partOf(list, 0, printed.length, 1, furtherColumns), characters: further });
  const headingsRow = list.row + 1;
  return [...steps, { kind: "freeze", sheet: list.sheet, rows: headingsRow < MAX_FROZEN_ROWS ? headingsRow + 1 : 0 }];
}

function paperFor({ printed }: PlanWidths): keyof typeof PAPER {
  return sum(printed) > PAPER.portrait.width ? "landscape" : "portrait";
}

/**
 * For the footer, where the list runs on to further pages. Its headings cannot be repeated there, since Excel would also
 * repeat them over the checks and the tables.
 */
function keyToColumns(placed: readonly PlacedBlock[], widths: PlanWidths, list: Area): string | undefined {
  const { printed } = widths;
  const { entries } = placed.find(({ part }) => part === "Dispatch")!;
  const [headings, ...rows] = entries.slice(1).map((row) => row.slice(0, printed.length).map(valueOf));
  // Long names wrap.
  const linesOf = (row: readonly (string | number)[]): number =>
    largest(row.map((value, j) => (typeof value === "string" ? Math.ceil(widthOf(value) / printed[j]) : 1)));
  const lines = list.row + FIRST_DISPATCH_ROW + sum(rows.map(linesOf));
  if (lines <= PAPER[paperFor(widths)].rows) return undefined;
  return `Columns of the dispatch list: ${headings.join(" | ")}`;
}

function pageOf(placed: readonly PlacedBlock[], widths: PlanWidths, list: Area, isNewLayout: boolean): PageSetup {
  const paper = paperFor(widths);
  const around = (blocks: readonly PlacedBlock[]): Area => {
    const row = Math.min(...blocks.map(({ area }) => area.row));
    const end = largest(blocks.map(({ area }) => area.row + area.rows));
    return { ...list, row, rows: end - row, columns: widths.printed.length };
  };
  const comesBefore = (block: PlacedBlock, part: PlanPart): boolean => PARTS.indexOf(block.part) < PARTS.indexOf(part);
  const printed = placed.filter((block) => comesBefore(block, widths.printsMatrices ? "Inputs" : "Quantity"));
  const all = around(printed);
  const pageRows = PAPER[paper].rows;
  const fitsOnePage = all.rows <= pageRows;
  const upper = printed.filter((block) => comesBefore(block, "Chart"));
  const hasSummaries = upper.some((block) => !comesBefore(block, "Hubs") && comesBefore(block, "Current"));
  const isUpperSplit = hasSummaries && around(upper).rows > pageRows;
  // Starting a new page keeps the chart in one piece, and a network's tables with their headings.
  const sections = [
    upper.filter((block) => !isUpperSplit || comesBefore(block, "Hubs")),
    upper.filter((block) => isUpperSplit && !comesBefore(block, "Hubs")),
    printed.filter((block) => !comesBefore(block, "Chart")),
  ];
  return {
    areas: fitsOnePage ? [all] : sections.filter((blocks) => blocks.length > 0).map(around),
    repeated: {},
    isLandscape: isNewLayout ? paper === "landscape" : undefined,
    pagesTall: Math.ceil(all.rows / 10) + 10,
  };
}

/** Earlier releases repeated the list's headings. Rows that the analyst has chosen to repeat stay. */
function withoutRepeatedHeadings(book: Book, oldList: Area | undefined): Step[] {
  const repeated = oldList && areaOf(findName(book, PRINT_TITLES, oldList.sheet)?.target);
  const isOurs = repeated?.rows === 1 && repeated.row - 1 === oldList?.row;
  return isOurs ? [{ kind: "define", name: PRINT_TITLES, scope: repeated.sheet, as: null }] : [];
}

/** Rows fit their text, whatever the last plan left. */
function heightSteps(placed: readonly PlacedBlock[], old: readonly Area[], statusLines: number): Step[] {
  const { Status: status, Dispatch: list } = areasByPart(placed);
  const areas = [...old, ...placed.map(({ area }) => area)];
  const distinct = new Map(areas.map((area) => [fullAddressOf(area), area]));
  return [
    ...[...distinct.values()].map((area): Step => ({ kind: "height", area })),
    // Excel fits no row to a merged cell.
    { kind: "height", area: status, points: statusLines * POINTS_PER_LINE },
    // The filter's buttons take a line.
    { kind: "height", area: partOf(list, 1, 0), points: 2 * POINTS_PER_LINE },
  ];
}
