import { CRITERIA, isMoney, shownCriteria, type Criterion, type Figures } from "../../model/criteria";
import { describeSaving, type CurrentPlanReport } from "../../model/current-plan";
import { counted, showFigure, showKilometres, showMoment, showNumber } from "../../model/format";
import { hasCostBreakdown } from "../../model/network/cost-kinds";
import { criteriaInOrder, type Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import { hasTimes, type Problem } from "../../model/problem";
import type { Solved } from "../../model/result";
import { deliveriesOf } from "../../model/schedule/deliveries";
import { daysOf } from "../../model/schedule/dispatch";
import { describeUnmet, unmetIn } from "../../model/shortage";
import { routeChanges } from "../../sheet/write/tracking/written-plan";

export function routeLines(problem: Problem, plan: Plan): string[] {
  const rows = deliveriesOf(problem, plan).map(({ source, destination, quantity, time, cost, critical }) => [
    source,
    destination,
    showNumber(quantity),
    hasTimes(problem) ? showMoment(problem, time) : showFigure(problem, "cost", cost),
    critical ? "critical" : "",
  ]);
  return columns([["From", "To", "Quantity", hasTimes(problem) ? "Arrives" : "Cost", ""], ...rows]);
}

/** Each vehicle's name, with its trips below it. */
export function tripLines(problem: Problem, plan: Plan): string[] {
  const days = daysOf(problem, plan);
  const rows = days
    .flatMap(({ trips }) => trips)
    .map(({ trip, destination, quantity, start, time, cost, critical }) => [
      `${trip}.`,
      `${showNumber(quantity)} to ${destination}`,
      hasTimes(problem)
        ? `leaves ${showMoment(problem, start)}, done ${showMoment(problem, time)}`
        : `costs ${showFigure(problem, "cost", cost)}`,
      critical ? "critical" : "",
    ]);
  const lines = columns(rows);
  let next = 0;
  return days.flatMap(({ name, trips }) => [name.replace(/\s+/g, " "), ...trips.map(() => `  ${lines[next++]}`)]);
}

export function unmetLines(problem: Problem, plan: Plan): string[] {
  const unmet = unmetIn(problem, plan);
  const rows = unmet.map(({ destination, product = "", quantity }) => [destination, showNumber(quantity), product]);
  return rows.length > 1
    ? columns([["Goes short", "By", problem.products ? "Of" : ""], ...rows])
    : [describeUnmet(unmet)];
}

/** The saving, the routes that change, and the rules that today's plan breaks. */
export function comparisonLines(
  problem: Problem,
  options: Options,
  current: CurrentPlanReport,
  { plan, figures }: Solved,
): string[] {
  const changes = routeChanges(deliveriesOf(problem, current.plan), deliveriesOf(problem, plan));
  const rows = changes.map(({ source, destination, before, quantity }) => [
    source,
    destination,
    showNumber(before),
    showNumber(quantity),
  ]);
  return paragraphs(
    [describeSaving(problem, options, current, figures, plan), ...current.notes],
    rows.length > 0
      ? [`${counted(rows.length, "route")} to change:`, ...columns([["From", "To", "Today", "This plan"], ...rows])]
      : ["No route changes."],
    current.faults.length > 0 ? ["What today's plan breaks:", ...current.faults] : [],
  );
}

/** The figures that neither the verdict nor the cost by kind gives, or all of them beside today's. */
export function figureLines(problem: Problem, options: Options, result: Solved, today?: Figures): string[] {
  const { figures, criteria } = result;
  const shown = shownCriteria(problem, criteriaInOrder(options));
  const isElsewhere = (criterion: Criterion): boolean =>
    criteria.some((each) => each.criterion === criterion) || (isMoney(criterion) && hasCostBreakdown(problem));
  const rows = shown
    .filter((criterion) => today ?? !isElsewhere(criterion))
    .map((criterion) => [
      CRITERIA[criterion].title,
      showFigure(problem, criterion, figures[criterion], today?.[criterion]),
      today ? showFigure(problem, criterion, today[criterion], figures[criterion]) : "",
    ]);
  const { roadSpeed } = problem;
  if (roadSpeed && shown.includes("driving")) {
    const distance = ({ driving }: Figures): string => `${showKilometres(driving, roadSpeed)} km`;
    rows.push(["Distance", distance(figures), today ? distance(today) : ""]);
  }
  if (rows.length === 0) return [];
  return columns(today ? [["", "This plan", "Today"], ...rows] : rows);
}

/** Joins groups of lines, with a blank line between them. */
export function paragraphs(...groups: (readonly string[])[]): string[] {
  return groups.filter((group) => group.length > 0).flatMap((group, k) => (k > 0 ? ["", ...group] : group));
}

/** Pads a table's cells so that its columns line up. */
export function columns(table: readonly (readonly string[])[]): string[] {
  const rows = table.map((row) => row.map((cell) => cell.replace(/\s+/g, " ")));
  const widths = rows[0].map((_, k) => rows.reduce((width, row) => Math.max(width, row[k].length), 0));
  return rows.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join("  ")
      .trimEnd(),
  );
}
