import { CRITERIA, type Criterion } from "../../../model/criteria";
import { unitRevenueOn } from "../../../model/network/money";
import { siteCostOf, sitesOf } from "../../../model/network/sites";
import { indices, roundDown, roundUp, sum } from "../../../model/numbers";
import { criteriaInOrder, type Options } from "../../../model/options";
import { placesByProduct, wholeUnits } from "../../../model/places";
import { onRoute, packOf, productsOf, type Problem } from "../../../model/problem";
import { keptProductsOn, leastLoadOn, mostLoadOn } from "../../../model/route-limits";
import { fixedTimeOn, timePerUnit } from "../../../model/schedule/route";
import type { Design, DesignProduct } from "./design";
import { designByDeadline, withLimits, withLimitsThroughHubs } from "./limits";

/** Its limits keep some plan that is best on these criteria, and may shut out those that move more than they need. */
export function designOf(
  problem: Problem,
  options: Options,
  criteria: readonly Criterion[] = criteriaInOrder(options),
): Design {
  const given = givenDesign(problem, options);
  const seeksProfit = criteria.some((criterion) => CRITERIA[criterion].isMaximized);
  const worthwhile = given.products.map((_, product) => worthwhileLoads(given, product, seeksProfit));
  const limited = withLimits(given, (route, product) => worthwhile[product](route));
  return designByDeadline(withLimitsThroughHubs(limited), options.deadline ?? Infinity);
}

/** With the limits that the analyst's own numbers set. */
function givenDesign(problem: Problem, options: Options): Design {
  const m = problem.sources.length;
  const n = problem.destinations.length;
  const whole = wholeUnits(problem, options);
  const pack = packOf(problem);
  const cells: number[] = [];
  let missesMinimum = false;
  for (let cell = 0; cell < m * n; cell++) {
    if (problem.travelTime[cell] < Infinity) cells.push(cell);
    else if (leastLoadOn(problem, cell) > 0) missesMinimum = true;
  }
  const from = new Int32Array(cells.map((cell) => Math.floor(cell / n)));
  const to = new Int32Array(cells.map((cell) => cell % n));
  const byRoute = (value: (cell: number, route: number) => number): Float64Array => new Float64Array(cells.map(value));
  const packsWithin = (amount: number): number => (whole ? roundDown(amount / pack) : amount);

  const destinationOfHub = new Int32Array(m).fill(-1);
  const sourceOfHub = new Int32Array(n).fill(-1);
  for (const { source, destination } of problem.hubs) {
    destinationOfHub[source] = destination;
    sourceOfHub[destination] = source;
  }
  const isSite = new Uint8Array(m);
  for (const source of sitesOf(problem)) isSite[source] = 1;
  const throughput = Float64Array.from(problem.throughput, packsWithin);

  const places = placesByProduct(problem, options);
  const products = productsOf(problem).map((product, k): DesignProduct => {
    const most = Float64Array.from(places[k], (place) => place.most);
    const isOpen = (cell: number): boolean => onRoute(product.unitCost, cell) < Infinity;
    // The route must carry the sum of its kept products, so a limit for each fixes it.
    const kept = (cell: number): number => packsWithin(keptProductsOn(problem, cell)?.[k] ?? Infinity);
    const mostSent = (i: number): number => (destinationOfHub[i] < 0 ? most[i] : Infinity);
    const mostReceived = (j: number): number => (sourceOfHub[j] < 0 ? most[m + j] : Infinity);
    return {
      least: Float64Array.from(places[k], (place) => place.least),
      most,
      unitCost: byRoute((cell, r) =>
        isOpen(cell) ? (onRoute(product.unitCost, cell) + problem.handlingCost[from[r]]) * pack : 0,
      ),
      unitRevenue: byRoute((cell) => unitRevenueOn(problem, product, cell) * pack),
      limit: byRoute((cell, r) => (isOpen(cell) ? Math.min(mostSent(from[r]), mostReceived(to[r]), kept(cell)) : 0)),
    };
  });
  return {
    problem,
    options,
    whole,
    sourceCount: m,
    destinationCount: n,
    deadline: Infinity,
    from,
    to,
    travel: byRoute((cell) => fixedTimeOn(problem, cell)),
    perUnit: byRoute((_, r) => timePerUnit(problem, from[r], to[r]) * pack),
    routeCost: byRoute((cell) => onRoute(problem.routeCost, cell)),
    least: byRoute((cell) => (whole ? roundUp(leastLoadOn(problem, cell) / pack) : leastLoadOn(problem, cell))),
    limit: byRoute((cell, r) => Math.min(packsWithin(mostLoadOn(problem, cell)), throughput[from[r]])),
    missesMinimum,
    products,
    destinationOfHub,
    sourceOfHub,
    throughput,
    isSite,
    siteCost: Float64Array.from(indices(m), (source) => siteCostOf(problem, source)),
    maxSites: problem.maxSites,
    quotas: problem.allocation?.quotas ?? [],
  };
}

/**
 * The most of a product that each route is worth carrying. A load that exceeds both what must be sent before the route
 * and what is wanted after it can be cut, and no criterion loses. Unlike min(a, b), this holds under the rule ">=".
 */
function worthwhileLoads(design: Design, product: number, seeksProfit: boolean): (route: number) => number {
  const { from, to, sourceCount, destinationOfHub, sourceOfHub } = design;
  const { least, most, unitCost, unitRevenue } = design.products[product];
  const leavesHub = (route: number): boolean => destinationOfHub[from[route]] >= 0;
  const entersHub = (route: number): boolean => sourceOfHub[to[route]] >= 0;
  const pays = (route: number): boolean => seeksProfit && unitRevenue[route] > unitCost[route];
  const minimumsOn = (test: (route: number) => boolean): number =>
    sum(design.least.filter((load, route) => load > 0 && test(route)));

  const wanted = wantedAmounts(design, product);
  const wantedFromHubs = wanted.slice();
  for (let route = 0; route < from.length; route++)
    if (leavesHub(route) && pays(route)) wantedFromHubs[to[route]] = most[sourceCount + to[route]];
  const beforeHub = sum(least.subarray(0, sourceCount)) + minimumsOn(entersHub);
  const afterHub = sum(wantedFromHubs) + minimumsOn(leavesHub);
  // Only a minimum can make goods go round a circle, and so pass one route more than once.
  const available = sum(most.subarray(0, sourceCount)) + minimumsOn((route) => leavesHub(route) && entersHub(route));
  return (route) => {
    const before = leavesHub(route) ? beforeHub : least[from[route]];
    const after = entersHub(route) ? afterHub : pays(route) ? Infinity : wanted[to[route]];
    return Math.min(available, Math.max(before, after, design.least[route]));
  };
}

/** By destination: what it must receive, or what counts towards a quota. */
function wantedAmounts(design: Design, product: number): Float64Array {
  const { sourceCount, destinationCount, quotas, whole } = design;
  const wanted = design.products[product].least.slice(sourceCount);
  for (const { ceilings } of quotas) {
    for (let j = 0; j < destinationCount; j++) {
      const ceiling = ceilings[product * destinationCount + j];
      wanted[j] = Math.max(wanted[j], whole ? Math.ceil(ceiling) : ceiling);
    }
  }
  return wanted;
}
