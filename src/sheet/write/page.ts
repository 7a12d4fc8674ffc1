// How the Plan sheet fits the screen and the page. Widths are in characters of 11 pt.

import { indices, largest, sum } from "../../model/numbers";
import { fullAddressOf, partOf, SHEET_COLUMNS, type Area } from "../area";
import { valueOf, type Entry, type Page, type Step } from "../steps";
import type { Draft } from "./blocks";
import type { DispatchList } from "./dispatch";
import type { Figure } from "./figures";
import { lengthOf, type Kind } from "./formats";
import type { PlacedBlock } from "./place";
import { PARTS, type Part } from "./record";

/** So much fits across both A4 and Letter at 9 pt or more, and so many rows fit down at full size. */
const PAPER = { portrait: { width: 104, rows: 45 }, landscape: { width: 148, rows: 31 } };
/** The status needs a line of this length. */
const LEAST_WIDTH = 84;
/** More would leave a laptop too little room to scroll. */
const MAX_FROZEN_ROWS = 10;
const POINTS_PER_LINE = 15.5;

export interface Widths {
  /** The columns that are printed: those of the dispatch list, and of the matrices if they fit. */
  readonly page: readonly number[];
  /** Each further column of the matrices. */
  readonly rest: number;
  readonly hasMatrices: boolean;
}

/** Capitals are wider than digits, and the other letters narrower. */
export function widthOf(text: string): number {
  return Math.ceil(0.95 * text.length + 0.35 * (text.match(/\p{Lu}/gu)?.length ?? 0));
}

/** A heading wraps between its words. */
export function widthForWords(labels: readonly string[], least: number): number {
  const words = labels.flatMap((label) => label.split(/\s+|(?<=-)/));
  return Math.min(20, Math.max(least, largest(words.map(widthOf)) + 2));
}

export function columnWidths(draft: Draft, list: DispatchList, figures: readonly Figure[]): Widths {
  const { sources, destinations, currentPlan, hasTrips } = draft.problem;
  const shown = (entry: Entry, kind: Kind): number => lengthOf(valueOf(entry), draft.formatOf(kind, valueOf(entry)));
  const longest = (labels: readonly string[]): number => largest(labels.map(widthOf));
  const rest = widthForWords(destinations, Math.max(10, shown(draft.inCells(draft.figures.latest), "moment") + 4));
  const count = Math.max(
    list.columns.length,
    figures.length,
    currentPlan ? list.columns.findIndex(({ name }) => name === "destination") + 5 : 0,
  );
  const needed = indices(count).map((j) => {
    const { name, holds = "text", heading = "" } = list.columns.at(j) ?? {};
    const cells = holds === "text" ? [] : list.entries.map((row) => shown(row[j], holds));
    // Beside today's plan, any figure can stand in the first columns.
    const heads = (currentPlan && j <= 3 ? figures : figures.slice(j, j + 1)).map(
      ({ entry, kind }) => shown(entry, kind) + 1,
    );
    // Without the many columns of trips, there is room for each figure's label on one line.
    const label = hasTrips ? 0 : (figures.at(j)?.label.length ?? 0) + 1;
    // An edit can bring decimals.
    const edited = (holds === "span" || holds === "moment") && draft.inCells(1) === 1 ? shown(1.125, holds) + 3 : 0;
    return Math.max(
      currentPlan ? (j === 3 ? 12 : 10) : 8,
      label,
      edited,
      name === "remark" ? 12 : 0,
      widthForWords([heading], 0) - 1,
      largest([...cells, ...heads]) + 2,
    );
  });
  // Names take what the numbers leave, and wrap beyond that.
  const to = list.columns.findIndex(({ name }) => name === "destination");
  const room = PAPER.landscape.width - sum(needed) + needed[0] + needed[to];
  const wanted = [Math.max(20, longest(sources) + 2), Math.max(needed[to], longest(destinations) + 2)];
  const share = (own: number, other: number): number =>
    Math.max(14, Math.min(own, 45, Math.floor(Math.max(room / 2, room - other))));
  const page = needed.map((width, j) =>
    j === 0 ? share(wanted[0], wanted[1]) : j === to ? share(wanted[1], wanted[0]) : width,
  );
  const withMatrices = indices(Math.max(count, destinations.length + 2)).map((j) => Math.max(page[j] ?? 0, rest));
  const hasMatrices = sum(withMatrices) <= PAPER.landscape.width;
  const printed = hasMatrices ? withMatrices : page;
  while (sum(printed) < LEAST_WIDTH) printed.push(rest);
  return { page: printed, rest, hasMatrices };
}

