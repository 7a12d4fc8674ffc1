import type { Against, TradeoffPoint } from "./curve";
import { isTime, type Criterion } from "./options";
import type { Problem } from "./problem";
import type { Confirmation, Solved, Standing } from "./result";

export const FIGURE_NAMES: Readonly<Record<Criterion, string>> = {
  latest: "Latest delivery",
  total: "Total time",
  routes: "Routes used",
  cost: "Cost",
  vehicles: "Vehicles used",
};

/** Three decimals, or four significant digits for small numbers. */
export function showNumber(value: number): string {
  return String(Number(Math.abs(value) >= 1 ? value.toFixed(3) : value.toPrecision(4)));
}

function showFully(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/** With as many digits as it takes to tell it from the other number. */
export function showApart(value: number, other: number): string {
  return showNumber(value) === showNumber(other) ? showFully(value) : showNumber(value);
}

/** Separates the thousands in a text of figures, which must hold no names. */
export function grouped(figures: string): string {
  return figures.replace(/(?<![\d.])\d{4,}/g, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Hours as the sheet shows them: 1:30, or 1:30:20 where there are seconds. Past midnight they count on. */
function showClock(hours: number, hourDigits: number, decimals: number): string {
  const [whole, fraction = ""] = (3600 * hours).toFixed(decimals).split(".");
  const seconds = Number(whole);
  const rest = `.${fraction}`.replace(/\.?0*$/, "");
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const shown = parts.slice(0, parts[2] > 0 || rest ? 3 : 2);
  return shown.map((part, k) => String(part).padStart(k === 0 ? hourDigits : 2, "0")).join(":") + rest;
}

/** Parts of a second are shown only where it takes them to tell two times apart. */
function showClockApart(hours: number, hourDigits: number, other = hours): string {
  const differs = (decimals: number): boolean => showClock(hours, 1, decimals) !== showClock(other, 1, decimals);
  return showClock(hours, hourDigits, [0, 3, 6, 9].find(differs) ?? 0);
}

/** A span of time in the analyst's own way, with its unit. It never looks the same as an `other` that differs. */
export function showTime(problem: Problem, time: number, other?: number): string {
  return `${problem.hasClockTimes ? showClockApart(time, 1, other) : showAmount(time, other)} ${problem.timeUnit}`.trim();
}

/** A point in the day: "08:40" where the analyst uses times of day. */
export function showMoment(problem: Problem, time: number, other?: number): string {
  return problem.hasTimesOfDay ? showClockApart(time, 2, other) : showTime(problem, time, other);
}

export function showFigure(problem: Problem, criterion: Criterion, value: number, other?: number): string {
  if (criterion === "latest") return showMoment(problem, value, other);
  return isTime(criterion) ? showTime(problem, value, other) : showAmount(value, other);
}

function showAmount(value: number, other = value): string {
  return showFully(value) === showFully(other) ? showNumber(value) : showApart(value, other);
}

export function counted(count: number, noun: string): string {
  return `${showNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "A, B and C", cut short when there are many. */
export function listed(items: readonly string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export function describeStanding(problem: Problem, { criterion, state, value, bound }: Standing): string {
  if (state === "optimal") return "proven best";
  if (state === "skipped") return "not optimised, as the solve ended first";
  if (bound <= 0) return "best found, not proven";
  // A day that starts at 06:00 has not taken six hours by then.
  const start = criterion === "latest" ? Math.min(bound, ...problem.readyTime) : 0;
  const gap = Math.ceil((1000 * (value - bound)) / (value - start)) / 10;
  const beyond = criterion === "latest" && problem.hasTimesOfDay ? "done before" : "below";
  return `best found, at most ${gap}% from the best possible (no plan is ${beyond} ${showFigure(problem, criterion, bound, value)})`;
}

/** The result in a few sentences, as `Plan_Status` and the command line give it. */
export function describeResult(problem: Problem, { criteria }: Solved): string {
  return criteria
    .map((standing, level) => {
      const name = FIGURE_NAMES[standing.criterion];
      const other = standing.state === "feasible" ? standing.bound : undefined;
      const figure = showFigure(problem, standing.criterion, standing.value, other);
      return `${level === 0 ? name : `Then ${name.toLowerCase()}`} ${figure}: ${describeStanding(problem, standing)}.`;
    })
    .join(" ");
}

/** For a plan whose goal is proven while the solve goes on. It may outlive the solve in a cell, so it says where to look. */
export function describeInterim(problem: Problem, result: Solved): string {
  const proven = describeResult(problem, {
    ...result,
    criteria: result.criteria.filter(({ state }) => state === "optimal"),
  });
  const open = result.criteria
    .filter(({ state }) => state !== "optimal")
    .map(({ criterion }) => FIGURE_NAMES[criterion].toLowerCase());
  return `${proven} Ties are still being settled by ${listed(open)}: the pane will have the final plan.`;
}

/** "Latest delivery 6.333, total time 130". */
export function describeFigures(problem: Problem, { criteria }: Pick<Solved, "criteria">): string {
  return criteria
    .map(
      ({ criterion, value }, level) =>
        `${level === 0 ? FIGURE_NAMES[criterion] : FIGURE_NAMES[criterion].toLowerCase()} ${showFigure(problem, criterion, value)}`,
    )
    .join(", ");
}

export function describeConfirmation({ verdict, result: { criteria } }: Confirmation): string {
  if (verdict === "confirmed") return "Confirmed by HiGHS.";
  if (verdict === "beaten") return "HiGHS found a better plan than the planner's own. This is that plan.";
  if (verdict === "not asked") return "HiGHS was not asked, since the shares of the shortage are not proven.";
  const confirmed = criteria
    .filter((standing) => standing.confirmed)
    .map(({ criterion }) => FIGURE_NAMES[criterion].toLowerCase());
  const open = criteria[confirmed.length];
  const name = FIGURE_NAMES[open.criterion].toLowerCase();
  const reason = {
    "out of time": `HiGHS ran out of time on the ${name}.`,
    "too large": `The linear model for the ${name} is too large for HiGHS.`,
    unsettled: `The numbers are too fine for HiGHS to settle the ${name}.`,
  }[verdict];
  return [
    confirmed.length > 0 && `HiGHS confirms the ${listed(confirmed)}.`,
    reason,
    open.state === "optimal" && "The planner's own proof stands.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** "with total time 130". */
export function describeAgainst(problem: Problem, { figures }: TradeoffPoint, against: Against): string {
  return `with ${FIGURE_NAMES[against].toLowerCase()} ${showFigure(problem, against, figures[against])}`;
}

export function describePoint(problem: Problem, point: TradeoffPoint, against: Against): string {
  const { figures, proven } = point;
  const state = proven ? "proven that no plan beats it on both" : "best found, not proven";
  return `Latest delivery ${showMoment(problem, figures.latest)} ${describeAgainst(problem, point, against)}: ${state}.`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
