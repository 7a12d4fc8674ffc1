import { partOf, type Area } from "../../area";
import type { Step } from "../../steps";
import { countFormat, formatSteps, indentSteps, withoutZero } from "../format/number-formats";
import { isProductField } from "../formulas/context";
import { styled, type BlockContext, type PlanBlock } from "./block";
import { dispatchChart } from "./chart";
import { FIRST_DISPATCH_ROW, type DispatchList } from "./dispatch-list";

/** More groups than this are not shaded, since each takes a step. */
const MAX_SHADED_GROUPS = 400;

const HINT = "Edit or add rows. An x under Keep holds a row when you solve.";

export function dispatchBlock(context: BlockContext, list: DispatchList): PlanBlock {
  const { columns, rows, entries } = list;
  const hint = context.hasFormulas ? HINT : "";
  return {
    part: "Dispatch",
    gap: 0,
    entries: [["Dispatch list", hint], columns.map(({ heading }) => heading), ...entries],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 0, 1), "note"),
      ...columns.map(({ holds }, k) => styled(partOf(area, 1, k), holds === "text" ? "label" : "header")),
      ...(rows.length > 0 ? rowLooks(context, list, area) : []),
      ...idleRowLooks(context, list, area),
      ...columns.flatMap(({ unit }, k): Step[] =>
        unit && entries.length > 0
          ? [{ kind: "format", area: partOf(area, FIRST_DISPATCH_ROW, k, entries.length), format: countFormat(unit) }]
          : [],
      ),
      ...indentSteps(partOf(area, 1, 0, entries.length + 1), columns),
    ],
    chart: (area) => dispatchChart(context, list, area),
  };
}

/** Every other group of rows is shaded. A group is a vehicle's trips, or without trips a source's routes. */
function rowLooks(context: BlockContext, { columns, rows, entries }: DispatchList, area: Area): Step[] {
  const rowsAt = (first: number, count = 1): Area => partOf(area, FIRST_DISPATCH_ROW + first, 0, count, columns.length);
  const groupStarts = rows.flatMap((row, k) => {
    const startsGroup = context.problem.hasTrips
      ? row.trip === 1 && row.stop === 1
      : row.source !== rows[k - 1]?.source;
    return startsGroup ? k : [];
  });
  const groups = groupStarts.map((first, k) => rowsAt(first, (groupStarts[k + 1] ?? rows.length) - first));
  const shaded = groups.length <= MAX_SHADED_GROUPS ? groups.filter((_, k) => k % 2 === 1) : [];
  return [
    styled(rowsAt(0, rows.length), "row"),
    ...shaded.map((group) => styled(group, "band")),
    ...rows.flatMap(({ critical }, k) => (critical ? styled(rowsAt(k), "critical") : [])),
    ...formatSteps(context, rowsAt(0), entries.slice(0, rows.length), (_, j) =>
      columns[j].holds === "text" ? "number" : columns[j].holds,
    ),
  ];
}

/** In rows without a load, the cells to fill in are tinted and the formulas hide their zeros. */
function idleRowLooks({ formatOf }: BlockContext, { columns, rows, entries }: DispatchList, area: Area): Step[] {
  const count = entries.length - rows.length;
  if (count === 0) return [];
  const cells = partOf(area, FIRST_DISPATCH_ROW + rows.length, 0, count, columns.length);
  const format = columns.map(({ holds, formula }) => {
    if (holds === "text") return "General";
    const isTime = holds === "duration" || holds === "moment";
    const shown = formatOf(holds, isTime ? "" : 0);
    return formula ? withoutZero(shown, isTime) : shown;
  });
  return [
    styled(
      partOf(
        cells,
        0,
        0,
        count,
        columns.findIndex(({ formula }) => formula),
      ),
      "input",
    ),
    ...columns.flatMap(({ field, prints }, j) =>
      prints && isProductField(field) ? styled(partOf(cells, 0, j, count), "input") : [],
    ),
    { kind: "format", area: cells, format: Array<string[]>(count).fill(format) },
  ];
}
