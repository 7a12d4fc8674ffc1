// A hub passes goods on. It starts to send once all that comes in is unloaded, so the routes in use form no circle.

import { indices, largest, sum } from "../../../model/numbers";
import { hasTimes } from "../../../model/problem";
import { findCircle, routesBetweenHubs } from "../../core/design/circles";
import type { DesignColumns } from "../design/columns";
import { minus, plus, times, type LinearExpression } from "../highs/model";
import type { RuleRows } from "./rule-rows";

export const hubRows: RuleRows = {
  inDesign(builder, columns) {
    const { problem, products, sourceCount } = columns.design;
    for (const { source, destination } of problem.hubs) {
      products.forEach(({ least, most }, product) => {
        const kept = sourceCount + destination;
        const name = `hub_${source + 1}${columns.suffixOf(product)}`;
        const gain = gainAt(columns, destination, product);
        builder.between(name, least[kept] - most[source], gain, most[kept] - least[source]);
      });
    }
    addOrderRows(columns);
  },
};

/** What a destination receives of a product, less what it sends on if it is a hub. */
export function gainAt(columns: DesignColumns, destination: number, product: number): LinearExpression {
  const hub = columns.design.sourceOfHub[destination];
  const sent = hub < 0 ? [] : columns.load(columns.routesFrom(hub), product);
  return [...columns.load(columns.routesTo(destination), product), ...times(-1, sent)];
}

/**
 * Each hub gets a rank, and a route in use leads to a higher one (Miller, Tucker and Zemlin 1960). One product with no
 * minimums needs no such rows, because its circles can be taken out of a plan at no loss.
 */
function addOrderRows(columns: DesignColumns): void {
  const { builder, design } = columns;
  const { problem, from, to, sourceOfHub } = design;
  const between = routesBetweenHubs(design);
  const canCancel = design.products.length === 1 && between.every((route) => design.least[route] === 0);
  if (!hasTimes(problem) || canCancel || !findCircle(design, between)) return;
  const count = problem.hubs.length;
  const ranks = columnForEachHub(columns, "rank", count - 1);
  for (const route of between) {
    const fall = [...ranks[from[route]], ...times(-1, ranks[sourceOfHub[to[route]]])];
    builder.atMost(`order_${columns.nameOf(route)}`, [...fall, ...plus(columns.used(route), count)], count - 1);
  }
}

/**
 * (29) s + t y + t' x <= z, where s is the start of the route's source. A route into a hub ends by that hub's start in
 * place of z. Without a z the deadline takes its place, and the limits of x see to the routes that touch no hub.
 */
export function addFinishRows(columns: DesignColumns, z: number | undefined): void {
  const { builder, design } = columns;
  const { from, to, sourceOfHub, destinationOfHub, deadline } = design;
  if (z === undefined && deadline === Infinity) return;
  const horizon = Math.min(deadline, latestStart(columns));
  const starts = columnForEachHub(columns, "s", horizon);
  const addFinish = (name: string, done: LinearExpression): void =>
    z === undefined ? builder.atMost(name, done, deadline) : builder.atMost(name, [...done, ...minus(z)], 0);

  for (const route of columns.routes) {
    const next = sourceOfHub[to[route]];
    const leavesHub = destinationOfHub[from[route]] >= 0;
    if (next < 0 && !leavesHub && z === undefined) continue;
    const name = `time_${columns.nameOf(route)}`;
    const done = [...starts[from[route]], ...columns.duration(route)];
    const overrun = next < 0 ? [] : [...done, ...times(-1, starts[next])];
    // A start is never after z, so only an unused route from hub to hub needs an M.
    if (next < 0) addFinish(name, done);
    else if (leavesHub) builder.atMost(name, [...overrun, ...plus(columns.used(route), horizon)], horizon);
    else builder.atMost(name, overrun, 0);
  }
  if (z !== undefined) for (const { source } of design.problem.hubs) addFinish(`start_${source + 1}`, starts[source]);
}

/** No chain of legs passes a hub twice. */
function latestStart(columns: DesignColumns): number {
  const { problem, travel, perUnit, limit } = columns.design;
  const longest = (route: number): number => travel[route] + perUnit[route] * limit[route];
  return sum(problem.hubs.map(({ destination }) => largest(columns.routesTo(destination).map(longest))));
}

/** By source. For one that is no hub, the expression is 0. */
function columnForEachHub({ builder, design }: DesignColumns, name: string, upper: number): LinearExpression[] {
  return indices(design.sourceCount).map((source) =>
    design.destinationOfHub[source] < 0 ? [] : plus(builder.column(`${name}_${source + 1}`, upper, false)),
  );
}
