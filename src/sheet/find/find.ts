import { MAX_ROUTES } from "../../model/problem";
import { InputError } from "../../model/inputs";
import { cellCount, fullAddressOf, overlap, wholeSheet, type Area } from "../area";
import type { Book } from "../book";
import { rangesAt } from "../setup";
import type { Request, Search } from "./proposal";
import { isPlanSheet } from "../write/record";
import { Grid } from "./grid";
import { areaOfList, listsIn, ofKind, type List } from "./lists";
import { propose, type Proposal } from "./propose";

const MAX_CELLS = 2 * MAX_ROUTES;
/** Other sheets are searched for supplies and demands only if they are small. */
const MAX_OTHER_CELLS = 100_000;

/** What a sheet without a table seems to lack. */
export interface NoTable {
  readonly cause: string;
}

/** Every likely reading of a sheet. A selection narrows them to those that it touches, if it touches any. */
export async function findTables(book: Book, { sheets, selection }: Request): Promise<Search> {
  const found = await Promise.all(sheets.map((sheet) => findOn(book, sheet, selection)));
  const proposals = found
    .flatMap((each) => ("cause" in each ? [] : each))
    .map(({ areas, notes }) => ({
      home: areas.TravelTime.sheet,
      ranges: rangesAt(areas),
      reasons: [],
      notes,
      options: {},
    }));
  const causes = found.flatMap((each) => ("cause" in each ? each.cause : []));
  return proposals.length > 0 ? { proposals } : { cause: causes.join(" "), isBeyond: false };
}

async function findOn(book: Book, sheet: string, selection?: Area): Promise<Proposal[] | NoTable> {
  const selected = selection && cellCount(selection) > 1 ? await book.filledPart(selection) : undefined;
  if (selected && cellCount(selected) <= MAX_CELLS) {
    const inside = propose(await gridOf(book, selected), []);
    if (inside.length > 0) return inside;
  }
  const filled = await book.filledPart(wholeSheet(sheet));
  if (!filled || isPlanSheet(book, sheet)) return { cause: whyNoTable([]) };
  if (cellCount(filled) > MAX_CELLS) {
    throw new InputError(
      `${fullAddressOf(filled)} is too large to search: the limit is ${MAX_CELLS.toLocaleString("en")} cells. ` +
        "Select just the table, or name its ranges TravelTime, Supply and Demand.",
    );
  }
  const grid = await gridOf(book, filled);
  let proposals = propose(grid, []);
  if (proposals.length === 0) {
    const others: Grid[] = [];
    for (const { name, isHidden } of book.sheets) {
      const area =
        name === sheet || isHidden || isPlanSheet(book, name) ? undefined : await book.filledPart(wholeSheet(name));
      if (area && cellCount(area) <= MAX_OTHER_CELLS) others.push(await gridOf(book, area));
    }
    if (others.length > 0) proposals = propose(grid, others);
  }
  if (proposals.length === 0) return { cause: whyNoTable([grid, grid.turned].flatMap(listsIn)) };
  const touched = proposals.filter(({ areas }) => selected && overlap(areas.TravelTime, selected));
  return touched.length > 0 ? touched : proposals;
}

function whyNoTable(lists: readonly List[]): string {
  const [supply, demand] = (["Supply", "Demand"] as const).map((kind) => {
    const list = ofKind(lists, kind).at(0);
    return list && fullAddressOf(areaOfList(list));
  });
  if (supply && demand)
    return `The supplies seem to be in ${supply} and the demands in ${demand}, but no table of times has their labels to its left and above it.`;
  if (supply) return `The supplies seem to be in ${supply}, but no numbers are headed Demand. Add that heading.`;
  if (demand) return `The demands seem to be in ${demand}, but no numbers are headed Supply. Add that heading.`;
  return "A table needs a row of travel times for each source, a column headed Supply and a row headed Demand.";
}

async function gridOf(book: Book, area: Area): Promise<Grid> {
  return Grid.of(await book.read(area), area);
}
