import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { criteriaInOrder } from "../../src/model/options";
import { withOptionalDemand } from "../../src/model/quotas";
import { bestNetworkFigures, everyNetworkPlan, networkOptions, networks } from "../support/networks";
import { seeded, solved, withDefaults } from "../support/problems";

const PAPER = { method: "paper", tieBreakers: [] };
const provenValues = ({ criteria }) => criteria.map(({ state, value }) => (state === "optimal" ? value : state));
const deep = (value, change) => {
  if (typeof value === "number") return change(value);
  if (Array.isArray(value)) return value.map((each) => deep(each, change));
  return value && Object.fromEntries(Object.entries(value).map(([key, each]) => [key, deep(each, change)]));
};
const changed = (data, keys, change) => ({
  ...data,
  ...Object.fromEntries(keys.filter((key) => key in data).map((key) => [key, deep(data[key], change)])),
});

/** The same problem with its goods counted in another unit, so that every figure stays as it is. */
function inUnitsOf(data, size) {
  const amounts = ["supply", "demand", "routeCapacity", "routeMinimum", "fixedLoad", "throughput"];
  const rates = ["loadTime", "unloadTime", "unitCost", "handlingCost", "unitRevenue"];
  const counted = changed(data, amounts, (amount) => Number((amount * size).toPrecision(12)));
  return changed(counted, rates, (rate) => rate / size);
}

/** A draw with too many plans to list is passed over. */
function bestOf(data, options, keeps = () => true) {
  const plans = everyNetworkPlan(data, options);
  fc.pre(plans !== undefined);
  return bestNetworkFigures(plans.filter(keeps), criteriaInOrder(withDefaults(options)));
}

function expectBest(result, best) {
  expect(result.status).toBe(best ? "optimal" : "infeasible");
  if (best) expect(provenValues(result)).toEqual(best.map((value) => expect.closeTo(value, 6)));
}

const forNetworks = (runs, check, data = networks()) =>
  fc.assert(fc.asyncProperty(data, networkOptions, check), { ...seeded(runs), endOnFailure: true });

describe.each(["paper", "auto"])("the method %s", (method) => {
  it("finds and proves what brute force finds", () =>
    forNetworks(100, async (data, options) => {
      const best = bestOf(data, options);
      expectBest(await solved(data, { ...options, method }), best);
    }));

  it("does so in packs", () =>
    forNetworks(25, async (data, options) => {
      const best = bestOf(data, options);
      expectBest(await solved({ ...inUnitsOf(data, 2.5), packSize: 2.5 }, { ...options, method }), best);
    }));

  it("proves the same in fractions of any unit, and never does worse than in whole units", () =>
    forNetworks(40, async (data, options) => {
      const [whole] = bestOf(data, options) ?? [];
      const fractional = { ...options, method, fractional: true };
      const result = await solved(data, fractional);
      if (whole !== undefined) {
        const sign = options.minimize === "profit" ? -1 : 1;
        expect(sign * result.figures[options.minimize]).toBeLessThanOrEqual(sign * whole + 1e-9);
      }
      const values = result.plan && result.criteria.map(({ value }) => value);
      expectBest(result, values);
      for (const size of [0.037, 1234.5]) expectBest(await solved(inUnitsOf(data, size), fractional), values);
    }));

  it.each([9999, 1e9])("finds cents beside routes that are closed by a cost of %d", (big) =>
    forNetworks(
      20,
      async (data, options) => {
        const cents = changed(data, ["unitCost", "routeCost", "siteCost"], (cost) => cost + cost ** 2 / 100);
        const asked = { ...options, minimize: "unitRevenue" in data ? "profit" : "cost", deadline: null };
        const best = bestOf(cents, asked);
        fc.pre(best !== undefined && !("routeMinimum" in data) && !("fixedLoad" in data));
        const unitCost = data.travelTime.map((row, i) =>
          row.map((time, j) => (time === null ? big : (cents.unitCost?.[i][j] ?? 0))),
        );
        const opened = { ...cents, unitCost, travelTime: data.travelTime.map((row) => row.map((time) => time ?? 1)) };
        expectBest(await solved(opened, { ...asked, method }), best);
      },
      networks({ products: fc.constant(1) }).filter((data) => "travelTime" in data),
    ),
  );

  it("meets a quota on what is delivered, product by product", () =>
    forNetworks(30, async (given, chosen) => {
      const data = { ...given, demandRule: undefined, supplyRule: undefined };
      const options = { ...chosen, shipAll: false };
      const needs = data.products?.flatMap((name) => data.demand[name]) ?? data.demand;
      const hubCount = data.hubs?.length ?? 0;
      const isHub = (position) => position % data.destinations.length < hubCount;
      fc.pre(needs.every((need, position) => need === 0 || !isHub(position)));
      const delivered = ({ loads }) =>
        loads.flatMap((table) => table.flatMap((row) => row.slice(hubCount))).reduce((a, b) => a + b, 0);
      const least = Math.ceil(needs.reduce((a, b) => a + b, 0) / 2);
      const best = bestOf({ ...data, demandRule: "<=" }, options, (plan) => delivered(plan) >= least);
      const quota = { ceilings: needs, weights: needs.map(() => 1), least };
      const problem = withOptionalDemand(problemFromJson(JSON.parse(JSON.stringify(data))), withDefaults(options), [
        quota,
      ]);
      expectBest(await solved(problem, { ...options, method }), best);
    }));

  it("opens no site for free for a small order beside a large one", async () => {
    const data = {
      supply: [1e8, 1e8],
      demand: [9e7, 1],
      unitCost: [
        [1, 900],
        [2, 1],
      ],
      siteCost: [10, 500],
    };
    expect(provenValues(await solved(data, { minimize: "cost", tieBreakers: [], method }))).toEqual([90_000_511]);
  });

  it("pays for no route by a trickle through a hub", async () => {
    const data = {
      sources: ["Plant", "Hub"],
      destinations: ["Hub", "City", "Village"],
      hubs: ["Hub"],
      supply: [1e8, 0],
      demand: [0, 9e7, 1],
      unitCost: [
        [0, 1, 700],
        [null, 2, 1],
      ],
      routeCost: [
        [500, 0, 0],
        [0, 0, 0],
      ],
    };
    expect(provenValues(await solved(data, { minimize: "cost", tieBreakers: [], method }))).toEqual([90_000_501]);
  });

  describe('profit between two places with the rule ">="', () => {
    const open = {
      sources: ["Plant", "Hub"],
      destinations: ["Hub", "Shop"],
      hubs: ["Hub"],
      supply: [2, 0],
      demand: [0, 3],
      supplyRule: [">=", null],
      demandRule: [null, ">="],
      travelTime: [
        [1, 1],
        [null, 1],
      ],
      unitCost: [
        [1, 9],
        [0, 1],
      ],
      unitRevenue: 5,
    };
    const mostProfit = (data, options) => solved(data, { minimize: "profit", tieBreakers: [], method, ...options });

    it.each([{}, { siteCost: [0, 1e6] }])("has no limit, with %j", async (more) => {
      expect(await mostProfit({ ...open, ...more })).toEqual({
        status: "unbounded",
        message: expect.stringContaining("The profit has no limit"),
      });
    });

    it.each([
      [{ throughput: [null, 10] }, {}, 30],
      [{ budget: 41 }, {}, 60],
      [{ unloadTime: [0.5, 0.5] }, { deadline: 9 }, 21],
      [{ unitRevenue: 1.5 }, {}, -1.5],
      [{ maxSites: 1 }, {}, -12],
    ])("has one with %j", async (more, options, profit) => {
      expect(provenValues(await mostProfit({ ...open, ...more }, options))).toEqual([profit]);
    });
  });
});

