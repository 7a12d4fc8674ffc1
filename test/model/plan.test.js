import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { planFaults } from "../../src/model/rules/rules";
import { loadBy } from "../../src/model/schedule/route";
import { Incumbent } from "../../src/solver/core/incumbent";
import { BEST, DEPOTS } from "../support/depots";
import { withDefaults } from "../support/problems";

const planOf = (table) =>
  table.flatMap((row, source) =>
    row.flatMap((quantity, destination) => (quantity ? [{ source, destination, quantity }] : [])),
  );

it("measures a plan from its quantities", () => {
  const problem = problemFromJson({ ...DEPOTS, unitCost: 0.1, routeCost: 3 });
  expect(measure(problem, planOf(BEST.quantity))).toEqual({
    profit: -14,
    driving: 19,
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
    "North sends 10, but has only 9.",
  ],
  [
    {},
    {},
    [
      [9, 0, 0],
      [0, 6, 4],
    ],
    "Kielce receives 9, but needs 10.",
  ],
  [
    {},
    {},
    [
      [8.5, 0, 0],
      [1.5, 6, 4],
    ],
    "North sends 8.5 to Kielce, but loads are in whole units.",
  ],
  [{ routeCapacity: 8 }, {}, BEST.quantity, "North sends 9 to Kielce, but that route takes at most 8."],
  [
    {
      travelTime: [
        [1, 4, 3],
        [null, 2, 1.5],
      ],
    },
    {},
    BEST.quantity,
    "South sends 1 to Kielce, but that route is closed.",
  ],
  [{ unitCost: 1, budget: 19 }, {}, BEST.quantity, "It costs 20, but the budget is 19."],
  [{}, { deadline: 5 }, BEST.quantity, "The last delivery is done at 5.25, but the deadline is 5."],
])("never shows a plan that breaks %j %j: %j", (inputs, options, table, fault) => {
  const problem = problemFromJson({ ...DEPOTS, ...inputs });
  expect(planFaults(problem, withDefaults(options), planOf(table))).toContain(fault);
  const incumbent = new Incumbent(problem, withDefaults(options));
  incumbent.update({ plan: planOf(table) });
  expect(incumbent.result().status).toBe("unknown");
});

it("fits whole loads to the unit with thirds and sixths", () => {
  for (const perUnit of [1 / 3, 1 / 6, 2 / 3, 0.1]) {
    for (let load = 0; load < 200; load++) expect(loadBy(5, perUnit, 5 + load * perUnit, true)).toBe(load);
  }
});
