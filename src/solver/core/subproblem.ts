import type { Highs } from "highs";
import {
  asMinimized,
  isBottleneck,
  isCount,
  isMoney,
  measure,
  type Criterion,
  type MinimizedCriterion,
} from "../../model/criteria";
import { atMost } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import type { Problem } from "../../model/problem";
import { planFaults } from "../../model/rules/rules";
import type { MeasuredPlan } from "./incumbent";
import { hasSteps, noLaterThan, type Network } from "./network";
import { lotOf, objectiveOf, stepOf, stepsOf, type SumCriterion } from "./objective";
import { SearchState, type SearchSettings } from "./search-state";
import { hasCostlierSplit } from "./steps";
import { SUMS } from "./sums";

/** A criterion that may not exceed a value: the budget, or an earlier criterion at its best. */
export interface Cap {
  readonly criterion: SumCriterion;
  readonly value: number;
  /** No plan is below the value, so the cap only keeps ties, and some vertex of the feasible set is still best. */
  readonly keepsTies: boolean;
}

/** One criterion to minimise on a network, under caps. */
export interface Subproblem<Minimised extends MinimizedCriterion = MinimizedCriterion> {
  readonly network: Network;
  readonly criterion: Minimised;
  readonly caps: readonly Cap[];
}

/** What a solve needs from the program that it runs in. */
export interface Runtime {
  /** In milliseconds, as `Date.now` counts them. */
  readonly endsAt: number;
  readonly loadHighs: () => Promise<Highs>;
  /** Told at the start of each criterion whether `assist` on a second core could help with it. */
  readonly wantSecondCore?: (isWanted: boolean) => void;
}

/** A search that ends this many milliseconds before its time limit ended for some other reason. */
const EARLY = 100;

export function isTimeUp({ endsAt }: Runtime): boolean {
  return Date.now() >= endsAt;
}

export function endedEarly({ endsAt }: Runtime): boolean {
  return Date.now() < endsAt - EARLY;
}

/** The moment at which this part of the remaining time will have passed. */
export function timeAfterShare({ endsAt }: Runtime, share: number): number {
  const now = Date.now();
  return now + share * (endsAt - now);
}

/** The runtime, and a search's link to the incumbent. */
export interface SolveContext extends Runtime {
  /** The best plan so far, which the other core may have improved. */
  readonly bestPlan: () => Plan | undefined;
  readonly note: (text: string) => void;
}

/** Some best plan has loads that are multiples of this. 0 when there is no such number. */
export function lotFor({ network, caps }: Subproblem): number {
  return caps.every((cap) => cap.keepsTies) ? lotOf(network) : Number(network.whole);
}

function isSum(criterion: Criterion): criterion is SumCriterion {
  return !isBottleneck(asMinimized(criterion));
}

function sumsIn({ criterion, caps }: Subproblem): SumCriterion[] {
  return [criterion, ...caps.map((cap) => cap.criterion)].filter(isSum);
}

/** A best plan may split a load in a way that the network's plans do not. */
export function needsOtherSplits(subproblem: Subproblem): boolean {
  return sumsIn(subproblem).some((sum) => hasCostlierSplit(subproblem.network, SUMS[sum].tripCharges));
}

/**
 * No second trip or recharge adds to the criterion or to a cap, so the paper's formulation expresses the subproblem
 * exactly. It may still have fixed charges, so it need not be a linear programme.
 */
export function isLinear(subproblem: Subproblem): boolean {
  if (isBottleneck(subproblem.criterion)) return !hasSteps(subproblem.network);
  return sumsIn(subproblem).every((sum) => !stepsOf(subproblem.network, sum));
}

/** Where a lexicographic minimisation stands: `criteria[level]` is next, and `best` fixes the values before it. */
export interface LexicographicPosition {
  readonly criteria: readonly Criterion[];
  readonly level: number;
  readonly best: MeasuredPlan | undefined;
}

/** One criterion to minimise, among the plans that equal `best` on those before it. Its finish, if among them, is the deadline. */
export function subproblemAt(network: Network, position: LexicographicPosition): Subproblem {
  const { criteria, level, best } = position;
  const inTime = best && criteria.slice(0, level).some(isBottleneck) ? noLaterThan(network, best.plan) : network;
  return { network: inTime, criterion: asMinimized(criteria[level]), caps: capsAt(network.problem, position) };
}

/** The budget, and each earlier sum at the value that `best` has. */
export function capsAt({ budget }: Problem, { criteria, level, best }: LexicographicPosition): Cap[] {
  const earlierSums = criteria.slice(0, level).filter(isSum);
  // When cost is the first sum to be minimised, the budget plays no further part.
  const keepsTies = budget === Infinity || isMoney(criteria.find(isSum));
  const caps = best ? earlierSums.map((criterion) => ({ criterion, value: best.figures[criterion], keepsTies })) : [];
  const isBudgetImplied = earlierSums.some(isMoney) || (isMoney(criteria[level]) && best !== undefined);
  if (budget === Infinity || isBudgetImplied) return caps;
  return [{ criterion: "cost", value: budget, keepsTies: false }, ...caps];
}

/** Plans are scored and checked by `src/model` alone, whichever algorithm made them. */
export function scoringFor(
  instance: Pick<Network, "problem" | "options" | "deadline">,
  { criterion, caps }: Omit<Subproblem, "network">,
): Pick<SearchSettings, "score" | "allows"> {
  // The budget is among the caps wherever it applies.
  const problem = { ...instance.problem, budget: Infinity };
  const options = { ...instance.options, deadline: instance.deadline };
  return {
    score: (plan) => measure(problem, plan)[criterion],
    allows: (plan) => {
      const figures = measure(problem, plan);
      return (
        caps.every((cap) => atMost(figures[cap.criterion], cap.value)) &&
        planFaults(problem, options, plan).length === 0
      );
    },
  };
}

/** The state of a new search of the subproblem. */
export function searchStateOf(subproblem: Subproblem, settings: Partial<SearchSettings>): SearchState {
  const { network, criterion } = subproblem;
  const objective = isBottleneck(criterion) ? undefined : objectiveOf(network, criterion);
  return new SearchState({
    ...scoringFor(network, subproblem),
    offset: objective?.offset ?? 0,
    step:
      objective && (isCount(criterion) || !needsOtherSplits(subproblem)) ? stepOf(objective, lotFor(subproblem)) : 0,
    ...settings,
  });
}