describe("circles", () => {
  // Each product is cheapest by way of the other's hub.
  const crossing = {
    sources: ["A", "B"],
    destinations: ["A", "B", "Near A", "Near B"],
    hubs: ["A", "B"],
    products: ["Tea", "Rice"],
    supply: { Tea: [1, 0], Rice: [0, 1] },
    demand: { Tea: [0, 0, 0, 1], Rice: [0, 0, 1, 0] },
    unitCost: [
      [0, 1, 1, 10],
      [1, 0, 10, 1],
    ],
  };

  it("are allowed without times", async () => {
    expect(provenValues(await solved(crossing, { ...PAPER, minimize: "cost" }))).toEqual([4]);
  });

  it("are ruled out by times, even of 0 and whatever the goal", async () => {
    const travelTime = crossing.unitCost.map((row) => row.map(() => 0));
    expect(provenValues(await solved({ ...crossing, travelTime }, { ...PAPER, minimize: "cost" }))).toEqual([12]);
  });
});

it("pays for idle sites where their number is set", async () => {
  const data = {
    supply: [9, 9, 0],
    demand: [2, 2],
    unitCost: [
      [1, 1],
      [1, 0],
      [1, 1],
    ],
    siteCost: [5, 9, 3],
    maxSites: 2,
  };
  const result = await solved({ ...problemFromJson(data), minSites: 2 }, { ...PAPER, minimize: "cost" });
  expect(provenValues(result)).toEqual([12]);
});

it("keeps the products of a kept row, and not only their sum", async () => {
  const problem = problemFromJson({
    products: ["Tea", "Rice"],
    supply: { Tea: [2, 2], Rice: [2, 2] },
    demand: { Tea: [2], Rice: [2] },
    unitCost: { Tea: [[1], [2]], Rice: [[5], [1]] },
  });
  const kept = { ...problem, keptLoads: Float64Array.of(2, NaN), keptProducts: new Map([[0, [1, 1]]]) };
  const { plan } = await solved(kept, { ...PAPER, minimize: "cost" });
  expect(plan.map(({ products }) => products)).toEqual([
    [1, 1],
    [1, 1],
  ]);
});

it("finds the best plan of a design that is large enough to start on a kernel", async () => {
  // Each of 110 sources has one unit, and all find the same destinations cheap, so a narrow kernel has no plan.
  const ones = new Array(110).fill(1);
  const unitCost = ones.map((_, i) => ones.map((_one, j) => (i + 1) * (j + 1)));
  const result = await solved(
    { supply: ones, demand: ones, unitCost, handlingCost: 1 },
    { ...PAPER, minimize: "cost" },
  );
  // By the rearrangement inequality, the best pairs the first with the last.
  expect(provenValues(result)).toEqual([(110 * 111 * 112) / 6 + 110]);
});
