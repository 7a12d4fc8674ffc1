import { overlap, wholeSheet, without, type Area } from "../area";
import type { Book } from "../book";
import { areasOf } from "../target";
import type { PlanBlock } from "./blocks";
import { isPlanSheet, sourceOfPlan, type Part } from "./record";

export type PlacedBlock = PlanBlock & { readonly area: Area };

/** An empty Plan sheet that nothing else claims: a failed first write leaves one, and so does deleting every cell. */
export async function spareSheet(book: Book, home: string): Promise<string | undefined> {
  const named = book.names.flatMap(({ target }) => areasOf(target)).map(({ sheet }) => sheet);
  const candidates = book.sheets.filter(
    ({ name, isHidden, isProtected }) =>
      !isHidden &&
      !isProtected &&
      (isPlanSheet(book, name)
        ? sourceOfPlan(book, name) === home
        : /^Plan( \d+)?$/.test(name) && !named.includes(name)),
  );
  const filled = await Promise.all(candidates.map(({ name }) => book.filledPart(wholeSheet(name))));
  return candidates.find((_, k) => !filled[k])?.name;
}

/** The others close up behind the headline, so that a shorter list leaves no gap on paper. */
const STAYING: readonly Part[] = ["Title", "Chart", "Quantity", "Used", "Time", "Inputs", "Workings"];

/** The old places that blocks keep to where they can, so that notes beside them stay beside them. */
export function placesToKeep(old: ReadonlyMap<Part, Area>): Map<Part, Area> {
  // Earlier releases put the dispatch list last.
  const isEarlier = (old.get("Dispatch")?.row ?? 0) > (old.get("Quantity")?.row ?? Infinity);
  return new Map([...old].filter(([part]) => (isEarlier ? part === "Title" : STAYING.includes(part))));
}

/** One below the other, in the title's column, and none above its place in `old`. */
export function stacked(blocks: readonly PlanBlock[], sheet: string, old: ReadonlyMap<Part, Area>): PlacedBlock[] {
  const column = old.get("Title")?.column ?? 0;
  let end = 0;
  return blocks.map((block) => {
    const { gap, entries, part } = block;
    const row = Math.max(end + gap, old.get(part)?.row ?? 0);
    end = row + entries.length;
    return { ...block, area: { sheet, row, column, rows: entries.length, columns: entries[0].length } };
  });
}

/** Moves blocks down until they cover nothing but the planner's own cells. All are asked about at once. */
export async function clearOfOthers(
  book: Book,
  placed: readonly PlacedBlock[],
  ours: readonly Area[],
  reserved: readonly Area[],
): Promise<readonly PlacedBlock[]> {
  const takenIn = async ({ part, area: own }: PlacedBlock): Promise<Area[]> => {
    // A filter takes in a row that touches the list.
    const area = part === "Dispatch" ? { ...own, rows: own.rows + 1 } : own;
    const filled = await Promise.all(without(area, ours).map((piece) => book.filledPart(piece)));
    // It also hides whole rows, which the analyst's own results must not share.
    const rows = part === "Dispatch" ? { ...wholeSheet(area.sheet), row: area.row, rows: area.rows } : area;
    return [...reserved, ...filled].flatMap((other) => (other && overlap(other, rows)) ?? []);
  };
  const taken = await Promise.all(placed.map(takenIn));
  const first = taken.findIndex((areas) => areas.length > 0);
  if (first < 0) return placed;
  const { part, area } = placed[first];
  const places = new Map(placed.map((block) => [block.part, block.area]));
  places.set(part, { ...area, row: 1 + Math.max(...taken[first].map(({ row, rows }) => row + rows)) });
  const moved = stacked(placed, area.sheet, places);
  return moved.some((block) => block.area.row + block.area.rows > wholeSheet(area.sheet).rows)
    ? moved
    : clearOfOthers(book, moved, ours, reserved);
}
