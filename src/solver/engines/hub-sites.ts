// The engine for choosing sites on several legs, such as plants and depots, at the least cost or the most profit.
// Annealing finds good plans long before HiGHS does, and HiGHS proves them.

import { isMoney } from "../../model/criteria";
import { hasHubs } from "../../model/network/hubs";
import { hasSites } from "../../model/network/sites";
import { runWhile } from "../core/coroutine";
import { designSum } from "../core/design/sums";
import { hasUnlimitedRoutes } from "../core/design/unlimited";
import type { Engine, Instance, Stage } from "../core/engine";
import { DESIGN_FORMULATION } from "../core/formulations";
import { isTimeUp, timeAfterShare } from "../core/subproblem";
import { hubNetworkOf } from "../flow/hub-network";
import { SiteAnnealing } from "../methods/site-annealing/annealing";
import { findPlanByHighs, minimizeByHighs } from "./network-design";

/** With fewer routes, HiGHS has its proof in about the time that annealing would take. */
const LEAST_ROUTES = 2000;
/** Before HiGHS, annealing gets this part of the time, but no more milliseconds than this for each route. */
const WARM_UP = { share: 0.15, perRoute: 0.2 };

export const hubSites: Engine = {
  method: "auto",
  rules: [
    "amounts",
    "routes",
    "packs",
    "routeCapacity",
    "hubs",
    "throughput",
    "maxSites",
    "siteCost",
    "handlingCost",
    "revenue",
  ],
  criteria: DESIGN_FORMULATION.criteria,
  suits,
  prepare: async (instance) => async (stage) => {
    if (stage.level === 0 && suits(instance)) {
      await findPlanByHighs(instance, stage);
      const warmEnough = Date.now() + WARM_UP.perRoute * instance.design.limit.length;
      await annealSites(instance, { ...stage, endsAt: Math.min(warmEnough, timeAfterShare(stage, WARM_UP.share)) });
    }
    return minimizeByHighs(instance, stage);
  },
  heuristic: {
    criteria: ["cost", "profit"],
    tieBreakShare: 0,
    prepare: (instance) => async (stage) =>
      stage.level === 0 && suits(instance) ? annealSites(instance, stage) : undefined,
  },
};

function suits(instance: Instance): boolean {
  const { problem, options } = instance;
  if (!isMoney(options.minimize) || !hasHubs(problem) || !hasSites(problem) || problem.minSites) return false;
  return instance.design.limit.length >= LEAST_ROUTES && !hasUnlimitedRoutes(instance.design);
}

async function annealSites({ design, incumbent }: Instance, stage: Stage): Promise<void> {
  const network = hubNetworkOf(design);
  const start = stage.bestPlan();
  if (!network || !start) return;
  const charges = designSum(design, incumbent.criteria[stage.level] === "profit" ? "profit" : "cost");
  const search = new SiteAnnealing(network, charges, stage.seed).run(
    () => stage.bestPlan() ?? start,
    (plan) => incumbent.publish({ plan }),
  );
  await runWhile(
    search,
    () => !incumbent.isProven(stage.level) && !isTimeUp(stage),
    () => undefined,
  );
}
