import fc from "fast-check";
import { expect, it } from "vitest";
import { roadNetwork } from "../../bench/roads";
import { problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { EXAMPLE } from "../../src/model/example";
import { planFaults } from "../../src/model/rules/rules";
import { describeConfirmation } from "../../src/model/verdict";
import { confirm } from "../../src/analysis/confirm";
import { fleetOptionSets, fleets } from "../support/fleets";
import { networkOptions, networks } from "../support/networks";
import { optionSets, problems, runtime, seeded, shared, solved, withDefaults } from "../support/problems";

const confirmed = (problem, options, ours, seconds) => confirm(problem, withDefaults(options), ours, runtime(seconds));

/** A plan, with the claim that it is the best by these criteria. */
function claimed(problem, { plan }, ...order) {
  const figures = measure(problem, plan);
  const criteria = order.map((criterion) => ({
    criterion,
    state: "optimal",
    value: figures[criterion],
    bound: figures[criterion],
  }));
  return { status: "optimal", plan, figures, criteria, notes: [] };
}

it("confirms every criterion of every true result, in whole and fractional quantities", async () => {
  await fc.assert(
    fc.asyncProperty(problems(), optionSets, fc.boolean(), async (data, chosen, fractional) => {
      const [problem, options] = [problemFromJson(data), { ...chosen, fractional }];
      const ours = await solved(problem, options);
      fc.pre(ours.status === "optimal");
      const { verdict, result } = await confirmed(problem, options, ours);
      expect(verdict).toBe("confirmed");
      expect(result.criteria).toEqual(ours.criteria.map((standing) => ({ ...standing, confirmed: true })));
    }),
    seeded(150),
  );
});

it.each([
  ["goal", { minimize: "total" }],
  ["tie-break", { tieBreakers: ["routes"] }],
])("beats a plan whose %s is wrongly called proven", async (_, other) => {
  const problem = problemFromJson(roadNetwork(4, 8, 1));
  const [wrong, best] = [claimed(problem, await solved(problem, other), "latest", "total"), await solved(problem)];
  expect(wrong.figures).not.toEqual(best.figures);
  const { verdict, result } = await confirmed(problem, {}, wrong);
  expect(verdict).toBe("beaten");
  expect(planFaults(problem, withDefaults({}), result.plan)).toEqual([]);
  expect(result.criteria).toEqual(best.criteria.map((standing) => ({ ...standing, confirmed: true })));
});

it("leaves our own proof standing when it runs out of time", async () => {
  const options = { minimize: "total" };
  const ours = await solved(EXAMPLE, options);
  const confirmation = await confirmed(EXAMPLE, options, ours, 0);
  expect(confirmation.result.criteria).toEqual(ours.criteria.map((standing) => ({ ...standing, confirmed: false })));
  expect(describeConfirmation(confirmation)).toBe(
    "HiGHS ran out of time on the total time. The planner's own proof stands.",
  );
});

it("says when the model is too large", async () => {
  const problem = problemFromJson(roadNetwork(150, 150, 1));
  const ours = claimed(problem, await solved(problem, { tieBreakers: [] }), "total");
  expect((await confirmed(problem, { minimize: "total" }, ours)).verdict).toBe("too large");
});

it("confirms true results with vehicles", async () => {
  await fc.assert(
    fc.asyncProperty(fleets(), fleetOptionSets, fc.boolean(), async (data, chosen, fractional) => {
      const [problem, options] = [problemFromJson(data), { ...chosen, fractional }];
      const ours = await solved(problem, options);
      fc.pre(ours.status === "optimal");
      expect((await confirmed(problem, options, ours)).verdict).toBe("confirmed");
    }),
    seeded(30),
  );
});

it("beats a plan with vehicles that is wrongly called proven", async () => {
  const problem = problemFromJson({
    travelTime: [[1, 3]],
    supply: [4],
    demand: [2, 2],
    vehicles: 2,
    vehicleCapacity: 2,
  });
  const wrong = claimed(problem, await solved(problem, { minimize: "vehicles" }), "latest");
  const { verdict, result } = await confirmed(problem, { tieBreakers: [] }, wrong);
  expect([wrong.figures.latest, verdict, result.figures.latest]).toEqual([5, "beaten", 3]);
});

it("says when a fleet is too large", async () => {
  const problem = problemFromJson({ ...roadNetwork(6, 60, 1), vehicles: 4, vehicleCapacity: 8 });
  const ours = await solved(problem, { tieBreakers: [] }, 1);
  expect((await confirmed(problem, { tieBreakers: [] }, ours)).verdict).toBe("too large");
});

it("confirms true results with hubs, sites, products and profit, also in fractions and in a shortage", async () => {
  const shortages = fc.constantFrom(null, null, "most", "fair");
  await fc.assert(
    fc.asyncProperty(
      networks(),
      networkOptions,
      fc.boolean(),
      shortages,
      async (data, chosen, fractional, shortage) => {
        const options = { ...chosen, fractional, shortage };
        const ours = await shared(data, options);
        fc.pre(ours.status === "optimal");
        const { verdict, result } = await confirmed(problemFromJson(data), options, ours);
        expect(verdict).toBe("confirmed");
        expect(result.criteria).toEqual(ours.criteria.map((standing) => ({ ...standing, confirmed: true })));
      },
    ),
    { ...seeded(50), endOnFailure: true },
  );
});

it("beats a profit that is wrongly called the most", async () => {
  const problem = problemFromJson({ supply: [5], demand: [2, 2], unitCost: [[1, 4]], unitRevenue: 3 });
  const wrong = claimed(problem, await solved(problem, { minimize: "cost" }), "profit");
  expect(wrong.figures.profit).toBe(2);
  const { verdict, result } = await confirmed(problem, { minimize: "profit", tieBreakers: [] }, wrong);
  expect(verdict).toBe("beaten");
  expect(result.criteria).toEqual([{ criterion: "profit", state: "optimal", value: 4, bound: 4, confirmed: true }]);
});
