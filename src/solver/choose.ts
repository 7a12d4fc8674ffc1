import { largest } from "../model/numbers";
import { TOO_LARGE } from "./core/ledger";
import { attemptAt, underestimated, type Attempt } from "./core/method";
import { loadsOf, planOf, type Network } from "./core/network";
import { greedyBound, lineUnder, lotOf, type SumCriterion } from "./core/objective";
import type { Progress } from "./core/progress";
import { isLinear, needsOtherSplits, progressOf, type Context, type Task } from "./core/task";
import { alongside, carryOut, until, type Work } from "./core/work";
import { findFlow } from "./flow/flow";
import { fitsHighs } from "./linear/solve";
import { leastCostFlow } from "./methods/flow/flow";
import { highs } from "./methods/highs/highs";
import { loadSearch } from "./methods/loads/branch";
import { likelySearch } from "./methods/loads/likely";
import { menuWork } from "./methods/loads/menu";
import { annealLikely } from "./methods/local/anneal";
import { localSearch, regionSearch } from "./methods/local/improve";
import { slopeSearch } from "./methods/local/slopes";
import { priceDive } from "./methods/prices/dive";
import { priceSearch } from "./methods/prices/tree";

const FEW_SELLERS = 40;
/** Roughly, the milliseconds that the load search's first bound takes per step of `menuWork`. */
const BOUND_TIME = 0.004;
/** With steps the load search is the only exact method, so it takes larger tables: this many steps, or so many a route. */
const [STEPPED_WORK, STEPPED_WORK_PER_ROUTE] = [2e7, 30_000];

/** Minimises total time, routes or cost: a fixed-charge transportation problem. */
export async function minimizeSum(task: Task<SumCriterion>, progress: Progress, context: Context): Promise<void> {
  const { network } = task;
  const flow = findFlow(network, loadsOf(network, progress.plan ?? context.bestPlan() ?? []));
  if ("starved" in flow) return progress.raise(Infinity);
  const start = planOf(network, flow.loads);
  progress.offer(start);
  progress.raise(greedyBound(network, lineUnder(network, task.criterion)));
  await carryOut(
    (isLinear(task) ? mainWork : steppedWork)(attemptAt(task, progress, context, start)),
    () => !progress.isDecided && Date.now() < context.endsAt,
    () => progress.offer(context.bestPlan() ?? start),
  );
}

/** What about an attempt decides its methods. */
type Conditions = Record<
  | "hasCharges"
  | "isLarge"
  | "isLopsided"
  | "hasFewSellers"
  | "hasSmallQuantities"
  | "loadSearchFits"
  | "hasOnlyBudget"
  | "suitsHighs"
  | "needsCuts",
  boolean
>;

function conditionsOf(attempt: Attempt): Conditions {
  const { network, objective, caps, endsAt } = attempt;
  const suitsHighs = fitsHighs(network) && isLinear(attempt);
  const routes = network.limit.length;
  const sides = [network.sourceCount, network.least.length - network.sourceCount];
  const work = menuWork(network, lotOf(network));
  const hasSmallQuantities = work <= 3000 * routes;
  const isLopsided = Math.max(...sides) >= 6 * Math.min(...sides);
  return {
    hasCharges: largest(objective.fixed) > 0,
    isLarge: routes > 2000,
    isLopsided,
    suitsHighs,
    // With sides of like size, prices on one side say little. HiGHS's cuts give the better bound.
    needsCuts: !isLopsided && suitsHighs,
    hasFewSellers: smallerSide(network) <= FEW_SELLERS,
    hasSmallQuantities,
    loadSearchFits: hasSmallQuantities && (work * BOUND_TIME < endsAt - Date.now() || work < 1e5),
    hasOnlyBudget: caps.length === 1 && !caps[0].isLeast,
  };
}

