// The engines that treat a problem with hubs as a flow. Least cost is a minimum-cost flow, and the earliest finish a
// search over the hubs' starts. What flows leave open goes to HiGHS.

import { isBottleneck, isMoney } from "../../model/criteria";
import { isNetwork } from "../../model/network/inputs";
import { designSum, isCharged } from "../core/design/sums";
import { hasUnlimitedRoutes } from "../core/design/unlimited";
import type { Engine, Improver, Instance, Minimizer } from "../core/engine";
import { DESIGN_FORMULATION } from "../core/formulations";
import { hubNetworkOf } from "../flow/hub-network";
import { improveAtStarts } from "./design-at-starts";
import { improveHubFinish, minimizeHubFinish } from "./hub-finish";
import { HubStages } from "./hub-stages";
import { improveHubSum, minimizeHubSum } from "./hub-sum";
import { noDesign } from "./network-design";

export const hubFlows: Engine = {
  method: "auto",
  rules: [
    "amounts",
    "totalDelivered",
    "routes",
    "packs",
    "routeCapacity",
    "routeMinimum",
    "fixedLoads",
    "hubs",
    "throughput",
    "siteCost",
    "handlingCost",
    "revenue",
    "deadline",
    "budget",
  ],
  criteria: DESIGN_FORMULATION.criteria,
  // Flows know nothing of what sites cost.
  suits: (instance) =>
    isFiniteNetwork(instance) &&
    !(isMoney(instance.options.minimize) && isCharged(designSum(instance.design, "cost").perSite)),
  prepare: async (instance) => minimizerFor(instance, true),
  heuristic: { criteria: DESIGN_FORMULATION.criteria, tieBreakShare: 0.15, prepare: improverFor },
};

/** With products, a limit on the sites or one source for each destination, flows still bound the finish for HiGHS. */
export const hubFlowBounds: Engine = {
  method: "auto",
  ...DESIGN_FORMULATION,
  suits: (instance) => isBottleneck(instance.options.minimize) && isFiniteNetwork(instance),
  prepare: async (instance) => minimizerFor(instance, false),
  // It has no search for the second core, but still breaks the ties of an unproven finish.
  heuristic: { criteria: [], tieBreakShare: 0.15, prepare: (instance) => (stage) => improveAtStarts(instance, stage) },
};

function isFiniteNetwork(instance: Instance): boolean {
  return isNetwork(instance.problem) && !hasUnlimitedRoutes(instance.design);
}

function minimizerFor(instance: Instance, isExact: boolean): Minimizer {
  const network = hubNetworkOf(instance.design);
  if (!network) return async () => noDesign(instance);
  const stages = new HubStages(instance, network, isExact && network.keepsQuotas);
  return (stage) => {
    const criterion = instance.incumbent.criteria[stage.level];
    return isBottleneck(criterion) ? minimizeHubFinish(stages, stage) : minimizeHubSum(stages, stage, criterion);
  };
}

function improverFor(instance: Instance): Improver {
  const network = hubNetworkOf(instance.design);
  const stages = network && new HubStages(instance, network, network.keepsQuotas);
  return async (stage) => {
    if (!stages) return;
    const criterion = instance.incumbent.criteria[stage.level];
    await (isBottleneck(criterion) ? improveHubFinish(stages, stage) : improveHubSum(stages, stage, criterion));
  };
}
