import type { Highs } from "highs";
import { atMost } from "../../model/numbers";
import type { Criterion } from "../../model/options";
import { measure, planFaults, type Plan } from "../../model/plan";
import type { Network } from "./network";
import { lotOf, objectiveOf, stepOf, type SumCriterion } from "./objective";
import { Progress, type Terms } from "./progress";

/** A criterion that may not exceed a value: the budget, or an earlier criterion at its best. */
export interface Cap {
  readonly criterion: SumCriterion;
  readonly value: number;
  /** No plan is below the value, so the cap only keeps ties, and some corner of the feasible set is still best. */
  readonly isLeast: boolean;
}

/** One criterion to minimise. */
export interface Task<Minimised extends Criterion = Criterion> {
  readonly network: Network;
  readonly criterion: Minimised;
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

export function progressOf(task: Task, terms: Partial<Terms>): Progress {
  const { network, criterion, caps } = task;
  const problem = { ...network.problem, budget: Infinity };
  const options = { ...network.options, deadline: network.deadline };
  const objective = criterion === "latest" ? undefined : objectiveOf(network, criterion);
  return new Progress({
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
