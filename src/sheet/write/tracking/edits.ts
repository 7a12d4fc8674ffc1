// Whether the analyst has typed over a written plan, told by fingerprints that the workbook stores with it.

import { cellCount, type Area } from "../../area";
import type { Book } from "../../book";
import { textOf, type Cell } from "../../cell";
import { cellsFingerprint } from "../../fingerprint";
import { MARKS, partsOn, recorded, type PlanPart } from "../../plan-record";
import { valueOf, type CellEntry } from "../../steps";
import type { PlanBlock } from "../blocks/block";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";
import { REMARKS } from "../formulas/remarks";
import { editsAreKept, losesMarks, productHeadingsIn } from "./kept-edits";
import { headingsOf, isMarked, listRows, withoutMarks, type CellRows } from "./list-rows";

/** No text that is typed begins like this. */
const FORMULA_PREFIX = "=\u0000";
const TEXT = /"(?:[^"]|"")*"/g;
const CELL = String.raw`(?:\$?[A-Z]{1,3}\$?\d+|#REF!(?:#REF!|\$?[A-Z]{1,3}\$?\d+)?)`;
const REFERENCE = new RegExp(String.raw`(?:(?:'(?:[^']|'')+'|[^\s"'(),=&*+<>/#-]+)!)?${CELL}(?::${CELL})?`, "g");

/**
 * A formula without its references, texts and numbers. That stays the same when its cells move, its sheets are renamed
 * and Excel spells it in its own way. Stored fingerprints depend on it, so it must not change.
 */
function normalised(formula: string): string {
  const bare = formula.replace(REFERENCE, "r").replace(TEXT, "t");
  return FORMULA_PREFIX + bare.replace(/_xlfn\.|[\s@]/g, "").replace(/[\d.]+(E[+-]?\d+)?/gi, "n");
}

/** Entries as they count for edits. A formula counts by its normalised text, since its value follows other cells. */
export function contentsOf(entries: readonly (readonly CellEntry[])[]): Cell[][] {
  return entries.map((row) => row.map((entry) => (typeof entry === "object" ? normalised(entry.formula) : entry)));
}

/** As `contentsOf`, for cells of the workbook. */
export async function contentsIn(book: Book, area: Area): Promise<Cell[][]> {
  const [cells, formulas] = await Promise.all([book.read(area), book.readFormulas(area)]);
  return cells.map((row, i) =>
    row.map((cell, j) => {
      const formula = formulas[i]?.[j];
      return formula ? normalised(formula) : cell;
    }),
  );
}

/** The status changes by itself, and the cells under the chart hold nothing of the planner's. */
export function isFingerprinted(part: PlanPart): boolean {
  return part !== "Status" && part !== "Chart";
}

/** The records of all blocks must fit in one defined name, whose text has at most this many characters. */
const MAX_RECORDS_LENGTH = 255;
/** Where they would not fit, only this much of each fingerprint's end is kept. */
const SHORT_FINGERPRINT = 4;

function abbreviated(part: string): string {
  return part.slice(0, 3);
}

function fingerprinted(part: PlanPart, contents: Cell[][]): Cell[][] {
  return part === "Dispatch" ? withoutMarks(contents) : contents;
}

/** Whether each column of the list that is not the analyst's to edit still holds one formula, and nothing else. */
function hasOwnFormulas(list: CellRows, workings: CellRows): boolean {
  const editable: readonly Cell[] = [...Object.values(LIST_HEADINGS), ...productHeadingsIn(workings)];
  return headingsOf(list).every((heading, j) => {
    const cells = list.slice(FIRST_DISPATCH_ROW).flatMap((row) => (row[j] === "" ? [] : row[j]));
    const isSameFormula = (cell: Cell): boolean => cell === cells[0] && textOf(cell).startsWith(FORMULA_PREFIX);
    return editable.includes(heading) || cells.every(isSameFormula);
  });
}

/** What `MARKS.blocks` and `MARKS.cells` hold. */
export function fingerprintsOf(blocks: readonly PlanBlock[]): { blocks: string; cells: string } {
  const contents = blocks.map(({ part, entries }) => fingerprinted(part, contentsOf(entries)));
  const fingerprints = contents.map(cellsFingerprint);
  const recordsOf = (marks: readonly string[]): string =>
    contents.map((rows, k) => `${abbreviated(blocks[k].part)}:${rows.length * rows[0].length}:${marks[k]}`).join(" ");
  const full = recordsOf(fingerprints);
  const fits = full.length <= MAX_RECORDS_LENGTH;
  return {
    blocks: fits ? full : recordsOf(fingerprints.map((each) => each.slice(-SHORT_FINGERPRINT))),
    cells: cellsFingerprint(contents.flat()),
  };
}

/**
 * Whether the analyst has typed over a plan that was completely written. Deleting its rows or columns, or emptying
 * a whole block, leaves nothing to lose, and so does editing rows that the new plan keeps.
 * Texts that the new plan also has are known to be the planner's.
 */
export async function wasEdited(book: Book, sheet: string, newBlocks: readonly PlanBlock[]): Promise<boolean> {
  const written = recorded(book, MARKS.cells, sheet);
  if (written === undefined) return false;
  const parts = [...partsOn(book, sheet)].filter(([part]) => isFingerprinted(part));
  const listArea = parts.find(([part]) => part === "Dispatch")?.[1];
  // A kept quantity may be typed as a formula, and then its value is what is kept.
  const [list, ...read] = await Promise.all([
    listArea ? book.read(listArea) : [],
    ...parts.map(([, area]) => contentsIn(book, area)),
  ]);
  const newList = newBlocks.find(({ part }) => part === "Dispatch")?.entries.map((row) => row.map(valueOf)) ?? [];
  if (losesMarks(list, newList)) return true;
  const contents = parts.map(([part], k) => fingerprinted(part, read[k]));
  if (cellsFingerprint(contents.flat()) === written) return false;

  const records = (recorded(book, MARKS.blocks, sheet) ?? "").split(" ").map((record) => record.split(":"));
  const ourTexts = new Set(["", REMARKS.critical, ...newBlocks.flatMap(({ entries }) => entries.flat())]);
  const isAnalystText = (cell: Cell): boolean =>
    typeof cell === "string" && !ourTexts.has(cell) && !cell.startsWith(FORMULA_PREFIX);
  return parts.some(([part, area], k) => {
    const cells = contents[k].flat();
    const [, size, fingerprint] = records.find(([name]) => abbreviated(name) === abbreviated(part)) ?? [];
    if (fingerprint && cellsFingerprint(contents[k]).endsWith(fingerprint)) return false;
    const workings = contents[parts.findIndex(([other]) => other === "Workings")] as CellRows | undefined;
    if (part === "Dispatch" && workings && listRows(list).some(isMarked))
      return (
        contents[k][0].some(isAnalystText) ||
        !hasOwnFormulas(contents[k], workings) ||
        !editsAreKept(list, workings, newList)
      );
    const hasShrunk = cellCount(area) < Number(size);
    if (hasShrunk) return cells.some(isAnalystText);
    return cells.some((cell) => textOf(cell) !== "");
  });
}
