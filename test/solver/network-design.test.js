import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { criteriaInOrder } from "../../src/model/options";
import { bestNetworkFigures, everyNetworkPlan, networkOptions, networks } from "../support/networks";
import { seeded, solved, withDefaults } from "../support/problems";

/** The problem and its best figures. A draw that the reader refuses, or that has too many plans, is passed over. */
function drawn(data, options) {
  const plans = everyNetworkPlan(data, options);
  fc.pre(plans !== undefined);
  return { problem: problemFromJson(data), best: bestNetworkFigures(plans, criteriaInOrder(withDefaults(options))) };
}

function expectBest(result, best) {
  expect(result.status).toBe(best ? "optimal" : "infeasible");
  for (const [level, value] of (best ?? []).entries())
    expect(result.criteria[level]).toMatchObject({ state: "optimal", value: expect.closeTo(value, 7) });
}

describe("against brute force", () => {
  test.each(["paper", "auto"])("the method %s finds and proves the best plan", async (method) => {
    const property = fc.asyncProperty(networks(), networkOptions, async (data, options) => {
      const { problem, best } = drawn(data, options);
      expectBest(await solved(problem, { ...options, method }), best);
    });
    await fc.assert(property, { ...seeded(100), endOnFailure: true });
  });
});
