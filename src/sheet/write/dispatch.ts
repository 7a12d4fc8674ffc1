import { dispatchOf, type Dispatched } from "../../model/dispatch";
import { clean } from "../../model/numbers";
import { deliveriesOf, type Delivery, type Plan } from "../../model/plan";
import { hasTimes, type Problem } from "../../model/problem";
import { partOf, type Area } from "../area";
import type { Bars, Chart, Step } from "../steps";
import type { PlanBlock } from "./blocks";
import type { TimeCells } from "./times";

export const CRITICAL = "Critical";
/** A written plan is read back by these headings, so they must not change. */
export const ROUTE_HEADINGS = { source: "From", destination: "To", quantity: "Quantity" } as const;

interface Column<Row> {
  readonly heading: string;
  readonly holds: "text" | "number" | "span" | "moment";
  readonly entry: (row: Row) => string | number;
  /** What it is in the chart. */
  readonly bars?: Bars["phase"];
}

const FROM: Column<Delivery> = { heading: ROUTE_HEADINGS.source, holds: "text", entry: (row) => row.source };
const LOAD: Column<Delivery>[] = [
  { heading: ROUTE_HEADINGS.destination, holds: "text", entry: (row) => row.destination },
  { heading: ROUTE_HEADINGS.quantity, holds: "number", entry: (row) => row.quantity },
];
const TRAVEL: Column<Delivery> = { heading: "Travel", holds: "span", entry: (row) => row.travel, bars: "travel" };
const MARK: Column<Delivery> = { heading: CRITICAL, holds: "text", entry: (row) => (row.critical ? CRITICAL : "") };
const COST: Column<Delivery> = { heading: "Cost", holds: "number", entry: (row) => row.cost };

const ROUTE_TIMES: Column<Delivery>[] = [
  TRAVEL,
  { heading: "Handling", holds: "span", entry: (row) => clean(row.time - row.travel), bars: "handling" },
  { heading: "Arrives", holds: "moment", entry: (row) => row.time },
  MARK,
];
const TURN: Column<Dispatched>[] = [
  { heading: "Vehicle", holds: "number", entry: (row) => row.vehicle },
  { heading: "Trip", holds: "number", entry: (row) => row.trip },
];
const TRIP_TIMES: Column<Dispatched>[] = [
  { heading: "Leaves", holds: "moment", entry: (row) => row.start, bars: "before" },
  TRAVEL,
  { heading: "Handling", holds: "span", entry: (row) => row.handling, bars: "handling" },
  { heading: "Recharging", holds: "span", entry: (row) => row.recharge, bars: "recharge" },
  { heading: "Done", holds: "moment", entry: (row) => row.time },
  MARK,
];

/** A row for each route, or where there are vehicles, for each trip. */
export function dispatchBlock(problem: Problem, plan: Plan, times: TimeCells): PlanBlock {
  const isTimed = hasTimes(problem);
  if (!problem.hasTrips) {
    const columns = [FROM, ...LOAD, ...(isTimed ? ROUTE_TIMES : [COST])];
    return listOf(deliveriesOf(problem, plan), columns, times, { title: "Delivery time of each route" });
  }
  const trips = dispatchOf(problem, plan);
  const recharges = trips.some(({ recharge }) => recharge > 0);
  const timed = TRIP_TIMES.filter(({ bars }) => recharges || bars !== "recharge");
  const first = trips.reduce((least, { start }) => Math.min(least, start), Infinity);
  return listOf(trips, [FROM, ...TURN, ...LOAD, ...(isTimed ? timed : [COST])], times, {
    title: "Each vehicle's trips, from leaving until done",
    from: times.inCells(Math.floor(first)),
  });
}

function listOf<Row extends Delivery>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  times: TimeCells,
  chart: Pick<Chart, "title" | "from">,
): PlanBlock {
  const entryOf = (row: Row, { holds, entry }: Column<Row>): string | number =>
    holds === "span" || holds === "moment" ? times.inCells(Number(entry(row))) : entry(row);
  const cellsOf = (corner: Area, k: number, width = 1): Area => partOf(corner, 2, k, rows.length, width);
  return {
    part: "Dispatch",
    gap: 1,
    entries: [
      columns.map((_, k) => (k === 0 ? "Dispatch list" : "")),
      columns.map(({ heading }) => heading),
      ...rows.map((row) => columns.map((column) => entryOf(row, column))),
    ],
    dress: (corner) => [
      { kind: "style", area: partOf(corner, 0, 0), style: "heading" },
      ...columns.flatMap(({ holds }, k): Step[] => [
        { kind: "style", area: partOf(corner, 1, k), style: holds === "text" ? "label" : "header" },
        ...((holds === "span" || holds === "moment") && rows.length > 0
          ? [{ kind: "format", area: cellsOf(corner, k), format: times[holds] } as const]
          : []),
      ]),
      ...rows.flatMap(({ critical }, k): Step[] =>
        critical ? [{ kind: "style", area: partOf(corner, 2 + k, 0, 1, columns.length), style: "critical" }] : [],
      ),
    ],
    chart: (corner) => {
      const series = columns.flatMap(({ heading, bars }, k) =>
        bars ? { name: heading, phase: bars, values: cellsOf(corner, k) } : [],
      );
      return rows.length > 0 && series.length > 0 ? { ...chart, series, labels: cellsOf(corner, 0, 2) } : undefined;
    },
  };
}
