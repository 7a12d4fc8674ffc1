import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { Instance } from "../../src/solver/core/engine";
import { Incumbent } from "../../src/solver/core/incumbent";
import { findPlanAtStarts, improveAtStarts } from "../../src/solver/engines/design-at-starts";
import { runtime, withDefaults } from "../support/problems";

it("stretches the times of a plan that mixes up products until a true plan fits, and claims no bound", async () => {
  // Only the farther plant has rice.
  const problem = problemFromJson({
    sources: ["Near", "Far", "Hub"],
    destinations: ["Hub", "Shop"],
    hubs: ["Hub"],
    products: ["Tea", "Rice"],
    supply: { Tea: [9, 0, 0], Rice: [0, 9, 0] },
    demand: { Tea: [0, 2], Rice: [0, 2] },
    travelTime: [
      [1, null],
      [4, 20],
      [null, 1],
    ],
    unloadTime: 1,
  });
  const incumbent = new Incumbent(problem, withDefaults({}));
  const relaxed = [
    { source: 0, destination: 0, quantity: 4 },
    { source: 2, destination: 1, quantity: 4 },
  ];
  const stage = { ...runtime(), level: 0, seed: 1, bestPlan: () => undefined, note: () => undefined };
  await findPlanAtStarts(new Instance(incumbent), stage, relaxed);
  expect(incumbent.result().criteria[0]).toEqual({ criterion: "latest", state: "feasible", value: 11, bound: 0 });
});

it("breaks the ties of an unproven finish at the plan's own starts, and claims no bound", async () => {
  const problem = problemFromJson({
    sources: ["Far", "Near", "Hub"],
    destinations: ["Hub", "Shop"],
    hubs: ["Hub"],
    products: ["Tea"],
    supply: { Tea: [9, 9, 0] },
    demand: { Tea: [0, 4] },
    travelTime: [
      [5, null],
      [2, null],
      [null, 1],
    ],
  });
  const incumbent = new Incumbent(problem, withDefaults({}));
  const leg = (source, destination, quantity) => ({ source, destination, quantity, products: [quantity] });
  incumbent.update({ plan: [leg(0, 0, 2), leg(1, 0, 2), leg(2, 1, 4)] });
  expect(incumbent.best.figures.total).toBe(8);
  const stage = { ...runtime(), level: 1, seed: 1, bestPlan: () => incumbent.best.plan, note: () => undefined };
  await improveAtStarts(new Instance(incumbent), stage);
  expect(incumbent.result().criteria[1]).toEqual({ criterion: "total", state: "skipped", value: 3, bound: 0 });
});
