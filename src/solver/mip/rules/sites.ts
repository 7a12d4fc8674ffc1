// Only a site that is open sends anything. This is formula (28) for a source in place of a route.

import { indices, sum } from "../../../model/numbers";
import { TOLERANCE } from "../../../model/tolerances";
import type { DesignColumns } from "../design/columns";
import { minus, plus } from "../highs/model";

/** For the sites whose u something has asked for. */
export function addSiteRows(columns: DesignColumns): void {
  const { builder, design, openColumns } = columns;
  if (openColumns.size === 0) return;
  const sources = indices(design.sourceCount);
  const capacities = sources.map((source) => capacityOf(columns, source));
  for (const [source, u] of openColumns) {
    const routes = columns.routesFrom(source);
    builder.atMost(`site_${source + 1}`, [...columns.load(routes), ...minus(u, capacities[source])], 0);
    for (const route of routes) addLinkRows(columns, route, u, capacities[source]);
  }
  addCoverRows(columns, capacities);
}

function capacityOf(columns: DesignColumns, source: number): number {
  const { products, throughput, destinationOfHub } = columns.design;
  const routes = columns.routesFrom(source);
  const hub = destinationOfHub[source];
  const byProduct = products.map(({ most }, product) => {
    const arriving = hub < 0 ? 0 : columns.mostLoad(columns.routesTo(hub), product);
    return Math.min(most[source] + arriving, columns.mostLoad(routes, product));
  });
  return Math.min(throughput[source], columns.mostLoad(routes), sum(byProduct));
}

/** The site's own row implies these where u is whole. They make the relaxation far tighter (Balinski 1965). */
function addLinkRows(columns: DesignColumns, route: number, u: number, capacity: number): void {
  const { builder, design } = columns;
  const name = `open_${columns.nameOf(route)}`;
  const y = columns.usedColumns.get(route);
  if (y !== undefined) return builder.atMost(name, [...plus(y), ...minus(u)], 0);
  design.products.forEach(({ limit }, product) => {
    if (limit[route] === 0 || limit[route] >= capacity) return;
    builder.atMost(name + columns.suffixOf(product), [...columns.load([route], product), ...minus(u, limit[route])], 0);
  });
}

/**
 * The open sites can send what is needed, both at the first leg and at the last. That follows from the other rows, and
 * gives a solver a knapsack to make cuts from.
 */
function addCoverRows(columns: DesignColumns, capacities: readonly number[]): void {
  const { problem, products, sourceCount, destinationCount, sourceOfHub, to } = columns.design;
  const customers = indices(destinationCount).filter((destination) => sourceOfHub[destination] < 0);
  const needed = sum(products.flatMap(({ least }) => customers.map((j) => least[sourceCount + j])));
  const addCover = (name: string, limitOf: (source: number) => number): void => {
    const sent = capacities.map((capacity, source) => Math.min(capacity, limitOf(source)));
    const left = needed - sum(sent.filter((_, source) => !columns.openColumns.has(source)));
    const terms = [...columns.openColumns].flatMap(([source, u]) => plus(u, Math.min(left, sent[source])));
    if (left > TOLERANCE * needed) columns.builder.atLeast(name, terms, left);
  };
  const toCustomers = (source: number): number[] =>
    columns.routesFrom(source).filter((route) => sourceOfHub[to[route]] < 0);
  addCover("cover", (source) => columns.mostLoad(toCustomers(source)));
  if (problem.hubs.length > 0) addCover("cover_supply", (source) => sum(products.map(({ most }) => most[source])));
}
