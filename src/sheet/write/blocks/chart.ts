import { hasHubs } from "../../../model/network/hubs";
import { indices } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import type { Area } from "../../area";
import type { Chart, ChartSeries } from "../../steps";
import type { BlockContext, PlanBlock } from "./block";
import { columnIndex, dispatchColumnsAt, type DispatchList } from "./dispatch-list";

const CHART_ROWS = { usual: 16, withLongNames: 28 };

/** From the foot of a bar. */
const PHASE_ORDER: readonly ChartSeries["phase"][] = ["before", "travel", "wait", "handling", "recharge"];

function hasLongNames({ sources, destinations }: Problem): boolean {
  return [...sources, ...destinations].some((label) => label.length > 10);
}

/** The empty rows that the chart covers. */
export function chartBlock({ problem }: BlockContext): PlanBlock {
  const rows = hasLongNames(problem) ? CHART_ROWS.withLongNames : CHART_ROWS.usual;
  return {
    part: "Chart",
    gap: 1,
    spansPage: true,
    isAnchored: true,
    entries: indices(rows).map(() => []),
    looks: () => [],
  };
}

/** A stacked bar for each row of the dispatch list, whose block is in this area. */
export function dispatchChart(context: BlockContext, list: DispatchList, area: Area): Chart | undefined {
  const { problem, inCells, formatOf } = context;
  const series = list.columns.flatMap(({ heading, phase }, k) =>
    phase ? { name: heading, phase, values: dispatchColumnsAt(list, area, k) } : [],
  );
  series.sort((a, b) => PHASE_ORDER.indexOf(a.phase) - PHASE_ORDER.indexOf(b.phase));
  if (list.rows.length === 0 || series.length === 0) return undefined;
  // Two long names do not fit under a bar.
  const labels =
    hasLongNames(problem) || problem.betweenTime
      ? dispatchColumnsAt(list, area, columnIndex(list, "destination"))
      : dispatchColumnsAt(list, area, 0, 2);
  const format = formatOf("moment", 0);
  if (hasHubs(problem)) return { title: "Each leg, from its start until done", series, labels, format };
  if (!problem.hasTrips) return { title: "Delivery time of each route", series, labels, format };
  const firstStart = list.rows.reduce((least, { start }) => Math.min(least, start), Infinity);
  const from = inCells(Math.floor(firstStart));
  const title = `Each vehicle's ${problem.betweenTime ? "stops" : "trips"}, from leaving until done`;
  return { title, from, series, labels, format };
}
