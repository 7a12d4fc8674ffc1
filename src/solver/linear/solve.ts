import { indices, largest } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { HIGHS_BOUND, HIGHS_FEASIBILITY, HIGHS_RESOLUTION, NEGLIGIBLE } from "../../model/tolerances";
import { UNSETTLED } from "../core/ledger";
import { missedMinimum, planOf, type Network } from "../core/network";
import { lotOf, objectiveOf } from "../core/objective";
import type { Progress } from "../core/progress";
import type { Context, Task } from "../core/task";
import { awaited, type Work } from "../core/work";
import { runHighs, type Care, type Outcome } from "./highs";
import type { LinearModel } from "./model";
import { rebuiltPlans } from "./rebuild";
import { scaledModel } from "./scaled";

/** The ratio of two amounts past which HiGHS needs its strict settings. */
const DELICATE = 1e5;

/** With more routes, HiGHS spends any usual time limit on its first bound. */
export function fitsHighs(network: Network): boolean {
  return network.limit.length <= 20_000;
}

/** Solves the linear model with HiGHS. Its word is taken only where plans rebuilt from its loads bear it out. */
export function* solveLinear(task: Task, progress: Progress, context: Context, sample: Plan): Work {
  const { network } = task;
  const routes = indices(network.limit.length);
  if (missedMinimum(network)) return progress.raise(Infinity);
  if (routes.length === 0) {
    progress.offer(planOf(network, network.limit));
    // The minimums are then the only plan there can be.
    if (network.carriage?.minimums.size) return progress.raise(Infinity);
  }
  if (progress.isDecided) return;
  const { model, size, toModel, fromModel, valuesOf, loadsOf } = scaledModel(
    task,
    progress.plan ?? sample,
    progress.terms.step,
  );
  const highs = yield* awaited(context.loadHighs());
  const isUsed = (values: Float64Array, route: number): boolean => values[routes.length + route] > 0.5;
  const take = (values: Float64Array): void => {
    const used = routes.filter((route) => isUsed(values, route));
    for (const plan of rebuiltPlans(task, used, loadsOf(values))) progress.offer(plan);
  };
  /** What HiGHS's own tolerances leave open. They go by the size of the model, however small the value. */
  const slack = (value: number): number =>
    HIGHS_FEASIBILITY.usual + HIGHS_BOUND * Math.max(Math.abs(value), toModel(size) - toModel(0));
  const negligible = toModel(NEGLIGIBLE) - toModel(0);
  const isSteep = hasSteepRoute(task, size);
  const isFine = HIGHS_RESOLUTION * size <= progress.resolution;
  // In (29), steep routes and huge times have misled even the strict settings.
  const isMisleading = task.criterion === "latest" && (isSteep || !isFine);
  const raise = (bound: number): void => {
    if (!isMisleading) progress.raise(fromModel(Math.min(bound, toModel(progress.value)) - slack(bound)));
  };

  const run = (part: LinearModel, care: Care, isWhole: boolean, endsAt = context.endsAt): Outcome => {
    const useful = toModel(progress.hasWantedPlan ? progress.value : (progress.terms.wanted ?? Infinity));
    const outcome = runHighs(highs, part, {
      endsAt,
      cutoff: useful + 100 * slack(useful),
      care,
      start: isWhole && progress.plan && progress.hasWantedPlan ? valuesOf(progress.plan) : undefined,
      onSolution: take,
      onBound: (bound) => isWhole && bound < useful && raise(bound),
      isWanted: () => !progress.isDecided,
    });
    if (outcome.values) take(outcome.values);
    return outcome;
  };

  /** Says whether the part is proven to hold nothing better. */
  const settle = (part: LinearModel, care: Care, isWhole: boolean): boolean => {
    const { finished, bound, values } = run(part, care, isWhole);
    if (progress.isDecided) return true;
    if (!finished) {
      if (isWhole) raise(bound);
      return false;
    }
    // A bound above a plan that we hold is a numerical failure, not a proof.
    const isRefuted =
      isWhole && progress.hasWantedPlan && bound > toModel(progress.value) + 100 * slack(toModel(progress.value));
    if (isRefuted || (isWhole && bound === Infinity && task.caps.length === 0 && progress.terms.wanted === undefined)) {
      return care === "usual" && settle(part, "strict", isWhole);
    }
    const isClosed = (): boolean =>
      bound === Infinity || bound + Math.min(slack(bound), negligible) >= toModel(progress.cutoff);
    if (isClosed()) return true;
    if (!values) return false;
    if (isWhole) raise(bound);
    const withUses = (uses: ReadonlyMap<number, number>): LinearModel => fixed(part, routes.length, uses);
    run(withUses(new Map(routes.map((route) => [route, Number(isUsed(values, route))]))), "strict", false);
    if (isClosed()) return true;
    // A y within HiGHS's tolerance of 0 can let a load through for free. Deciding that route ourselves ends it.
    const leak = routes
      .filter((route) => !isUsed(values, route) && values[route] > 0)
      .sort((a, b) => values[b] - values[a])
      .at(0);
    if (care === "usual") return settle(part, "strict", isWhole);
    return (
      leak !== undefined &&
      part.columns[leak].upper > 0 &&
      [0, 1].every((use) => settle(withUses(new Map([[leak, use]])), "strict", false))
    );
  };

  const care = isDelicate(network) || isSteep ? "strict" : "usual";
  if (care === "strict") run(model, "unpresolved", false, Date.now() + (context.endsAt - Date.now()) / 5);
  const isSettled = progress.isDecided || settle(model, care, true);
  if (progress.isDecided) return;
  if (isSettled && isFine && !isMisleading) return progress.ruleOut(progress.cutoff);
  if (isSettled && progress.hasWantedPlan) raise(toModel(progress.value));
  if (Date.now() < context.endsAt - 50) context.note(UNSETTLED);
}

/** Where one unit in a million can matter, HiGHS's default tolerances have been seen to prove wrong answers. */
function isDelicate(network: Network): boolean {
  const amounts = network.least.filter((amount) => amount > 0);
  const smallest = lotOf(network) || amounts.reduce((least, amount) => Math.min(least, amount), Infinity);
  return largest(amounts) > DELICATE * smallest;
}

/** A sliver of load on such a route moves the value, so HiGHS's default tolerances would hide it. */
function hasSteepRoute({ network, criterion }: Task, size: number): boolean {
  const rates = criterion === "latest" ? network.perUnit : objectiveOf(network, criterion).perUnit;
  return !network.whole && rates.some((rate, route) => rate * network.limit[route] > DELICATE * size);
}

function fixed({ columns, rows }: LinearModel, routeCount: number, uses: ReadonlyMap<number, number>): LinearModel {
  return {
    rows,
    columns: columns.map((column, k) => {
      const use = uses.get(k - routeCount);
      if (use !== undefined) return { ...column, lower: use, upper: use };
      return uses.get(k) === 0 ? { ...column, upper: 0 } : column;
    }),
  };
}
