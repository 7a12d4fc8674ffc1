// What to ask of the model of a design, for each question about a subproblem.

import { isBottleneck } from "../../../model/criteria";
import { sum } from "../../../model/numbers";
import type { Design } from "../../core/design/design";
import { designByDeadline } from "../../core/design/limits";
import { designWithin, type DesignSubproblem } from "../../core/design/subproblem";
import { designSum, type DesignSum } from "../../core/design/sums";
import { withFiniteLimits, withRays } from "../../core/design/unlimited";
import type { DesignTask } from "./formulation";

/** The best plan, on a design with only what a plan of up to this value can use. */
export function taskUpTo(subproblem: DesignSubproblem, value: number): DesignTask {
  const { criterion } = subproblem;
  const finite = withFiniteLimits(subproblem.design);
  if (isBottleneck(criterion))
    return { ...underCaps(subproblem, designByDeadline(finite, value)), objective: undefined };
  const design = designWithin(finite, { criterion, value });
  return { ...underCaps(subproblem, design), objective: designSum(design, criterion) };
}

/** Any plan, and a fair one. Each fixed charge is spread over a full load, so the objective needs no y and no u. */
export function startTask(subproblem: DesignSubproblem): DesignTask & { readonly objective: DesignSum } {
  const { criterion } = subproblem;
  const design = withFiniteLimits(subproblem.design);
  const { perPack, perRoute, perSite } = designSum(design, isBottleneck(criterion) ? "total" : criterion);
  const mostSent = new Float64Array(design.sourceCount);
  design.limit.forEach((most, route) => (mostSent[design.from[route]] += most));
  const spread = design.limit.map((most, route) => {
    const source = design.from[route];
    const stock =
      design.destinationOfHub[source] < 0 ? sum(design.products.map((each) => each.most[source])) : Infinity;
    return perRoute[route] / most + perSite[source] / Math.min(mostSent[source], design.throughput[source], stock);
  });
  const objective = {
    perPack: perPack.map((rates) => rates.map((rate, route) => rate + spread[route])),
    perRoute: perRoute.map(() => 0),
    perSite: perSite.map(() => 0),
  };
  return { ...underCaps(subproblem, design), objective };
}

/** Its optimum is below 0 exactly if profit has no limit. */
export function rayTask(subproblem: DesignSubproblem): DesignTask {
  const { design, objective } = withRays(subproblem.design);
  return { ...underCaps(subproblem, design), objective };
}

function underCaps({ caps }: DesignSubproblem, design: Design): Omit<DesignTask, "objective"> {
  return { design, capRows: caps.map(({ criterion, value }) => ({ sum: designSum(design, criterion), value })) };
}
