// With products, a JSON input may be an object that has a value for each of them.

import type { InputValues } from "../../model/inputs/build";
import { INPUTS, keyOf, PRODUCT_INPUTS, type ProductInput } from "../../model/inputs/declarations";
import { isList, readInput, type ProblemShape } from "./json-input";

export function isByProduct(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** The value for one product, which shows the shape of them all. */
export function sampleOf(value: unknown): unknown {
  return isByProduct(value) ? Object.values(value).find(isList) : value;
}

/** What each product has to itself. Among the amounts of a product, a blank is 0. */
export function readByProduct(
  products: readonly string[],
  given: ReadonlyMap<string, unknown>,
  shape: ProblemShape,
  faults: string[],
): InputValues["byProduct"] {
  const own = products.map((): InputValues => ({ numbers: {}, texts: {} }));
  for (const name of PRODUCT_INPUTS) {
    const key = keyOf(name);
    const value = given.get(key);
    if (!isByProduct(value)) continue;
    for (const stranger of Object.keys(value).filter((product) => !products.includes(product)))
      faults.push(
        `${pathOf(name, stranger)} is for a product that is not in products. Add it there, or check its spelling.`,
      );
    for (const [k, product] of products.entries()) {
      const found: string[] = [];
      const entries = Object.hasOwn(value, product) ? value[product] : undefined;
      const filled = INPUTS[name].required && isList(entries) ? entries.map((entry) => entry ?? 0) : entries;
      if (entries === undefined) found.push(`${key} is missing. Add it.`);
      else readInput(name, filled, shape, own[k], found);
      faults.push(...found.map((fault) => pathOf(name, product) + fault.slice(key.length)));
    }
  }
  return own.map(({ numbers }) => numbers);
}

function pathOf(name: ProductInput, product: string): string {
  return `${keyOf(name)}[${JSON.stringify(product)}]`;
}
