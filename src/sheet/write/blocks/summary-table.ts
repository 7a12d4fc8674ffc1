import { partOf, type Area } from "../../area";
import type { PlanPart } from "../../plan-record";
import type { Step, Style } from "../../steps";
import { formatSteps, indentSteps, withoutZero, type NumberKind } from "../format/number-formats";
import { styled, type BlockContext, type EntryRows, type PlanBlock } from "./block";

/** A printed table below the dispatch list, whose columns it shares. */
export interface SummaryTable {
  readonly part: PlanPart;
  readonly caption: string;
  readonly columns: readonly { readonly heading: string; readonly holds: "text" | NumberKind }[];
  readonly rows: EntryRows;
  /** The style of a row that stands out, or back. */
  readonly styleOf: (row: number) => Style | undefined;
  /** Whether a number is there only in case an edit changes it. It is then blank while it is 0. */
  readonly isIdle?: (row: number, column: number) => boolean;
}

export function summaryBlock(context: BlockContext, table: SummaryTable): PlanBlock {
  const { part, caption, columns, rows, styleOf } = table;
  return {
    part,
    gap: 1,
    entries: [[caption], columns.map(({ heading }) => heading), ...rows],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      ...columns.map(({ holds }, j) => styled(partOf(area, 1, j), holds === "text" ? "label" : "header")),
      styled(partOf(area, 2, 0, rows.length, columns.length), "row"),
      ...rows.flatMap((_, i) => {
        const style = styleOf(i);
        return style ? styled(partOf(area, 2 + i, 0, 1, columns.length), style) : [];
      }),
      ...formatSteps(context, partOf(area, 2, 0), rows, (_, j) =>
        columns[j].holds === "text" ? "number" : columns[j].holds,
      ),
      ...idleFormats(table, area),
      ...indentSteps(partOf(area, 1, 0, rows.length + 1), columns),
    ],
  };
}

function idleFormats({ columns, rows, isIdle }: SummaryTable, area: Area): Step[] {
  const format = withoutZero("General");
  return rows.flatMap((_, i) =>
    columns.flatMap((_column, j): Step[] =>
      isIdle?.(i, j) ? [{ kind: "format", area: partOf(area, 2 + i, j), format }] : [],
    ),
  );
}
