import { atMost } from "../model/numbers";
import type { Options } from "../model/options";
import { planFaults } from "../model/faults";
import { measure, type Plan } from "../model/plan";
import type { Problem } from "../model/problem";
import type { Confirmation, Solved, Standing } from "../model/result";
import { justBefore } from "../model/route";
import { MOMENT } from "../model/tolerances";
import { narrowed } from "../solver/core/narrow";
import { byDeadline, networkOf, noLaterThan } from "../solver/core/network";
import type { Progress } from "../solver/core/progress";
import { progressOf, type Runtime, type Task } from "../solver/core/task";
import { complete } from "../solver/core/work";
import { fitsHighs, solveLinear } from "../solver/linear/solve";
import { taskAt } from "../solver/solve";

/**
 * Has HiGHS solve the linear model for each criterion in turn. It is given our plan and each route's limit, and none of
 * our lower bounds. It reports after each criterion, and at once if it finds a better plan.
 */
export async function confirm(
  problem: Problem,
  options: Options,
  ours: Solved,
  runtime: Runtime,
  report: (confirmation: Confirmation) => void = () => undefined,
): Promise<Confirmation> {
  const network = byDeadline(networkOf(problem, { ...options, method: "auto" }), options.deadline ?? Infinity);
  const criteria = ours.criteria.map(({ criterion }) => criterion);
  let result: Solved = { ...ours, criteria: ours.criteria.map((standing) => ({ ...standing, confirmed: false })) };
  const verdict = (otherwise: Confirmation["verdict"]): Confirmation => ({
    result,
    verdict: result.plan === ours.plan ? otherwise : "beaten",
  });

  for (const [level, criterion] of criteria.entries()) {
    const onPlan = (plan: Plan): void => {
      if (
        atMost(result.figures[criterion], measure(problem, plan)[criterion]) ||
        planFaults(problem, options, plan).length > 0
      )
        return;
      result = withBetterPlan(problem, result, level, plan);
      report(verdict("beaten"));
    };
    let progress: Progress;
    do {
      const task = narrowed(taskAt(network, criteria, level, result), result.plan);
      const trial = criterion === "latest" ? sooner(task, result) : task;
      if (!fitsHighs(trial.network)) return verdict("too large");
      progress = await solved(trial, result, onPlan, runtime);
    } while (progress.isOutgrown && result.figures[criterion] === progress.value);
    if (!progress.isDecided || progress.isOutgrown)
      return verdict(Date.now() < runtime.endsAt - 100 ? "unsettled" : "out of time");
    const value = result.figures[criterion];
    const standing: Standing = { criterion, state: "optimal", value, bound: value, confirmed: true };
    result = { ...result, status: "optimal", criteria: result.criteria.with(level, standing) };
    if (level + 1 < criteria.length) report(verdict("out of time"));
  }
  return verdict("confirmed");
}

/** With each route limited to what arrives sooner, the model has a solution only if the plan can be beaten. */
function sooner(task: Task, { plan, figures }: Solved): Task {
  const { network } = task;
  if (figures.latest === 0) return { ...task, network: noLaterThan(network, plan) };
  const deadline = network.whole ? justBefore(figures.latest) : figures.latest * (1 - MOMENT);
  return { ...task, network: byDeadline(network, deadline) };
}

async function solved(
  task: Task,
  { plan, figures }: Solved,
  onPlan: (plan: Plan) => void,
  runtime: Runtime,
): Promise<Progress> {
  const progress = progressOf(task, {
    ...(task.criterion === "latest" && { wanted: task.network.deadline }),
    scale: figures[task.criterion],
    onPlan,
  });
  // Even that nothing is below 0 is for HiGHS to say.
  progress.bound = -Infinity;
  progress.offer(plan);
  await complete(solveLinear(task, progress, { ...runtime, bestPlan: () => plan, note: () => undefined }, plan));
  return progress;
}

/** What was claimed for this criterion and the later ones is withdrawn. */
function withBetterPlan(problem: Problem, old: Solved, beaten: number, plan: Plan): Solved {
  const figures = measure(problem, plan);
  const criteria = old.criteria.map((standing, level): Standing => {
    if (level < beaten) return standing;
    const value = figures[standing.criterion];
    return {
      ...standing,
      state: level === beaten ? "feasible" : "skipped",
      value,
      bound: level === beaten && standing.bound <= value ? standing.bound : 0,
    };
  });
  return { ...old, status: beaten > 0 ? "optimal" : "feasible", plan, figures, criteria };
}
