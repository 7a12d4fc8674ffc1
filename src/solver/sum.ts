import { largest } from "../model/numbers";
import { findFlow } from "./flow/flow";
import type { Goal } from "./goal";
import { fitsHighs, solveLinear } from "./linear/solve";
import { LoadSearch } from "./loads/branch";
import { menuWork } from "./loads/menu";
import { loadsOf, planOf } from "./network";
import { greedyBound, lotOf, objectiveOf, valueOf, type SumCriterion } from "./objective";
import { cheapestLoads } from "./search/cheapest";
import { exhaust } from "./search/exhaust";
import { improve } from "./search/improve";
import { aimOf, goalFor, type Context, type Task } from "./task";
import { alongside, carryOut, until, type Work } from "./work";

const TOO_LARGE = "The problem is too large for a proof, so the plan was improved by local search.";
/** Roughly, the milliseconds that the first bound takes per step of `menuWork`. */
const BOUND_TIME = 0.004;

/** Minimises total time, routes or cost: a fixed-charge transportation problem. The data decides the method. */
export async function minimizeSum(task: Task<SumCriterion>, goal: Goal, context: Context): Promise<void> {
  const { network } = task;
  const { endsAt } = context;
  const flow = findFlow(network, loadsOf(network, goal.plan ?? context.bestPlan() ?? []));
  if ("starved" in flow) return goal.raise(Infinity);
  const plan = planOf(network, flow.loads);
  goal.offer(plan);
  const own = objectiveOf(network, task.criterion);
  goal.raise(greedyBound(network, own));
  if (goal.isDecided) return;

  const run = (work: Work<unknown>): Promise<void> =>
    carryOut(
      work,
      () => !goal.isDecided && Date.now() < endsAt,
      () => goal.offer(context.bestPlan() ?? plan),
    );
  const aim = aimOf(task, goal);
  const { objective, ceilings } = aim;
  if (largest(objective.fixed) === 0) await run(solveAsFlow());
  function* solveAsFlow(): Work {
    const loads = yield* cheapestLoads(network, objective.perUnit, loadsOf(network, plan));
    goal.offer(planOf(network, loads));
    goal.raise(valueOf(objective, loads, network.dust));
  }
  if (goal.isDecided) return;

  const partOfTime = (part: number, most = Infinity): number =>
    Date.now() + Math.min(most, part * (endsAt - Date.now()));
  const search = improve(network, aim, goal, { plan, endsAt, seed: 1 });
  const routes = network.limit.length;
  const lot = lotOf(network);
  const work = menuWork(network, lot);
  const boundFits = work * BOUND_TIME < endsAt - Date.now() || work < 1e5;
  await run(until(partOfTime(0.3, 200 + routes), search, boundFits ? 10 + routes / 5 : 20 + 4 * routes));

  if (work > 1e4 && routes <= 40 && ceilings.length === 0)
    await run(until(partOfTime(0.3, 500), exhaust(network, objective, goal)));
  const hasLongMenus = work > 1e5 && work > 3000 * routes;
  if (boundFits && hasLongMenus && !goal.isDecided) {
    // Large quantities slow the menus down, and leave HiGHS's pace as it is.
    await solveLinear(task, goal, { ...context, endsAt: partOfTime(0.3, 2 * work * BOUND_TIME) }, plan);
  }
  if (boundFits && ceilings.length === 0) {
    return run(alongside(new LoadSearch(network, objective, lot, goal).prove(), search, 0.15));
  }
  if (boundFits && task.caps.length === 1 && !task.caps[0].isLeast) {
    // A budget often leaves the best plan as it is, and the bound without it holds with it.
    const { ceiling } = goal.terms;
    const free = goalFor(
      { ...task, caps: [] },
      { ceiling, onPlan: (p) => goal.offer(p), onBound: (b) => goal.raise(b) },
    );
    free.offer(goal.plan ?? plan);
    await run(until(partOfTime(0.3), new LoadSearch(network, own, lot, free).prove()));
  }
  if (goal.isDecided) return;
  if (fitsHighs(network)) return solveLinear(task, goal, context, plan);
  context.note(TOO_LARGE);
  await run(search);
}
