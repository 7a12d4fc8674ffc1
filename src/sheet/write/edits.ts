import { cellCount } from "../area";
import type { Book } from "../book";
import { textOf } from "../cell";
import { cellsFingerprint } from "../fingerprint";
import type { PlanBlock } from "./blocks";
import { CRITICAL } from "./dispatch";
import type { PlacedBlock } from "./place";
import { MARKS, partsOn, recorded, type Part } from "./record";

/** The status changes by itself, and the cells under the chart hold nothing of ours. */
export function isFingerprinted(part: Part): boolean {
  return part !== "Status" && part !== "Chart";
}

/** What `MARKS.blocks` holds. */
export function blockFingerprints(blocks: readonly PlacedBlock[]): string {
  return blocks
    .map(({ part, area, entries }) => [part, cellCount(area), cellsFingerprint(entries)].join(":"))
    .join(" ");
}

/**
 * Whether the analyst has typed over a plan that was completely written. Deleting its rows or columns, or emptying
 * a whole block, leaves nothing to lose. `coming` is the new plan, whose words are known to be the planner's.
 */
export async function wasEdited(book: Book, sheet: string, coming: readonly PlanBlock[]): Promise<boolean> {
  const written = recorded(book, MARKS.cells, sheet);
  if (written === undefined) return false;
  const parts = [...partsOn(book, sheet)].filter(([part]) => isFingerprinted(part));
  const blocks = await Promise.all(parts.map(([, area]) => book.read(area)));
  if (cellsFingerprint(blocks.flat()) === written) return false;

  const records = (recorded(book, MARKS.blocks, sheet) ?? "").split(" ").map((record) => record.split(":"));
  const words = new Set(["", CRITICAL, ...coming.flatMap(({ entries }) => entries.flat())]);
  return parts.some(([part, area], k) => {
    const cells = blocks[k].flat();
    const [, size, fingerprint] = records.find(([name]) => name === part) ?? [];
    if (cellCount(area) < Number(size)) return cells.some((cell) => typeof cell === "string" && !words.has(cell));
    return cellsFingerprint(blocks[k]) !== fingerprint && cells.some((cell) => textOf(cell) !== "");
  });
}
