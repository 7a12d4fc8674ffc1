import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { Instance } from "../../src/solver/core/engine";
import { Incumbent } from "../../src/solver/core/incumbent";
import { findPlanAtStarts } from "../../src/solver/engines/design-at-starts";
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
