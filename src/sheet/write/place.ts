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

/** One below the other. A block keeps to its old place where it can, so notes beside it stay beside it. */
export function stacked(blocks: readonly PlanBlock[], sheet: string, old: ReadonlyMap<Part, Area>): PlacedBlock[] {
  let end = 0;
  return blocks.map((block) => {
    const { gap, entries, part } = block;
    const { row: oldRow = 0, column = 0 } = old.get(part) ?? {};
    const row = Math.max(end + gap, oldRow);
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
  const takenIn = async ({ area }: PlacedBlock): Promise<Area[]> => {
    const filled = await Promise.all(without(area, ours).map((piece) => book.filledPart(piece)));
    return [...reserved, ...filled].flatMap((other) => (other && overlap(other, area)) ?? []);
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
