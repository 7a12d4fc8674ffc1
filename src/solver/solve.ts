// The driver. A solve is a lexicographic minimisation: the goal first, then each tie-breaker among the plans that are
// best so far. One engine searches for all of them, and publishes plans and lower bounds to the incumbent, which checks
// every plan against the problem. A criterion is proven once its lower bound meets the incumbent's value.
// No plan is returned from stage to stage: each reads the incumbent, and makes its earlier values a deadline or caps.

import { hasCosts, hasTimes } from "../model/problem";
import { isSolved, type Result, type Unsolved } from "../model/result";
import { Instance, type Engine, type Improver, type Stage, type StageOutcome } from "./core/engine";
import type { Incumbent } from "./core/incumbent";
import { endedEarly, isTimeUp, type SolveContext, type Runtime } from "./core/subproblem";
import { pause } from "./core/coroutine";
import { brokenByKept, keptFaults, withCommitmentNamed } from "./engines/kept-infeasibility";
import { chooseEngine } from "./engines/registry";

const NO_COSTS = "No costs are given, so every plan costs 0. Set UnitCost or RouteCost.";
const NO_TIMES = "No times are given, so the deadline plays no part. Set TravelTime.";
const NO_PLAN: Unsolved = { status: "infeasible", message: "No plan exists." };

/** The two cores draw different random numbers, so that they do not repeat each other's search. */
const FIRST_CORE_SEED = 1;
const SECOND_CORE_SEED = 2;
/** Milliseconds for which the second core waits for updates from the first. */
const POLL_INTERVAL = 20;

/** Finds the best plan and proves it, as far as the time allows. Where no plan exists, the result says why. */
export async function solve(incumbent: Incumbent, runtime: Runtime): Promise<Result> {
  const broken = await brokenByKept(incumbent.problem, incumbent.options);
  if (broken) return broken;
  const result = await minimizeInOrder(incumbent, runtime, (outcome) =>
    outcome.explain(runtime, solveWithoutDiagnosis),
  );
  if (isSolved(result) || result.status === "unbounded") return result;
  return withCommitmentNamed(result, incumbent, runtime, solveWithoutDiagnosis);
}

/** As `solve`, for trial solves: it spends no time on why a problem has no plan. */
export async function solveWithoutDiagnosis(incumbent: Incumbent, runtime: Runtime): Promise<Result> {
  if (keptFaults(incumbent.problem, incumbent.options).length > 0) return NO_PLAN;
  return minimizeInOrder(incumbent, runtime, async () => NO_PLAN);
}

async function minimizeInOrder(
  incumbent: Incumbent,
  runtime: Runtime,
  onInfeasible: (outcome: Extract<StageOutcome, { status: "infeasible" }>) => Promise<Unsolved>,
): Promise<Result> {
  const instance = new Instance(incumbent);
  const engine = chooseEngine(instance);
  const context = contextOf(incumbent, runtime);
  noteMissingData(incumbent);

  const minimize = await engine.prepare(instance, context);
  // A result in place of a minimizer ends the solve: no plan exists, or none within the budget was found.
  if (typeof minimize !== "function") return minimize;

  for (const [level, criterion] of incumbent.criteria.entries()) {
    // A plan can meet a criterion's bound before its turn, as when it costs 0.
    if (incumbent.isProven(level)) continue;
    runtime.wantSecondCore?.(engine.heuristic?.criteria.includes(criterion) ?? false);

    const outcome = await minimize(stageAt(level, engine, incumbent, context, FIRST_CORE_SEED));
    if (outcome.status === "infeasible") return onInfeasible(outcome);
    if (outcome.status === "unbounded") return outcome;
    // The incumbent alone decides what is proven, so an optimum reaches it as a bound.
    if (outcome.status === "optimal") incumbent.publish({ level, bound: outcome.value });
    else if (outcome.reason && !incumbent.best && engine.rules.includes("itineraries"))
      // This engine's reason for ending without a plan names those whom it could not serve.
      return { status: "unknown", message: outcome.reason };
    else if (outcome.reason) incumbent.publish({ note: outcome.reason });

    if (isTimeUp(runtime)) break;
    // A later criterion cannot be proven while this one is open, but a heuristic can still improve the plan on it.
    if (!incumbent.isProven(level)) {
      if (engine.heuristic?.tieBreakShare)
        await breakTies(level, engine.heuristic.prepare(instance), incumbent, context, FIRST_CORE_SEED);
      break;
    }
  }
  return incumbent.result();
}

/** The second core's job. It follows `solve` through the criteria, and looks for better plans while that works on the proof. */
export async function assist(incumbent: Incumbent, runtime: Runtime): Promise<void> {
  const instance = new Instance(incumbent);
  const engine = chooseEngine(instance);
  const { heuristic } = engine;
  if (!heuristic) return;
  const improve = heuristic.prepare(instance);
  const context = contextOf(incumbent, runtime);

  for (const [level, criterion] of incumbent.criteria.entries()) {
    // The proof comes from the first core, as a message that is let in during a pause.
    while (!incumbent.isProven(level) && !isTimeUp(runtime)) {
      if (incumbent.best && heuristic.criteria.includes(criterion)) {
        const stage = stageAt(level, engine, incumbent, context, SECOND_CORE_SEED);
        await improve(stage);
        // A stage that used all its time leaves only the share that was kept for the later criteria.
        if (heuristic.tieBreakShare > 0 && !incumbent.isProven(level) && !endedEarly(stage))
          return breakTies(level, improve, incumbent, context, SECOND_CORE_SEED);
      }
      await pause(POLL_INTERVAL);
    }
  }
}

/** A stage has all the time that is left, less the share that is kept for `breakTies`. */
function stageAt(
  level: number,
  { heuristic }: Engine,
  { criteria }: Incumbent,
  context: SolveContext,
  seed: number,
): Stage {
  const hasTieBreakers = level + 1 < criteria.length;
  const share = hasTieBreakers ? (heuristic?.tieBreakShare ?? 0) : 0;
  const reserve = share > 0 ? share * (context.endsAt - Date.now()) : 0;
  return { ...context, level, seed, endsAt: context.endsAt - reserve };
}

/** Improves the plan on each criterion after the unproven one. They get equal parts of the time that is left. */
async function breakTies(
  unprovenLevel: number,
  improve: Improver,
  incumbent: Incumbent,
  context: SolveContext,
  seed: number,
): Promise<void> {
  if (!incumbent.best) return;
  const levelCount = incumbent.criteria.length;
  for (let level = unprovenLevel + 1; level < levelCount; level++) {
    const endsAt = Date.now() + (context.endsAt - Date.now()) / (levelCount - level);
    await improve({ ...context, level, seed, endsAt });
  }
}

function contextOf(incumbent: Incumbent, runtime: Runtime): SolveContext {
  return { ...runtime, bestPlan: () => incumbent.best?.plan, note: (note) => incumbent.publish({ note }) };
}

function noteMissingData(incumbent: Incumbent): void {
  const { problem, options, criteria } = incumbent;
  const needsCosts = criteria.includes("cost") || problem.budget < Infinity;
  if (needsCosts && !hasCosts(problem)) incumbent.publish({ note: NO_COSTS });
  if (options.deadline !== null && !hasTimes(problem)) incumbent.publish({ note: NO_TIMES });
}
