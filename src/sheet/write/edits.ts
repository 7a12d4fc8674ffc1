import { cellCount, type Area } from "../area";
import type { Book } from "../book";
import { textOf, type Cell } from "../cell";
import { cellsFingerprint } from "../fingerprint";
import type { Entry } from "../steps";
import type { PlanBlock } from "./blocks";
import { CRITICAL } from "./columns";
import { MARKS, partsOn, recorded, type Part } from "./record";

const FORMULA = "=\u0000";
const TEXT = /"(?:[^"]|"")*"/g;
const CELL = String.raw`(?:\$?[A-Z]{1,3}\$?\d+|#REF!(?:#REF!|\$?[A-Z]{1,3}\$?\d+)?)`;
const REFERENCE = new RegExp(String.raw`(?:(?:'(?:[^']|'')+'|[^\s"'(),=&*+<>/#-]+)!)?${CELL}(?::${CELL})?`, "g");

/** What is left of a formula when its cells move, its sheets are renamed and its numbers are spelt in Excel's way. */
function outlineOf(formula: string): string {
  const bare = formula.replace(REFERENCE, "r").replace(TEXT, "t");
  return FORMULA + bare.replace(/_xlfn\.|[\s@]/g, "").replace(/[\d.]+(E[+-]?\d+)?/gi, "n");
}

/** Entries as they count for edits: a formula by its outline, since its value follows other cells. */
export function contentsOf(entries: readonly (readonly Entry[])[]): Cell[][] {
  return entries.map((row) => row.map((entry) => (typeof entry === "object" ? outlineOf(entry.formula) : entry)));
}

/** The same for cells of the workbook. */
export async function contentsIn(book: Book, area: Area): Promise<Cell[][]> {
  const [cells, formulas] = await Promise.all([book.read(area), book.readFormulas(area)]);
  formulas.forEach((row, i) => row.forEach((formula, j) => formula && (cells[i][j] = outlineOf(formula))));
  return cells;
}

/** The status changes by itself, and the cells under the chart hold nothing of ours. */
export function isFingerprinted(part: Part): boolean {
  return part !== "Status" && part !== "Chart";
}

/** A name's text has at most 255 characters. */
const shortOf = (part: string): string => part.slice(0, 3);

/** What `MARKS.blocks` and `MARKS.cells` hold. */
export function fingerprintsOf(blocks: readonly PlanBlock[]): { blocks: string; cells: string } {
  const contents = blocks.map(({ entries }) => contentsOf(entries));
  const records = contents.map((rows, k) => [
    shortOf(blocks[k].part),
    rows.length * rows[0].length,
    cellsFingerprint(rows),
  ]);
  return { blocks: records.map((record) => record.join(":")).join(" "), cells: cellsFingerprint(contents.flat()) };
}

/**
 * Whether the analyst has typed over a plan that was completely written. Deleting its rows or columns, or emptying
 * a whole block, leaves nothing to lose. `coming` is the new plan, whose words are known to be the planner's.
 */
export async function wasEdited(book: Book, sheet: string, coming: readonly PlanBlock[]): Promise<boolean> {
  const written = recorded(book, MARKS.cells, sheet);
  if (written === undefined) return false;
  const parts = [...partsOn(book, sheet)].filter(([part]) => isFingerprinted(part));
  const blocks = await Promise.all(parts.map(([, area]) => contentsIn(book, area)));
  if (cellsFingerprint(blocks.flat()) === written) return false;

  const records = (recorded(book, MARKS.blocks, sheet) ?? "").split(" ").map((record) => record.split(":"));
  const words = new Set(["", CRITICAL, ...coming.flatMap(({ entries }) => entries.flat())]);
  const isTheirs = (cell: Cell): boolean => typeof cell === "string" && !words.has(cell) && !cell.startsWith(FORMULA);
  return parts.some(([part, area], k) => {
    const cells = blocks[k].flat();
    const [, size, fingerprint] = records.find(([name]) => shortOf(name) === shortOf(part)) ?? [];
    if (cellCount(area) < Number(size)) return cells.some(isTheirs);
    return cellsFingerprint(blocks[k]) !== fingerprint && cells.some((cell) => textOf(cell) !== "");
  });
}
