import { expect, test } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { bigNumberNotes } from "../../src/model/big-numbers";
import { withKeptRows } from "../../src/model/kept-rows";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { planFaults } from "../../src/model/rules/rules";

const DATA = {
  products: ["Dry", "Cold"],
  supply: { Dry: [2, 2], Cold: [2, 2] },
  demand: { Dry: [1], Cold: [1] },
  unitCost: { Dry: [[3], [4]], Cold: [[9999], [5]] },
};
const load = (source, products) => ({ source, destination: 0, quantity: products[0] + products[1], products });
const COLD_FROM_S1 = [load(0, [0, 1]), load(1, [1, 0])];
const DRY_FROM_S1 = [load(0, [1, 0]), load(1, [0, 1])];

test("a route that looks closed to a product is noted only where that product takes it", () => {
  const problem = problemFromJson(DATA);
  expect(bigNumberNotes(problem, COLD_FROM_S1)[0]).toContain("S1 to D1 (Cold, cost 9999)");
  expect(bigNumberNotes(problem, DRY_FROM_S1)).toEqual([]);
});

test("a kept row keeps its products", () => {
  const problem = withKeptRows(problemFromJson(DATA), [{ ...DRY_FROM_S1[0], isKept: true }]);
  expect(planFaults(problem, DEFAULT_OPTIONS, DRY_FROM_S1)).toEqual([]);
  expect(planFaults(problem, DEFAULT_OPTIONS, COLD_FROM_S1)[0]).toBe(
    "S1 sends 1 to D1, but 0 of that is Dry, where the kept row has 1.",
  );
});
