// One criterion to minimise on a design, and the presolve that its caps allow.

import { isBottleneck, measure, objectiveValue, trivialBound, type Criterion } from "../../../model/criteria";
import { atMost, toleranceAt } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import type { Problem } from "../../../model/problem";
import { planFaults } from "../../../model/rules/rules";
import { SearchState, type SearchSettings } from "../search-state";
import type { LexicographicPosition } from "../subproblem";
import { designOf } from "./build";
import type { Design } from "./design";
import { designByDeadline, withLimits, withLimitsThroughHubs } from "./limits";
import { designStep, designSum, mostEarned, type DesignSumCriterion } from "./sums";

/** A fractional limit that a plan only just meets would invite tiny loads on other routes. */
const LIMIT_MARGIN = 1.0001;

/** A sum whose `objectiveValue` may not exceed a value: the budget, or an earlier criterion at its best. */
export interface DesignCap {
  readonly criterion: DesignSumCriterion;
  readonly value: number;
}

export interface DesignSubproblem {
  readonly design: Design;
  readonly criterion: Criterion;
  readonly caps: readonly DesignCap[];
}

/** One criterion to minimise, among the plans that equal `best` on those before it. Its finish, if among them, is the deadline. */
export function designSubproblemAt(
  problem: Problem,
  options: Options,
  { criteria, level, best }: LexicographicPosition,
): DesignSubproblem {
  const caps: DesignCap[] = problem.budget < Infinity ? [{ criterion: "cost", value: problem.budget }] : [];
  let design = designOf(problem, options, criteria.slice(0, level + 1));
  for (const criterion of criteria.slice(0, level)) {
    if (!best) break;
    if (isBottleneck(criterion)) design = designByDeadline(design, best.figures.latest);
    else caps.push({ criterion, value: objectiveValue(criterion, best.figures[criterion]) });
  }
  return { design: caps.reduce(designWithin, design), criterion: criteria[level], caps };
}

/** Presolve: only what a plan within the cap can use. This removes the big numbers that stand for closed routes. */
export function designWithin(design: Design, { criterion, value }: DesignCap): Design {
  const charges = designSum(design, criterion);
  const earned = mostEarned(design, charges);
  const room = value + toleranceAt(value) + earned + toleranceAt(earned);
  if (room === Infinity) return design;
  const affordable = (route: number, product: number): number => {
    const left = room - charges.perRoute[route] - charges.perSite[design.from[route]];
    const rate = charges.perPack[product][route];
    if (left < 0) return 0;
    return rate > 0 ? (left / rate) * (design.whole ? 1 : LIMIT_MARGIN) : Infinity;
  };
  return withLimitsThroughHubs(withLimits(design, affordable));
}

/** Its values are `objectiveValue`s. Plans are scored and checked by `src/model` alone. */
export function designSearchStateOf(
  { design, criterion, caps }: DesignSubproblem,
  settings: Partial<SearchSettings>,
): SearchState {
  const { problem } = design;
  const options = { ...design.options, deadline: design.deadline };
  const state = new SearchState({
    score: (plan) => objectiveValue(criterion, measure(problem, plan)[criterion]),
    allows: (plan) => {
      const figures = measure(problem, plan);
      const keepsCaps = caps.every((cap) => atMost(objectiveValue(cap.criterion, figures[cap.criterion]), cap.value));
      return keepsCaps && planFaults(problem, options, plan).length === 0;
    },
    offset: 0,
    step: designStep(design, criterion),
    ...settings,
  });
  state.bound = objectiveValue(criterion, trivialBound(criterion));
  return state;
}
