// A change can turn whole pallets into parts of one. This says so, and rounds them.

import { counted, showNumber } from "../../model/format";
import { clean, roundDown } from "../../model/numbers";
import { packOf, productsOf, type Problem, type Product } from "../../model/problem";
import { fullAddressOf, partOf, type Area } from "../area";
import type { Book } from "../book";
import type { Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import { areasOf } from "../target";
import { roundedDemand } from "./change";

const isWhole = (amount: number, pack: number): boolean => Number.isInteger(clean(amount / pack));

/** The places whose amount is no whole number of packs, as "Kielce (6.6)". */
function fractionalPlaces(problem: Problem): string[] {
  const labels = [...problem.destinations, ...problem.sources];
  // Stock beyond the last whole pack just stays where it is.
  const amountsOf = ({ demand, supply }: Product): readonly number[] =>
    problem.packSize > 0 ? demand : [...demand, ...supply];
  return productsOf(problem).flatMap((product) =>
    amountsOf(product).flatMap((amount, k) =>
      isWhole(amount, packOf(problem)) ? [] : `${labels[k]} (${[showNumber(amount), product.name].join(" ").trim()})`,
    ),
  );
}

/** A warning, if the original's amounts are all whole and the scenario's are not. */
export function fractionWarning(original: Problem, scenario: Problem): string | undefined {
  const places = fractionalPlaces(scenario);
  if (places.length === 0 || fractionalPlaces(original).length > 0) return undefined;
  const subject =
    places.length === 1
      ? `The amount of ${places[0]} is`
      : `The amounts of ${places[0]} and ${counted(places.length - 1, "other place")} are`;
  return scenario.packSize > 0
    ? `${subject} no longer in whole packs of ${showNumber(scenario.packSize)}, so the plan rounds up.`
    : `${subject} no longer whole, so the plan may split units on any route.`;
}

/** Rounds each demand to the nearest whole pack, and each supply down. It replaces no formula. */
export async function roundingAmounts(book: Book, { ranges }: Setup, problem: Problem): Promise<Step[]> {
  const pack = packOf(problem);
  const rounding = async (name: "Demand" | "Supply", round: (amount: number) => number): Promise<Step[]> => {
    const target = ranges[name];
    const areas = target && !("terms" in target) ? areasOf(target) : [];
    if (areas.length === 0) throw new Error(`${name} is not a block of cells. Round it where it is defined.`);
    return (await Promise.all(areas.map((area) => roundingIn(area, round)))).flat();
  };
  const roundingIn = async (area: Area, round: (amount: number) => number): Promise<Step[]> => {
    const [cells, formulas] = await Promise.all([book.read(area), book.readFormulas(area)]);
    if (cells.flat().some((amount) => typeof amount === "number" && amount < 0))
      throw new Error(`${fullAddressOf(area)} holds both supplies and demands. Round them where they stand.`);
    return cells.flatMap((row, i) =>
      row.flatMap((amount, j) => {
        if (typeof amount !== "number" || isWhole(amount, pack)) return [];
        const cell = partOf(area, i, j);
        if (formulas[i]?.[j])
          throw new Error(`${fullAddressOf(cell)} holds a formula. Put ROUND(…, 0) around it, or type a number.`);
        return writeAt(cell, [[round(amount)]]);
      }),
    );
  };
  const steps = await Promise.all([
    rounding("Demand", (demand) => roundedDemand(demand, pack)),
    problem.packSize > 0 ? [] : rounding("Supply", roundDown),
  ]);
  return steps.flat();
}
