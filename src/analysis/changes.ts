import { totalAcross } from "../model/inputs/build";
import { inputFaults } from "../model/inputs/consistency";
import { numberFault } from "../model/inputs/entries";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { InputEdit } from "../model/result";

/** A change to the data that might give a sooner plan. */
export interface Change {
  readonly text: string;
  readonly edits: readonly InputEdit[];
}

/** Whether the planner would accept these edits if the analyst typed them. */
export function isValidChange(problem: Problem, options: Options, edits: readonly InputEdit[]): boolean {
  return edits.every(({ value }) => !numberFault(value)) && inputFaults(edited(problem, edits), options).length === 0;
}

export function edited(problem: Problem, edits: readonly InputEdit[]): Problem {
  const changed: Partial<Record<InputEdit["input"], number | number[] | Float64Array>> = {};
  let { fleet, products } = problem;
  for (const { input, index, product, value } of edits) {
    if (products && product !== undefined && index !== undefined && (input === "supply" || input === "demand")) {
      products = products.with(product, { ...products[product], [input]: products[product][input].with(index, value) });
      changed[input] = totalAcross(products, input);
      continue;
    }
    if (input === "fleetCount" || input === "fleetCapacity") {
      const column = input === "fleetCount" ? "count" : "capacity";
      fleet = fleet?.map((type, k) => (k === index ? { ...type, [column]: value } : type));
      continue;
    }
    const old = problem[input];
    if (index === undefined) changed[input] = value;
    else {
      // One number for every route becomes a table, so that a single route can differ.
      changed[input] ??= typeof old === "number" ? problem.travelTime.map(() => old) : old.slice();
      const values = changed[input];
      if (typeof values !== "number") values[index] = value;
    }
  }
  return { ...problem, ...changed, ...(fleet && { fleet }), ...(products && { products }) } as Problem;
}
