// One criterion on a fleet: from the incumbent to a subproblem, and from its search back to an outcome.

import { InputError } from "../../model/errors";
import { MAX_SCHEDULED_ROUTES } from "../../model/limits";
import type { Instance, Minimizer, Stage } from "../core/engine";
import { fleetSearchStateOf, fleetSubproblemAt, type FleetSearchContext } from "../core/fleet";
import type { Incumbent } from "../core/incumbent";
import { isTimeUp } from "../core/subproblem";
import type { Coroutine } from "../core/coroutine";
import { outcomeOfSearch, publishingTo, runSearch } from "./stage-search";
import { explainInfeasibility } from "./vehicle-infeasibility";

/** `searchFor` gives the search that is to prove a stage. It may itself search first, and even finish the stage. */
export function fleetMinimizer(
  incumbent: Incumbent,
  searchFor: (context: FleetSearchContext) => Promise<Coroutine>,
): Minimizer {
  return async (stage) => {
    if (isTimeUp(stage)) return { status: "unproven" };
    const context = openFleetStage(incumbent, stage);
    const { state } = context;
    await runSearch(await searchFor(context), context, () => incumbent.isProven(stage.level));
    return outcomeOfSearch(state, incumbent, stage, {
      status: "infeasible",
      explain: (runtime, solve) => explainInfeasibility(incumbent, runtime, solve),
    });
  };
}

export function openFleetStage(incumbent: Incumbent, stage: Stage): FleetSearchContext {
  const { problem, options, criteria, best } = incumbent;
  const { level } = stage;
  const subproblem = fleetSubproblemAt(problem, options, { criteria, level, best });
  const state = fleetSearchStateOf(subproblem, publishingTo(incumbent, level));
  if (best) state.offer(best.plan);
  return { ...stage, ...subproblem, state };
}

export function checkSingleSourceSize(instance: Instance): void {
  if (!instance.options.singleSource) return;
  const fix = "Close some routes, or split the problem by region.";
  checkRouteCount(instance, "Serving each destination from one source", fix);
}

export function checkRouteCount({ relaxation }: Instance, subject: string, fix: string): void {
  const count = relaxation.limit.length;
  if (count <= MAX_SCHEDULED_ROUTES) return;
  const limit = MAX_SCHEDULED_ROUTES.toLocaleString("en");
  throw new InputError(
    `${subject} is limited to ${limit} open routes, and this problem has ${count.toLocaleString("en")}. ${fix}`,
  );
}
