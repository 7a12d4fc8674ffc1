import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { planFaults } from "../../src/model/faults";
import { measure } from "../../src/model/plan";
import { loadBy } from "../../src/model/route";
import { Ledger } from "../../src/solver/core/ledger";
import { BEST, DEPOTS } from "../support/depots";
import { withDefaults } from "../support/problems";

const planOf = (table) =>
  table.flatMap((row, source) =>
    row.flatMap((quantity, destination) => (quantity ? [{ source, destination, quantity }] : [])),
  );

it("measures a plan from its quantities", () => {
  const problem = problemFromJson({ ...DEPOTS, unitCost: 0.1, routeCost: 3 });
  expect(measure(problem, planOf(BEST.quantity))).toEqual({
    latest: 5.25,
    total: 16,
    routes: 4,
    cost: 14,
    vehicles: 4,
  });
  expect(planFaults(problem, withDefaults(), planOf(BEST.quantity))).toEqual([]);
});

it.each([
  [
    {},
    {},
    [
      [10, 0, 0],
      [0, 6, 4],
    ],
    "North moves 10, not <= 9",
  ],
  [
    {},
    {},
    [
      [9, 0, 0],
      [0, 6, 4],
    ],
    "Kielce moves 9, not = 10",
  ],
  [
    {},
    {},
    [
      [8.5, 0, 0],
      [1.5, 6, 4],
    ],
    "North to Kielce carries 8.5",
  ],
  [{ routeCapacity: 8 }, {}, BEST.quantity, "North to Kielce is over capacity"],
  [
    {
      travelTime: [
        [1, 4, 3],
        [null, 2, 1.5],
      ],
    },
    {},
    BEST.quantity,
    "South to Kielce is closed",
  ],
  [{ unitCost: 1, budget: 19 }, {}, BEST.quantity, "the budget is exceeded"],
  [{}, { deadline: 5 }, BEST.quantity, "the deadline is missed"],
])("never shows a plan that breaks %j %j: %j", (inputs, options, table, fault) => {
  const problem = problemFromJson({ ...DEPOTS, ...inputs });
  expect(planFaults(problem, withDefaults(options), planOf(table))).toContain(fault);
  const ledger = new Ledger(problem, withDefaults(options));
  ledger.hear({ plan: planOf(table) });
  expect(ledger.result().status).toBe("unknown");
});

it("fits whole loads to the unit with thirds and sixths", () => {
  for (const perUnit of [1 / 3, 1 / 6, 2 / 3, 0.1]) {
    for (let load = 0; load < 200; load++) expect(loadBy(5, perUnit, 5 + load * perUnit, true)).toBe(load);
  }
});
