// A network with hubs as a transportation problem, so that the same flows and minimum cuts apply to it. A hub becomes a
// row and a column that both have its throughput as their amount, and the route between them takes what is not passed on.

import { buildProblem } from "../../model/inputs/build";
import { hubAtDestination } from "../../model/network/hubs";
import { indices, roundDown, sum } from "../../model/numbers";
import { DEFAULT_OPTIONS, type Options } from "../../model/options";
import { placesByProduct, placesOf, wholeUnits } from "../../model/places";
import { hasTimes, onRoute, packOf, productsOf, type Problem } from "../../model/problem";
import { mostLoadOn } from "../../model/route-limits";
import { fixedTimeOn, loadBy, timePerUnit } from "../../model/schedule/route";

/** Hubs are served before any class of priority. */
const BEFORE_ALL = 0;

/** A relaxation that keeps the needs, and the upper limits of stock, throughput and routes. Amounts are in packs. */
interface Transshipment {
  /** Its first rows and columns are the network's own. A hub's own column holds only its own need. */
  readonly problem: Problem;
  readonly options: Options;
  readonly rows: readonly TransshipmentRow[];
}

export interface TransshipmentRow {
  /** The network's source that it belongs to. */
  readonly source: number;
  readonly amount: number;
  readonly limit: "stock" | "throughput";
  /** For a row that passes goods on, the column that receives them. */
  readonly inlet?: number;
}

/** For one product as if there were no other, or for all as if any could stand in for another. */
export function transshipmentOf(problem: Problem, options: Options, product: number | "all"): Transshipment {
  const { sources, destinations } = problem;
  const m = sources.length;
  const n = destinations.length;
  const whole = wholeUnits(problem, options);
  const inPacks = (amount: number): number => (whole ? roundDown(amount / packOf(problem)) : amount);
  const places = product === "all" ? placesOf(problem, options) : placesByProduct(problem, options)[product];
  const columns = places.slice(m).map(({ least }, destination) => ({ destination, need: least }));
  const unlimited = sum(columns.map(({ need }) => need)) + 1;
  const stockAt = (source: number): number => Math.min(places[source].most, unlimited);
  const throughputAt = (source: number): number => Math.min(inPacks(problem.throughput[source]), unlimited);
  const routes: { row: number; column: number; capacity: number }[] = [];
  const link = (row: number, column: number): unknown => routes.push({ row, column, capacity: Infinity });

  const rows = sources.map((_, source): TransshipmentRow => {
    const limit = stockAt(source) <= throughputAt(source) ? "stock" : "throughput";
    return { source, limit, amount: Math.min(stockAt(source), throughputAt(source)) };
  });
  const inlets = new Map<number, number>();
  for (const { source, destination } of problem.hubs) {
    const addJunction = (row: number, amount: number): number => {
      const inlet = columns.push({ destination, need: amount }) - 1;
      rows[row] = { source, amount, limit: "throughput", inlet };
      link(row, inlet);
      return inlet;
    };
    let inlet = addJunction(source, throughputAt(source));
    // What a hub keeps does not count against its throughput, so it leaves at a junction before that.
    if (columns[destination].need > 0 && throughputAt(source) < unlimited) {
      link(rows.length, inlet);
      link(rows.length, destination);
      inlet = addJunction(rows.length, unlimited);
    } else link(source, destination);
    if (stockAt(source) > 0) link(rows.push({ source, amount: stockAt(source), limit: "stock" }) - 1, inlet);
    inlets.set(destination, inlet);
  }

  const unitCost = product === "all" ? 0 : productsOf(problem)[product].unitCost;
  const deadline = (hasTimes(problem) ? options.deadline : null) ?? Infinity;
  const open = indices(m * n).filter((route) => problem.travelTime[route] + onRoute(unitCost, route) < Infinity);
  const starts = deadline < Infinity ? earliestStarts(problem, open, (source) => stockAt(source) > 0) : [];
  for (const route of open) {
    const row = Math.floor(route / n);
    const destination = route % n;
    const perPack = timePerUnit(problem, row, destination) * packOf(problem);
    const inTime =
      deadline < Infinity ? loadBy(starts[row] + fixedTimeOn(problem, route), perPack, deadline, whole) : Infinity;
    const capacity = Math.min(inPacks(mostLoadOn(problem, route)), inTime);
    routes.push({ row, column: inlets.get(destination) ?? destination, capacity });
  }

  const routeCapacity = new Float64Array(rows.length * columns.length);
  for (const { row, column, capacity } of routes) routeCapacity[row * columns.length + column] = capacity;
  const numbers = {
    TravelTime: new Float64Array(routeCapacity.length),
    RouteCapacity: routeCapacity,
    Supply: Float64Array.from(rows, ({ amount }) => amount),
    Demand: Float64Array.from(columns, ({ need }) => need),
    Priority: Float64Array.from(columns, (_, column) => (column < n ? problem.priority[column] : BEFORE_ALL)),
  };
  const texts = {
    Sources: rows.map(({ source }) => sources[source]),
    Destinations: columns.map(({ destination }) => destinations[destination]),
  };
  return {
    problem: buildProblem(rows.length, columns.length, { numbers, texts }),
    options: { ...DEFAULT_OPTIONS, fractional: !whole, shortage: options.shortage },
    rows,
  };
}

/** By source, a lower bound on when it can start to send: the shortest way to it from any stock (Bellman-Ford). */
function earliestStarts(problem: Problem, routes: readonly number[], hasStock: (source: number) => boolean): number[] {
  const n = problem.destinations.length;
  const starts = problem.sources.map((_, source): number => (hasStock(source) ? 0 : Infinity));
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const route of routes) {
      const hub = hubAtDestination(problem, route % n)?.source;
      const arrival = starts[Math.floor(route / n)] + fixedTimeOn(problem, route);
      if (hub === undefined || arrival >= starts[hub]) continue;
      starts[hub] = arrival;
      hasChanged = true;
    }
  }
  return starts;
}
