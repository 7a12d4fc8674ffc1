import type { Highs } from "highs";
import { atMost, largest } from "../model/numbers";
import type { Criterion } from "../model/options";
import { measure, planFaults, type Plan } from "../model/plan";
import { Goal, type GoalTerms } from "./goal";
import type { Network } from "./network";
import { lotOf, objectiveOf, stepOf, type Ceiling, type Objective, type SumCriterion } from "./objective";

/** A criterion that may not exceed a value: the budget, or an earlier criterion at its best. */
export interface Cap {
  readonly criterion: SumCriterion;
  readonly value: number;
  /** No plan is below the value, so the cap only keeps ties, and some corner of the feasible set is still best. */
  readonly isLeast: boolean;
}

/** One criterion to minimise. */
export interface Task<Aim extends Criterion = Criterion> {
  readonly network: Network;
  readonly criterion: Aim;
  readonly caps: readonly Cap[];
}

/** What a solve needs from the program that it runs in. */
export interface Runtime {
  /** In milliseconds, as `Date.now` counts them. */
  readonly endsAt: number;
  readonly loadHighs: () => Promise<Highs>;
}

export interface Context extends Runtime {
  /** The best plan so far, which the other worker may have improved. */
  readonly bestPlan: () => Plan | undefined;
  readonly note: (text: string) => void;
}

/** Some best plan has loads that are multiples of this. 0 when there is no such number. */
export function lotFor({ network, caps }: Task): number {
  return caps.every((cap) => cap.isLeast) ? lotOf(network) : Number(network.whole);
}

export function goalFor(task: Task, terms: Partial<GoalTerms>): Goal {
  const { network, criterion, caps } = task;
  const problem = { ...network.problem, budget: Infinity };
  const options = { ...network.options, deadline: network.deadline };
  const objective = criterion === "latest" ? undefined : objectiveOf(network, criterion);
  return new Goal({
    score: (plan) => measure(problem, plan)[criterion],
    allows: (plan) => {
      const figures = measure(problem, plan);
      return (
        caps.every((cap) => atMost(figures[cap.criterion], cap.value)) &&
        planFaults(problem, options, plan).length === 0
      );
    },
    offset: objective?.offset ?? 0,
    step: objective ? stepOf(objective, lotFor(task)) : 0,
    ...terms,
  });
}

/** An objective, and the ceilings that must hold beside it. */
export interface Aim {
  readonly objective: Objective;
  readonly ceilings: readonly Ceiling[];
}

/**
 * Where the caps only keep ties, they become heavy weights in the objective: one step above a cap then costs more than
 * the whole criterion. Plans within the caps keep their value, and methods that know no ceilings apply.
 */
export function aimOf(task: Task<SumCriterion>, goal: Goal): Aim {
  const { network, criterion, caps } = task;
  const objective = objectiveOf(network, criterion);
  const ceilings = caps.map((cap) => ({ objective: objectiveOf(network, cap.criterion), value: cap.value }));
  if (caps.length === 0 || !caps.every((cap) => cap.isLeast)) return { objective, ceilings };
  let weighted = objective;
  let worst = goal.cutoff + goal.terms.step;
  for (const { objective: tie, value } of ceilings.toReversed()) {
    if (largest(tie.fixed) + largest(tie.perUnit) === 0) continue;
    const step = stepOf(tie, lotOf(network));
    const steps = (value - tie.offset) / step;
    const weight = worst / step;
    worst *= 1 + Math.round(steps);
    // Past this, rounding error in the weighted sum could hide a step of the criterion.
    if (!(Math.abs(steps - Math.round(steps)) < 1e-4 && worst < 1e8 * goal.terms.step)) return { objective, ceilings };
    weighted = {
      offset: weighted.offset - weight * step * Math.round(steps),
      fixed: weighted.fixed.map((charge, route) => charge + weight * tie.fixed[route]),
      perUnit: weighted.perUnit.map((rate, route) => rate + weight * tie.perUnit[route]),
    };
  }
  return { objective: weighted, ceilings: [] };
}
