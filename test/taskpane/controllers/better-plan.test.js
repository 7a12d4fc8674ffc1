import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { describeGain, withdrawsProof } from "../../../src/taskpane/controllers/solving/better-plan";
import { DEPOTS } from "../../support/depots";

const CLOCK = { ...problemFromJson(DEPOTS), hasClockTimes: true, timeUnit: "" };
const ours = (latest, total) => ({
  criteria: [
    { criterion: "latest", value: 2, state: latest },
    { criterion: "total", value: 10, state: total },
  ],
});
const better = (latest, total) => ({ figures: { latest, total } });

it.each([
  ["a proven goal", ours("optimal", "feasible"), better(1, 12), true],
  ["a proven tie-breaker", ours("optimal", "optimal"), better(2, 9), true],
  ["an unproven tie-breaker of a proven goal", ours("optimal", "feasible"), better(2, 9), false],
  ["an unproven goal", ours("feasible", "skipped"), better(1, 9), false],
])("withdraws a proof only if it is refuted: %s", (_, plan, other, isWithdrawn) => {
  expect(withdrawsProof(plan, other)).toBe(isWithdrawn);
});

it("offers a gain of minutes, and not one of seconds", () => {
  const plan = ours("optimal", "feasible");
  expect(describeGain(CLOCK, plan, better(2, 9.5))).toBe(
    "A further search found a plan with total time 9:30 in place of 10:00.",
  );
  expect(describeGain(CLOCK, plan, better(2, 10 - 2 / 3600))).toBeUndefined();
});

it("takes only more profit for better", () => {
  const plan = { criteria: [{ criterion: "profit", value: 100, state: "optimal" }] };
  expect(withdrawsProof(plan, { figures: { profit: 90 } })).toBe(false);
  expect(describeGain(CLOCK, plan, { figures: { profit: 90 } })).toBeUndefined();
  expect(withdrawsProof(plan, { figures: { profit: 110 } })).toBe(true);
  expect(describeGain(CLOCK, plan, { figures: { profit: 110 } })).toMatch("profit 110 in place of 100");
  expect(describeGain(CLOCK, plan, { figures: { profit: 100.004 } })).toBeUndefined();
});
