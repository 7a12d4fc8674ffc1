import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AMOUNTS, hardCases, judged } from "../support/hard-numbers";
import { optionSets, problems, seeded, solved } from "../support/problems";

const METHODS = ["auto", "paper"];
const provenValues = ({ criteria }) => criteria.map(({ state, value }) => (state === "optimal" ? value : state));

describe.each(METHODS)("%s against exact arithmetic", (method) => {
  it.each(Object.keys(AMOUNTS))("claims only what is true of %s, and proves nearly all", async (kind) => {
    const ordinary = [];
    await fc.assert(
      fc.asyncProperty(hardCases(kind), async (hard) => {
        const { faults, isProven, result } = await judged(hard, method);
        expect(faults).toEqual([]);
        // Larger figures come from a closed route that must be used, or from costs at the limit of floating point.
        if (!result.plan || Object.values(result.figures).every((figure) => figure < 1e8)) ordinary.push(isProven);
      }),
      { ...seeded(50), endOnFailure: true },
    );
    expect(ordinary.length).toBeGreaterThan(20);
    expect(ordinary.filter(Boolean).length / ordinary.length).toBeGreaterThan(0.9);
  });
});

describe.each(METHODS)("%s", (method) => {
  const oneDemand = (amount, unitCost, routeCost) => ({
    supply: unitCost.map(() => amount),
    demand: [amount],
    travelTime: unitCost.map((_, i) => [i + 1]),
    unitCost: unitCost.map((cost) => [cost]),
    routeCost: routeCost.map((cost) => [cost]),
  });

  it.each([9999, 1e6, 1e9])("finds a cent beside a route closed with %d", async (big) => {
    const data = oneDemand(400_000, [big, 3, 3], [0, 50.02, 50.01]);
    expect(provenValues(await solved(data, { minimize: "cost", method }))).toEqual([1_200_050.01, 3]);
  });

  it.each([1e7, 1e9, 1e11, 999_999_999_000])("does not pass a budget of %d by a cent", async (budget) => {
    const data = oneDemand(1000, [budget / 1000], [0.01]);
    const refusal = await solved({ ...data, budget }, { method });
    expect(refusal.status).toBe("infeasible");
    expect(refusal.message).toContain(`${budget}.01`);
    expect((await solved({ ...data, budget: budget + 0.01 }, { method })).figures.cost).toBe(budget + 0.01);
  });

  it("does not give up a cent on millions for a tie-break", async () => {
    const data = oneDemand(200_000, [400, 400], [0.02, 0.01]);
    expect(provenValues(await solved(data, { minimize: "cost", method }))).toEqual([80_000_000.01, 2]);
  });

  it("says why it has no proof where floating point cannot hold cents", async () => {
    const data = oneDemand(100_000, [1e9 + 0.02, 1e9 + 0.01], [0.03, 0.07]);
    const result = await solved({ ...data, supply: [60_001, 70_000] }, { minimize: "cost", method });
    expect(result.status).toBe("feasible");
    expect(result.notes.join()).toContain("for a proof");
  });
});

it("sends no sliver along a route that is closed by its time per unit", async () => {
  const data = { supply: [5.5, 5.5], demand: [5.5], travelTime: [[1], [1]], unitTime: [[1e9], [0.5]] };
  expect((await solved(data)).plan).toEqual([{ source: 1, destination: 0, quantity: 5.5 }]);
});

it("treats a big number as a closed route wherever a plan can do without it", async () => {
  const int = (min, max) => fc.noBias(fc.integer({ min, max }));
  const sizes = fc.constantFrom(1, 37, 0.01).chain((unit) => {
    const amount = (min, max) =>
      int(min, max).map((count) => Number((count * unit + (unit > 1 ? count % 5 : 0)).toFixed(2)));
    return problems({ places: 7, fewest: 3, supply: amount(15, 40), demand: amount(1, 15) });
  });
  await fc.assert(
    fc.asyncProperty(sizes, optionSets, fc.constantFrom(99_999, 1e9), async (data, options, big) => {
      // A big number is no charge on the count of routes, so that cannot come first.
      fc.pre(options.minimize !== "routes");
      const closed = await solved(data, options);
      fc.pre(closed.status === "optimal");
      const withBig = (table) =>
        data.travelTime.map((row, i) => row.map((time, j) => (time === null ? big : (table?.[i][j] ?? 0))));
      const open = {
        ...data,
        travelTime: withBig(data.travelTime),
        unitCost: withBig(data.unitCost),
        routeCost: withBig(data.routeCost),
      };
      const near = (value) => expect.closeTo(value, 5);
      expect(provenValues(await solved(open, options))).toEqual(provenValues(closed).map(near));
    }),
    seeded(40),
  );
});

it("keeps its plan when HiGHS gives up on the numbers", async () => {
  const data = {
    supply: [1397, 912, 889],
    demand: [1649, 1504],
    unloadTime: [0.001, 0],
    travelTime: [
      [2.08, 2.06],
      [2.05, 2.12],
      [2.36, 3.77],
    ],
    unitTime: [
      [0, 1e9],
      [0, 0],
      [1e9, 1e9],
    ],
  };
  const result = await solved(data, { method: "paper", fractional: true, tieBreakers: [] });
  expect(result.status).toBe("feasible");
  expect(result.notes.join()).toContain("for a proof");
});

it("is not misled by HiGHS on whole loads in the tens of thousands", async () => {
  const data = {
    supply: [77_419, 75_579],
    demand: [49_294, 89_201],
    travelTime: [
      [2.72, 2.05],
      [2.06, 2.07],
    ],
  };
  const result = await solved(data, { method: "paper", minimize: "routes", tieBreakers: ["total"] });
  expect(provenValues(result)).toEqual([3, 6.18]);
});
