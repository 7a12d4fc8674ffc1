// Solves a subproblem on a design as a series of models, each presolved for the best plan that is known by then.

import type { Highs } from "highs";
import { largest, sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { HIGHS_FEASIBILITY } from "../../../model/tolerances";
import { awaited, type Coroutine } from "../../core/coroutine";
import type { Design } from "../../core/design/design";
import type { DesignSubproblem } from "../../core/design/subproblem";
import { mostEarned } from "../../core/design/sums";
import { hasUnlimitedRoutes } from "../../core/design/unlimited";
import { SearchState } from "../../core/search-state";
import { timeAfterShare, type Runtime } from "../../core/subproblem";
import { MAX_STEPS, scaleFactorFor } from "../highs/conditioning";
import { runHighs, type HighsRun } from "../highs/run";
import { solveAndVerify, type MipQuery } from "../highs/verified-solve";
import { designModel, needsWholeLoads, type DesignTask } from "./formulation";
import { kernelOf } from "./kernel";
import { scaledDesignTask } from "./scaling";
import { rayTask, startTask, taskUpTo } from "./task";

/** With more loads, HiGHS spends any usual time limit on its first bound. */
const MAX_PRACTICAL_LOADS = 50_000;
/** With more loads, the first plan comes from a kernel. */
const MAX_QUICK_LOADS = 10_000;
/** The routes at each place in the first kernel, and the part of the time for kernels where the whole is impractical. */
const KERNEL = { routesEach: 3, share: 0.7 };

export function suitsDesignMip({ design }: DesignSubproblem): boolean {
  return loadCountOf(design) <= MAX_PRACTICAL_LOADS;
}

function loadCountOf({ products }: Design): number {
  return sum(products.map(({ limit }) => limit.filter((most) => most > 0).length));
}

/** Offers plans and raises the bound, until they meet or HiGHS leaves a query unanswered. Profit must have a limit. */
export function* solveDesignMip(subproblem: DesignSubproblem, state: SearchState, runtime: Runtime): Coroutine {
  const highs = yield* awaited(runtime.loadHighs());
  if (loadCountOf(subproblem.design) > MAX_QUICK_LOADS)
    yield* searchKernels(highs, subproblem, state, timeAfterShare(runtime, KERNEL.share));
  yield* searchExactly(highs, subproblem, state, runtime.endsAt);
}

/** Each kernel is twice as wide as the last. Where the whole has a practical size, one plan is enough. */
function* searchKernels(highs: Highs, subproblem: DesignSubproblem, state: SearchState, endsAt: number): Coroutine {
  const stopsAtFirstWanted = suitsDesignMip(subproblem) || state.settings.stopsAtFirstWanted;
  const mostLoads = Math.min(MAX_PRACTICAL_LOADS, loadCountOf(subproblem.design) / 2);
  const start = startTask(subproblem);
  const onPlan = (plan: Plan): void => state.offer(plan);
  for (let routesEach = KERNEL.routesEach; !(stopsAtFirstWanted && state.plan); routesEach *= 2) {
    const design = kernelOf(start.design, start.objective.perPack, routesEach, state.plan);
    if (state.isFinished || Date.now() >= endsAt || loadCountOf(design) > mostLoads) return;
    const own = new SearchState({ ...state.settings, stopsAtFirstWanted, onPlan, onBound: undefined });
    own.bound = state.bound;
    if (state.plan) own.offer(state.plan);
    yield* searchExactly(highs, { ...subproblem, design }, own, endsAt);
  }
}

function* searchExactly(highs: Highs, subproblem: DesignSubproblem, state: SearchState, endsAt: number): Coroutine {
  const answer = (task: DesignTask, query: MipQuery): boolean => answerQuery(highs, state, task, query);
  while (!state.isFinished && Date.now() < endsAt) {
    const { value, cutoff, plan } = state;
    const { step } = state.settings;
    // Without coarse steps, the cutoff is too near the value to leave the best plan out of the model.
    const upTo = step > 0 && Math.abs(value) <= MAX_STEPS * step ? cutoff : value;
    const isAnswered = plan
      ? answer(taskUpTo(subproblem, upTo), { kind: "optimisation", limit: cutoff, endsAt })
      : answer(startTask(subproblem), { kind: "feasibility", limit: Infinity, endsAt });
    if (!isAnswered) return;
    yield;
  }
}

/** False where some plan can be added to without end, at a gain. Undefined where HiGHS could not tell in time. */
export async function isBounded(subproblem: DesignSubproblem, runtime: Runtime): Promise<boolean | undefined> {
  if (subproblem.criterion !== "profit" || !hasUnlimitedRoutes(subproblem.design)) return true;
  const task = rayTask(subproblem);
  const { model } = designModel(scaledDesignTask(task).task);
  const rates = model.columns.map(({ cost }) => Math.abs(cost));
  const factor = scaleFactorFor(largest(rates));
  const columns = model.columns.map((column) => ({ ...column, cost: column.cost * factor }));
  const run: HighsRun = { endsAt: runtime.endsAt, cutoff: Infinity, preset: "strict" };
  const { finished, bound } = runHighs(await runtime.loadHighs(), { ...model, columns }, run);
  return finished ? bound >= -HIGHS_FEASIBILITY.usual : undefined;
}

function answerQuery(highs: Highs, state: SearchState, task: DesignTask, query: MipQuery): boolean {
  const { design, objective } = task;
  const scaling = scaledDesignTask(task);
  const wholeLoads = needsWholeLoads(task);
  const { model, columns } = designModel(scaling.task, wholeLoads);
  const isOptimising = query.kind === "optimisation";
  return solveAndVerify(highs, state, query, {
    model,
    factor: scaling.factor,
    isBottleneck: !objective,
    hasWholeLoads: wholeLoads,
    shift: isOptimising && objective ? 2 * mostEarned(design, objective) : 0,
    planIn: (values) => scaling.planOf(columns.loadsIn(values)),
  });
}
