import { indices } from "../../../model/numbers";
import type { Attempt } from "../../core/method";
import { loadsOf, planOf, withRoutes } from "../../core/network";
import type { Work } from "../../core/work";
import { cheapestLoads } from "../../flow/cheapest";
import { Ascent } from "./ascent";
import { Market, USE } from "./market";

const ROOT_ROUNDS = [60, 100, 100, 80];
/** The dive aims this far above the first bound, as a part of what plans can differ in. */
const DIVE_TARGET = 0.03;
const DIVE_ROUNDS = 25;
/** The part of the undecided buyers whose baskets are settled at each step, the surest first. */
const PART_SETTLED = 0.25;
/** A share this small counts as none. */
const UNLIKELY = 1e-3;
/** A buyer's cheapest routes, which stay in reserve for what the settled baskets leave over. */
const RESERVE = 6;

/** A bound and a plan from prices alone, for large problems. Returns the routes that are worth a further search. */
export function* priceDive(attempt: Attempt): Work<number[]> {
  const { network, objective, progress } = attempt;
  const market = new Market(network, objective);
  const ascent = new Ascent(market);
  let lowest = objective.offset;
  for (const rounds of ROOT_ROUNDS) {
    yield* ascent.climb(rounds, Math.min(progress.value, progress.terms.wanted ?? Infinity));
    lowest = Math.max(
      lowest,
      market.round(false, () => undefined),
    );
    progress.raise(lowest);
  }
  const reserve = market.open.flatMap((routes) =>
    routes.filter((route, k) => k < RESERVE || ascent.share(route) > UNLIKELY),
  );
  const isReserve = new Set(reserve);
  for (const route of market.use.keys()) if (!isReserve.has(route)) market.decide(route, USE.closed);

  for (let undecided = indices(market.open.length); undecided.length > 0;) {
    const baskets = undecided.map((buyer) => {
      market.shop(buyer);
      const { routes } = market.basket();
      const doubt = market.open[buyer].reduce(
        (total, route) => total + (routes.includes(route) ? 1 - ascent.share(route) : ascent.share(route)),
        0,
      );
      return { buyer, routes, doubt };
    });
    baskets.sort((a, b) => a.doubt - b.doubt);
    const count = Math.max(
      Math.ceil(PART_SETTLED * baskets.length),
      baskets.filter(({ doubt }) => doubt < UNLIKELY).length,
    );
    for (const { buyer, routes } of baskets.slice(0, count))
      for (const route of market.open[buyer].slice())
        market.decide(route, routes.includes(route) ? USE.paid : USE.closed);
    undecided = baskets.slice(count).map(({ buyer }) => buyer);
    yield* ascent.climb(DIVE_ROUNDS, lowest + DIVE_TARGET * (lowest - objective.offset));
  }

  const known = loadsOf(network, progress.plan ?? attempt.start);
  const routes = indices(known.length).filter((route) => isReserve.has(route) || known[route] > 0);
  const part = withRoutes(network, routes);
  const rate = Float64Array.from(
    routes,
    (route) =>
      objective.perUnit[route] + (market.use[route] === USE.paid ? 0 : objective.fixed[route] / network.limit[route]),
  );
  progress.offer(
    planOf(
      part,
      yield* cheapestLoads(
        part,
        rate,
        Float64Array.from(routes, (route) => known[route]),
      ),
    ),
  );
  return routes;
}
