// Says what kept rows or fixed loads cost, by solving once more without them.

import { commitmentsOf, type Commitments } from "../model/commitments";
import { CRITERIA, objectiveValue, type Criterion } from "../model/criteria";
import { showFigure, showNumber, showTime } from "../model/format";
import { atMost, clean } from "../model/numbers";
import { secondsAllowed, type Options } from "../model/options";
import { packOf, type Problem } from "../model/problem";
import { Service } from "../model/quotas";
import { isSolved, type CriterionResult, type Result, type Solved } from "../model/result";
import type { Supervision } from "./protocol";

/** The part of the time limit for the solve without them. */
const COMPARISON_SHARE = 0.25;

type SupervisedSolve = (problem: Problem, options: Options, supervision: Supervision<Result>) => Promise<Result>;

/** Both solves together keep to the time limit. */
export async function solveWithKeepingCost(
  problem: Problem,
  options: Options,
  supervision: Supervision<Result>,
  solve: SupervisedSolve,
): Promise<Result> {
  const kept = commitmentsOf(problem);
  if (!kept) return solve(problem, options, supervision);
  const seconds = secondsAllowed(options, problem);
  const result = await solve(problem, { ...options, timeLimit: (1 - COMPARISON_SHARE) * seconds }, supervision);
  if (!isSolved(result) || supervision.signal?.aborted) return result;

  const startPlan = problem.hasItineraries ? result.plan : undefined;
  const freed = { ...kept.first(0), allocation: undefined, startPlan };
  const briefly = { ...options, timeLimit: COMPARISON_SHARE * seconds };
  // The plan in hand stands, whatever becomes of the comparison.
  const free = await solve(freed, briefly, { ...supervision, onProgress: undefined }).catch(() => undefined);
  if (free?.status === "unbounded") return withNote(result, `Without ${nameOf(kept)}, the profit would have no limit.`);
  if (!free || !isSolved(free))
    return withNote(result, `There was no time to find the cost of keeping to ${nameOf(kept)}.`);
  const shortageNote = options.shortage && shortageCost(problem, options, kept, result, free);
  if (shortageNote) return withNote(result, shortageNote);
  const proven = options.shortage ? result : withProofsOf(free, result);
  return withNote(proven, goalCost(problem, kept, proven, free));
}

function withNote(result: Solved, note: string): Solved {
  return { ...result, notes: [note, ...result.notes] };
}

/** "the 3 kept rows" */
function nameOf({ noun, count }: Commitments): string {
  return count === 1 ? `the ${noun}` : `the ${count} ${noun}s`;
}

/** Where the plans serve the demand differently, their figures cannot be compared. */
function shortageCost(
  problem: Problem,
  options: Options,
  kept: Commitments,
  result: Solved,
  free: Solved,
): string | undefined {
  const ours = new Service(problem, options, result.plan);
  const theirs = new Service(problem, options, free.plan);
  if (ours.isBetterThan(theirs)) return `No better plan was found without ${nameOf(kept)}.`;
  if (!theirs.isBetterThan(ours)) return undefined;
  const gain = atMost(theirs.total, ours.total)
    ? "the shortage could be shared better"
    : `${showNumber(clean((theirs.total - ours.total) * packOf(problem)))} more could be delivered`;
  return `Without ${nameOf(kept)}, ${gain}.`;
}

/** No plan with commitments beats the best without, so a figure that equals a proven one is proven too. */
function withProofsOf(free: Solved, result: Solved): Solved {
  const criteria = result.criteria.slice();
  for (const [level, theirs] of free.criteria.entries()) {
    const ours = criteria[level];
    const isAsGood = atMost(objectiveValue(ours.criterion, ours.value), objectiveValue(ours.criterion, theirs.value));
    if (theirs.state !== "optimal" || !isAsGood) {
      if (ours.state === "skipped") criteria[level] = { ...ours, state: "feasible" };
      break;
    }
    criteria[level] = { ...ours, state: "optimal", bound: ours.value };
  }
  return { ...result, criteria, status: criteria[0].state === "optimal" ? "optimal" : "feasible" };
}

/** It names the first criterion on which the plans differ. */
function goalCost(problem: Problem, kept: Commitments, result: Solved, free: Solved): string {
  const isEqual = ({ criterion, value }: CriterionResult): boolean =>
    atMost(value, free.figures[criterion]) && atMost(free.figures[criterion], value);
  const level = result.criteria.findIndex((entry) => !isEqual(entry));
  const isProven = ({ criteria }: Solved): boolean => criteria.at(level)?.state === "optimal";
  if (level < 0 && isProven(free)) return `Keeping to ${nameOf(kept)} costs nothing.`;
  const differing = level < 0 ? undefined : result.criteria[level];
  if (!differing || objectiveValue(differing.criterion, differing.value - free.figures[differing.criterion]) < 0) {
    const [goal] = free.criteria;
    return goal.state === "optimal" && level !== 0
      ? `Keeping to ${nameOf(kept)} ${describeLoss(goal.criterion, "nothing")}.`
      : `No better plan was found without ${nameOf(kept)}.`;
  }

  const { criterion, value } = differing;
  const { dimension } = CRITERIA[criterion];
  const best = free.figures[criterion];
  const extra = clean(Math.abs(value - best));
  const added = dimension === "moment" ? showTime(problem, extra) : showFigure(problem, criterion, extra);
  const both = `${showFigure(problem, criterion, value, best)} in place of ${showFigure(problem, criterion, best, value)}`;
  const caveat = isProven(result) && isProven(free) ? "" : " These are the best plans found.";
  return `Keeping to ${nameOf(kept)} ${describeLoss(criterion, added)}: ${both}.${caveat}`;
}

function describeLoss(criterion: Criterion, amount: string): string {
  const { title, isMaximized } = CRITERIA[criterion];
  return `${isMaximized ? `takes ${amount} off` : `adds ${amount} to`} the ${title.toLowerCase()}`;
}
