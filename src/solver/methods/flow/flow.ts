import type { Attempt } from "../../core/method";
import { loadsOf, planOf } from "../../core/network";
import { valueOf } from "../../core/objective";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";

/** Exact where no route has a fixed charge. */
export function* leastCostFlow({ network, objective, progress, start }: Attempt): Work {
  const loads = yield* cheapestLoads(network, objective.perUnit, loadsOf(network, start));
  progress.offer(planOf(network, loads));
  progress.raise(valueOf(objective, loads, network.dust));
}
