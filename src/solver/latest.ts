import { justBefore } from "../model/route";
import { findEarliest } from "./flow/earliest";
import type { Goal } from "./goal";
import { fitsHighs, solveLinear } from "./linear/solve";
import { byDeadline, noLaterThan } from "./network";
import { minimizeSum } from "./sum";
import { goalFor, type Context, type Task } from "./task";

/** Flows alone find t_min. Under a cap, each trial deadline asks whether the capped sum can still be met. */
export async function minimizeLatest(task: Task<"latest">, goal: Goal, context: Context): Promise<void> {
  const { network, caps } = task;
  const earliest = findEarliest(network, (best, bound) => {
    goal.offer(best.plan);
    goal.raise(bound);
  });
  if ("starved" in earliest) return;
  goal.offer(earliest.plan);
  goal.raise(earliest.time);

  const cap = caps.at(-1);
  for (let trial = 0; cap && goal.plan && !goal.isDecided; trial++) {
    if (!network.whole) {
      // Fractional loads can be shaved without end, so the linear model has to find the exact time.
      const inTime = noLaterThan(network, goal.plan);
      if (fitsHighs(inTime)) return solveLinear({ ...task, network: inTime }, goal, context, goal.plan);
    }
    // Ties are few, so the plan in hand is often the earliest of them. Halving guards against a long walk.
    const lastChance = justBefore(goal.value);
    const halves = cap.isLeast && network.whole ? trial > 1 && trial % 2 === 0 : trial % 3 < 2;
    const deadline = halves ? Math.min(lastChance, (goal.bound + goal.value) / 2) : lastChance;
    const sooner = { network: byDeadline(network, deadline), criterion: cap.criterion, caps: caps.slice(0, -1) };
    const within = goalFor(sooner, { ceiling: cap.value, anyWillDo: true, onPlan: (plan) => goal.offer(plan) });
    await minimizeSum(sooner, within, context);
    if (!within.isDecided || Date.now() >= context.endsAt) return;
    if (!within.isWithinCeiling) goal.raise(deadline === lastChance ? goal.value : deadline);
  }
}
