import { listed, showNumber } from "./format";
import { balancesOf } from "./network/balances";
import { atMost, clean, sum } from "./numbers";
import type { Options } from "./options";
import { demandRulesOf } from "./places";
import type { Plan } from "./plan";
import { productsOf, type Problem } from "./problem";

interface Unmet {
  readonly destination: string;
  /** Where the problem has products. */
  readonly product?: string;
  readonly quantity: number;
}

/** What goes toward each destination's demand. With products, the destinations are listed once for each. */
export function receivedIn(problem: Problem, plan: Plan): number[] {
  return balancesOf(problem, plan).flatMap(({ delivered }) => delivered);
}

/** Destinations may get less than their demand. */
export function allowsShortage({ shortage, shipAll }: Options): boolean {
  return shortage !== null || shipAll;
}

/** Who goes short, in the table's order. A destination whose own rule is "at most" never does. */
export function unmetIn(problem: Problem, plan: Plan): Unmet[] {
  const balances = balancesOf(problem, plan);
  const rules = demandRulesOf(problem, { shortage: "most", shipAll: false });
  return problem.destinations.flatMap((destination, j) =>
    productsOf(problem).flatMap(({ name, demand }, k) => {
      const delivered = balances[k].delivered[j];
      if (rules[j] === "<=" || atMost(demand[j], delivered)) return [];
      return { destination, ...(problem.products && { product: name }), quantity: clean(demand[j] - clean(delivered)) };
    }),
  );
}

export function unmetTotal(problem: Problem, plan: Plan): number {
  return sum(unmetIn(problem, plan).map(({ quantity }) => quantity));
}

/** "15 are not delivered: Kielce goes short by 10 and Radom by 5." */
export function describeUnmet(unmet: readonly Unmet[]): string {
  if (unmet.length === 0) return "Nobody goes short.";
  const shares = unmet
    .toSorted((a, b) => b.quantity - a.quantity)
    .map(
      ({ destination, product, quantity }, k) =>
        `${destination} ${k === 0 ? "goes short " : ""}by ${showNumber(quantity)}${product ? ` of ${product}` : ""}`,
    );
  const missing = showNumber(sum(unmet.map(({ quantity }) => quantity)));
  return unmet.length > 1 ? `${missing} are not delivered: ${listed(shares)}.` : `${shares[0]}.`;
}
