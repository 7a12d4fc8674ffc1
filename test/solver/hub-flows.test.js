import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { throughHubs } from "../../bench/draws";
import { allocateShortage } from "../../src/analysis/shortage";
import { problemFromJson } from "../../src/files/json";
import { criteriaInOrder } from "../../src/model/options";
import { Incumbent } from "../../src/solver/core/incumbent";
import { Random } from "../../src/solver/core/random";
import { assist, solve } from "../../src/solver/solve";
import { bestNetworkFigures, everyNetworkPlan, networkOptions, networks } from "../support/networks";
import { runtime, seeded, solved, withDefaults } from "../support/problems";

const runtimeWithoutHighs = (seconds) => ({
  endsAt: Date.now() + 1000 * seconds,
  loadHighs: () => Promise.reject(new Error("Flows alone should have proven this.")),
});

function byFlowsAlone(data, options) {
  return solve(new Incumbent(problemFromJson(data), withDefaults(options)), runtimeWithoutHighs(60));
}

function expectProven(result, values) {
  expect(result.status).toBe(values ? "optimal" : "infeasible");
  for (const [level, value] of (values ?? []).entries())
    expect(result.criteria[level]).toMatchObject({ state: "optimal", value: expect.closeTo(value, 6) });
}

const valuesOf = (result) => result.criteria?.map(({ value }) => value);

/** Two plants, three hubs and four shops, with some routes of every kind. Hubs may have stock and needs of their own. */
function smallNetwork(seed, { amountStep = 1, hasMinimums = false } = {}) {
  const random = new Random(seed);
  const sometimes = (chance, value, otherwise) => (random.next() < chance ? value : otherwise);
  const amount = (most) => amountStep * (1 + random.below(most / amountStep));
  const hubs = ["H1", "H2", "H3"];
  const sources = ["P1", "P2", ...hubs];
  const destinations = [...hubs, "S1", "S2", "S3", "S4"];
  const table = (entry) => sources.map((_, i) => destinations.map((_name, j) => entry(i, j)));
  const isDirect = (i, j) => i < 2 && j > 2;
  const travelTime = table((i, j) => {
    if (sources[i] === destinations[j]) return null;
    return isDirect(i, j) ? sometimes(0.3, 4 + random.below(6), null) : (1 + random.below(30)) / 10;
  });
  return {
    sources,
    destinations,
    hubs,
    supply: [25 + amount(10), 25 + amount(10), ...hubs.map(() => sometimes(0.3, amount(4), 0))],
    demand: [...hubs.map(() => sometimes(0.3, amount(3), 0)), ...[1, 2, 3, 4].map(() => 2 + amount(8))],
    throughput: [null, null, ...hubs.map(() => sometimes(0.6, 12 + amount(10), null))],
    travelTime,
    unloadTime: destinations.map(() => (1 + random.below(4)) / 12),
    unitCost: table(() => random.below(3)),
    handlingCost: sources.map(() => random.below(2) / 10),
    routeCapacity: table(() => sometimes(0.2, 4 + amount(6), null)),
    routeMinimum: table((i, j) => (hasMinimums && travelTime[i][j] && (i < 2 || j > 2) ? sometimes(0.1, 1, 0) : 0)),
  };
}

describe("against brute force", () => {
  test("one product through hubs gets the best plan for any goals", async () => {
    const throughHubsAlone = networks({ hubs: fc.constantFrom(1, 2, 2), products: fc.constant(1) });
    const property = fc.asyncProperty(throughHubsAlone, networkOptions, async (drawn, asked) => {
      const data = { ...drawn, maxSites: undefined };
      const options = { ...asked, singleSource: false };
      const plans = everyNetworkPlan(data, options);
      fc.pre(plans !== undefined);
      expectProven(await solved(data, options), bestNetworkFigures(plans, criteriaInOrder(withDefaults(options))));
    });
    await fc.assert(property, { ...seeded(60), endOnFailure: true });
  });
});

