import { atMost } from "../model/numbers";
import type { Criterion } from "../model/options";
import { measure, type Plan } from "../model/plan";
import { hasCosts, hasTimes } from "../model/problem";
import type { Result, Unsolved } from "../model/result";
import { assistingWork, minimizeSum } from "./choose";
import type { Ledger } from "./core/ledger";
import { attemptAt } from "./core/method";
import { byDeadline, networkOf, noLaterThan, planOf, type Network } from "./core/network";
import type { Progress } from "./core/progress";
import { progressOf, type Cap, type Context, type Runtime, type Task } from "./core/task";
import { carryOut, complete, pause } from "./core/work";
import { findEarliest } from "./flow/earliest";
import { findFlow } from "./flow/flow";
import { overBudget, tooLate, whyNoPlan } from "./flow/no-plan";
import { minimizeLatest } from "./latest";
import { solveLinear } from "./linear/solve";

const NO_COSTS = "No costs are given, so every plan costs 0. Set UnitCost or RouteCost.";
const NO_TIMES = "No times are given, so the deadline plays no part. Set TravelTime.";

/** Minimises each criterion in turn among the plans that are best on those before it. */
export async function solve(ledger: Ledger, runtime: Runtime): Promise<Result> {
  const { problem, options } = ledger;
  const context = contextOf(ledger, runtime);
  const start = findStart(networkOf(problem, options));
  if ("status" in start) return start;
  if (!hasCosts(problem) && (ledger.criteria.includes("cost") || problem.budget < Infinity)) context.note(NO_COSTS);
  if (!hasTimes(problem) && options.deadline !== null) context.note(NO_TIMES);
  if (options.method === "auto") ledger.learn({ plan: start.plan });
  if (!atMost(measure(problem, start.plan).cost, problem.budget)) {
    const refusal = await meetBudget(start.network, ledger, context);
    if (refusal) return refusal;
  }
  for (let level = -1; level < ledger.level && ledger.level < ledger.criteria.length;) {
    level = ledger.level;
    const task = openTask(start.network, ledger);
    const progress = openProgress(task, ledger);
    const { criterion } = task;
    if (options.method === "paper")
      await complete(solveLinear(task, progress, context, ledger.best?.plan ?? start.plan));
    else if (criterion === "latest") await minimizeLatest({ ...task, criterion }, progress, context);
    else await minimizeSum({ ...task, criterion }, progress, context);
    if (progress.isDecided) ledger.learn({ level, bound: progress.value });
    if (Date.now() >= runtime.endsAt) break;
  }
  return ledger.result();
}

/** The second core's job: it looks for better plans while `solve` works on the proof. */
export async function assist(ledger: Ledger, runtime: Runtime): Promise<void> {
  const { endsAt } = runtime;
  const start = findStart(networkOf(ledger.problem, ledger.options));
  while ("network" in start && Date.now() < endsAt && ledger.level < ledger.criteria.length) {
    const { level, best, criteria } = ledger;
    const criterion = criteria[level];
    if (best && criterion !== "latest") {
      const task = { ...openTask(start.network, ledger), criterion };
      const progress = openProgress(task, ledger);
      await carryOut(
        assistingWork(attemptAt(task, progress, contextOf(ledger, runtime), best.plan, 2)),
        () => ledger.level === level && Date.now() < endsAt,
        () => progress.offer((ledger.best ?? best).plan),
      );
    }
    await pause(20);
  }
}

function contextOf(ledger: Ledger, runtime: Runtime): Context {
  return { ...runtime, bestPlan: () => ledger.best?.plan, note: (note) => ledger.learn({ note }) };
}

/** Any plan within the deadline, whatever it costs. */
function findStart(network: Network): { network: Network; plan: Plan } | Unsolved {
  const deadline = network.options.deadline ?? Infinity;
  const inTime = byDeadline(network, deadline);
  const flow = findFlow(inTime);
  if ("loads" in flow) return { network: inTime, plan: planOf(inTime, flow.loads) };
  const earliest = findEarliest(network);
  if ("starved" in earliest) return whyNoPlan(network, earliest.starved);
  if (!atMost(earliest.time, deadline)) return tooLate(network, earliest.time);
  return { network: noLaterThan(network, earliest.plan), plan: earliest.plan };
}

async function meetBudget(network: Network, ledger: Ledger, context: Context): Promise<Unsolved | undefined> {
  const task: Task<"cost"> = { network, criterion: "cost", caps: [] };
  const onPlan = (plan: Plan): void => ledger.learn({ plan });
  const within = progressOf(task, { wanted: network.problem.budget, anyWillDo: true, onPlan });
  await minimizeSum(task, within, context);
  if (within.hasWantedPlan) return undefined;
  if (!within.isDecided) return ledger.result() as Unsolved;
  const cheapest = progressOf(task, {});
  if (within.plan) cheapest.offer(within.plan);
  cheapest.raise(within.bound);
  await minimizeSum(task, cheapest, context);
  return overBudget(network, cheapest);
}

function openTask(network: Network, { criteria, level, best }: Ledger): Task {
  return taskAt(network, criteria, level, best);
}

/** One criterion to minimise, among the plans that equal `best` on those before it. */
export function taskAt(network: Network, criteria: readonly Criterion[], level: number, best: Ledger["best"]): Task {
  const { problem } = network;
  const earlier = criteria.slice(0, level);
  const sums = earlier.filter((criterion) => criterion !== "latest");
  // When cost is the first sum to be minimised, the budget plays no further part.
  const isLeast = problem.budget === Infinity || criteria.find((criterion) => criterion !== "latest") === "cost";
  const caps: Cap[] = best ? sums.map((criterion) => ({ criterion, value: best.figures[criterion], isLeast })) : [];
  if (problem.budget < Infinity && !sums.includes("cost") && (criteria[level] !== "cost" || !best)) {
    caps.unshift({ criterion: "cost", value: problem.budget, isLeast: false });
  }
  const inTime = best && earlier.includes("latest") ? noLaterThan(network, best.plan) : network;
  return { network: inTime, criterion: criteria[level], caps };
}

function openProgress(task: Task, ledger: Ledger): Progress {
  const { level, best } = ledger;
  const progress = progressOf(task, {
    onPlan: (plan) => ledger.learn({ plan }),
    onBound: (bound) => ledger.learn({ level, bound }),
  });
  if (best) progress.offer(best.plan);
  return progress;
}
