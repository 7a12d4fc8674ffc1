import { partOf } from "../sheet/area";
import type { Step } from "../sheet/steps";
import { HANDLING } from "../sheet/write/blocks";
import { rangeOf } from "./run";

/** Workbooks keep it, so it must not change. */
export const CHART_NAME = "Planner timeline";
const COLORS = ["#2B7BB9", "#E8A33D"];

/** A column for each used route: travel, with the load-dependent time on top. */
export function drawChart(
  context: Excel.RequestContext,
  { place, series, labels }: Step & { kind: "chart" },
  exists: boolean,
): void {
  const { charts } = context.workbook.worksheets.getItem(place.sheet);
  if (exists) charts.getItem(CHART_NAME).delete();
  if (!series) return;
  // Given both columns, Excel may take a first one of clock times for the labels of the second.
  const chart = charts.add("ColumnStacked", rangeOf(context, partOf(series, 0, 0, series.rows)), "Columns");
  chart.name = CHART_NAME;
  chart.series.add(HANDLING).setValues(rangeOf(context, partOf(series, 1, 1, series.rows - 1)));
  chart.title.text = "Delivery time of each route";
  chart.legend.position = "Right";
  chart.setPosition(
    rangeOf(context, partOf(place, 0, 0)),
    rangeOf(context, partOf(place, place.rows - 1, place.columns - 1)),
  );
  COLORS.forEach((color, k) => {
    const bars = chart.series.getItemAt(k);
    bars.setXAxisValues(rangeOf(context, labels));
    bars.format.fill.setSolidColor(color);
  });
}
