import { goesShort } from "../../../model/network/hub-reports";
import { atMost, clean } from "../../../model/numbers";
import { demandRulesOf } from "../../../model/places";
import { productsOf, type Problem } from "../../../model/problem";
import { partOf } from "../../area";
import { formatSteps } from "../format/number-formats";
import { balanceCells } from "../formulas/network-cells";
import { relative } from "../formulas/references";
import type { Report } from "../report";
import { netAmounts } from "./balances";
import { styled, type BlockContext, type PlanBlock } from "./block";

interface ShortDelivery {
  readonly destination: number;
  readonly product: number;
  readonly demand: number;
  readonly received: number;
  readonly quantity: number;
}

/**
 * For each product, the amount below which a destination goes short. Beside destinations that must be served, one that
 * may take less never does.
 */
export function fullDemands(problem: Problem): number[][] {
  const rules = demandRulesOf(problem, { shortage: "most", shipAll: false });
  return productsOf(problem).map(({ demand }) => demand.map((amount, j) => (rules[j] === "<=" ? 0 : amount)));
}

/** As the sheet's formulas find them, by destination and then by product. */
export function shortfallsOf(report: Report): ShortDelivery[] {
  const { problem, options, plan } = report;
  if (!goesShort(problem, options, plan)) return [];
  const amounts = netAmounts(report);
  const demands = fullDemands(problem);
  return problem.destinations.flatMap((_, destination) =>
    demands.flatMap((own, product) => {
      const demand = own[destination];
      const received = amounts[product].received[destination];
      if (atMost(demand, received)) return [];
      return { destination, product, demand, received, quantity: clean(demand - received) };
    }),
  );
}

/** The destinations that get less than their demand, if there are any. */
export function shortageBlock(context: BlockContext): PlanBlock | undefined {
  const { problem, copies, calculated } = context;
  const { products } = problem;
  const labels = ["Destination", ...(products ? ["Product"] : [])];
  const rows = shortfallsOf(context).map(({ destination, product, demand, received, quantity }, k) => {
    const cell = (column: number): string => relative("Unmet", 2 + k, labels.length + column);
    return [
      problem.destinations[destination],
      ...(products ? [products[product].name] : []),
      calculated(demand, () => copies.fullDemand?.at(product, destination) ?? "0"),
      calculated(received, () => balanceCells(problem).receivedAt(product, destination)),
      calculated(quantity, () => `MAX(0,${cell(0)}-${cell(1)})`),
      // A printed page may begin at this row, with no headings, so it says what it is.
      " short",
    ];
  });
  if (rows.length === 0) return undefined;
  return {
    part: "Unmet",
    gap: 1,
    entries: [["Who goes short"], [...labels, "Demand", "Gets", "Short by"], ...rows],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 1, 0, 1, labels.length), "label"),
      styled(partOf(area, 1, labels.length, 1, 3), "header"),
      styled(partOf(area, 2, 0, rows.length, rows[0].length), "row"),
      ...formatSteps(context, partOf(area, 2, 0), rows, () => "number"),
    ],
  };
}
