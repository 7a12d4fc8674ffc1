// Searches for plans in which the hubs start at given times.
// With the hubs' starts fixed, times are only limits on loads, which HiGHS handles far better than formula (29).

import { measure } from "../../model/criteria";
import type { Plan } from "../../model/plan";
import { hubStartsOf } from "../../model/schedule/hub-starts";
import { loadBy } from "../../model/schedule/route";
import type { Design } from "../core/design/design";
import { withLimits, withLimitsThroughHubs } from "../core/design/limits";
import { designSearchStateOf, designSubproblemAt, type DesignSubproblem } from "../core/design/subproblem";
import type { Instance, Stage } from "../core/engine";
import type { Incumbent } from "../core/incumbent";
import { timeAfterShare } from "../core/subproblem";
import { solveDesignMip } from "../mip/design/solve";
import { runSearch } from "./stage-search";

/** The relaxed plan's times are stretched by each of these in turn, until there is a plan. */
const STRETCHES = [1, 1.02, 1.05, 1.1, 1.2, 1.4, 1.7, 2];
/** The part of the time that is left for each try. */
const TRY_SHARE = 0.1;

/**
 * The relaxed plan finishes early, but mixes up products or breaks a rule on sites or sources. This publishes a valid plan
 * that is nearly as early, if it finds any.
 */
export async function findPlanAtStarts(
  { problem, options, incumbent }: Instance,
  stage: Stage,
  relaxed: Plan,
): Promise<void> {
  const { criteria, best } = incumbent;
  const { level } = stage;
  const subproblem = designSubproblemAt(problem, options, { criteria, level, best });
  const { starts } = hubStartsOf(problem, relaxed);
  const { latest } = measure(problem, relaxed);
  for (const stretch of STRETCHES) {
    const finish = Math.min(stretch * latest, subproblem.design.deadline);
    if (finish >= (incumbent.best?.figures.latest ?? Infinity)) return;
    const stretched = starts.map((start) => start * stretch);
    const trial = { ...subproblem, design: designAtStarts(subproblem.design, stretched, finish) };
    if (await publishPlans(incumbent, trial, { ...stage, endsAt: timeAfterShare(stage, TRY_SHARE) }, true)) return;
  }
}

/** Lowers a sum among the plans that keep the best plan's starts and finish. */
export async function improveAtStarts({ problem, options, incumbent }: Instance, stage: Stage): Promise<void> {
  const { criteria, best } = incumbent;
  if (!best) return;
  const subproblem = designSubproblemAt(problem, options, { criteria, level: stage.level, best });
  const design = designAtStarts(subproblem.design, hubStartsOf(problem, best.plan).starts, best.figures.latest);
  await publishPlans(incumbent, { ...subproblem, design }, stage, false);
}

/** Says whether it found a plan. Its bounds hold only at these starts, so they are not published. */
async function publishPlans(
  incumbent: Incumbent,
  subproblem: DesignSubproblem,
  stage: Stage,
  stopsAtFirstWanted: boolean,
): Promise<boolean> {
  const state = designSearchStateOf(subproblem, { onPlan: (plan) => incumbent.publish({ plan }), stopsAtFirstWanted });
  const context = { ...stage, state, bestPlan: () => undefined };
  await runSearch(solveDesignMip(subproblem, state, context), context, () => incumbent.isProven(stage.level));
  return !!state.plan;
}

/** Its limits alone see to the finish, so it has no deadline. */
function designAtStarts(design: Design, starts: readonly number[], finish: number): Design {
  const { from, to, travel, perUnit, sourceOfHub, whole } = design;
  const inTime = (route: number): number => {
    const hub = sourceOfHub[to[route]];
    const due = hub < 0 ? finish : Math.min(finish, starts[hub]);
    return loadBy(starts[from[route]] + travel[route], perUnit[route], due, whole);
  };
  return { ...withLimitsThroughHubs(withLimits(design, () => Infinity, inTime)), deadline: Infinity };
}
