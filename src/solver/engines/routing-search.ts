// Ruin and recreate, as the routing engine and the analyses call it.

import { asMinimized } from "../../model/criteria";
import { sum } from "../../model/numbers";
import type { Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import type { Problem, Quota } from "../../model/problem";
import { Service, withOptionalDemand } from "../../model/quotas";
import { planFaults } from "../../model/rules/rules";
import { runWhile, type Coroutine } from "../core/coroutine";
import type { Instance, Stage } from "../core/engine";
import { RoutingData } from "../methods/ruin-and-recreate/routing-data";
import { ruinAndRecreate, type RoutingSearchSettings } from "../methods/ruin-and-recreate/search";

/** One short run. */
export const QUICK_SEARCH = { patience: 0, effort: 0.25 };
const FULL_SEARCH = { patience: 4 };
/** Few plans tie, so there is less to search. */
const TIE_SEARCH = { patience: 2, effort: 0.5 };
/** In a shortage, a class of priority weighs this many times the next, as long as the first weighs no more than the most. */
const PRIORITY_WEIGHT = 30;
const MOST_WEIGHT = 1e6;

type SearchDepth = Pick<RoutingSearchSettings, "patience" | "effort">;
/** Publishes better plans until the stage's time is up or the search stops improving. Returns who was left short. */
export type StageSearch = (stage: Stage, depth: SearchDepth) => Coroutine<number[]>;

export function depthOf({ level }: Stage): SearchDepth {
  return level === 0 ? FULL_SEARCH : TIE_SEARCH;
}

export function routingSearchFor({ problem, options, incumbent }: Instance): StageSearch {
  const data = new RoutingData(problem, options);
  let searches = 0;
  return ({ level, seed, endsAt, bestPlan }, depth) =>
    ruinAndRecreate(data, {
      ...depth,
      criteria: incumbent.criteria.map(asMinimized),
      level,
      seed: seed + 1000 * searches++,
      endsAt,
      start: problem.allocation?.plan,
      bestPlan,
      onPlan: (plan) => incumbent.publish({ plan }),
    });
}

/** A good plan for the goal, without tie-breaks or proof. `start` is used only if it keeps every rule. */
export function quickRoutingPlan(
  problem: Problem,
  options: Options,
  endsAt: number,
  start?: Plan,
): Promise<Plan | undefined> {
  const isValid = (plan: Plan): boolean => planFaults(problem, options, plan).length === 0;
  const first = start && isValid(start) ? start : undefined;
  return searchOnce(
    new RoutingData(problem, options),
    { criteria: [asMinimized(options.minimize)], endsAt },
    isValid,
    first,
  );
}

/** A plan that keeps every rule but the demands, and delivers as much of them as the search can. */
export function deliverMostByRouting(problem: Problem, options: Options, endsAt: number): Promise<Plan | undefined> {
  const optional = withOptionalDemand(problem, options);
  const isValid = (plan: Plan): boolean => planFaults(optional, options, plan).length === 0;
  const { classes } = new Service(problem, options, []);
  const everything = classes.map(({ needs }, k): Quota => {
    const weight = Math.min(PRIORITY_WEIGHT, MOST_WEIGHT ** (1 / classes.length)) ** (classes.length - 1 - k);
    return { ceilings: needs, weights: needs.map(() => weight), least: weight * sum(needs) };
  });
  const data = new RoutingData(withOptionalDemand(problem, options, everything), options);
  const criteria = [problem.budget < Infinity ? "cost" : "driving"] as const;
  return searchOnce(data, { criteria, endsAt, servesMost: true }, isValid, isValid([]) ? [] : undefined);
}

async function searchOnce(
  data: RoutingData,
  settings: Pick<RoutingSearchSettings, "criteria" | "endsAt" | "servesMost">,
  isValid: (plan: Plan) => boolean,
  start: Plan | undefined,
): Promise<Plan | undefined> {
  let best = start;
  const onPlan = (plan: Plan): void => {
    if (isValid(plan)) best = plan;
  };
  const bestPlan = (): Plan | undefined => (best?.length ? best : undefined);
  const search = ruinAndRecreate(data, { ...settings, ...QUICK_SEARCH, level: 0, seed: 1, bestPlan, onPlan });
  await runWhile(
    search,
    () => true,
    () => undefined,
  );
  return best;
}
