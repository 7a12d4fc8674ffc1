// A stage that minimises a sum through hubs. Under a deadline, fixing the hubs' starts leaves a fixed-charge
// transportation problem, for which there are good heuristics.

import { hasHubs } from "../../model/network/hubs";
import { indices } from "../../model/numbers";
import { DRIFT } from "../../model/tolerances";
import { justAfter } from "../../model/schedule/route";
import { runUntil, type Coroutine } from "../core/coroutine";
import { isCharged, type DesignSumCriterion } from "../core/design/sums";
import type { Stage, StageOutcome } from "../core/engine";
import { TOO_LARGE } from "../core/incumbent";
import { loadsOf, planOf, withRoutes, type Loads } from "../core/network";
import { lotOf, onRoutes, stepOf, valueOf, type Objective } from "../core/objective";
import { Random } from "../core/random";
import { SearchState } from "../core/search-state";
import { timeAfterShare } from "../core/subproblem";
import { findFlow } from "../flow/feasible-flow";
import { loadsThroughHubs, type HubNetwork } from "../flow/hub-network";
import { annealSum, cheapLoadsAt } from "../methods/hub-starts/sum";
import { startsWithin, TimedFlow } from "../methods/hub-starts/timed-flow";
import { improveSum } from "./fixed-charge";
import { objectiveThroughHubs, type HubStages } from "./hub-stages";
import { noDesign } from "./network-design";

/** The part of the time in which branching looks for a first plan by the deadline. */
const FIRST_PLAN_SHARE = 0.6;
/** Before HiGHS, the heuristics get this part of the time, but no more milliseconds than this for each route. */
const WARM_UP = { share: 0.2, perRoute: 1 };
/** The milliseconds of each heuristic's first turn, for each route, and how much longer each turn is than the last. */
const FIRST_TURN_PER_ROUTE = 0.15;
const TURN_GROWTH = 1.3;

export async function minimizeHubSum(
  stages: HubStages,
  stage: Stage,
  criterion: DesignSumCriterion,
): Promise<StageOutcome> {
  const { instance } = stages;
  const { level } = stage;
  const { network, branching } = stages.networkAt(level);
  const cheapest = await stages.run(stages.cheapestAt(level, criterion), stage);
  if (cheapest) {
    instance.incumbent.publish({ level, bound: cheapest.bound });
    stages.publish(network, cheapest.loads);
  }
  const deadline = stages.deadlineAt(level);
  if (!stage.bestPlan() && cheapest === null) return noDesign(instance);
  if (!stage.bestPlan() && deadline < Infinity) {
    const { flow } = branching();
    const search = branching().search([flow.rangesBy(justAfter(deadline))]);
    const found = await stages.run(search, { ...stage, endsAt: timeAfterShare(stage, FIRST_PLAN_SHARE) });
    if (found) stages.publish(network, flow.loads);
    else if (found === null) return noDesign(instance);
  }
  if (!stages.isOpen(stage)) return { status: "unproven" };

  const objective = objectiveThroughHubs(network, criterion);
  if (!stages.fitsHighs && stage.bestPlan() && hasHeuristic(stages, stage, objective)) {
    // The time limit can end the solve at any moment, so the note comes first.
    stage.note(TOO_LARGE);
    await improveHubSum(stages, stage, criterion);
    return { status: "unproven" };
  }
  const endsAt = Math.min(timeAfterShare(stage, WARM_UP.share), Date.now() + WARM_UP.perRoute * network.limit.length);
  await improveHubSum(stages, { ...stage, endsAt }, criterion);
  const flow = new TimedFlow(network);
  return stages.minimizeByHighs(stage, deadline, (allowed) => {
    const loads = cheapLoadsAt(flow, startsWithin(allowed, 0.5), deadline, objective);
    if (loads) stages.publish(network, loads);
  });
}

export async function improveHubSum(stages: HubStages, stage: Stage, criterion: DesignSumCriterion): Promise<void> {
  await stages.run(alternate(stages, stage, criterion), stage);
}

