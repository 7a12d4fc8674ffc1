import { largest } from "../model/numbers";
import { attemptAt, type Attempt } from "./core/method";
import { loadsOf, planOf } from "./core/network";
import { greedyBound, lotOf, objectiveOf, type SumCriterion } from "./core/objective";
import type { Progress } from "./core/progress";
import { progressOf, type Context, type Task } from "./core/task";
import { alongside, carryOut, until, type Work } from "./core/work";
import { findFlow } from "./flow/flow";
import { fitsHighs } from "./linear/solve";
import { exhaust } from "./methods/exhaust/exhaust";
import { leastCostFlow } from "./methods/flow/flow";
import { highs } from "./methods/highs/highs";
import { loadSearch } from "./methods/loads/branch";
import { menuWork } from "./methods/loads/menu";
import { localSearch } from "./methods/local/improve";

const TOO_LARGE = "The problem is too large for a proof, so the plan was improved by local search.";
/** Roughly, the milliseconds that the load search's first bound takes per step of `menuWork`. */
const BOUND_TIME = 0.004;

/** Minimises total time, routes or cost: a fixed-charge transportation problem. */
export async function minimizeSum(task: Task<SumCriterion>, progress: Progress, context: Context): Promise<void> {
  const { network } = task;
  const flow = findFlow(network, loadsOf(network, progress.plan ?? context.bestPlan() ?? []));
  if ("starved" in flow) return progress.raise(Infinity);
  const start = planOf(network, flow.loads);
  progress.offer(start);
  progress.raise(greedyBound(network, objectiveOf(network, task.criterion)));
  await carryOut(
    mainWork(attemptAt(task, progress, context, start)),
    () => !progress.isDecided && Date.now() < context.endsAt,
    () => progress.offer(context.bestPlan() ?? start),
  );
}

/** What about an attempt decides its methods. */
interface Conditions {
  readonly routes: number;
  readonly boundTime: number;
  readonly hasCharges: boolean;
  readonly hasSmallQuantities: boolean;
  readonly loadSearchFits: boolean;
  readonly hasLongMenus: boolean;
  readonly isTinyWithLargeQuantities: boolean;
  readonly hasOnlyBudget: boolean;
}

function conditionsOf({ network, objective, caps, endsAt }: Attempt): Conditions {
  const routes = network.limit.length;
  const work = menuWork(network, lotOf(network));
  return {
    routes,
    boundTime: work * BOUND_TIME,
    hasCharges: largest(objective.fixed) > 0,
    hasSmallQuantities: work <= 3000 * routes,
    loadSearchFits: work * BOUND_TIME < endsAt - Date.now() || work < 1e5,
    hasLongMenus: work > 1e5 && work > 3000 * routes,
    isTinyWithLargeQuantities: work > 1e4 && routes <= 40,
    hasOnlyBudget: caps.length === 1 && !caps[0].isLeast,
  };
}

/** The first core works on the proof. It stops as soon as plan and bound meet. */
function* mainWork(attempt: Attempt): Work {
  const { endsAt, isUncapped } = attempt;
  const is = conditionsOf(attempt);
  const share = (part: number, most = Infinity): number => Date.now() + Math.min(most, part * (endsAt - Date.now()));
  const search = assistingWork(attempt);

  if (!is.hasCharges) yield* leastCostFlow(attempt);
  yield* until(share(0.3, 200 + is.routes), search, is.loadSearchFits ? 10 + is.routes / 5 : 20 + 4 * is.routes);
  if (isUncapped && is.isTinyWithLargeQuantities) yield* until(share(0.3, 500), exhaust(attempt));
  if (is.loadSearchFits && is.hasLongMenus) yield* highs({ ...attempt, endsAt: share(0.3, 2 * is.boundTime) });
  if (is.loadSearchFits && isUncapped) return yield* alongside(loadSearch(attempt), search, 0.15);
  if (is.loadSearchFits && is.hasOnlyBudget) yield* until(share(0.3), loadSearch(withoutBudget(attempt)));
  if (fitsHighs(attempt.network)) return yield* highs(attempt);
  attempt.note(TOO_LARGE);
  yield* search;
}

/** The second core looks for better plans. */
export function assistingWork(attempt: Attempt): Work {
  return localSearch(attempt, conditionsOf(attempt).hasSmallQuantities ? loadSearch : undefined);
}

/** A budget often leaves the best plan as it is, and the bound without it holds with it. */
function withoutBudget(attempt: Attempt): Attempt {
  const { progress, start } = attempt;
  const task = { ...attempt, caps: [] };
  const free = progressOf(task, {
    wanted: progress.terms.wanted,
    onPlan: (plan) => progress.offer(plan),
    onBound: (bound) => progress.raise(bound),
  });
  free.offer(progress.plan ?? start);
  return attemptAt(task, free, attempt, start);
}
