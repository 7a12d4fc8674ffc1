import { listed } from "../format";
import { indices } from "../numbers";
import { onRoute, productsOf, type Hub, type Problem } from "../problem";

/** The entries for hubs that play no part, so that none is passed over in silence. */
export function networkNotes(problem: Problem): string[] {
  const { hubs, sources, destinations, demand, demandRule, travelTime } = problem;
  const namesOf = (some: readonly Hub[]): string => listed(some.map(({ source }) => sources[source]));
  const tables = productsOf(problem).flatMap(({ unitRevenue }) =>
    typeof unitRevenue === "number" ? [] : [unitRevenue],
  );
  const priced = hubs.filter(({ destination }) => {
    const routes = tables.length > 0 ? indices(sources.length).map((i) => i * destinations.length + destination) : [];
    return routes.some((route) => travelTime[route] < Infinity && tables.some((table) => onRoute(table, route) !== 0));
  });
  const ruled = hubs.filter(({ destination }) => demand[destination] > 0 && (demandRule[destination] ?? "=") !== "=");
  return [
    priced.length > 0 &&
      `A delivery to a hub earns nothing, so the revenue given for ${namesOf(priced)} plays no part.`,
    ruled.length > 0 &&
      `A hub's own demand is met exactly, so the demand rule given for ${namesOf(ruled)} plays no part.`,
  ].filter((note) => note !== false);
}
