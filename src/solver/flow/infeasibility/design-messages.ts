// Tells the analyst why a network with hubs or products has no plan, where its amounts or a minimum cut show it.

import { listed, showApart, showNumber } from "../../../model/format";
import { hubAtSource } from "../../../model/network/hubs";
import { atMost, indices, sum } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import { placesByProduct } from "../../../model/places";
import { packOf, type Problem } from "../../../model/problem";
import { leastLoadOn } from "../../../model/route-limits";
import { DRIFT } from "../../../model/tolerances";
import { describeLimits, designShortfallOf, ofProduct } from "./design-shortfall";
import { imbalanceMessage } from "./messages";

/** Why the amounts cannot be moved at any deadline or cost. Nothing where flows see no obstacle. */
export function designAmountsMessage(problem: Problem, given: Options): string | undefined {
  const options = { ...given, deadline: null };
  const epsilon = DRIFT * sum(problem.demand);
  const imbalances = placesByProduct(problem, options).map((places, product) =>
    imbalanceMessage(problem, places, ofProduct(problem, product), epsilon),
  );
  const message = imbalances.find(Boolean) ?? leastLoadsMessage(problem, options) ?? cutMessage(problem, options);
  const packs = problem.packSize > 0 ? ` Amounts count whole packs of ${showNumber(problem.packSize)}.` : "";
  return message && message + packs;
}

/** For a source that has to send more than it can handle, or than it has. */
function leastLoadsMessage(problem: Problem, options: Options): string | undefined {
  const { sources, destinations, throughput } = problem;
  const n = destinations.length;
  const byProduct = placesByProduct(problem, options);
  for (const [source, name] of sources.entries()) {
    const isHub = !!hubAtSource(problem, source);
    const amount = (key: "least" | "most"): number => packOf(problem) * sum(byProduct.map((each) => each[source][key]));
    const required = sum(indices(n).map((j) => leastLoadOn(problem, source * n + j)));
    const most = Math.min(throughput[source], isHub ? Infinity : amount("most"));
    const limit = (other: number): string =>
      `${most === throughput[source] ? "can handle" : "has"} only ${showApart(most, other)}`;
    const fix = `or raise its ${most === throughput[source] ? "throughput" : "supply"}`;
    if (!atMost(required, most))
      return `The loads that are fixed or required from ${name} come to ${showApart(required, most)}, but it ${limit(required)}. Lower one, ${fix}.`;
    if (!isHub && !atMost(amount("least"), most))
      return `By its rule ${name} must send ${showApart(amount("least"), most)}, but it ${limit(amount("least"))}. Change the rule, ${fix}.`;
  }
  return undefined;
}

function cutMessage(problem: Problem, options: Options): string | undefined {
  const shortfall = designShortfallOf(problem, options);
  if (!shortfall) return undefined;
  const { product, places, need, served, limits, routes } = shortfall;
  const isOne = places.length === 1;
  const them = isOne ? "it" : "them";
  const amount = `${showApart(need, served)}${ofProduct(problem, product)}`;
  const opening = `${listed(places)} ${isOne ? `needs ${amount}` : `need ${amount} together`}, but`;
  if (served === 0)
    return `${opening} no way from a place with stock can carry any to ${them}. Open a route, or raise a capacity or a throughput that is 0.`;
  const fixes = [
    limits.some(({ limit }) => limit === "throughput") && "a throughput",
    limits.some(({ limit }) => limit === "stock") && "a supply",
    routes.length > 0 && "a capacity",
  ].filter(Boolean);
  const causes = describeLimits(problem, shortfall, "route capacities allow");
  return `${opening} at most ${showApart(served, need)} can reach ${them}: ${causes}. Raise ${fixes.join(" or ")}, or open another route.`;
}
