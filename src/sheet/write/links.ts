import { clean } from "../../model/numbers";
import { cellCount, fullAddressOf, partOf, type Area } from "../area";
import type { Book } from "../book";
import type { Cell } from "../cell";
import { leadOf, type Setup } from "../setup";
import { areaOf } from "../target";
import type { Entries, Report } from "./blocks";
import type { Link } from "./kept";

/**
 * The kept inputs, with references to the analyst's cells where those are certainly the same: plain numbers in the
 * same unit, in line with the main table.
 */
export async function linked(
  book: Book,
  { ranges }: Setup,
  { problem, presentation }: Report,
  kept: Entries,
  links: readonly Link[],
): Promise<Entries> {
  const lead = areaOf(ranges[leadOf(ranges)]);
  const isTable = lead?.rows === problem.sources.length && lead.columns === problem.destinations.length;
  if (!isTable || problem.estimate || presentation.isTransposed || presentation.listedRoutes) return kept;
  const isInLine = (area: Area, { per, place }: Link): boolean =>
    area.sheet === lead.sheet &&
    area.rows === place.rows &&
    area.columns === place.columns &&
    ((per !== "destination" && area.row === lead.row) || (per !== "source" && area.column === lead.column));
  const entries = kept.map((row) => [...row]);
  const link = async (each: Link): Promise<void> => {
    const { name, place, isLimit } = each;
    const area = areaOf(ranges[name]);
    if (!area || (cellCount(area) > 1 && !isInLine(area, each))) return;
    const cells = await book.read(area);
    const pairs = kept.slice(place.row, place.row + place.rows).flatMap((row, i) =>
      row.slice(place.column, place.column + place.columns).map((value, j) => {
        const [down, across] = cellCount(area) > 1 ? [i, j] : [0, 0];
        return {
          i,
          j,
          value,
          held: numberIn(cells[down][across]),
          address: fullAddressOf(partOf(area, down, across), "$"),
        };
      }),
    );
    const numbers = pairs.filter(({ held }) => typeof held === "number");
    const isSame = ({ value, held }: (typeof pairs)[number]): boolean =>
      typeof value === "number" && typeof held === "number" && clean(value) === clean(held);
    // Zeros are the same in any unit.
    if (!numbers.every(isSame) || !numbers.some(({ held }) => held !== 0)) return;
    for (const { i, j, value, held, address } of pairs) {
      if (typeof value === "object" || (typeof held !== "number" && (held !== "" || value !== (isLimit ? "" : 0))))
        continue;
      const formula = isLimit ? `=IF(ISNUMBER(${address}),${address},"")` : `=N(${address})`;
      entries[place.row + i][place.column + j] = { formula, value };
    }
  };
  await Promise.all(links.map(link));
  return entries;
}

function numberIn(cell: Cell): Cell {
  return typeof cell === "object" && "days" in cell ? cell.days : cell;
}
