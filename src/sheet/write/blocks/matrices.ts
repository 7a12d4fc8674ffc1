import { hubAtSource } from "../../../model/network/hubs";
import { clean, indices, largest, sum } from "../../../model/numbers";
import { hasTimes } from "../../../model/problem";
import { deliveriesOf } from "../../../model/schedule/deliveries";
import { partOf, type Area } from "../../area";
import type { PlanPart, PlanName } from "../../plan-record";
import { valueOf, type CellEntry, type Step } from "../../steps";
import { formatSteps } from "../format/number-formats";
import type { DispatchCells } from "../formulas/context";
import { added } from "../formulas/expressions";
import { hasHubStarts, productTableRow, waitCells } from "../formulas/network-cells";
import { absolute, relative } from "../formulas/references";
import { directTripTime } from "../formulas/trip-time";
import type { ResultRows, ResultValues } from "../result-values";
import { styled, type BlockContext, type PlanBlock } from "./block";

interface ResultMatrix {
  readonly part: PlanPart;
  readonly name?: PlanName;
  /** Its first row in the block, where that holds several. */
  readonly top?: number;
  readonly caption: string;
  /** Numbers are totalled by their sum, and moments by the latest. */
  readonly kind: "number" | "moment";
  readonly totalLabel: string;
  readonly formula: (source: number, destination: number) => string;
}

/** The quantities, the routes used and their times, each with a row per source. */
export function matrixBlocks(context: BlockContext, results: ResultValues, list: DispatchCells): PlanBlock[] {
  const { problem } = context;
  const quantity = (i: number, j: number): string => relative("Quantity", 2 + i, 1 + j);
  const time = (i: number, j: number): string => {
    const direct = directTripTime(context, i, j, quantity(i, j));
    const start = hasHubStarts(problem) && hubAtSource(problem, i) && waitCells(problem).starts.at(i);
    const lastTrip = `SUMPRODUCT(MAX(${rowsOnRoute(list, i, j)}*${list.time}))`;
    // A load that no trip carries takes at least as long as one trip.
    const done = problem.hasTrips ? `IF(${lastTrip}>0,${lastTrip},${direct})` : added(start, direct);
    return `IF(${quantity(i, j)}>0,${done},"")`;
  };
  const legend = `As solved, green routes are used${hasTimes(problem) ? " and orange ones arrive last" : ""}.`;
  const matrices: (ResultMatrix & { name: PlanName })[] = [
    {
      part: "Quantity",
      name: "Plan_Quantity",
      caption: `Quantities. ${legend}`,
      kind: "number",
      totalLabel: "Total",
      formula: (i, j) => `SUMPRODUCT(${rowsOnRoute(list, i, j)}*${list.quantity})`,
    },
    {
      part: "Used",
      name: "Plan_Used",
      caption: "Routes used",
      kind: "number",
      totalLabel: "Routes",
      formula: (i, j) => `IF(${quantity(i, j)}>0,1,0)`,
    },
    { part: "Time", name: "Plan_Time", caption: "Delivery times", kind: "moment", totalLabel: "Latest", formula: time },
  ];
  return matrices
    .filter(({ kind }) => kind === "number" || hasTimes(problem))
    .map((matrix) => matrixBlock(context, matrix, results[matrix.name]));
}

/** A table of quantities for each product. Only the formulas need them, since the list says the same. */
export function productsBlock(context: BlockContext, list: DispatchCells): PlanBlock | undefined {
  const { problem, plan } = context;
  const tables = problem.products?.map(({ name }, product) => {
    const values = problem.sources.map(() => problem.destinations.map(() => 0));
    for (const { source, destination, products } of plan) values[source][destination] = products?.[product] ?? 0;
    // A quantity of 0 that is typed over a row's sum drops the row.
    const loads = `(${list.quantity}<>0)*${list[`product${product}`]}`;
    const matrix: ResultMatrix = {
      part: "Products",
      top: productTableRow(problem, product),
      caption: `Quantities of ${name}`,
      kind: "number",
      totalLabel: "Total",
      formula: (i, j) => `SUMPRODUCT(${rowsOnRoute(list, i, j)}*${loads})`,
    };
    return matrixBlock(context, matrix, values);
  });
  if (!tables) return undefined;
  return {
    ...tables[0],
    entries: tables.flatMap(({ entries }, product) => (product > 0 ? [[], ...entries] : entries)),
    looks: (area) => tables.flatMap(({ looks }, k) => looks(partOf(area, productTableRow(problem, k), 0))),
  };
}

