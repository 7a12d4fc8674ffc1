// What holds up the last delivery in a network with hubs, sites or products.

import { counted, listed, showApart, showMoment, showNumber, showQuantity, showTime } from "../model/format";
import { balancesOf } from "../model/network/balances";
import { hubAtSource } from "../model/network/hubs";
import { openSitesIn, sitesOf } from "../model/network/sites";
import { atMost, clean, indices, largest, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { wholeUnits } from "../model/places";
import { productsOf, type Problem } from "../model/problem";
import type { Solved } from "../model/result";
import { deliveriesOf, type Leg } from "../model/schedule/deliveries";
import { justBefore } from "../model/schedule/route";
import {
  describeLimits,
  designShortfallOf,
  ofProduct,
  type DesignShortfall,
} from "../solver/flow/infeasibility/design-shortfall";

/** A shipment with its times. */
export interface TimedLeg {
  readonly source: number;
  readonly destination: number;
  readonly leg: Leg;
}

export interface DesignBottleneck {
  /** For each delivery that ends last, the legs that lead to it. The longest chain comes first. */
  readonly chains: readonly (readonly TimedLeg[])[];
  /** Where a minimum cut shows that nothing is sooner, even if hubs waited only for their first load. */
  readonly shortfall?: DesignShortfall & { readonly when: string };
  /** The places whose throughput limits that cut, or else is used up in the plan. */
  readonly full: readonly number[];
  /** The same for the stock of a product. */
  readonly exhausted: readonly { readonly source: number; readonly product: number }[];
  /** As many sites are open as may be, and there are others. */
  readonly isAtMaxSites: boolean;
  readonly legs: readonly TimedLeg[];
}

export function designBottleneckOf(problem: Problem, options: Options, { plan, figures }: Solved): DesignBottleneck {
  const legs = deliveriesOf(problem, plan).map((leg, k): TimedLeg => ({ ...plan[k], leg }));
  const chainTo = (last: TimedLeg): TimedLeg[] => {
    const awaited = loadsFor(problem, legs, last.source).at(0);
    return awaited ? [...chainTo(awaited), last] : [last];
  };
  const balances = balancesOf(problem, plan);
  const leavesNoPack = (used: number, limit: number): boolean =>
    used > 0 && (atMost(limit, used) || limit - used < problem.packSize);
  const sources = indices(problem.sources.length);
  const exhausted = productsOf(problem).flatMap(({ supply }, product) =>
    sources.flatMap((source) => {
      const { sent, received, delivered } = balances[product];
      const own = hubAtSource(problem, source)?.destination;
      const drawn = clean(sent[source] + (own === undefined ? 0 : delivered[own] - received[own]));
      const isExhausted =
        supply[source] > 0 && problem.supplyRule[source] !== ">=" && leavesNoPack(drawn, supply[source]);
      return isExhausted ? { source, product } : [];
    }),
  );
  const full = sources.filter((source) =>
    leavesNoPack(sum(balances.map(({ sent }) => sent[source])), problem.throughput[source]),
  );
  const open = openSitesIn(problem, plan).length;
  const shortfall = shortfallBefore(problem, options, figures.latest);
  const limiting = (kind: string): number[] =>
    (shortfall?.limits ?? []).flatMap(({ source, limit }) => (limit === kind ? source : []));
  const products = shortfall?.product === "all" ? indices(balances.length) : [shortfall?.product ?? 0];
  const scarce = limiting("stock")
    .flatMap((source) => products.map((product) => ({ source, product })))
    .filter(({ source, product }) => productsOf(problem)[product].supply[source] > 0);
  return {
    chains: legs
      .filter(({ leg }) => leg.critical)
      .map(chainTo)
      .sort((a, b) => b.length - a.length),
    shortfall,
    full: shortfall ? limiting("throughput") : full,
    exhausted: shortfall ? scarce : exhausted,
    isAtMaxSites: open >= problem.maxSites && open < sitesOf(problem).length,
    legs,
  };
}

function shortfallBefore(problem: Problem, options: Options, finish: number): DesignBottleneck["shortfall"] {
  const whole = wholeUnits(problem, options);
  // A fractional shortfall shrinks to nothing as the time nears the finish, so it is taken a little earlier.
  const deadline = whole ? justBefore(finish) : Number((0.99 * finish).toPrecision(3));
  const shortfall = designShortfallOf(problem, { ...options, deadline });
  const when = whole ? `Before ${showMoment(problem, finish)}` : `By ${showMoment(problem, deadline)}`;
  return shortfall && { ...shortfall, when };
}

/** The loads that a hub waits for, the last first. Any other source has none. */
function loadsFor(problem: Problem, legs: readonly TimedLeg[], source: number): TimedLeg[] {
  const hub = hubAtSource(problem, source);
  return legs.filter(({ destination }) => destination === hub?.destination).sort((a, b) => b.leg.time - a.leg.time);
}

export function describeDesignBottleneck(problem: Problem, bottleneck: DesignBottleneck): string[] {
  const { shortfall, isAtMaxSites } = bottleneck;
  const [chain, ...others] = bottleneck.chains;
  const last = chain[chain.length - 1].leg;
  const way = [chain[0].leg.source, ...chain.map(({ leg }) => leg.destination)].join(" to ");
  const done = showMoment(problem, last.time);
  const tied = others.map((each) => each[each.length - 1].leg).map((leg) => `${leg.source} to ${leg.destination}`);
  return [
    chain.length > 1
      ? `The chain that ends last goes from ${way}, and is done at ${done}.`
      : `The last delivery goes straight from ${way}, and is done at ${done}.`,
    ...chain.slice(1).map(({ source }) => describeWait(problem, loadsFor(problem, bottleneck.legs, source))),
    `${last.source} ${chain.length > 1 ? "then sends" : "sends"} ${describeLoad(problem, last)} to ${last.destination}, which takes ${describeDuration(problem, last)}.`,
    tied.length > 0 &&
      `${counted(tied.length, "other leg")} end${tied.length === 1 ? "s" : ""} as late: ${listed(tied, 4)}.`,
    ...(shortfall ? [describeShortfall(problem, shortfall)] : describeUsedUp(problem, bottleneck)),
    isAtMaxSites && `MaxSites allows no more than ${counted(problem.maxSites, "open site")}.`,
  ].filter((sentence) => sentence !== false);
}

function describeWait(problem: Problem, [{ leg: awaited }, ...earlier]: readonly TimedLeg[]): string {
  const wait = `${awaited.destination} waits until ${showMoment(problem, awaited.time)} for ${describeLoad(problem, awaited)} from ${awaited.source}, which takes ${describeDuration(problem, awaited)}.`;
  if (earlier.length === 0) return wait;
  const asLate = earlier.filter(({ leg }) => atMost(awaited.time, leg.time)).map(({ leg }) => leg.source);
  if (asLate.length > 0) return `${wait} What comes from ${listed(asLate, 4)} is in no sooner.`;
  const gap = showTime(problem, clean(awaited.time - largest(earlier.map(({ leg }) => leg.time))), 0);
  return `${wait} Its other ${earlier.length === 1 ? "load is" : "loads are"} in ${gap} sooner.`;
}

/** "12 pallets (7 of Apples and 5 of Pears)" */
function describeLoad(problem: Problem, { quantity, products = [] }: Leg): string {
  const whole = `${problem.units?.quantity ? "" : "a load of "}${showQuantity(problem, quantity)}`;
  if (products.length === 0) return whole;
  if (products.length === 1) return `${whole} of ${products[0].name}`;
  const parts = products.map((each) => `${showNumber(each.quantity)} of ${each.name}`);
  return `${whole} (${listed(parts, 4)})`;
}

/** "7 h: 4 h on the road and 3 h for handling" */
function describeDuration(problem: Problem, { start, time, travel }: Leg): string {
  const show = (span: number): string => showTime(problem, clean(span));
  if (atMost(time, start + travel)) return `${show(travel)} on the road`;
  return `${show(time - start)}: ${show(travel)} on the road and ${show(time - start - travel)} for handling`;
}

function describeShortfall(problem: Problem, shortfall: NonNullable<DesignBottleneck["shortfall"]>): string {
  const { when, product, places, need, served } = shortfall;
  const wanted = `the ${showApart(need, served)}${ofProduct(problem, product)} that ${places.length === 1 ? "it needs" : "they need"}`;
  const opening = `${when}, ${listed(places)} can receive`;
  if (served === 0) return `${opening} none of ${wanted}, as every way is too slow.`;
  const causes = describeLimits(problem, shortfall, "routes can carry in that time only");
  return `${opening} at most ${showApart(served, need)} of ${wanted}: ${causes}.`;
}

function describeUsedUp({ sources, products }: Problem, { full, exhausted }: DesignBottleneck): (string | false)[] {
  const stocks = exhausted.map(
    ({ source, product }) => sources[source] + (products ? ` (${products[product].name})` : ""),
  );
  const handlers = listed(full.map((source) => sources[source]));
  return [
    full.length > 0 &&
      `${handlers} already ${full.length === 1 ? "sends all that it" : "send all that they"} can handle.`,
    stocks.length > 0 && `No stock is left at ${listed(stocks)}.`,
  ];
}
