import { grouped } from "../../../model/format";
import { INPUTS } from "../../../model/inputs/declarations";
import { MAX_ROUTES, roundSizeFault, sizeFault } from "../../../model/limits";
import { sum } from "../../../model/numbers";
import { cellCount, fullAddressOf, overlap, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../../area";
import type { Book } from "../../book";
import type { Cell } from "../../cell";
import { isInputName, leadOf, RANGE_NAMES, type RangeName, type Ranges } from "../../setup";
import { areasOf, mainAreaOf, type Target } from "../../target";
import { joinedBlock, type InputBlock, type Findings, type InputBlocks } from "./block";
import { evaluateTerms } from "./terms";
import { CellCache } from "./cache";

/** What a whole column comes to in an .xls file. */
const OLD_SHEET_ROWS = 65_536;

const BROKEN_NAME_COMPLAINTS = {
  deleted: "refers to cells that were deleted (#REF!). Point it at its cells again.",
  formula: "is a formula that gives no block of cells here. Point it at the cells themselves.",
};

/** The cells of every name that can be read. */
export async function loadBlocks(
  book: Book,
  ranges: Ranges,
  findings: Findings,
): Promise<{ cache: CellCache; blocks: InputBlocks }> {
  const readable = RANGE_NAMES.flatMap((name) => {
    const target = ranges[name];
    return target && isReadable(book, name, target, ranges, findings) ? [{ name, target }] : [];
  });
  const cache = await CellCache.of(
    book,
    readable.flatMap(({ target }) => areasOf(target)),
  );
  // Names for the same area share one list of cells.
  const loaded = new Map<string, Cell[]>();
  const cellsIn = async (area: Area): Promise<Cell[]> => {
    const known = loaded.get(fullAddressOf(area));
    if (known) return known;
    const cells: Cell[] = [];
    for (const row of await cache.read(area)) for (const cell of row) cells.push(cell);
    loaded.set(fullAddressOf(area), cells);
    return cells;
  };
  const blocks: InputBlocks = {};
  for (const { name, target } of readable) {
    const area = mainAreaOf(target);
    const blockAt = async (at: Area): Promise<InputBlock> => ({ name, area: at, cells: await cellsIn(at) });
    const factorBlock = async (factor: Area | number): Promise<InputBlock> =>
      typeof factor === "number" ? { name, cells: [factor] } : blockAt(factor);
    if (area && "terms" in target) {
      const terms = await Promise.all(target.terms.map((term) => Promise.all(term.map(factorBlock))));
      blocks[name] = evaluateTerms(name, area, terms, name === leadOf(ranges), findings);
    } else
      blocks[name] = area
        ? joinedBlock(await Promise.all(areasOf(target).map(blockAt)))
        : { name, cells: constantsOf(target) };
  }
  return { cache, blocks };
}

function constantsOf(target: Target): readonly Cell[] {
  if ("constant" in target) return [target.constant];
  return "list" in target ? target.list : [];
}

function severalAreasFault(name: RangeName, areas: readonly Area[]): string | undefined {
  if (isInputName(name) && ["problem", "hop"].includes(INPUTS[name].per))
    return "is made of several areas. Point it at one block of cells.";
  const cells = sum(areas.map(cellCount));
  if (cells > MAX_ROUTES)
    return grouped(`has ${cells} cells in all. The limit is ${MAX_ROUTES}. Split the problem, for example by region.`);
  const twice = areas.flatMap((area, k) => areas.slice(0, k).flatMap((other) => overlap(area, other) ?? [])).at(0);
  return twice && `takes in ${fullAddressOf(twice)} twice. Point it at areas that do not overlap.`;
}

/** Where it is not, the reason is recorded as a fault. */
function isReadable(book: Book, name: RangeName, target: Target, ranges: Ranges, findings: Findings): boolean {
  const refuse = (area: Area | undefined, complaint: string): false => {
    findings.fault(name, area, complaint);
    return false;
  };
  if ("areas" in target) {
    const complaint = severalAreasFault(name, target.areas);
    if (complaint) return refuse(undefined, complaint);
  } else if ("broken" in target) return refuse(undefined, BROKEN_NAME_COMPLAINTS[target.broken]);
  return areasOf(target).every((area) => {
    if (!book.sheets.some((sheet) => sheet.name === area.sheet))
      return refuse(undefined, BROKEN_NAME_COMPLAINTS.deleted);
    const isWholeColumns = area.rows === SHEET_ROWS || (area.rows === OLD_SHEET_ROWS && area.row === 0);
    if (isWholeColumns || area.columns === SHEET_COLUMNS)
      return refuse(area, "takes in whole columns or rows. Point it at just the cells with the data.");
    const isSameAs = (other: RangeName): boolean =>
      areasOf(ranges[other]).some((each) => fullAddressOf(each) === fullAddressOf(area));
    if (area.columns > 1 && isSameAs("BetweenTime")) {
      // A table of all places has a source among them.
      const tooMany = roundSizeFault(Math.max(area.rows, area.columns) - Number(isSameAs("TravelTime")));
      return !tooMany || (name === "BetweenTime" && refuse(area, tooMany));
    }
    // One long column can be a list of routes.
    const tooLarge = area.columns > 1 || cellCount(area) > MAX_ROUTES ? sizeFault(area.rows, area.columns) : undefined;
    return !tooLarge || refuse(area, tooLarge);
  });
}
