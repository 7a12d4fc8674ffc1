// The minimum cut of a network with hubs or products: who cannot be served, and which limits are to blame.

import { listed, showNumber } from "../../../model/format";
import { clean, indices, sum } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import { packOf, productsOf, type Problem } from "../../../model/problem";
import { networkOf } from "../../core/network";
import { findFlow } from "../feasible-flow";
import { transshipmentOf, type TransshipmentRow } from "../transshipment";
import { labelOf, minimalDeficientSet, routeName, shortfallOf } from "./shortfall";

/** Amounts are in the analyst's units. */
export interface DesignShortfall {
  readonly product: number | "all";
  /** The names of the destinations that cannot all be served. */
  readonly places: readonly string[];
  readonly need: number;
  readonly served: number;
  /** The stocks and throughputs that are used up on the way to them. */
  readonly limits: readonly TransshipmentRow[];
  /** The other routes that lead their way, each with the most that it can carry. */
  readonly routes: readonly { readonly name: string; readonly load: number }[];
}

/** For a product by itself, or else for all together. Nothing where flows see no obstacle by the options' deadline. */
export function designShortfallOf(problem: Problem, options: Options): DesignShortfall | undefined {
  for (const product of indices(productsOf(problem).length)) {
    const shortfall = shortfallFor(problem, options, product);
    if (!shortfall) continue;
    // All products share a throughput, so one of them alone may understate how much more it takes.
    const isShared = problem.products && shortfall.limits.some(({ limit }) => limit === "throughput");
    const pooled = isShared ? shortfallFor(problem, options, "all") : undefined;
    return pooled && pooled.need - pooled.served > shortfall.need - shortfall.served ? pooled : shortfall;
  }
  return problem.products && shortfallFor(problem, options, "all");
}

function shortfallFor(problem: Problem, options: Options, product: number | "all"): DesignShortfall | undefined {
  const reduction = transshipmentOf(problem, options, product);
  const network = networkOf(reduction.problem, reduction.options);
  const flow = findFlow(network);
  if ("loads" in flow) return undefined;
  const pack = packOf(problem);
  const isNeedy = (place: number): boolean =>
    place - network.sourceCount < problem.destinations.length && network.least[place] > 0;
  // A smaller set of several places would understate how much is missing.
  const smallest = minimalDeficientSet(network, flow.deficient);
  const cut = smallest.filter(isNeedy).length === 1 ? smallest : flow.deficient;
  const needy = cut.filter(isNeedy);
  const { exhausted, full } = shortfallOf(network, cut, Infinity);
  const inside = new Set(cut.map((place) => place - network.sourceCount));
  const limits = exhausted
    .map((row) => ({ ...reduction.rows[row], amount: pack * reduction.rows[row].amount }))
    // A hub inside the cut only passes on what reaches it.
    .filter(({ inlet = -1 }) => !inside.has(inlet));
  const routes = full.map(({ route, load }) => ({ name: routeName(network, route), load: pack * load }));
  return {
    product,
    places: needy.map((place) => labelOf(network, place)),
    need: clean(pack * sum(needy.map((place) => network.least[place]))),
    served: clean(sum(limits.map(({ amount }) => amount)) + sum(routes.map(({ load }) => load))),
    limits,
    routes,
  };
}

/** " of Pears", to follow an amount. It is empty where the problem has no products. */
export function ofProduct({ products }: Problem, product: number | "all"): string {
  if (!products) return "";
  return ` of ${product === "all" ? "all products" : products[product].name}`;
}

/** "North can handle only 7, and Quay has only 6". `routesAllow` introduces the loads of the routes. */
export function describeLimits(problem: Problem, { limits, routes }: DesignShortfall, routesAllow: string): string {
  const clause = (kind: TransshipmentRow["limit"], one: string, several: string): string | false => {
    const rows = limits.filter(({ limit }) => limit === kind);
    const names = listed(rows.map(({ source }) => problem.sources[source]));
    const most = showNumber(sum(rows.map(({ amount }) => amount)));
    if (rows.length > 1) return `${names} ${several} only ${most} between them`;
    return rows.length === 1 && `${names} ${one} only ${most}`;
  };
  const loads = routes.map(({ name, load }) => `${showNumber(load)} from ${name}`);
  return [
    clause("throughput", "can handle", "can handle"),
    clause("stock", "has", "have"),
    loads.length > 0 && `${routesAllow} ${listed(loads)}`,
  ]
    .filter(Boolean)
    .join(", and ");
}
