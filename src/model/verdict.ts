// A result and its proof, in words.

import { CRITERIA, isTime, trivialBound } from "./criteria";
import { listed, showFigure, showMoment } from "./format";
import type { Against, TradeoffPoint } from "./pareto";
import type { Problem } from "./problem";
import type { Confirmation, CriterionResult, Solved } from "./result";

export function describeProof(problem: Problem, { criterion, state, value, bound }: CriterionResult): string {
  if (state === "optimal") return "proven best";
  // After an unproven criterion there is no bound, though a search may still have improved the figure.
  const { isMaximized } = CRITERIA[criterion];
  const hasBound = isMaximized ? bound < trivialBound(criterion) : bound > trivialBound(criterion);
  if (state === "skipped" || !hasBound) return "best found, not proven";
  if (isMaximized) {
    const limit = `no plan is above ${showFigure(problem, criterion, bound, value)}`;
    // A share of a loss, or of nothing, has no meaning.
    if (value <= 0) return `best found (${limit})`;
    return `best found, at most ${Math.ceil((1000 * (bound - value)) / value) / 10}% from the best possible (${limit})`;
  }
  const isMoment = CRITERIA[criterion].dimension === "moment";
  // A day that starts at 06:00 has not taken six hours by then.
  const start = isMoment ? Math.min(bound, ...problem.readyTime) : 0;
  const gap = Math.ceil((1000 * (value - bound)) / (value - start)) / 10;
  const beyond = isMoment && problem.hasTimesOfDay ? "done before" : "below";
  // Rounding up to a whole minute would claim more than is proven.
  const proven = isTime(criterion) && problem.timeUnit === "min" && bound >= 1 ? Math.floor(bound) : bound;
  return `best found, at most ${gap}% from the best possible (no plan is ${beyond} ${showFigure(problem, criterion, proven, value)})`;
}

/** The result in a few sentences, as `Plan_Status` and the command line give it. */
export function describeResult(problem: Problem, { criteria }: Pick<Solved, "criteria">): string {
  return criteria
    .map((each, level) => {
      const name = CRITERIA[each.criterion].title;
      const other = each.state === "feasible" ? each.bound : undefined;
      const figure = showFigure(problem, each.criterion, each.value, other);
      return `${level === 0 ? name : `Then ${name.toLowerCase()}`} ${figure}: ${describeProof(problem, each)}.`;
    })
    .join(" ");
}

/** How far each figure is proven, for a place that shows the figures already. It is empty where all are proven. */
export function describeProofs(problem: Problem, criteria: Solved["criteria"]): string {
  if (criteria.every(({ state }) => state === "optimal")) return "";
  return criteria.map((each) => `${CRITERIA[each.criterion].title}: ${describeProof(problem, each)}.`).join(" ");
}

/** For a plan whose goal is proven while the solve goes on. It may outlive the solve in a cell, so it says where to look. */
export function describeInterim(problem: Problem, result: Solved): string {
  const proven = describeResult(problem, {
    ...result,
    criteria: result.criteria.filter(({ state }) => state === "optimal"),
  });
  const open = result.criteria
    .filter(({ state }) => state !== "optimal")
    .map(({ criterion }) => CRITERIA[criterion].title.toLowerCase());
  return `${proven} Plans that are just as good are still being compared on ${listed(open)}: the pane will have the final plan.`;
}

/** "Latest delivery 6.333, total time 130". */
export function describeFigures(problem: Problem, { criteria }: Pick<Solved, "criteria">): string {
  return criteria
    .map(
      ({ criterion, value }, level) =>
        `${level === 0 ? CRITERIA[criterion].title : CRITERIA[criterion].title.toLowerCase()} ${showFigure(problem, criterion, value)}`,
    )
    .join(", ");
}

export function describeConfirmation({ verdict, result: { criteria } }: Confirmation): string {
  if (verdict === "confirmed") return "Confirmed by HiGHS.";
  if (verdict === "beaten") return "HiGHS found a better plan than the planner's own. This is that plan.";
  if (verdict === "not asked") return "HiGHS was not asked, since the shares of the shortage are not proven.";
  const confirmed = criteria
    .filter((each) => each.confirmed)
    .map(({ criterion }) => CRITERIA[criterion].title.toLowerCase());
  const open = criteria[confirmed.length];
  const name = CRITERIA[open.criterion].title.toLowerCase();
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
  return `with ${CRITERIA[against].title.toLowerCase()} ${showFigure(problem, against, figures[against])}`;
}

export function describePoint(problem: Problem, point: TradeoffPoint, against: Against): string {
  const { figures, proven } = point;
  const state = proven ? "proven that no plan beats it on both" : "best found, not proven";
  return `Latest delivery ${showMoment(problem, figures.latest)} ${describeAgainst(problem, point, against)}: ${state}.`;
}