/** The first core works on the proof. It stops as soon as plan and bound meet. */
function* mainWork(attempt: Attempt): Work {
  const { endsAt, isUncapped, network } = attempt;
  const is = conditionsOf(attempt);
  const share = (part: number, most = Infinity): number => Date.now() + Math.min(most, part * (endsAt - Date.now()));
  const routes = network.limit.length;
  const exact = is.loadSearchFits && !is.isLopsided ? loadSearch : is.hasFewSellers ? priceSearch : undefined;
  const endsInHighs = isUncapped ? is.needsCuts : is.suitsHighs;

  // The time limit can end the solve at any moment, so the note comes first.
  if (!endsInHighs && !(isUncapped && (exact || !is.hasCharges))) attempt.note(TOO_LARGE);
  if (!is.hasCharges) yield* leastCostFlow(attempt);
  const plans = yield* planSearch(attempt, is);
  yield* until(share(0.3, 200 + routes), plans, 10 + routes / 5);
  if (exact && isUncapped) return yield* alongside(exact(attempt), plans, exact === loadSearch ? 0.15 : 0.3);
  if (exact && is.hasOnlyBudget) yield* until(share(0.3), exact(withoutBudget(attempt)));
  yield* endsInHighs ? highs(attempt) : plans;
}

/** With steps, the load search works on each load's own value, and the other methods on a line under those values. */
function* steppedWork(attempt: Attempt): Work {
  const { network, objective, criterion, endsAt } = attempt;
  const table = attempt.isUncapped && !needsOtherSplits(attempt) ? attempt : underestimated(attempt, objective);
  yield* slopeSearch(table);
  const replanner = { method: loadSearch, patience: 150 };
  const work = menuWork(network, lotOf(network));
  // Even a bound that has only begun to cool is above the line's.
  if (work <= STEPPED_WORK && (work * BOUND_TIME < 3 * (endsAt - Date.now()) || work < 1e5))
    return yield* whileOpen(table, alongside(loadSearch(table), regionSearch(table, replanner), 0.15));

  const hasRegions = work <= STEPPED_WORK_PER_ROUTE * network.limit.length;
  const lineEndsAt = hasRegions ? Date.now() + (endsAt - Date.now()) / 3 : endsAt;
  const line = underestimated({ ...table, endsAt: lineEndsAt }, lineUnder(network, criterion));
  // Bounds on the line hold for the steps too, and so reach the attempt by way of the table.
  yield* until(lineEndsAt, whileOpen(line, mainWork(line)));
  if (hasRegions) yield* whileOpen(table, regionSearch(table, replanner));
}

function* whileOpen({ progress }: Attempt, work: Work): Work {
  while (!progress.isDecided && !(yield* until(Infinity, work, 1)));
}

/** The second core looks for better plans. */
export function* assistingWork(whole: Attempt): Work {
  const attempt = isLinear(whole) ? whole : underestimated(whole, lineUnder(whole.network, whole.criterion));
  const is = conditionsOf(attempt);
  if (attempt.isUncapped && is.loadSearchFits && !is.isLopsided) yield* likelySearch(attempt, annealLikely);
  yield* yield* planSearch(attempt, is);
}

/** Returns a search that finds ever better plans. On a large problem, prices first give it a start, and a bound. */
function* planSearch(attempt: Attempt, is: Conditions): Work<Work> {
  const suitsLoads = is.hasSmallQuantities && !is.isLopsided;
  const replanner = suitsLoads ? { method: loadSearch, patience: 150 } : { method: priceSearch, patience: 5 };
  if (!is.isLarge || (suitsLoads && is.loadSearchFits)) return localSearch(attempt, replanner);
  const guided = { ...attempt, shortlist: yield* priceDive(attempt) };
  if (is.needsCuts) return localSearch(attempt, suitsLoads ? replanner : undefined);
  return is.isLopsided && attempt.isUncapped ? regionSearch(guided, replanner) : localSearch(guided, replanner);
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

/** Given the time, `minimizeSum` ends in a proof. */
export function provesSum(task: Task<SumCriterion>): boolean {
  const { network, caps } = task;
  // Whether caps can be weights depends on the plan in hand.
  if (!isLinear(task))
    return caps.length === 0 && !needsOtherSplits(task) && menuWork(network, lotOf(network)) <= STEPPED_WORK;
  const isFlow = largest(lineUnder(network, task.criterion).fixed) === 0;
  return fitsHighs(network) || (caps.length === 0 && (isFlow || smallerSide(network) <= FEW_SELLERS));
}

function smallerSide({ sourceCount, least }: Network): number {
  return Math.min(sourceCount, least.length - sourceCount);
}
