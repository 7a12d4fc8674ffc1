import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { measure, objectiveValue } from "../../../src/model/criteria";
import { criteriaInOrder } from "../../../src/model/options";
import { planFaults } from "../../../src/model/rules/rules";
import { runSync } from "../../../src/solver/core/coroutine";
import { Instance } from "../../../src/solver/core/engine";
import { Incumbent } from "../../../src/solver/core/incumbent";
import { Random } from "../../../src/solver/core/random";
import { SearchState } from "../../../src/solver/core/search-state";
import { facilityLocation } from "../../../src/solver/engines/facility-location";
import { chooseEngine } from "../../../src/solver/engines/registry";
import { facilityLocationOf } from "../../../src/solver/methods/facility-location/instance";
import { Knapsack } from "../../../src/solver/methods/facility-location/knapsack";
import { FacilitySearch } from "../../../src/solver/methods/facility-location/search";
import { bestNetworkFigures, everyNetworkPlan } from "../../support/networks";
import { seeded, solved, withDefaults } from "../../support/problems";

const seeds = fc.noBias(fc.nat());
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const engineFor = (problem, options) => chooseEngine(new Instance(new Incumbent(problem, options)));

/** A problem of m sites and n customers with a random choice of the engine's rules. `amount` draws a demand. */
function drawSites(seed, m, n, amount) {
  const random = new Random(seed);
  const oneIn = (times) => random.below(times) === 0;
  const list = (length, item) => Array.from({ length }, item);
  const table = (item) => list(m, () => list(n, item));
  const singleSource = oneIn(2);
  const minimize = oneIn(3) ? "profit" : "cost";
  const demand = list(n, () => (oneIn(12) ? 0 : amount(random)));
  const share = (total(demand) / m) * (1 + random.below(3));
  const room = () => (oneIn(15) ? 0 : Math.ceil(share * (0.7 + random.next())));
  const data = {
    sources: list(m, (_, i) => `Site ${i}`),
    destinations: list(n, (_, j) => `Shop ${j}`),
    supply: list(m, room),
    demand,
    demandRule: list(n, () => (!singleSource && oneIn(4) ? "<=" : "=")),
    travelTime: table(() => (oneIn(12) ? null : 1 + random.below(9))),
    unloadTime: 0.25,
    unitCost: table(() => (oneIn(30) ? 1e6 : random.below(40) / 4)),
    siteCost: list(m, (_, i) => (i > 0 && oneIn(6) ? null : random.below(Math.ceil(4 * share) + 2))),
    ...(oneIn(3) && { maxSites: Math.ceil(m / 2) }),
    ...(oneIn(3) && { throughput: list(m, () => (oneIn(2) ? null : room() + 0.5)) }),
    ...(oneIn(3) && { handlingCost: list(m, () => random.below(3) / 3) }),
    ...(oneIn(3) && { routeCapacity: table(() => (oneIn(4) ? amount(random) : null)) }),
    ...(singleSource && oneIn(2) && { routeCost: table(() => random.below(9)) }),
    ...(minimize === "profit" && { unitRevenue: table(() => 1 + random.below(14)) }),
  };
  const deadline = oneIn(5) ? 10 : null;
  return { data, options: withDefaults({ minimize, singleSource, deadline, tieBreakers: [] }) };
}

/** The tree alone, so that HiGHS cannot make up for a fault in it. */
function searched(problem, options, settings) {
  const goal = options.minimize;
  const location = facilityLocationOf(problem, options);
  const state = new SearchState({
    score: (plan) => objectiveValue(goal, measure(problem, plan)[goal]),
    allows: (plan) => planFaults(problem, options, plan).length === 0,
    offset: 0,
    step: location.step,
    ...settings,
  });
  state.bound = -Infinity;
  runSync(new FacilitySearch(location, state).run());
  return state;
}

function expectOptimum(problem, options, figure) {
  expect(engineFor(problem, options)).toBe(facilityLocation);
  const { value, bound } = searched(problem, options);
  if (figure === undefined) return expect([value, bound]).toEqual([Infinity, Infinity]);
  const optimum = objectiveValue(options.minimize, figure);
  expect(value).toBeCloseTo(optimum, 4);
  expect(bound).toBeCloseTo(optimum, 4);
  // With every plan refused, the bound is right only if nothing prunes the optimum's own leaf.
  expect(searched(problem, options, { allows: () => false, wanted: optimum + 1e-4 }).bound).toBeCloseTo(optimum, 4);
}

