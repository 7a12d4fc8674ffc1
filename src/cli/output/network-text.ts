import { CRITERIA } from "../../model/criteria";
import { counted, listed, showFigure, showMoment, showNumber } from "../../model/format";
import { costsByKind, hasCostBreakdown } from "../../model/network/cost-kinds";
import { hubReportsOf, type HubFlow } from "../../model/network/hub-reports";
import { hasHubs } from "../../model/network/hubs";
import { legsInOrder, listProducts, type DispatchedLeg } from "../../model/network/legs";
import { revenueOf } from "../../model/network/money";
import { closedSitesIn, hasSites, openSitesIn } from "../../model/network/sites";
import { clean } from "../../model/numbers";
import type { Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import { hasRevenue, hasTimes, type Problem } from "../../model/problem";
import type { Solved } from "../../model/result";
import { columns, paragraphs } from "./plan-text";

type TextColumn<Row> = readonly [heading: string, textOf: (row: Row) => string];

/** The sites, the money by kind, the hubs, and last the legs, which may be many. */
export function networkLines(problem: Problem, options: Options, result: Solved): string[] {
  const { plan } = result;
  return paragraphs(
    siteLines(problem, plan),
    moneyLines(problem, result),
    hubLines(problem, options, plan),
    legLines(problem, plan),
  );
}

function table<Row>(rows: readonly Row[], wanted: readonly (TextColumn<Row> | false)[]): string[] {
  const shown = wanted.filter((column) => column !== false);
  const cells = rows.map((row) => shown.map(([, textOf]) => textOf(row)));
  return rows.length > 0 ? columns([shown.map(([heading]) => heading), ...cells]) : [];
}

function siteLines(problem: Problem, plan: Plan): string[] {
  if (!hasSites(problem)) return [];
  const open = openSitesIn(problem, plan);
  const closed = closedSitesIn(problem, plan);
  const namesOf = (some: readonly number[]): string[] => some.map((source) => problem.sources[source]);
  const opened = listed(namesOf(open), Infinity) || "none";
  return [
    `Open (${open.length} of ${counted(open.length + closed.length, "site")}): ${opened}.`,
    ...(closed.length > 0 ? [`Closed: ${listed(namesOf(closed), 12)}.`] : []),
  ];
}

function moneyLines(problem: Problem, { plan, figures }: Solved): string[] {
  if (!hasCostBreakdown(problem)) return [];
  const amounts = [...costsByKind(problem, plan), { title: "Total cost", amount: figures.cost }];
  if (hasRevenue(problem))
    amounts.push(
      { title: "Revenue", amount: clean(revenueOf(problem, plan)) },
      { title: CRITERIA.profit.title, amount: figures.profit },
    );
  return columns(amounts.map(({ title, amount }) => [title, showFigure(problem, "cost", amount)]));
}

/** A hub that nothing passes is left out. */
function hubLines(problem: Problem, options: Options, plan: Plan): string[] {
  const reports = hubReportsOf(problem, options, plan).filter(({ total }) => total.received > 0 || total.drawn > 0);
  type Row = (typeof reports)[number];
  const flow = (heading: string, key: keyof HubFlow): TextColumn<Row> => [
    heading,
    ({ total }) => showNumber(total[key]),
  ];
  const mostOut = ({ hub }: Row): number => problem.throughput[hub.source];
  return table(reports, [
    ["Hub", ({ hub }) => problem.sources[hub.source]],
    flow("In", "received"),
    reports.some(({ total }) => total.drawn > 0) && flow("Own stock", "drawn"),
    flow("Out", "sent"),
    reports.some(({ total }) => total.kept > 0) && flow("Own demand", "kept"),
    reports.some((row) => mostOut(row) < Infinity) && [
      "Most out",
      (row) => (mostOut(row) < Infinity ? showNumber(mostOut(row)) : ""),
    ],
    hasTimes(problem) && ["Starts", ({ total, start }) => (total.sent > 0 ? showMoment(problem, start) : "")],
  ]);
}

function legLines(problem: Problem, plan: Plan): string[] {
  const isTimed = hasTimes(problem);
  const legs = legsInOrder(problem, plan);
  const money = (heading: string, key: "cost" | "revenue"): TextColumn<DispatchedLeg> | false =>
    !isTimed && legs.some((leg) => leg[key] !== 0) && [heading, (leg) => showFigure(problem, "cost", leg[key])];
  return table(legs, [
    ["From", ({ source }) => source],
    ["To", ({ destination }) => destination],
    ["Quantity", ({ quantity }) => showNumber(quantity)],
    isTimed && hasHubs(problem) && ["Starts", ({ start }) => showMoment(problem, start)],
    isTimed && ["Done", ({ time }) => showMoment(problem, time)],
    money("Cost", "cost"),
    money("Revenue", "revenue"),
    !!problem.products && ["Products", listProducts],
    ["", ({ critical }) => (critical ? "critical" : "")],
  ]);
}
