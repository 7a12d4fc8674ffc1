import { atMost } from "../model/numbers";
import type { Criterion } from "../model/options";
import { measure, type Plan } from "../model/plan";
import { hasCosts, hasTimes } from "../model/problem";
import type { Result, Unsolved } from "../model/result";
import { overBudget, tooLate, whyNoPlan } from "./explain/no-plan";
import { findEarliest } from "./flow/earliest";
import { findFlow } from "./flow/flow";
import type { Goal } from "./goal";
import type { Incumbent } from "./incumbent";
import { minimizeLatest } from "./latest";
import { solveLinear } from "./linear/solve";
import { byDeadline, networkOf, noLaterThan, planOf, type Network } from "./network";
import { improve } from "./search/improve";
import { minimizeSum } from "./sum";
import { aimOf, goalFor, type Cap, type Context, type Runtime, type Task } from "./task";
import { carryOut, pause } from "./work";

const NO_COSTS = "No costs are given, so every plan costs 0. Set UnitCost or RouteCost.";
const NO_TIMES = "No times are given, so the deadline plays no part. Set TravelTime.";

/** Minimises each criterion in turn among the plans that are best on those before it. */
export async function solve(incumbent: Incumbent, runtime: Runtime): Promise<Result> {
  const { problem, options } = incumbent;
  const context: Context = {
    ...runtime,
    bestPlan: () => incumbent.best?.plan,
    note: (note) => incumbent.learn({ note }),
  };
  const start = findStart(networkOf(problem, options));
  if ("status" in start) return start;
  if (!hasCosts(problem) && (incumbent.criteria.includes("cost") || problem.budget < Infinity)) context.note(NO_COSTS);
  if (!hasTimes(problem) && options.deadline !== null) context.note(NO_TIMES);
  if (options.method === "auto") incumbent.learn({ plan: start.plan });
  if (!atMost(measure(problem, start.plan).cost, problem.budget)) {
    const refusal = await meetBudget(start.network, incumbent, context);
    if (refusal) return refusal;
  }
  for (let level = -1; level < incumbent.level && incumbent.level < incumbent.criteria.length;) {
    level = incumbent.level;
    const task = openTask(start.network, incumbent);
    const goal = openGoal(task, incumbent);
    const { criterion } = task;
    if (options.method === "paper") await solveLinear(task, goal, context, incumbent.best?.plan ?? start.plan);
    else if (criterion === "latest") await minimizeLatest({ ...task, criterion }, goal, context);
    else await minimizeSum({ ...task, criterion }, goal, context);
    if (goal.isDecided) incumbent.learn({ level, bound: goal.value });
    if (Date.now() >= runtime.endsAt) break;
  }
  return incumbent.result();
}

/** The second core's job: it looks for better plans while `solve` works on the proof. */
export async function assist(incumbent: Incumbent, { endsAt }: Runtime): Promise<void> {
  const start = findStart(networkOf(incumbent.problem, incumbent.options));
  while ("network" in start && Date.now() < endsAt && incumbent.level < incumbent.criteria.length) {
    const { level, best, criteria } = incumbent;
    const criterion = criteria[level];
    if (best && criterion !== "latest") {
      const task = { ...openTask(start.network, incumbent), criterion };
      const goal = openGoal(task, incumbent);
      await carryOut(
        improve(task.network, aimOf(task, goal), goal, { plan: best.plan, endsAt, seed: 2 }),
        () => incumbent.level === level && Date.now() < endsAt,
        () => goal.offer((incumbent.best ?? best).plan),
      );
    }
    await pause(20);
  }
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

async function meetBudget(network: Network, incumbent: Incumbent, context: Context): Promise<Unsolved | undefined> {
  const task: Task<"cost"> = { network, criterion: "cost", caps: [] };
  const onPlan = (plan: Plan): void => incumbent.learn({ plan });
  const within = goalFor(task, { ceiling: network.problem.budget, anyWillDo: true, onPlan });
  await minimizeSum(task, within, context);
  if (within.isWithinCeiling) return undefined;
  if (!within.isDecided) return incumbent.result() as Unsolved;
  const cheapest = goalFor(task, {});
  if (within.plan) cheapest.offer(within.plan);
  cheapest.raise(within.bound);
  await minimizeSum(task, cheapest, context);
  return overBudget(network, cheapest);
}

function openTask(network: Network, { criteria, level, best }: Incumbent): Task {
  return taskAt(network, criteria, level, best);
}

/** One criterion to minimise, among the plans that equal `best` on those before it. */
export function taskAt(network: Network, criteria: readonly Criterion[], level: number, best: Incumbent["best"]): Task {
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

function openGoal(task: Task, incumbent: Incumbent): Goal {
  const { level, best } = incumbent;
  const goal = goalFor(task, {
    onPlan: (plan) => incumbent.learn({ plan }),
    onBound: (bound) => incumbent.learn({ level, bound }),
  });
  if (best) goal.offer(best.plan);
  return goal;
}
