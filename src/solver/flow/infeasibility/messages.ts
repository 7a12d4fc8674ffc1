// Tells the analyst why a flow problem is infeasible, and which change of the options would give a plan.

import { listed, showApart, showMoment, showNumber } from "../../../model/format";
import { clean, sum } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import { placesOf, type Place } from "../../../model/places";
import { packOf, type Problem } from "../../../model/problem";
import { withOptionalDemand } from "../../../model/quotas";
import type { Remedy, Unsolved } from "../../../model/result";
import { networkOf, type Network } from "../../core/network";
import type { SearchState } from "../../core/search-state";
import { findFlow } from "../feasible-flow";
import { labelOf, minimalDeficientSet, routeName, shortfallOf } from "./shortfall";
import { describeNeed, dueTimeMessage, idleSourceMessages, missedMinimumMessage } from "./side-constraint-messages";

export const SHORTAGE_REMEDIES: readonly Remedy[] = [
  { label: "Deliver as much as possible", change: { shortage: "most" } },
  { label: "Share the shortage fairly", change: { shortage: "fair" } },
];

/** The first of these that gives a flow is offered. */
export const RELAXING_REMEDIES: readonly Remedy[] = [
  { label: "Ship only what is demanded", change: { shipAll: false } },
  { label: "Allow fractional quantities", change: { fractional: true } },
];

/** Why no plan exists at any deadline or cost. `deficient` is the set of places that the flow could not satisfy. */
export function whyNoPlan(network: Network, deficient: readonly number[]): Unsolved {
  const { problem, options } = network;
  const hasFlow = (changed: Problem, change: Partial<Options>): boolean =>
    "loads" in findFlow(networkOf(changed, { ...options, ...change }));
  const remedies = RELAXING_REMEDIES.filter(({ change }) => hasFlow(problem, change)).slice(0, 1);
  const sharing = { ...options, shortage: "most" } as const;
  const canShare = remedies.length === 0 && !options.shortage && hasFlow(withOptionalDemand(problem, sharing), sharing);
  return {
    status: "infeasible",
    message: missedMinimumMessage(network) ?? amountsMessage(network, deficient),
    remedies: canShare ? SHORTAGE_REMEDIES : remedies,
  };
}

/** For a deadline that is before the earliest finish. */
export function tooLate(
  { problem, options }: Pick<Network, "problem" | "options">,
  earliest: number,
  isProven = true,
): Unsolved {
  const deadline = options.deadline ?? Infinity;
  const possible = showMoment(problem, earliest, deadline);
  return {
    status: "infeasible",
    message: `No plan meets the deadline of ${showMoment(problem, deadline, earliest)}. ${isProven ? "The earliest possible is" : "The soonest plan found in the time allowed ends at"} ${possible}.`,
    remedies: [{ label: `Move the deadline to ${possible}`, change: { deadline: clean(earliest) } }],
  };
}

/** For a budget that is below the least cost. */
export function overBudget(
  { problem, options }: Pick<Network, "problem" | "options">,
  cheapest: Pick<SearchState, "value" | "isFinished">,
): Unsolved {
  const cost = showApart(cheapest.value, problem.budget);
  const inTime = options.deadline === null ? "" : " that meets the deadline";
  const least = cheapest.isFinished
    ? "The least possible cost is"
    : "The cheapest plan found in the time allowed costs";
  return {
    status: "infeasible",
    message: `No plan${inTime} keeps within the budget of ${problem.budget}. ${least} ${cost}.`,
  };
}

function amountsMessage(network: Network, deficient: readonly number[]): string {
  const { problem } = network;
  const packs = problem.packSize > 0 ? [`Amounts count whole packs of ${showNumber(problem.packSize)}.`] : [];
  const imbalance = imbalanceMessage(problem, placesOf(problem, network.options), "", network.epsilon);
  if (imbalance) return [imbalance, ...packs].join(" ");
  const places = minimalDeficientSet(network, deficient);
  const cause = dueTimeMessage(network, places) ?? shortfallMessage(network, places);
  const qualified = network.sideConstraints?.minimums.size ? `Beyond the route minimums, ${cause}` : cause;
  return [...idleSourceMessages(network, places), qualified, ...packs].join(" ");
}

