import { indices, sum } from "../../model/numbers";
import { hasTimes } from "../../model/problem";
import { partOf } from "../area";
import { padded, styled, type Draft, type PlanBlock, type Report } from "./blocks";
import { currentBlock, notesBlock, unmetBlock } from "./comparison";
import { dispatchBlock, dispatchList, hasLongNames } from "./dispatch";
import { figuresBlock, figuresOf } from "./figures";
import { formatsOf } from "./formats";
import { keptInputs, type Link } from "./kept";
import { matrixBlocks } from "./matrices";
import { columnWidths, type Widths } from "./page";
import { matrixCells } from "./references";
import type { Results } from "./results";
import { checksBlock, rulesOf } from "./rules";
import { workingsBlock } from "./workings";

/** Up to these sizes, Excel follows an edit at once. */
export const LIVE_LIMITS = { routes: 5000, rows: 500 };
/** Long names need the larger chart. */
const CHART_ROWS = { least: 16, most: 28 };

/** A Plan sheet before its blocks have their places. */
export interface Layout {
  readonly blocks: readonly PlanBlock[];
  readonly widths: Widths;
  readonly statusLines: number;
  readonly links: readonly Link[];
}

/** Why the sheet holds plain values, if it does. */
function whyNoFormulas({ problem, plan }: Report): string | undefined {
  const { sources, destinations } = problem;
  const rows = sum(plan.map(({ trips }) => trips?.length ?? 1));
  if (sources.length * destinations.length > LIVE_LIMITS.routes)
    return `the problem has more than ${LIVE_LIMITS.routes.toLocaleString("en")} routes`;
  if (rows > LIVE_LIMITS.rows) return `the list has more than ${LIVE_LIMITS.rows} rows`;
  if ([sources, destinations].some((labels) => new Set(labels).size < labels.length))
    return "two places have the same name";
  return rows === 0 ? "nothing is shipped" : undefined;
}

/** What people act on comes first, then what explains it, and last what only the formulas need. */
export function layoutOf(report: Report, results: Results, home: string, hasChart: boolean): Layout {
  const { problem, presentation, status } = report;
  const reason = whyNoFormulas(report);
  const formats = formatsOf(problem, presentation);
  const inputs = reason ? undefined : keptInputs(report, formats);
  const draft: Draft = {
    ...report,
    ...formats,
    kept: inputs?.kept ?? {},
    quantities: matrixCells("Quantity", problem.sources.length, problem.destinations.length),
    live: (value, formula) => (reason ? value : { formula: `=${formula()}`, value }),
  };
  const list = dispatchList(draft);
  const figures = figuresOf(draft, list.cells);
  const widths = columnWidths(draft, list, figures);
  const line = Math.floor(sum(widths.page));
  const notes = [
    ...report.notes,
    ...(reason ? [`The figures are plain values, and do not follow edits, since ${reason}.`] : []),
  ];
  const statusLines = Math.max(2, Math.ceil((status.length + 10) / line));
  const chartRows = hasLongNames(problem) ? CHART_ROWS.most : CHART_ROWS.least;
  const chart: PlanBlock = { part: "Chart", gap: 1, entries: indices(chartRows).map(() => []), dress: () => [] };
  const pageWide: PlanBlock[] = [
    {
      part: "Title",
      gap: 0,
      entries: [[report.title ?? `Delivery plan for ${home}`]],
      dress: (corner) => [styled(partOf(corner, 0, 0), "title")],
    },
    {
      part: "Status",
      gap: 0,
      entries: [[status]],
      names: (corner) => ({ Plan_Status: partOf(corner, 0, 0) }),
      dress: (area) => [{ kind: "merge", area }, styled(area, "row")],
    },
    figuresBlock(draft, figures),
    dispatchBlock(draft, list),
    ...unmetBlock(draft),
    ...currentBlock(
      draft,
      figures,
      list.columns.findIndex(({ name }) => name === "destination"),
      line,
    ),
    ...(inputs ? [checksBlock(draft, rulesOf(draft, list.cells, figures))] : []),
    ...notesBlock(notes, line),
    ...(hasChart && hasTimes(problem) ? [chart] : []),
  ];
  // Text runs on into the cells beside it, which must stay empty.
  const isFull = ({ part }: PlanBlock): boolean => ["Status", "Current", "Checks", "Notes", "Chart"].includes(part);
  const blocks = [
    ...pageWide.map((block) => padded(block, isFull(block) ? widths.page.length : 1)),
    ...[...matrixBlocks(draft, results, list.cells), ...(inputs ? [inputs.block] : [])].map((block) => padded(block)),
  ];
  return {
    blocks: inputs ? [...blocks, padded(workingsBlock(draft, list, blocks))] : blocks,
    widths,
    statusLines,
    links: inputs?.links ?? [],
  };
}
