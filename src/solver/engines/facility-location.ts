// The engine for choosing sites at the least cost or the most profit, with one product and no hubs. That is the
// capacitated facility location problem, which a Lagrangian branch and bound solves. HiGHS breaks the ties.

import { isMoney, measure, objectiveValue, trivialBound } from "../../model/criteria";
import { hasSites } from "../../model/network/sites";
import { planFaults } from "../../model/rules/rules";
import { runWhile } from "../core/coroutine";
import type { Engine, Instance, Stage, StageOutcome } from "../core/engine";
import { SearchState } from "../core/search-state";
import { isTimeUp, timeAfterShare } from "../core/subproblem";
import { facilityLocationOf, isFacilityLocation } from "../methods/facility-location/instance";
import { FacilitySearch } from "../methods/facility-location/search";
import { minimizeByHighs } from "./network-design";
import { publishingTo } from "./stage-search";

/** HiGHS's cuts close some small problems that the tree does not, such as those with many equal sites. */
const MAX_ROUTES_FOR_HIGHS = 5000;
/** Parts of the time that is left: for the tree before HiGHS has its turn, and for that turn. */
const TIME_SHARE = { tree: 0.1, highs: 0.5 };

export const facilityLocation: Engine = {
  method: "auto",
  rules: [
    "amounts",
    "routes",
    "packs",
    "routeCapacity",
    "singleSource",
    "throughput",
    "maxSites",
    "siteCost",
    "handlingCost",
    "revenue",
    "dueTime",
    "deadline",
  ],
  criteria: ["latest", "total", "routes", "cost", "vehicles", "driving", "profit"],
  suits,
  // A problem that suits no engine goes to the first that supports it, which can be this one.
  prepare: async (instance) => (stage) =>
    stage.level === 0 && suits(instance) ? chooseSites(instance, stage) : minimizeByHighs(instance, stage),
};

function suits({ problem, options }: Instance): boolean {
  return isMoney(options.minimize) && hasSites(problem) && isFacilityLocation(problem, options);
}

async function chooseSites(instance: Instance, stage: Stage): Promise<StageOutcome> {
  const { problem, options, incumbent } = instance;
  const { level } = stage;
  const location = facilityLocationOf(problem, options);
  const state = searchStateFor(instance, level, location.step);
  const tree = new FacilitySearch(location, state).run();
  const adoptBestPlan = (): void => incumbent.best && state.offer(incumbent.best.plan);
  // The tree is resumed after HiGHS's turn, so it is left suspended.
  const searchUntil = (endsAt: number): Promise<void> => {
    adoptBestPlan();
    return runWhile(tree, () => !incumbent.isProven(level) && Date.now() < endsAt, adoptBestPlan);
  };
  const isOpen = (): boolean => !incumbent.isProven(level) && !isTimeUp(stage);

  await searchUntil(timeAfterShare(stage, TIME_SHARE.tree));
  if (isOpen() && location.rate.length <= MAX_ROUTES_FOR_HIGHS) {
    const outcome = await minimizeByHighs(instance, { ...stage, endsAt: timeAfterShare(stage, TIME_SHARE.highs) });
    if (outcome.status !== "unproven") return outcome;
  }
  await searchUntil(stage.endsAt);
  // The tree has ended without a plan, or with one that rounding spoilt.
  return isOpen() ? minimizeByHighs(instance, stage) : { status: "unproven" };
}

function searchStateFor({ problem, options, incumbent }: Instance, level: number, step: number): SearchState {
  const goal = options.minimize;
  const state = new SearchState({
    score: (plan) => objectiveValue(goal, measure(problem, plan)[goal]),
    allows: (plan) => planFaults(problem, options, plan).length === 0,
    offset: 0,
    step,
    ...publishingTo(incumbent, level),
  });
  state.bound = objectiveValue(goal, trivialBound(goal));
  return state;
}
