// Where the blocks for hubs and products have their cells. It follows from the problem alone, so that these blocks and
// the checks can refer to each other.

import { hasHubs } from "../../../model/network/hubs";
import { hasTimes, productsOf, type Problem } from "../../../model/problem";
import { absolute, matrixCells, type MatrixCells } from "./references";

/** The first row of a product's table in the block of products. Each has a caption, headings, totals and a gap. */
export function productTableRow({ sources }: Problem, product: number): number {
  return product * (sources.length + 4);
}

/** The table of one product's quantities. Without products it is the table of all quantities. */
export function productCells(problem: Problem, product: number): MatrixCells {
  const m = problem.sources.length;
  const n = problem.destinations.length;
  return problem.products
    ? matrixCells("Products", m, n, productTableRow(problem, product))
    : matrixCells("Quantity", m, n);
}

/** Without hubs and products, the totals of the table of quantities are all the balances that there are. */
export function hasBalances(problem: Problem): boolean {
  return hasHubs(problem) || !!problem.products;
}

interface BalanceCells {
  /** What counts against each supply: a row for each source, and a column for each product. */
  readonly sent: string;
  /** What counts toward each demand: a row for each product, and a column for each destination. */
  readonly received: string;
  readonly receivedAt: (product: number, destination: number) => string;
  readonly productsAcross: string;
  readonly productsDown: string;
}

export function balanceCells(problem: Problem): BalanceCells {
  const m = problem.sources.length;
  const n = problem.destinations.length;
  const count = productsOf(problem).length;
  const labels = {
    productsAcross: absolute("Balances", 1, 1, 1, count),
    productsDown: absolute("Balances", m + 3, 0, count),
  };
  if (!hasBalances(problem)) {
    const { bySource, byDestination, receivedBy } = productCells(problem, 0);
    return { ...labels, sent: bySource, received: byDestination, receivedAt: (_, j) => receivedBy(j) };
  }
  return {
    ...labels,
    sent: absolute("Balances", 2, 1, m, count),
    received: absolute("Balances", m + 3, 1, count, n),
    receivedAt: (product, j) => absolute("Balances", m + 3 + product, 1 + j),
  };
}

export type HubField = "hub" | "product" | "received" | "drawn" | "sent" | "kept" | "throughput" | "start" | "remark";

/** The remark on a hub that nothing passes. Any other remark in the table of hubs is a fault. */
export const UNUSED_HUB = "Not used";

/** The columns of the table of hubs. */
export function hubFields(problem: Problem): HubField[] {
  const { hubs, supply, supplyRule, demand } = problem;
  const isShown: Partial<Record<HubField, boolean>> = {
    product: !!problem.products,
    drawn: hubs.some(({ source }) => supply[source] > 0 || supplyRule[source] === ">="),
    kept: hubs.some(({ destination }) => demand[destination] > 0),
    throughput: hubs.some(({ source }) => problem.throughput[source] < Infinity),
    start: hasTimes(problem),
  };
  const fields = ["hub", "product", "received", "drawn", "sent", "kept", "throughput", "start", "remark"] as const;
  return fields.filter((field) => isShown[field] ?? true);
}

interface HubCells {
  readonly column: (field: HubField) => string;
  /** `hub` is its position among the problem's hubs. An amount that has no column is 0. */
  readonly at: (field: HubField, hub: number, product: number, count?: number) => string;
}

/** Each hub has a row for its totals, and then one for each product if there are any. */
export function hubCells(problem: Problem): HubCells {
  const fields = hubFields(problem);
  const rowsPerHub = 1 + (problem.products?.length ?? 0);
  const rowOf = (hub: number, product: number): number => 2 + hub * rowsPerHub + (problem.products ? 1 + product : 0);
  return {
    column: (field) => absolute("Hubs", 2, fields.indexOf(field), problem.hubs.length * rowsPerHub),
    at: (field, hub, product, count) =>
      fields.includes(field) ? absolute("Hubs", rowOf(hub, product), fields.indexOf(field), count) : "0",
  };
}

export function hasHubStarts(problem: Problem): boolean {
  return hasHubs(problem) && hasTimes(problem);
}

/** A column of the block of waits, which has a row for each source. */
interface WaitColumn {
  readonly all: string;
  readonly at: (source: number) => string;
}

interface WaitCells {
  readonly starts: WaitColumn;
  /** How long each source's load for a hub takes. */
  readonly durationsTo: (hub: number) => WaitColumn;
  /** The starts that are known after so many passes, and -1 for the others. */
  readonly pass: (count: number) => WaitColumn;
  /** No chain is longer than the number of hubs, so those that are still unknown here wait in a circle. */
  readonly lastPass: WaitColumn;
}

export function waitCells({ sources, hubs }: Problem): WaitCells {
  const column = (j: number): WaitColumn => ({
    all: absolute("Waits", 2, j, sources.length),
    at: (source) => absolute("Waits", 2 + source, j),
  });
  const pass = (count: number): WaitColumn => column(2 + hubs.length + count);
  return { starts: column(1), durationsTo: (hub) => column(2 + hub), pass, lastPass: pass(hubs.length) };
}