describe("the knapsack", () => {
  const items = fc.array(
    fc.record({ weight: fc.integer({ min: 1, max: 40 }), ratio: fc.integer({ min: 1, max: 9 }) }),
    {
      maxLength: 10,
    },
  );
  const filled = (list) => {
    const knapsack = new Knapsack(list.length);
    list.forEach(({ weight, ratio }, id) => knapsack.add(id, weight / 4, ratio));
    return knapsack;
  };
  const expectPacked = ({ ids, weights, packedCount }, list, capacity, profit) => {
    const amounts = [...weights.subarray(0, packedCount)];
    expect(total(amounts)).toBeLessThanOrEqual(capacity);
    expect(total(amounts.map((amount, k) => amount * list[ids[k]].ratio))).toBe(profit);
  };

  it("packs the best whole items", () => {
    const property = fc.property(items, fc.nat(30), (list, capacity) => {
      const subsets = list.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);
      const fitting = subsets.filter((some) => total(some.map(({ weight }) => weight / 4)) <= capacity);
      const best = Math.max(...fitting.map((some) => total(some.map(({ weight, ratio }) => (weight / 4) * ratio))));
      const knapsack = filled(list);
      expect(knapsack.solveWhole(capacity)).toBe(best);
      expectPacked(knapsack, list, capacity, best);
    });
    fc.assert(property, seeded(300));
  });

  it("packs the best parts of items", () => {
    const property = fc.property(items, fc.nat(30), (list, capacity) => {
      const quarters = list.flatMap(({ weight, ratio }) => Array(weight).fill(ratio / 4)).sort((a, b) => b - a);
      const best = total(quarters.slice(0, 4 * capacity));
      const knapsack = filled(list);
      expect(knapsack.solveDivisible(capacity)).toBe(best);
      expectPacked(knapsack, list, capacity, best);
    });
    fc.assert(property, seeded(300));
  });

  it("still gives an upper bound when there are too many states", () => {
    const random = new Random(1);
    const weights = Array.from({ length: 60 }, () => 1 + random.next());
    const knapsack = new Knapsack(weights.length);
    weights.forEach((weight, id) => knapsack.add(id, weight, 1));
    const exactFit = total(weights.filter((_, id) => id % 2 === 0));
    expect(knapsack.solveWhole(exactFit)).toBeGreaterThanOrEqual(exactFit);
    expect(total([...knapsack.weights.subarray(0, knapsack.packedCount)])).toBeLessThanOrEqual(exactFit);
  });
});

describe("choosing sites", () => {
  const tiny = (seed) => drawSites(seed, 3, 3, (random) => 1 + random.below(3));

  it("agrees with brute force", () => {
    const property = fc.property(seeds, (seed) => {
      const { data, options } = tiny(seed);
      const best = bestNetworkFigures(everyNetworkPlan(data, options), [options.minimize]);
      expectOptimum(problemFromJson(data), options, best?.[0]);
    });
    fc.assert(property, { ...seeded(80), endOnFailure: true });
  });

  it("pays for idle sites where a number of them is asked for", () => {
    const property = fc.property(seeds, fc.integer({ min: 1, max: 3 }), (seed, count) => {
      const drawn = tiny(seed);
      const { options } = drawn;
      const data = { ...drawn.data, maxSites: count };
      const withIdleSites = ({ loads: [rows], cost, profit }) => {
        const idle = data.siteCost.filter((each, i) => each !== null && total(rows[i]) === 0).sort((a, b) => a - b);
        const openCount = data.siteCost.filter((each) => each !== null).length - idle.length;
        const paid = total(idle.slice(0, count - openCount));
        return { cost: cost + paid, profit: profit - paid };
      };
      const best = bestNetworkFigures(everyNetworkPlan(data, options).map(withIdleSites), [options.minimize]);
      expectOptimum({ ...problemFromJson(data), minSites: count }, options, best?.[0]);
    });
    fc.assert(property, { ...seeded(40), endOnFailure: true });
  });

  it.each([
    ["whole amounts", (random) => 5 + random.below(30), {}],
    ["fractional amounts", (random) => (50 + random.below(300)) / 10, {}],
    ["packs", (random) => 5 + random.below(30), { packSize: 2 }],
  ])("agrees with HiGHS on %s", async (_, amount, more) => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const { data, options } = drawSites(seed, 6, 10, amount);
      const problem = problemFromJson({ ...data, ...more });
      const peer = await solved(problem, { ...options, method: "paper" });
      expect(["optimal", "infeasible"]).toContain(peer.status);
      expectOptimum(problem, options, peer.figures?.[options.minimize]);
    });
    await fc.assert(property, { ...seeded(12), endOnFailure: true });
  });

  it("leaves tie-breaks and problems without a plan to HiGHS", async () => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const { data, options: untied } = tiny(seed);
      const options = { ...untied, tieBreakers: ["latest", "routes"] };
      const best = bestNetworkFigures(everyNetworkPlan(data, options), criteriaInOrder(options));
      const { status, criteria = [] } = await solved(data, options);
      expect(status).toBe(best ? "optimal" : "infeasible");
      expect(criteria).toMatchObject(
        (best ?? []).map((value) => ({ state: "optimal", value: expect.closeTo(value, 6) })),
      );
    });
    await fc.assert(property, { ...seeded(20), endOnFailure: true });
  });

  it.each([
    ["a source that must send", { supplyRule: ["=", "<="] }, {}],
    ["a demand without a limit", { demandRule: ">=" }, {}],
    ["a fixed charge on split loads", { routeCost: 3 }, {}],
    ["part loads from one source", { demandRule: "<=" }, { singleSource: true }],
    ["a budget", { budget: 50 }, {}],
    ["a goal that is not money", {}, { minimize: "routes" }],
  ])("is left to another engine with %s", (_, more, asked) => {
    const data = { unitCost: [[1], [2]], supply: [5, 5], demand: [6], siteCost: 4 };
    const options = withDefaults({ minimize: "cost", tieBreakers: [] });
    expect(engineFor(problemFromJson(data), options)).toBe(facilityLocation);
    expect(engineFor(problemFromJson({ ...data, ...more }), { ...options, ...asked })).not.toBe(facilityLocation);
  });
});