function rowsOnRoute(list: DispatchCells, i: number, j: number): string {
  return `EXACT(${list.source},${absolute("Quantity", 2 + i, 0)})*EXACT(${list.destination},${absolute("Quantity", 1, 1 + j)})`;
}

function matrixBlock(context: BlockContext, matrix: ResultMatrix, values: ResultRows): PlanBlock {
  const { problem, calculated, formatOf } = context;
  const { part, name, top = 0, caption, kind, totalLabel, formula } = matrix;
  const m = problem.sources.length;
  const n = problem.destinations.length;
  const totalOf = (line: readonly CellEntry[], cells: string): CellEntry => {
    const numbers = line.map((entry) => Number(valueOf(entry)));
    return kind === "moment"
      ? calculated(clean(largest(numbers)), () => `MAX(${cells})`)
      : calculated(clean(sum(numbers)), () => `SUM(${cells})`);
  };
  const body = values.map((row, i) => [
    problem.sources[i],
    ...row.map((value, j) => calculated(value, () => formula(i, j))),
    totalOf(row, relative(part, top + 2 + i, 1, 1, n)),
  ]);
  const rowTotals = body.map((row) => [row[n + 1]]);
  const columnTotals = indices(n + 1).map((j) => {
    const column = body.map((row) => row[j + 1]);
    return totalOf(column, relative(part, top + 2, 1 + j, m));
  });
  const numbersIn = (area: Area): Area => partOf(area, 2, 1, m, n);
  const hasFormulas = typeof columnTotals[0] === "object";
  const unusedRouteLooks = (area: Area): Step[] => {
    if (kind === "number") return [styled(numbersIn(area), "note")];
    // An unused route has no time, and needs a format only where an edit can give it one.
    return hasFormulas ? [{ kind: "format", area: numbersIn(area), format: formatOf(kind, "") }] : [];
  };
  return {
    part,
    gap: 1,
    isAnchored: true,
    entries: [[caption], ["From \\ To", ...problem.destinations, totalLabel], ...body, [totalLabel, ...columnTotals]],
    names: (area) => (name ? { [name]: numbersIn(area) } : {}),
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 1, 0, m + 2), "label"),
      styled(partOf(area, 1, 1, 1, n + 1), "header"),
      ...unusedRouteLooks(area),
      styled(partOf(area, 2, n + 1, m), "total"),
      styled(partOf(area, m + 2, 1, 1, n + 1), "total"),
      ...formatSteps(context, partOf(area, 2, n + 1), rowTotals, () => kind),
      ...formatSteps(context, partOf(area, m + 2, 1), [columnTotals], () => kind),
      ...usedRouteLooks(context, matrix, values, numbersIn(area)),
    ],
  };
}

function usedRouteLooks(context: BlockContext, { kind }: ResultMatrix, values: ResultRows, numbers: Area): Step[] {
  const { problem, plan, formatOf } = context;
  const deliveries = deliveriesOf(problem, plan);
  return plan.flatMap(({ source, destination }, k): Step[] => {
    if (kind === "number" && values[source][destination] === 0) return [];
    const cell = partOf(numbers, source, destination);
    const colour = styled(cell, deliveries[k].critical ? "critical" : "used");
    const format = formatOf(kind, values[source][destination]);
    return kind === "number" && format === "General" ? [colour] : [colour, { kind: "format", area: cell, format }];
  });
}
