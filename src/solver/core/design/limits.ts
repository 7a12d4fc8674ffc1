// Designs with lower load limits and fewer routes. The limits are the M of formula (28), so tight ones speed up HiGHS.

import { atMost, roundDown, sum } from "../../../model/numbers";
import { hasTimes } from "../../../model/problem";
import { loadBy } from "../../../model/schedule/route";
import { SLIVER } from "../../../model/tolerances";
import { pick } from "../network";
import type { Design } from "./design";

/** Each pass takes the limits one hub further. */
const HUB_PASSES = 2;

/** The design with limits no higher than these, less the routes that can then carry nothing. */
export function withLimits(
  design: Design,
  productLimit: (route: number, product: number) => number,
  routeLimit: (route: number) => number = () => Infinity,
): Design {
  const minLoad = minLoadOf(design);
  const usable = (load: number): number => (load < minLoad ? 0 : design.whole ? roundDown(load) : load);
  const joint = design.limit.map((most, route) => usable(Math.min(most, routeLimit(route))));
  const limits = design.products.map(({ limit }, product) =>
    limit.map((most, route) => usable(Math.min(most, joint[route], productLimit(route, product)))),
  );
  const kept: number[] = [];
  let { missesMinimum } = design;
  for (let route = 0; route < joint.length; route++) {
    const least = design.least[route];
    let total = 0;
    for (const limit of limits) total += limit[route];
    joint[route] = Math.min(joint[route], total);
    missesMinimum ||= !atMost(least, joint[route]);
    if (joint[route] > 0) kept.push(route);
  }
  return {
    ...design,
    missesMinimum,
    from: pick(design.from, kept),
    to: pick(design.to, kept),
    travel: pick(design.travel, kept),
    perUnit: pick(design.perUnit, kept),
    routeCost: pick(design.routeCost, kept),
    least: pick(design.least, kept),
    limit: pick(joint, kept),
    products: design.products.map((product, k) => ({
      ...product,
      unitCost: pick(product.unitCost, kept),
      unitRevenue: pick(product.unitRevenue, kept),
      limit: pick(limits[k], kept),
    })),
  };
}

/** A route that can carry less than this is not worth using. */
export function minLoadOf({ products, least }: Design): number {
  let smallest = 1;
  for (const amounts of [least, ...products.flatMap((product) => [product.least, product.most])])
    for (const amount of amounts) if (amount > 0 && amount < smallest) smallest = amount;
  return SLIVER * smallest;
}

/** A hub takes in no more than it can send on or keep, and sends no more than it can get. */
export function withLimitsThroughHubs(design: Design, passes = HUB_PASSES): Design {
  const { from, to, sourceCount, destinationCount, sourceOfHub, destinationOfHub, throughput, products } = design;
  if (passes === 0 || design.problem.hubs.length === 0) return design;
  const totals = products.map(({ limit }) => {
    const outgoing = new Float64Array(sourceCount);
    const incoming = new Float64Array(destinationCount);
    limit.forEach((most, route) => {
      outgoing[from[route]] += most;
      incoming[to[route]] += most;
    });
    return { outgoing, incoming };
  });
  const mostIn = (j: number, product: number): number => {
    const hub = sourceOfHub[j];
    if (hub < 0) return Infinity;
    const { least, most } = products[product];
    return Math.min(totals[product].outgoing[hub], throughput[hub]) + most[sourceCount + j] - least[hub];
  };
  const mostOut = (i: number, product: number): number => {
    const hub = destinationOfHub[i];
    if (hub < 0) return Infinity;
    const { least, most } = products[product];
    return totals[product].incoming[hub] + most[i] - least[sourceCount + hub];
  };
  const limited = withLimits(design, (route, k) => Math.min(mostOut(from[route], k), mostIn(to[route], k)));
  return withLimitsThroughHubs(limited, passes - 1);
}

/** The design with each route limited to what can arrive by the deadline, if the legs before and after are the quickest. */
export function designByDeadline(design: Design, deadline: number): Design {
  if (deadline >= design.deadline || !hasTimes(design.problem)) return design;
  const { from, to, travel, perUnit, whole } = design;
  const { heads, tails } = quickestLegs(design);
  const inTime = (route: number): number =>
    loadBy(heads[from[route]] + travel[route] + tails[to[route]], perUnit[route], deadline, whole);
  return withLimitsThroughHubs({ ...withLimits(design, () => Infinity, inTime), deadline });
}

/** `heads` is the soonest that each source can start, and `tails` the least that follows a delivery to each destination. */
function quickestLegs(design: Design): { heads: Float64Array; tails: Float64Array } {
  const { from, to, travel, perUnit, whole, sourceCount, sourceOfHub, destinationOfHub, products } = design;
  const hasOwn = (place: number): boolean => sum(products.map(({ most }) => most[place])) > 0;
  const heads = Float64Array.from(destinationOfHub, (hub, i) => (hub < 0 || hasOwn(i) ? 0 : Infinity));
  const tails = Float64Array.from(sourceOfHub, (hub, j) => (hub < 0 || hasOwn(sourceCount + j) ? 0 : Infinity));
  // Bellman and Ford's shortest paths.
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let route = 0; route < from.length; route++) {
      const duration = travel[route] + (whole ? perUnit[route] : 0);
      const next = sourceOfHub[to[route]];
      const previous = destinationOfHub[from[route]];
      if (next >= 0 && heads[from[route]] + duration < heads[next]) {
        heads[next] = heads[from[route]] + duration;
        isChanged = true;
      }
      if (previous >= 0 && tails[to[route]] + duration < tails[previous]) {
        tails[previous] = tails[to[route]] + duration;
        isChanged = true;
      }
    }
  }
  return { heads, tails };
}