const isFrom = (first: Part, part: Part): boolean => PARTS.indexOf(part) >= PARTS.indexOf(first);

/** What `MARKS.layout` holds. While it stays the same, the widths, the frozen rows and the paper's turn are the analyst's. */
export function layoutMark({ page, rest }: Widths, list: Area): string {
  return `${page.join()} ${rest} ${list.row}`;
}

export function pageSteps(placed: readonly PlacedBlock[], widths: Widths, list: Area, isNewLayout: boolean): Step[] {
  const { sheet } = list;
  const columns = widths.page.length;
  const isLandscape = sum(widths.page) > PAPER.portrait.width;
  const spanOf = (blocks: readonly PlacedBlock[]): Area[] => {
    const [row, end] = [
      Math.min(...blocks.map(({ area }) => area.row)),
      largest(blocks.map(({ area }) => area.row + area.rows)),
    ];
    return blocks.length > 0 ? [{ ...list, row, rows: end - row, columns }] : [];
  };
  const printed = placed.filter(({ part }) => !isFrom(widths.hasMatrices ? "Inputs" : "Quantity", part));
  const [all] = spanOf(printed);
  // A page of its own keeps the chart in one piece.
  const areas =
    all.rows <= PAPER[isLandscape ? "landscape" : "portrait"].rows
      ? [all]
      : [false, true].flatMap((isLater) => spanOf(printed.filter(({ part }) => isFrom("Chart", part) === isLater)));
  const headings = partOf(list, 1, 0, 1, list.columns);
  const page: Page = {
    areas,
    repeated: { rows: { ...headings, column: 0, columns: SHEET_COLUMNS } },
    isLandscape: isNewLayout ? isLandscape : undefined,
    pagesTall: Math.ceil(all.rows / 10) + 10,
  };
  const further = largest(placed.map(({ area }) => area.columns)) - columns;
  const frozen = headings.row < MAX_FROZEN_ROWS ? headings.row + 1 : 0;
  const layout: Step[] = [
    ...widths.page.map((characters, j): Step => ({ kind: "width", area: partOf(list, 0, j), characters })),
    ...(further > 0
      ? [{ kind: "width", area: partOf(list, 0, columns, 1, further), characters: widths.rest } as const]
      : []),
    { kind: "freeze", sheet, rows: frozen },
  ];
  return [...(isNewLayout ? layout : []), { kind: "page", sheet, page }];
}

/** Rows fit their text, whatever the last plan left. Excel fits no row to a merged cell, and a filter's button takes a line. */
export function heightSteps(placed: readonly PlacedBlock[], old: readonly Area[], statusLines: number): Step[] {
  const fixed = placed.flatMap(({ part, area }): Step[] => {
    if (part === "Status") return [{ kind: "height", area, points: statusLines * POINTS_PER_LINE }];
    return part === "Dispatch" ? [{ kind: "height", area: partOf(area, 1, 0), points: 2 * POINTS_PER_LINE }] : [];
  });
  const areas = [...old, ...placed.map(({ area }) => area)];
  const distinct = new Map(areas.map((area) => [fullAddressOf(area), area]));
  return [...[...distinct.values()].map((area): Step => ({ kind: "height", area })), ...fixed];
}
