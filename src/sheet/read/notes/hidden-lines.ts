import { listed } from "../../../model/format";
import { INPUTS } from "../../../model/inputs/declarations";
import { perOf } from "../../../model/inputs/entries";
import { sum } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import { columnName } from "../../area";
import { partsOf } from "../cells/block";
import type { CellCache } from "../cells/cache";
import type { PositionedInput } from "../layout/layout";

/** What a hidden row or column holds. */
interface HiddenLineContents {
  readonly line: string;
  readonly input: string;
  readonly sources: Set<string>;
  readonly destinations: Set<string>;
}

/** Hidden cells count like any others, which an analyst who has filtered a list may not expect. */
export function hiddenNotes(
  cache: CellCache,
  inputs: readonly PositionedInput[],
  { sources, destinations }: Problem,
): string[] {
  const lines = new Map<string, HiddenLineContents>();
  const n = destinations.length;
  const parts = inputs.flatMap((input) => {
    const all = partsOf(input.block);
    return all.map((block, k) => ({ ...input, block, start: sum(all.slice(0, k).map(({ cells }) => cells.length)) }));
  });
  for (const { name, block, positions, start } of parts) {
    if (!block.area || INPUTS[name].holds === "label") continue;
    const { sheet, row, column, columns: width } = block.area;
    const hidden = cache.hiddenOn(sheet);
    const rows = new Set(hidden.rows);
    const columns = new Set(hidden.columns);
    const per = perOf(name, block.cells.length === 1 ? 1 : positions.length, sources.length, n);
    const add = (line: string, k: number): void => {
      const contents = lines.get(`${sheet}!${line}`) ?? {
        line,
        input: block.name,
        sources: new Set(),
        destinations: new Set(),
      };
      lines.set(`${sheet}!${line}`, contents);
      if (per === "route" || per === "source") contents.sources.add(sources[per === "route" ? Math.floor(k / n) : k]);
      if (per === "route" || per === "destination") contents.destinations.add(destinations[k % n]);
    };
    for (let k = 0; k < positions.length && rows.size + columns.size > 0; k++) {
      const position = positions[k] - start;
      if (position < 0 || position >= block.cells.length) continue;
      const i = row + Math.floor(position / width);
      const j = column + (position % width);
      if (rows.has(i)) add(`row ${i + 1}`, k);
      if (columns.has(j)) add(`column ${columnName(j)}`, k);
    }
  }
  const named = [...lines.values()].map(({ line, input, ...ends }) => {
    const labels = [ends.sources, ends.destinations].flatMap((places) => (places.size === 1 ? [...places] : []));
    return `${labels.join(" to ") || input} (${line})`;
  });
  return named.length > 0 ? [`${listed(named, 12)} ${named.length === 1 ? "is" : "are"} hidden, and still used.`] : [];
}
