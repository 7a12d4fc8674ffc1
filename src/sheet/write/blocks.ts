import { clean, indices, largest, sum } from "../../model/numbers";
import { deliveriesOf, type Figures, type Plan } from "../../model/plan";
import { hasCosts, hasTimes, type Problem } from "../../model/problem";
import { timetableOf } from "../../model/timetable";
import { FIGURE_NAMES } from "../../model/words";
import { partOf, type Area } from "../area";
import type { Presentation } from "../read/problem";
import type { Chart, Step, Style } from "../steps";
import { dispatchBlock } from "./dispatch";
import type { Part, PlanName } from "./record";
import { timeCells, type TimeCells } from "./times";

const CHART_ROWS = 16;
export const CHART_COLUMNS = 10;

/** A plan to write, with the words for `Plan_Status`. */
export interface Report {
  readonly problem: Problem;
  readonly presentation: Presentation;
  readonly plan: Plan;
  readonly figures: Figures;
  readonly status: string;
}

export type Entries = (string | number)[][];

/** A block of the Plan sheet. Its areas are counted from the corner that it is given. */
export interface PlanBlock {
  readonly part: Part;
  /** Blank rows to leave above it. */
  readonly gap: number;
  readonly entries: Entries;
  readonly dress: (corner: Area) => Step[];
  readonly names?: (corner: Area) => Partial<Record<PlanName, Area>>;
  readonly chart?: (corner: Area) => Chart | undefined;
}

export function planTimeCells({ problem, presentation, plan }: Report): TimeCells {
  const trips = problem.hasTimesOfDay ? timetableOf(problem, plan) : [];
  return timeCells(
    problem,
    presentation,
    trips.flatMap(({ start, travel, time }) => [start, travel, time]),
  );
}

/** What each result name holds, with a row per source. */
export function resultEntries(report: Report): Record<PlanName, Entries> {
  const { problem, plan, figures, status } = report;
  const { inCells } = planTimeCells(report);
  const deliveries = deliveriesOf(problem, plan);
  const table = (unused: string | number, entryOf: (k: number) => number): Entries => {
    const rows: Entries = problem.sources.map(() => problem.destinations.map(() => unused));
    plan.forEach(({ source, destination }, k) => (rows[source][destination] = entryOf(k)));
    return rows;
  };
  return {
    Plan_Quantity: table(0, (k) => plan[k].quantity),
    Plan_Used: table(0, () => 1),
    Plan_Time: table("", (k) => inCells(deliveries[k].time)),
    Plan_tmin: [[inCells(figures.latest)]],
    Plan_TotalTime: [[inCells(figures.total)]],
    Plan_Routes: [[figures.routes]],
    Plan_Cost: [[figures.cost]],
    Plan_Vehicles: [[figures.vehicles]],
    Plan_Status: [[status]],
  };
}

/** The shapes in which the analyst's own cells can take a result, the likeliest first. */
export function waysToLayOut(entries: Entries, { isTransposed, listedRoutes }: Presentation): Entries[] {
  const all = entries.flat();
  const listed = listedRoutes && all.length > 1 && Array.from(listedRoutes, (route) => [all[route] ?? ""]);
  return [...(isTransposed ? [transposed(entries)] : []), entries, ...(listed ? [listed, transposed(listed)] : [])];
}

function transposed(entries: Entries): Entries {
  return entries[0].map((_, j) => entries.map((row) => row[j]));
}

const style = (area: Area, name: Style): Step => ({ kind: "style", area, style: name });