describe("against the linear model in HiGHS", () => {
  const seeds = fc.noBias(fc.nat(1e6));
  const agree = (runs, draw, options, solver) =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const data = draw(seed);
        expectProven(await solver(data, options), valuesOf(await solved(data, { ...options, method: "paper" })));
      }),
      { ...seeded(runs), endOnFailure: true },
    );
  const withMinimums = (seed) => smallNetwork(seed, { hasMinimums: true });
  const finish = { minimize: "latest", tieBreakers: [] };

  test("flows alone prove the earliest finish", () => agree(3, withMinimums, finish, byFlowsAlone));

  test("flows alone prove it in packs", () =>
    agree(2, (seed) => ({ ...smallNetwork(seed), packSize: 2 }), finish, byFlowsAlone));

  test("flows alone prove the least cost, and the earliest finish among its ties", () =>
    agree(8, withMinimums, { minimize: "cost" }, byFlowsAlone));

  test("flows alone prove the most profit", () =>
    agree(8, (seed) => ({ ...withMinimums(seed), unitRevenue: 2.1 }), { minimize: "profit" }, byFlowsAlone));

  test("fractional loads get the exact finish", () =>
    agree(2, (seed) => smallNetwork(seed, { amountStep: 0.25, hasMinimums: true }), finish, solved));

  test("limits from the ranges of the starts keep the best tie-break", () =>
    agree(2, withMinimums, { minimize: "latest", tieBreakers: ["cost"] }, solved));

  test.each(["latest", "cost"])("flows alone prove the goal %s in a shortage", async (minimize) => {
    const options = withDefaults({ minimize, tieBreakers: [], shortage: "most" });
    const property = fc.asyncProperty(seeds, async (seed) => {
      const data = smallNetwork(seed);
      const priority = data.demand.map((_, j) => 1 + ((seed >> j) & 1));
      const short = problemFromJson({ ...data, priority, supply: data.supply.with(0, 6).with(1, 5) });
      const problem = await allocateShortage(short, options, runtime());
      fc.pre(problem.allocation?.quotas.length > 0);
      const result = await solve(new Incumbent(problem, options), runtimeWithoutHighs(60));
      expectProven(result, valuesOf(await solved(problem, { ...options, method: "paper" })));
    });
    await fc.assert(property, { ...seeded(2), endOnFailure: true });
  });

  test("the least cost keeps to a deadline", () => agree(2, smallNetwork, { minimize: "cost", deadline: 5 }, solved));
});

describe("at a size that HiGHS does not prove", () => {
  const data = throughHubs(3, 5, 40, 1);

  test("the proven finish is a deadline that can be met, and one a minute sooner is not", async () => {
    const { status, figures } = await byFlowsAlone(data, { tieBreakers: [] });
    expect(status).toBe("optimal");
    const by = (deadline) => byFlowsAlone(data, { tieBreakers: [], deadline });
    expect((await by(figures.latest)).figures.latest).toBe(figures.latest);
    expect(await by(figures.latest - 1 / 60)).toMatchObject({
      status: "infeasible",
      message: expect.stringContaining("earliest"),
    });
  });

  test("the second core improves the total time of a plan, and keeps its finish", async () => {
    const problem = problemFromJson(data);
    const { plan, figures } = await byFlowsAlone(data, { tieBreakers: [] });
    // Its first better plan is declared the best, which ends the search.
    const incumbent = new Incumbent(problem, withDefaults({}), () => incumbent.update({ level: 1, bound: Infinity }));
    incumbent.update({ plan });
    incumbent.update({ level: 0, bound: figures.latest });
    await assist(incumbent, runtimeWithoutHighs(60));
    expect(incumbent.best.figures.latest).toBe(figures.latest);
    expect(incumbent.best.figures.total).toBeLessThan(figures.total);
  });

  test("a tie-break on too many routes for HiGHS ends with a note", async () => {
    const large = throughHubs(5, 25, 820, 1);
    const options = withDefaults({ minimize: "cost", tieBreakers: ["routes"] });
    const notes = [];
    const incumbent = new Incumbent(problemFromJson({ ...large, handlingCost: 1 }), options, ({ note }) => {
      if (!note) return;
      notes.push(note);
      // This ends the search, which would go on to the time limit.
      incumbent.update({ level: 1, bound: Infinity });
    });
    const { criteria } = await solve(incumbent, runtimeWithoutHighs(60));
    expect(criteria[0].value).toBe(2 * large.demand.reduce((sum, amount) => sum + amount));
    expect(notes).toEqual([expect.stringContaining("too large for a proof")]);
  });
});