/** There are starts to move, or fixed charges to save. */
function hasHeuristic(stages: HubStages, { level }: Stage, objective: Objective): boolean {
  const hasStarts = hasHubs(stages.instance.problem) && stages.deadlineAt(level) < Infinity;
  return stages.keepsAllRules && (hasStarts || isFixedCharge(objective));
}

/** The methods for fixed charges take no negative rate, which profit has. */
function isFixedCharge({ fixed, perUnit }: Objective): boolean {
  return isCharged(fixed) && perUnit.every((rate) => rate >= 0);
}

/** Takes turns at moving the starts and at improving the loads for them, each time from the best plan. */
function* alternate(stages: HubStages, stage: Stage, criterion: DesignSumCriterion): Coroutine {
  const { network } = stages.networkAt(stage.level);
  const objective = objectiveThroughHubs(network, criterion);
  if (!hasHeuristic(stages, stage, objective)) return;
  const flow = new TimedFlow(network);
  const random = new Random(stage.seed);
  const publish = (loads: Loads): void => stages.publish(network, loads);
  let turn = 1 + FIRST_TURN_PER_ROUTE * network.limit.length;
  for (let plan = stage.bestPlan(); plan; plan = stage.bestPlan(), turn *= TURN_GROWTH) {
    // The best plan's finish has been rounded, which must not shut out its own fractional loads.
    const deadline = stages.deadlineAt(stage.level) * (1 + 2 * DRIFT);
    const loads = loadsThroughHubs(network, plan);
    const turnEndsAt = (): number => Math.min(Date.now() + turn, timeAfterShare(stage, 0.5) + 1);
    const improve = (restricted: HubNetwork, start: Loads): Coroutine =>
      improveLoads(
        restricted,
        objective,
        start,
        { ...stage, endsAt: turnEndsAt(), seed: random.below(2 ** 30) },
        publish,
      );
    yield;
    if (deadline === Infinity) {
      yield* improve(network, loads);
      continue;
    }
    const starts = startsWithin(flow.rangesOf(loads, deadline), random.next());
    if (flow.solveAt(starts, deadline) === 0) yield* improve(flow.restricted, loads);

    const moved = yield* annealSum(flow, starts, { objective, deadline, endsAt: turnEndsAt(), random });
    if (!moved) continue;
    publish(moved.loads);
    flow.solveAt(moved.starts, deadline);
    yield* improve(flow.restricted, moved.loads);
  }
}

/** Runs the heuristics of the fixed-charge transportation problem, to which a buffer is a route like any other. */
function* improveLoads(
  restricted: HubNetwork,
  fullObjective: Objective,
  loads: Loads,
  stage: Stage,
  publish: (loads: Loads) => void,
): Coroutine {
  if (!isFixedCharge(fullObjective)) return;
  const routes = indices(loads.length).filter((route) => restricted.limit[route] > restricted.epsilon);
  const network = withRoutes(restricted, routes);
  const objective = onRoutes(fullObjective, routes);
  const feasible = findFlow(network, loadsOf(network, planOf(restricted, loads)));
  if ("deficient" in feasible) return;
  const start = planOf(network, feasible.loads);
  const state = new SearchState({
    score: (plan) => valueOf(objective, loadsOf(network, plan), network.epsilon),
    allows: () => true,
    offset: objective.offset,
    step: stepOf(objective, lotOf(network)),
    onPlan: (plan) => publish(loadsOf(restricted, plan)),
  });
  state.offer(start);
  const subproblem = { network, criterion: "cost", caps: [], objective, isUncapped: true } as const;
  const search = improveSum({
    ...stage,
    ...subproblem,
    state,
    start,
    bestPlan: () => undefined,
    note: () => undefined,
  });
  while (!state.isFinished && Date.now() < stage.endsAt) if (yield* runUntil(stage.endsAt, search, 1)) return;
}
