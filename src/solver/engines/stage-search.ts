// Ties the search of one stage to the incumbent: what it publishes, how long it runs, and what its end means.

import { runWhile, type Coroutine } from "../core/coroutine";
import type { Stage, StageOutcome } from "../core/engine";
import { UNSETTLED, type Incumbent } from "../core/incumbent";
import type { SearchSettings, SearchState } from "../core/search-state";
import { endedEarly, isTimeUp, type SolveContext } from "../core/subproblem";

export function publishingTo(incumbent: Incumbent, level: number): Pick<SearchSettings, "onPlan" | "onBound"> {
  return {
    onPlan: (plan) => incumbent.publish({ plan }),
    onBound: (bound) => {
      // The subproblem is capped at the incumbent's earlier values, so its bound counts only once those are proven.
      if (bound < Infinity && level === incumbent.provenCount) incumbent.publish({ level, bound });
    },
  };
}

/** Runs the search until it is finished or out of time, or until either core has proven its criterion. */
export async function runSearch(
  coroutine: Coroutine,
  context: SolveContext & { readonly state: SearchState },
  isProven: () => boolean,
): Promise<void> {
  const { state } = context;
  await runWhile(
    coroutine,
    () => !isProven() && !state.isFinished && !isTimeUp(context),
    () => {
      const plan = context.bestPlan();
      if (plan) state.offer(plan);
    },
  );
  // A search that is cut short may hold memory of HiGHS's.
  coroutine.return();
}

export function outcomeOfSearch(
  state: SearchState,
  incumbent: Incumbent,
  stage: Stage,
  infeasible: StageOutcome,
): StageOutcome {
  if (!state.isFinished) {
    const hasGivenUp = !incumbent.isProven(stage.level) && endedEarly(stage);
    return { status: "unproven", reason: hasGivenUp ? UNSETTLED : undefined };
  }
  // A finished search has ruled out every better plan, or every plan if it has none.
  return state.plan ? { status: "optimal", value: state.value } : infeasible;
}
