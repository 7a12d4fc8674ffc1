import type { Attempt } from "../../core/method";
import { loadsOf, planOf, withRoutes } from "../../core/network";
import { chargeFor } from "../../core/objective";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { promisingRoutes } from "./promising";

const ROUNDS = 8;

/** Quick plans for any objective: least-cost flows, each at the rates that the last one's loads came to (slope scaling). */
export function* slopeSearch(attempt: Attempt): Work {
  const { network, objective, progress, start } = attempt;
  const wanted = new Set(promisingRoutes(attempt).flat(2));
  loadsOf(network, start).forEach((load, route) => load > 0 && wanted.add(route));
  const routes = [...wanted];
  const part = withRoutes(network, routes);
  const rateAt = (load: number, k: number): number => chargeFor(objective, routes[k], load) / load;
  let [loads, rates] = [loadsOf(part, start), part.limit.map(rateAt)];
  for (let round = 0; round < ROUNDS; round++) {
    loads = yield* cheapestLoads(part, rates, loads);
    progress.offer(planOf(part, loads));
    rates = rates.map((rate, k) => (loads[k] > network.dust ? rateAt(loads[k], k) : rate));
    yield;
  }
}
