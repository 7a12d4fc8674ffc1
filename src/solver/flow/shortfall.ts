import { clean, sum } from "../../model/numbers";
import { limitBy, type Network } from "../core/network";
import { groupOf, reachBy, type Group } from "./cut";

/** Places of one side that cannot all be satisfied by a deadline, and what holds them back. Amounts are the network's. */
export interface Shortfall {
  readonly places: readonly number[];
  readonly need: number;
  /** The most that they can move. */
  readonly served: number;
  /** Partners that could move more if their own amount were larger. */
  readonly exhausted: readonly number[];
  /** The routes to the other partners, each with the most it can carry in time. */
  readonly full: readonly { readonly route: number; readonly load: number }[];
}

export function shortfallOf(network: Network, places: readonly number[], deadline: number): Shortfall {
  const group = groupOf(network, places);
  const reach = reachBy(network, group, deadline);
  const isExhausted = (partner: number): boolean => reach[partner] > 0 && reach[partner] >= network.most[partner];
  const exhausted = [...reach.keys()].filter(isExhausted);
  const full = [...group.routes]
    .filter((route) => !isExhausted(group.partnerOf[route]))
    .map((route) => ({ route, load: limitBy(network, route, deadline) }));
  const served = sum(exhausted.map((partner) => network.most[partner])) + sum(full.map(({ load }) => load));
  return { places, need: clean(group.need), served: clean(served), exhausted, full };
}

/** A part of a starved group that is still short, and from which no place can be left out. */
export function smallestShort(network: Network, places: readonly number[]): number[] {
  const alone = new Map(places.map((place) => [place, [] as number[]]));
  const whole: Group = groupOf(network, places);
  const { from, to, limit, least, most, dust } = network;
  for (const route of whole.routes) alone.get(from[route] + to[route] - whole.partnerOf[route])?.push(route);
  const routesOf = (place: number): number[] => alone.get(place) ?? [];
  const single = places.find(
    (place) =>
      sum(routesOf(place).map((route) => Math.min(limit[route], most[whole.partnerOf[route]]))) < least[place] - dust,
  );
  if (single !== undefined) return [single];

  const reach = reachBy(network, whole, Infinity);
  let short = whole.need - sum(reach.map((amount, partner) => Math.min(amount, most[partner])));
  const kept = new Set(places);
  for (let size = Infinity; kept.size < size;) {
    size = kept.size;
    for (const place of [...kept].sort((a, b) => least[a] - least[b])) {
      const lost = routesOf(place).map((route) => {
        const partner = whole.partnerOf[route];
        return Math.min(reach[partner], most[partner]) - Math.min(reach[partner] - limit[route], most[partner]);
      });
      const without = short - least[place] + sum(lost);
      if (without <= 4 * dust || kept.size === 1) continue;
      short = without;
      kept.delete(place);
      for (const route of routesOf(place)) reach[whole.partnerOf[route]] -= limit[route];
    }
  }
  return [...kept];
}

export function labelOf({ problem, sourceCount }: Network, place: number): string {
  return place < sourceCount ? problem.sources[place] : problem.destinations[place - sourceCount];
}

export function routeName(network: Network, route: number): string {
  return `${labelOf(network, network.from[route])} to ${labelOf(network, network.to[route])}`;
}
