// The engine for hubs, sites, products and profit. It hands the paper's formulation, extended by those, to HiGHS.

import { isBottleneck } from "../../model/criteria";
import { isNetwork } from "../../model/network/inputs";
import type { Design } from "../core/design/design";
import { designSearchStateOf, designSubproblemAt, type DesignSubproblem } from "../core/design/subproblem";
import type { Engine, Instance, Stage, StageOutcome } from "../core/engine";
import { DESIGN_FORMULATION } from "../core/formulations";
import type { Incumbent } from "../core/incumbent";
import type { SearchSettings, SearchState } from "../core/search-state";
import { isTimeUp } from "../core/subproblem";
import { searchNeighbourhoods } from "../mip/design/neighbourhood-search";
import { isBounded, solveDesignMip } from "../mip/design/solve";
import { whyNoDesign } from "./design-infeasibility";
import { outcomeOfSearch, publishingTo, runSearch } from "./stage-search";

const UNBOUNDED =
  'The profit has no limit, because goods can go at a gain from a source with the rule ">=" to a destination with that rule. ' +
  'Give one of them the rule "<=", or set a RouteCapacity or a Throughput.';

export const networkDesignMip: Engine = {
  method: "paper",
  ...DESIGN_FORMULATION,
  suits: ({ problem }) => isNetwork(problem),
  prepare: async (instance) => (stage) => minimizeByHighs(instance, stage),
};

/** HiGHS is slow to find good plans of a large design, so the second core looks for them. */
export const networkDesign: Engine = {
  ...networkDesignMip,
  method: "auto",
  heuristic: {
    criteria: DESIGN_FORMULATION.criteria.filter((criterion) => !isBottleneck(criterion)),
    tieBreakShare: 0,
    prepare: (instance) => (stage) => improveByHighs(instance, stage),
  },
};

/**
 * Minimises any one stage, from the incumbent's plan if there is one. `narrow` lowers limits that the caller has
 * proven.
 */
export async function minimizeByHighs(
  instance: Instance,
  stage: Stage,
  narrow: (design: Design) => Design = (design) => design,
): Promise<StageOutcome> {
  const { incumbent } = instance;
  if (isTimeUp(stage)) return { status: "unproven" };
  const { problem, options, criteria, best } = incumbent;
  const { level } = stage;
  const given = designSubproblemAt(problem, options, { criteria, level, best });
  const subproblem = { ...given, design: narrow(given.design) };
  const hasOptimum = await isBounded(subproblem, stage);
  if (!hasOptimum) return hasOptimum === false ? { status: "unbounded", message: UNBOUNDED } : { status: "unproven" };
  return outcomeOfSearch(await search(incumbent, subproblem, stage), incumbent, stage, noDesign(instance));
}

/** Publishes a first plan, unless the incumbent has one. */
export async function findPlanByHighs({ problem, options, incumbent }: Instance, stage: Stage): Promise<void> {
  const { criteria, best } = incumbent;
  const subproblem = designSubproblemAt(problem, options, { criteria, level: stage.level, best });
  await search(incumbent, subproblem, stage, { stopsAtFirstWanted: true });
}

async function improveByHighs({ problem, options, incumbent }: Instance, stage: Stage): Promise<void> {
  const { criteria, best } = incumbent;
  const { level, seed } = stage;
  const subproblem = designSubproblemAt(problem, options, { criteria, level, best });
  const state = designSearchStateOf(subproblem, { onPlan: (plan) => incumbent.publish({ plan }) });
  if (best) state.offer(best.plan);
  await runSearch(searchNeighbourhoods(subproblem, state, stage, seed), { ...stage, state }, () =>
    incumbent.isProven(level),
  );
}

async function search(
  incumbent: Incumbent,
  subproblem: DesignSubproblem,
  stage: Stage,
  settings: Partial<SearchSettings> = {},
): Promise<SearchState> {
  const { level } = stage;
  const state = designSearchStateOf(subproblem, { ...publishingTo(incumbent, level), ...settings });
  if (incumbent.best) state.offer(incumbent.best.plan);
  await runSearch(solveDesignMip(subproblem, state, stage), { ...stage, state }, () => incumbent.isProven(level));
  return state;
}

/** The outcome where no plan exists. */
export function noDesign({ problem, options }: Instance): StageOutcome {
  return { status: "infeasible", explain: (runtime, solve) => whyNoDesign(problem, options, runtime, solve) };
}