/** For total supply and total demand that cannot be equal. `ofProduct` follows an amount, as in " of Pears". */
export function imbalanceMessage(
  problem: Problem,
  places: readonly Place[],
  ofProduct: string,
  epsilon: number,
): string | undefined {
  const sourceCount = problem.sources.length;
  const totalsOf = (side: readonly Place[]): Pick<Place, "least" | "most"> => ({
    least: packOf(problem) * sum(side.map((place) => place.least)),
    most: packOf(problem) * sum(side.map((place) => place.most)),
  });
  const supply = totalsOf(places.slice(0, sourceCount));
  const demand = totalsOf(places.slice(sourceCount));
  if (demand.least > supply.most + epsilon) {
    const need = showApart(demand.least, supply.most);
    const stock = showApart(supply.most, demand.least);
    return `The destinations need ${need}${ofProduct} in all, but the sources have only ${stock}: ${showNumber(demand.least - supply.most)} short. Add supply or lower demand.`;
  }
  if (supply.least > demand.most + epsilon) {
    const required = showApart(supply.least, demand.most);
    const allowed = showApart(demand.most, supply.least);
    return `By their rules the sources must send ${required}${ofProduct} in all, but the destinations can take only ${allowed}: ${showNumber(supply.least - demand.most)} too many. Change a rule or an amount.`;
  }
  return undefined;
}

/** For a deficient set that is limited by its neighbours' amounts, by its routes, or by both. */
function shortfallMessage(network: Network, places: readonly number[]): string {
  const { exhausted, full, ...inPacks } = shortfallOf(network, places, Infinity);
  const pack = packOf(network.problem);
  const need = inPacks.need * pack;
  const served = inPacks.served * pack;
  const hasDueTimes = network.problem.dueTime.some((due) => due < Infinity);
  const inTime = hasDueTimes ? " in time" : "";
  const areSources = places[0] < network.sourceCount;
  const isOne = places.length === 1;
  const them = isOne ? "it" : "them";
  const opening = `${describeNeed(network, places, need, served)}, but`;
  if (served === 0) {
    const neighbour = areSources ? "to a destination with demand" : "from a source with stock";
    return `${opening} no route ${neighbour} can carry anything for ${them}${inTime}. Open a route, or raise its capacity.`;
  }
  const most = showApart(served, need);
  const isOneNeighbour = exhausted.length === 1;
  const neighbourNames = listed(exhausted.map((place) => labelOf(network, place)));
  const hasStock = isOneNeighbour ? "has" : "have";
  const has = areSources ? "can take" : hasStock;
  if (full.length === 0) {
    const neighbours = `${areSources ? "destination" : "source"}${isOneNeighbour ? "" : "s"}`;
    const link = areSources
      ? `that ${isOne ? "it reaches" : "they reach"}`
      : `that ${isOneNeighbour ? "reaches" : "reach"} ${them}`;
    return `${opening} the only ${neighbours} ${link}${inTime}, ${neighbourNames}, ${has} ${most}. Open another route, or change an amount.`;
  }
  const loads = full.map(({ route, load }) => `${showNumber(load * pack)} from ${routeName(network, route)}`);
  const limits = [`route capacities${hasDueTimes ? " and due times" : ""} allow ${listed(loads)}`];
  if (exhausted.length > 0) {
    const amount = pack * sum(exhausted.map((place) => network.most[place]));
    limits.unshift(`${neighbourNames} ${has} ${showNumber(amount)}`);
  }
  return `${opening} at most ${most} can be moved: ${limits.join(", and ")}. Raise a capacity, or open another route.`;
}
