// How much is made of a better plan from HiGHS.

import { CRITERIA, isMoney, isTime, objectiveValue, type Criterion } from "../../../model/criteria";
import { showFigure } from "../../../model/format";
import { atMost } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import type { CriterionResult, Solved } from "../../../model/result";

type OurPlan = Pick<Solved, "criteria">;

const CENT = 0.01;
/** A minute in each unit of time that has finer figures. */
const MINUTE: Readonly<Record<string, number | undefined>> = { h: 1 / 60, min: 1, s: 60 };

/** The better plan beats ours on a figure that was called proven. */
export function withdrawsProof(ours: OurPlan, better: Solved): boolean {
  return firstImproved(ours, better)?.state === "optimal";
}

/** The offer of the better plan, unless it gains too little to be seen. */
export function describeGain(problem: Problem, ours: OurPlan, better: Solved): string | undefined {
  const improved = firstImproved(ours, better);
  if (!improved) return undefined;
  const { criterion, value } = improved;
  const before = showFigure(problem, criterion, value);
  const after = showFigure(problem, criterion, better.figures[criterion]);
  const withLeastGain = objectiveValue(criterion, better.figures[criterion]) + leastGain(problem, criterion);
  if (before === after || !atMost(withLeastGain, objectiveValue(criterion, value))) return undefined;
  return `A further search found a plan with ${CRITERIA[criterion].title.toLowerCase()} ${after} in place of ${before}.`;
}

function firstImproved({ criteria }: OurPlan, { figures }: Solved): CriterionResult | undefined {
  return criteria.find(
    ({ criterion, value }) => !atMost(objectiveValue(criterion, value), objectiveValue(criterion, figures[criterion])),
  );
}

function leastGain({ hasClockTimes, hasTimesOfDay, timeUnit }: Problem, criterion: Criterion): number {
  if (isMoney(criterion)) return CENT;
  return isTime(criterion) ? (MINUTE[hasClockTimes || hasTimesOfDay ? "h" : timeUnit] ?? 0) : 0;
}
