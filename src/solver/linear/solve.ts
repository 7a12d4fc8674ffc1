import { indices, largest } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { pick, planOf, withRoutes, type Loads, type Network } from "../core/network";
import { lotOf, plainObjective } from "../core/objective";
import type { Progress } from "../core/progress";
import type { Context, Task } from "../core/task";
import { awaited, finish, type Work } from "../core/work";
import { cheapestLoads } from "../flow/cheapest";
import { findEarliest } from "../flow/earliest";
import { findFlow } from "../flow/flow";
import { runHighs, type Care, type Outcome } from "./highs";
import type { LinearModel } from "./model";
import { scaledModel } from "./scaled";

const UNSETTLED = "The numbers span too many orders of magnitude for a proof. The plan itself has been checked.";

/** With more routes, HiGHS spends any usual time limit on its first bound. */
export function fitsHighs(network: Network): boolean {
  return network.limit.length <= 20_000;
}

/** Solves the linear model with HiGHS. Its word is taken only where plans rebuilt from its loads bear it out. */
export function* solveLinear(task: Task, progress: Progress, context: Context, sample: Plan): Work {
  const { network } = task;
  const routes = indices(network.limit.length);
  if (routes.length === 0) progress.offer([]);
  if (progress.isDecided) return;
  const { model, toModel, fromModel, valuesOf, loadsOf } = scaledModel(
    task,
    progress.plan ?? sample,
    progress.terms.step,
  );
  const highs = yield* awaited(context.loadHighs());
  const isUsed = (values: Float64Array, route: number): boolean => values[routes.length + route] > 0.5;
  const take = (values: Float64Array): void => {
    const loads = loadsOf(values);
    offerRebuilt(
      task,
      progress,
      routes.filter((route) => isUsed(values, route)),
    );
    progress.offer(
      planOf(
        network,
        withoutNoise(network, loads, (route) => isUsed(values, route)),
      ),
    );
  };
  /** What HiGHS's own tolerances leave open. */
  const slack = (value: number): number => 1e-6 + 1e-8 * Math.abs(value);

  const run = (part: LinearModel, care: Care, isWhole: boolean, endsAt = context.endsAt): Outcome => {
    const useful = toModel(progress.hasWantedPlan ? progress.value : (progress.terms.wanted ?? Infinity));
    const outcome = runHighs(highs, part, {
      endsAt,
      cutoff: useful + 100 * slack(useful),
      care,
      start: isWhole && progress.plan && progress.hasWantedPlan ? valuesOf(progress.plan) : undefined,
      onSolution: take,
      onBound: (bound) => isWhole && bound < useful && progress.raise(fromModel(bound - slack(bound))),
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
      if (isWhole) progress.raise(fromModel(bound - slack(bound)));
      return false;
    }
    // A bound above a plan that we hold is a numerical failure, not a proof.
    const isRefuted =
      isWhole && progress.hasWantedPlan && bound > toModel(progress.value) + 100 * slack(toModel(progress.value));
    if (isRefuted || (isWhole && bound === Infinity && task.caps.length === 0 && progress.terms.wanted === undefined)) {
      return care === "usual" && settle(part, "strict", isWhole);
    }
    const isClosed = (): boolean => bound === Infinity || bound + slack(bound) >= toModel(progress.cutoff);
    if (isClosed()) return true;
    if (!values) return false;
    if (isWhole) progress.raise(fromModel(bound - slack(bound)));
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

  const care = isDelicate(network) ? "strict" : "usual";
  if (care === "strict") run(model, "unpresolved", false, Date.now() + (context.endsAt - Date.now()) / 5);
  if (!progress.isDecided && !settle(model, care, true)) {
    if (Date.now() < context.endsAt - 50) context.note(UNSETTLED);
  } else if (!progress.isDecided) progress.ruleOut(progress.cutoff);
}

/** Where one unit in a million can matter, HiGHS's default tolerances have been seen to prove wrong answers. */
function isDelicate(network: Network): boolean {
  const amounts = network.least.filter((amount) => amount > 0);
  const smallest = lotOf(network) || amounts.reduce((least, amount) => Math.min(least, amount), Infinity);
  return largest(amounts) > 1e5 * smallest;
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

/** The best loads on the routes that HiGHS chose, found exactly. They ignore the caps, so the progress may refuse them. */
function offerRebuilt({ network, criterion }: Task, progress: Progress, used: readonly number[]): void {
  const part = withRoutes(network, used);
  const flow = findFlow(part);
  if ("starved" in flow) return;
  if (criterion === "latest") {
    const earliest = findEarliest(part);
    if ("plan" in earliest) progress.offer(earliest.plan);
  } else {
    const rate = pick(plainObjective(network, criterion).perUnit, used);
    progress.offer(planOf(part, finish(cheapestLoads(part, rate, flow.loads))));
  }
}

function withoutNoise({ limit }: Network, loads: Loads, isUsed: (route: number) => boolean): Loads {
  return loads.map((load, route) => (isUsed(route) && load > 1e-11 * limit[route] ? load : 0));
}
