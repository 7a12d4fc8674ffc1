import { listed } from "./format";
import { loadsOf, type Plan } from "./plan";
import { productsOf, routeOf, type PerRoute, type Problem } from "./problem";

/** How many times the largest ordinary number a stand-in for "closed" is. A round 1000 is more often meant than 999. */
const LEAST_RATIO = { nines: 3, round: 10 };

function kindOf(value: number): keyof typeof LEAST_RATIO | undefined {
  if (value < 999) return undefined;
  return /^9+(\.9+)?$/.test(String(value)) ? "nines" : /^10+$/.test(String(value)) ? "round" : undefined;
}

/** Analysts close a route with 9999 or the like. A plan that uses one anyway is probably no plan to them. */
export function bigNumberNotes(problem: Problem, plan: Plan): string[] {
  const noteOn = (what: string, values: PerRoute, shipments = plan): string[] => {
    if (typeof values === "number") return [];
    const suspects = shipments.flatMap((shipment) => {
      const value = values[routeOf(problem, shipment)];
      const kind = kindOf(value);
      return kind ? [{ ...shipment, value, kind }] : [];
    });
    if (suspects.length === 0) return [];
    const ordinary = values.reduce(
      (most, value) => (value > most && value < Infinity && !kindOf(value) ? value : most),
      0,
    );
    const routes = suspects
      .filter(({ value, kind }) => ordinary > 0 && value >= LEAST_RATIO[kind] * ordinary)
      .map(
        ({ source, destination, value }) =>
          `${problem.sources[source]} to ${problem.destinations[destination]} (${what} ${value})`,
      );
    if (routes.length === 0) return [];
    const looks = routes.length === 1 ? "a route that looks" : "routes that look";
    return [`The plan uses ${looks} closed: ${listed(routes)}. To close a route, enter "-" in place of the number.`];
  };
  return [
    ...noteOn("time", problem.travelTime),
    ...productsOf(problem).flatMap(({ name, unitCost }, product) =>
      noteOn(
        `${name && `${name}, `}cost`,
        unitCost,
        plan.filter((shipment) => loadsOf(shipment)[product] > 0),
      ),
    ),
    ...noteOn("cost", problem.routeCost),
  ];
}
