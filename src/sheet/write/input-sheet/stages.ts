// The tables that a problem's routes are written as.

import { INPUTS } from "../../../model/inputs/declarations";
import { hubAtDestination, hubAtSource } from "../../../model/network/hubs";
import { indices } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import { isBlank, type InputList, type NamedValues } from "./used-inputs";

/** The routes from some sources to some destinations. */
export interface WrittenStage {
  readonly sources: readonly number[];
  readonly destinations: readonly number[];
  /** Its places have their lists beside the other stages. */
  readonly isDirect?: true;
}

export function wholeTable({ sources, destinations }: Problem): WrittenStage {
  return { sources: indices(sources.length), destinations: indices(destinations.length) };
}

/** Into the hubs, out of them, and any direct routes. Where that would lose a route or the order, it is one table. */
export function stagesOf(problem: Problem): WrittenStage[] {
  const { travelTime, sources, destinations } = problem;
  const whole = wholeTable(problem);
  const plants = whole.sources.filter((source) => !hubAtSource(problem, source));
  const shops = whole.destinations.filter((destination) => !hubAtDestination(problem, destination));
  const inbound = { sources: plants, destinations: whole.destinations.filter((j) => hubAtDestination(problem, j)) };
  const outbound = { sources: whole.sources.filter((i) => hubAtSource(problem, i)), destinations: shops };
  const hasRoutes = (from: readonly number[], to: readonly number[]): boolean =>
    from.some((i) => to.some((j) => travelTime[i * destinations.length + j] < Infinity));
  const isUnbroken = (places: readonly number[]): boolean =>
    places.length > 0 && places.every((place, k) => place === places[0] + k);
  const plantNames = new Set(plants.map((source) => sources[source]));
  const isSplit =
    [plants, shops, inbound.destinations, outbound.sources].every(isUnbroken) &&
    !hasRoutes(outbound.sources, inbound.destinations) &&
    !shops.some((shop) => plantNames.has(destinations[shop]));
  if (!isSplit) return [whole];
  const direct: WrittenStage = { sources: plants, destinations: shops, isDirect: true };
  return [inbound, outbound, ...(hasRoutes(plants, shops) ? [direct] : [])];
}

/** The part of each list that is about some places, without the lists that say nothing about those. */
export function listsAlong(
  problem: Problem,
  lists: readonly NamedValues<InputList>[],
  side: "sources" | "destinations",
  places: readonly number[],
): NamedValues<InputList>[] {
  const parts = lists.map((list) => ({ ...list, values: places.map((place) => list.values[place]) }));
  const others = problem[side].length - places.length;
  if (others === 0) return parts;
  const areHubs = !!(side === "sources" ? hubAtSource : hubAtDestination)(problem, places[0]);
  const says = ({ name, values }: NamedValues<InputList>): boolean => {
    if (INPUTS[name].required) return !areHubs || values.some((amount) => amount !== 0);
    return values.some((value) => !isBlank(name, value));
  };
  // One cell under the only shop would by itself stand for all places.
  const needsBlanks = side === "destinations" && areHubs && others === 1;
  const shown = new Set(
    parts.filter((part) => says(part) || (needsBlanks && !INPUTS[part.name].required)).map(({ name }) => name),
  );
  return parts.filter(({ name }) => shown.has(name));
}
