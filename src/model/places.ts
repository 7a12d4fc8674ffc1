import { hubAtDestination } from "./network/hubs";
import { roundDown, roundUp, sum } from "./numbers";
import type { Options } from "./options";
import { hasRevenue, productsOf, type Problem, type Relation } from "./problem";
import { ROUNDING } from "./tolerances";

/** Whether every quantity is a whole number of packs. */
export function wholeUnits(problem: Problem, options: Options): boolean {
  if (problem.packSize > 0) return true;
  // A formula such as =0.1*3*10 is meant as 3.
  const isWhole = (amount: number): boolean => Math.abs(amount - Math.round(amount)) <= 5 * ROUNDING * amount;
  return (
    !options.fractional &&
    productsOf(problem).every(({ supply, demand }) => supply.every(isWhole) && demand.every(isWhole))
  );
}

/** A source or a destination, with what it must send or receive. */
export interface Place {
  readonly label: string;
  readonly amount: number;
  readonly rule: Relation;
  readonly least: number;
  readonly most: number;
}

/**
 * For the most profit, a destination need not be served. A hub's own demand earns nothing, and has no rule of its own.
 * Where every destination may take less, a shortage can only be one of their amounts.
 */
export function demandRulesOf(
  problem: Problem,
  { shipAll, shortage, minimize }: Pick<Options, "shipAll" | "shortage"> & Partial<Pick<Options, "minimize">>,
): Relation[] {
  const { demandRule } = problem;
  const isHub = (destination: number): boolean => !!hubAtDestination(problem, destination);
  if (shortage) {
    const isAllOptional = demandRule.every((rule, j) => rule === "<=" || isHub(j));
    return demandRule.map((rule, j) => (isAllOptional || isHub(j) ? "=" : (rule ?? "=")));
  }
  const usual = shipAll ? "<=" : "=";
  return demandRule.map((rule, j) => (isHub(j) ? usual : (rule ?? (minimize === "profit" ? "<=" : usual))));
}

/**
 * A blank demand rule follows the goal. This writes the rules out, for a trial solve with another goal that must keep
 * to the same demands.
 */
export function withDemandRulesPinned(problem: Problem, options: Options): Problem {
  if (options.shortage || !hasRevenue(problem)) return problem;
  const rules = demandRulesOf(problem, options);
  return {
    ...problem,
    demandRule: problem.demandRule.map((rule, j) => (hubAtDestination(problem, j) ? rule : rules[j])),
  };
}

/**
 * For each of `productsOf` the problem: the sources, then the destinations. Amounts are counted in packs: supplies
 * round down, and demands up. A hub is listed on both sides, for what it draws from its own supply and what it keeps.
 */
export function placesByProduct(problem: Problem, options: Options): Place[][] {
  const whole = wholeUnits(problem, options);
  const place = (label: string, given: number, rule: Relation, round: (packs: number) => number): Place => {
    const amount = problem.packSize > 0 ? round(given / problem.packSize) : whole ? Math.round(given) : given;
    return { label, amount, rule, least: rule === "<=" ? 0 : amount, most: rule === ">=" ? Infinity : amount };
  };
  const supplyRule = options.shipAll && !options.shortage ? "=" : "<=";
  const demandRules = demandRulesOf(problem, options);
  const { allocation } = problem;
  return productsOf(problem).map(({ supply, demand }, product) => {
    const places = [
      ...problem.sources.map((label, i) => place(label, supply[i], problem.supplyRule[i] ?? supplyRule, roundDown)),
      ...problem.destinations.map((label, j) => place(label, demand[j], demandRules[j], roundUp)),
    ];
    const first = product * places.length;
    return allocation
      ? places.map((each, k) => ({ ...each, least: allocation.least[first + k], most: allocation.most[first + k] }))
      : places;
  });
}

/** The places of `placesByProduct`, with all products taken together. */
export function placesOf(problem: Problem, options: Options): Place[] {
  const byProduct = placesByProduct(problem, options);
  if (byProduct.length === 1) return byProduct[0];
  return byProduct[0].map((place, k) => {
    const total = (key: "amount" | "least" | "most"): number => sum(byProduct.map((places) => places[k][key]));
    return { ...place, amount: total("amount"), least: total("least"), most: total("most") };
  });
}
