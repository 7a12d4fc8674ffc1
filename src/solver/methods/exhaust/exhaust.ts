import { indices } from "../../../model/numbers";
import type { Attempt } from "../../core/method";
import { planOf, withRoutes } from "../../core/network";
import { onRoutes } from "../../core/objective";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { findFlow } from "../../flow/flow";

/**
 * Branch and bound on flows alone, with each charge spread over a full load. Its bounds are weak, so it suits only a
 * few routes. But it has no tolerances, and stays exact where one unit in a billion decides the plan.
 */
export function* exhaust({ network, objective, progress }: Attempt): Work {
  const stack = [{ open: indices(network.limit.length), paid: new Set<number>() }];
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    const { open, paid } = branch;
    const part = withRoutes(network, open);
    const flow = findFlow(part);
    if ("starved" in flow) continue;
    const { offset, fixed, perUnit } = onRoutes(objective, open);
    const rate = perUnit.map((own, k) => own + (paid.has(open[k]) ? 0 : fixed[k] / part.limit[k]));
    const loads = yield* cheapestLoads(part, rate, flow.loads);
    progress.offer(planOf(part, loads));
    yield;
    const bound = loads.reduce((sum, load, k) => sum + rate[k] * load + (paid.has(open[k]) ? fixed[k] : 0), offset);
    const unpaid = loads.map((load, k) =>
      load > part.dust && !paid.has(open[k]) ? fixed[k] * (1 - load / part.limit[k]) : 0,
    );
    const worst = unpaid.indexOf(Math.max(...unpaid));
    if (bound > progress.cutoff || !(unpaid[worst] > 0)) continue;
    stack.push({ open: open.toSpliced(worst, 1), paid }, { open, paid: new Set([...paid, open[worst]]) });
  }
  progress.ruleOut(progress.cutoff);
}
