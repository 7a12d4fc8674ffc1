// Changes worth trying in a network with hubs, sites or products. Only solving again tells which of them help.

import { listed, showNumber, showTime } from "../model/format";
import { hubAtDestination } from "../model/network/hubs";
import { atMost, clean, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { onRoute, packOf, productsOf, routeOf, type Problem } from "../model/problem";
import type { InputEdit } from "../model/result";
import type { Change } from "./changes";
import type { DesignBottleneck, TimedLeg } from "./design-bottleneck";

/** Each takes a solve, so only so many places or routes of a kind are tried singly. */
const MAX_OF_A_GROUP = 2;

/** In groups of alternatives. Those at the hubs come first, since the time may not last for all. */
export function designChangesFor(problem: Problem, options: Options, bottleneck: DesignBottleneck): Change[][] {
  const { sources, destinations, maxSites } = problem;
  const { chains, legs, full, isAtMaxSites } = bottleneck;
  // The legs that end last come first. The others may end nearly as late, so a change for all takes them in too.
  const inOrder = [...chains.flatMap((chain) => chain.toReversed()), ...legs];
  const receivers = inOrder.map(({ destination }) => destination);
  const hubs = receivers.filter((destination) => hubAtDestination(problem, destination));
  const lastStops = receivers.filter((destination) => !hubAtDestination(problem, destination));
  const senders = inOrder.map(({ source }) => source);
  const halved = (input: "loadTime" | "unloadTime" | "stopTime", places: readonly number[], what: string): Change[] => {
    const names = input === "loadTime" ? sources : destinations;
    return singlyAndTogether(places.filter((place) => problem[input][place] > 0)).map((group) => ({
      text: `${what} at ${namesOf(names, group)}`,
      edits: group.map((index) => ({ input, index, value: clean(problem[input][index] / 2) })),
    }));
  };
  const throughputs = singlyAndTogether(full).map((group): Change => {
    const edits = group.map((index): InputEdit => ({
      input: "throughput",
      index,
      value: enlarged(problem, problem.throughput[index]),
    }));
    const size = group.length === 1 ? `A throughput of ${showNumber(edits[0].value)}` : "A quarter more throughput";
    return { text: `${size} at ${namesOf(sources, group)}`, edits };
  });
  const oneMoreSite: Change = { text: "One more open site", edits: [{ input: "maxSites", value: maxSites + 1 }] };
  return [
    halved("unloadTime", hubs, "Unloading twice as fast"),
    throughputs,
    isAtMaxSites ? [oneMoreSite] : [],
    halved("loadTime", senders, "Loading twice as fast"),
    directRoutes(problem, options, chains[0]),
    chains[0].flatMap((each) => quicker(problem, each)).slice(-MAX_OF_A_GROUP),
    halved("unloadTime", lastStops, "Unloading twice as fast"),
    halved("stopTime", receivers, "Stops half as long"),
    moreStock(problem, bottleneck),
    roomierRoutes(problem, bottleneck),
  ];
}

/** Where several places are tied, a change at one alone gains nothing. */
function singlyAndTogether(places: readonly number[]): number[][] {
  const distinct = [...new Set(places)];
  return [...distinct.slice(0, MAX_OF_A_GROUP).map((place) => [place]), ...(distinct.length > 1 ? [distinct] : [])];
}

function namesOf(names: readonly string[], places: readonly number[]): string {
  return listed(
    places.map((place) => names[place]),
    4,
  );
}

/** A quarter more, in whole packs or units. */
function enlarged(problem: Problem, amount: number): number {
  const pack = packOf(problem);
  return clean(amount < pack ? 1.25 * amount : amount + pack * Math.ceil(amount / pack / 4));
}

function quicker(problem: Problem, route: Pick<TimedLeg, "source" | "destination">): Change[] {
  const index = routeOf(problem, route);
  const value = clean(0.75 * problem.travelTime[index]);
  const text = `Travel from ${nameOf(problem, route)} in ${showTime(problem, value)}, a quarter less`;
  return value > 0 ? [{ text, edits: [{ input: "travelTime", index, value }] }] : [];
}

function nameOf({ sources, destinations }: Problem, route: Pick<TimedLeg, "source" | "destination">): string {
  return `${sources[route.source]} to ${destinations[route.destination]}`;
}

/** A way past the hubs of the chain. A route that is closed today is taken to be as long as the way through them. */
function directRoutes(problem: Problem, options: Options, chain: readonly TimedLeg[]): Change[] {
  if (chain.length < 2) return [];
  const route = { source: chain[0].source, destination: chain[chain.length - 1].destination };
  const index = routeOf(problem, route);
  if (problem.travelTime[index] < Infinity) return quicker(problem, route);
  // A new route has no price, so nothing can be promised where money limits the plan.
  if (problem.budget < Infinity || options.minimize === "profit") return [];
  const value = clean(sum(chain.map(({ leg }) => leg.travel)));
  const text = `A direct route from ${nameOf(problem, route)} that takes ${showTime(problem, value)}`;
  return [{ text, edits: [{ input: "travelTime", index, value }] }];
}

function moreStock(problem: Problem, { exhausted }: DesignBottleneck): Change[] {
  return exhausted.slice(0, 2 * MAX_OF_A_GROUP).map(({ source, product }) => {
    const { name, supply } = productsOf(problem)[product];
    const value = enlarged(problem, supply[source]);
    return {
      text: `${showNumber(value - supply[source])} more${name && ` of ${name}`} in stock at ${problem.sources[source]}`,
      edits: [{ input: "supply", index: source, ...(problem.products && { product }), value }],
    };
  });
}

function roomierRoutes(problem: Problem, { legs }: DesignBottleneck): Change[] {
  const capacityOf = (each: TimedLeg): number => onRoute(problem.routeCapacity, routeOf(problem, each));
  return legs
    .filter((each) => !each.leg.critical && atMost(capacityOf(each), each.leg.quantity))
    .slice(0, 2 * MAX_OF_A_GROUP)
    .map((each) => {
      const value = enlarged(problem, capacityOf(each));
      return {
        text: `Room for ${showNumber(value - capacityOf(each))} more from ${nameOf(problem, each)}`,
        edits: [{ input: "routeCapacity", index: routeOf(problem, each), value }],
      };
    });
}