/** The blocks whose size depends only on the problem come first, so that they stay put from one solve to the next. */
export function planBlocks(report: Report, results: Record<PlanName, Entries>, home: string): PlanBlock[] {
  const { problem, plan } = report;
  const times = planTimeCells(report);
  const asTime = (area: Area, kind: "span" | "moment"): Step => ({ kind: "format", area, format: times[kind] });
  const deliveries = deliveriesOf(problem, plan);
  const [m, n] = [problem.sources.length, problem.destinations.length];

  const matrix = (
    part: Part,
    name: PlanName,
    heading: string,
    margin: string,
    total: (values: number[]) => number,
  ): PlanBlock => {
    const totalOf = (line: Entries[number]): number => clean(total(line.map(Number)));
    const body = results[name].map((row, i) => [problem.sources[i], ...row, totalOf(row)]);
    const totals = indices(n + 1).map((j) => totalOf(body.map((row) => row[j + 1])));
    return {
      part,
      gap: 1,
      entries: [
        [heading, ...totals.map(() => "")],
        ["From \\ To", ...problem.destinations, margin],
        ...body,
        [margin, ...totals],
      ],
      names: (corner) => ({ [name]: partOf(corner, 2, 1, m, n) }),
      dress: (corner) => [
        style(partOf(corner, 0, 0), "heading"),
        style(partOf(corner, 1, 0, m + 2), "label"),
        style(partOf(corner, 1, 1, 1, n + 1), "header"),
        style(partOf(corner, 2, 1, m, n), "note"),
        style(partOf(corner, 2, n + 1, m), "total"),
        style(partOf(corner, m + 2, 1, 1, n + 1), "total"),
        ...(part === "Time" ? [asTime(partOf(corner, 2, 1, m + 1, n + 1), "moment")] : []),
        ...plan.map(({ source, destination }, k) =>
          style(partOf(corner, 2 + source, 1 + destination), deliveries[k].critical ? "critical" : "used"),
        ),
      ],
    };
  };
  const isTimed = hasTimes(problem);
  const routes = [FIGURE_NAMES.routes, "Plan_Routes"] as const;
  const cost = [hasCosts(problem) ? FIGURE_NAMES.cost : "Cost (none given)", "Plan_Cost"] as const;
  const figures: (readonly [string, PlanName])[] = isTimed
    ? [[`${FIGURE_NAMES.latest} (t_min)`, "Plan_tmin"], [FIGURE_NAMES.total, "Plan_TotalTime"], routes, cost]
    : [cost, routes];
  if (problem.hasTrips) figures.push([FIGURE_NAMES.vehicles, "Plan_Vehicles"]);

  const blocks: PlanBlock[] = [
    { part: "Title", gap: 0, entries: [[`Delivery plan for ${home}`]], dress: (corner) => [style(corner, "title")] },
    {
      part: "Status",
      gap: 0,
      entries: results.Plan_Status,
      dress: () => [],
      names: (corner) => ({ Plan_Status: corner }),
    },
    {
      part: "Figures",
      gap: 1,
      entries: figures.map(([label, name]) => [label, results[name][0][0]]),
      names: (corner) => Object.fromEntries(figures.map(([, name], k) => [name, partOf(corner, k, 1)])),
      dress: (corner) => [
        style(partOf(corner, 0, 0, figures.length), "label"),
        style(partOf(corner, 0, 1, figures.length), "total"),
        ...(isTimed ? [asTime(partOf(corner, 0, 1), "moment"), asTime(partOf(corner, 1, 1), "span")] : []),
      ],
    },
    matrix(
      "Quantity",
      "Plan_Quantity",
      `Quantities (x*). Green routes are used${isTimed ? "; orange ones are critical: they arrive last" : ""}.`,
      "Total",
      sum,
    ),
    {
      part: "Chart",
      gap: 1,
      entries: indices(CHART_ROWS).map(() => indices(CHART_COLUMNS).map(() => "")),
      dress: () => [],
    },
    matrix("Used", "Plan_Used", "Routes used (y*)", "Routes", sum),
    matrix("Time", "Plan_Time", "Delivery times", "Latest", largest),
    dispatchBlock(problem, plan, times),
  ];
  return blocks.filter(({ part }) => isTimed || (part !== "Chart" && part !== "Time"));
}

/** Wide enough for the longest of the labels, within reason. */
export function widthFor(labels: readonly string[], least: number): number {
  return Math.min(32, Math.max(least, largest(labels.map((label) => label.length)) + 2));
}
