import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { whyNotSooner } from "../../src/analysis/explanation";
import { explainGoal } from "../../src/analysis/marginal/explain-goal";
import { explainSites } from "../../src/analysis/site-alternatives";
import { findTradeoff } from "../../src/analysis/tradeoff";
import { problemFromJson } from "../../src/files/json";
import { goalNotes, goalTables } from "../../src/model/marginal";
import { siteAnswers, siteNotes } from "../../src/model/network/site-explanation";
import { solveWithKeepingCost } from "../../src/runner/keeping-cost";
import { bestNetworkFigures, everyNetworkPlan, networkOptions, networks } from "../support/networks";
import { runtime, seeded, shared, solved, withDefaults } from "../support/problems";
import { MARKETS, THREE_SITES, TWO_HUBS, TWO_PRODUCTS } from "../support/small-networks";

const COST = { minimize: "cost", tieBreakers: [] };
const PROFIT = { minimize: "profit" };

/** Solves, and asks a further question of the plan. */
async function asked(question, data, options = {}) {
  const current = await (options.shortage ? shared : solved)(data, options);
  fc.pre("plan" in current);
  return question(problemFromJson(data), withDefaults(options), current, runtime());
}

/** The analyst's JSON with the edits typed into it. */
function typedIn(data, edits) {
  const changed = structuredClone(data);
  const n = data.destinations.length;
  for (const { input, index, product, value } of edits) {
    const entries = product === undefined ? changed[input] : changed[input][data.products[product]];
    if (index === undefined) changed[input] = value;
    else if (Array.isArray(entries[0])) entries[Math.floor(index / n)][index % n] = value;
    else entries[index] = value;
  }
  return changed;
}

function bestOf(data, options, criteria) {
  const plans = everyNetworkPlan(data, options, 3000);
  fc.pre(plans !== undefined);
  return bestNetworkFigures(plans, criteria);
}

describe("why not sooner", () => {
  test("names the chain that ends last, and the load that its hub waits for", async () => {
    const { sentences, chain, suggestions } = await asked(whyNotSooner, TWO_HUBS);
    expect(sentences).toEqual([
      "The chain that ends last goes from Mill to North to Ayr, and is done at 8.",
      "North waits until 5 for a load of 6 from Mill, which takes 5: 2 on the road and 3 for handling. Its other load is in 3 sooner.",
      "North then sends a load of 8 to Ayr, which takes 3 on the road.",
      "No stock is left at Quay.",
    ]);
    expect(chain.map(({ start, time }) => [start, time])).toEqual([
      [0, 5],
      [5, 8],
    ]);
    expect(Object.fromEntries(suggestions.map(({ text, latest }) => [text, latest]))).toEqual({
      "A direct route from Mill to Ayr that takes 5": 5,
      "Unloading twice as fast at North": 6.5,
      "2 more in stock at Quay": 7,
      "Travel from North to Ayr in 2.25, a quarter less": 7.25,
    });
  });

  test("names the products on a load, and the one that has run out", async () => {
    const { sentences } = await asked(whyNotSooner, TWO_PRODUCTS);
    expect(sentences[1]).toContain("for a load of 6 of Apples from Mill");
    expect(sentences[2]).toContain("a load of 8 (6 of Apples and 2 of Pears) to Ayr");
    expect(sentences[3]).toBe("No stock is left at Quay (Pears).");
  });

  test("offers more throughput, or one more site, where that is the limit", async () => {
    const full = await asked(whyNotSooner, { ...TWO_HUBS, throughput: [null, null, 7, null] });
    expect(full.sentences).toContain(
      "Before 21, Ayr can receive at most 7 of the 8 that it needs: North can handle only 7.",
    );
    expect(full.suggestions).toContainEqual(expect.objectContaining({ text: "A throughput of 9 at North", latest: 8 }));
    const few = await asked(whyNotSooner, { ...TWO_HUBS, siteCost: [null, null, 1, 1], maxSites: 1 });
    expect(few.suggestions[0]).toMatchObject({ text: "One more open site", latest: 8 });
  });

  test("keeps the profit first, and so does not advise delivering nothing", async () => {
    const { sentences, suggestions } = await asked(whyNotSooner, MARKETS, PROFIT);
    expect(sentences[1]).toBe("The last delivery goes straight from Mill to Bath, and is done at 6.");
    expect(suggestions.map(({ latest }) => latest)).toEqual([4.5]);
  });

  test("every promise is what brute force finds after the change", async () => {
    let promises = 0;
    const timed = networks().filter((data) => data.travelTime);
    const property = fc.asyncProperty(timed, fc.boolean(), async (data, isForProfit) => {
      const options = isForProfit && data.unitRevenue ? PROFIT : { tieBreakers: [] };
      const criteria = options === PROFIT ? ["profit", "latest"] : ["latest"];
      const { suggestions } = await asked(whyNotSooner, data, options);
      for (const { text, edits, latest } of suggestions) {
        const changed = typedIn(data, edits);
        expect(bestOf(changed, options, criteria).at(-1), text).toBeCloseTo(latest, 7);
        expect(bestOf(data, options, criteria).at(-1), text).toBeGreaterThan(latest);
        promises++;
      }
    });
    await fc.assert(property, { ...seeded(15), endOnFailure: true });
    expect(promises).toBeGreaterThan(10);
  });
});

describe("one more site, or one fewer", () => {
  const words = async (data, options) => {
    const explanation = await asked(explainSites, data, options);
    const problem = problemFromJson(data);
    const answers = siteAnswers(problem, explanation).map((each) => Object.values(each).join(" | "));
    return [...answers, ...siteNotes(problem, explanation)];
  };

  test("with site costs alone, both cost more", async () => {
    expect(await words(THREE_SITES, COST)).toEqual([
      "With one more site (3 open) | Open East. Cost: 58 in place of 32, which is 26 more. | Proven best",
      "With one fewer site (1 open) | Close West. Cost: 38 in place of 32, which is 6 more. | Proven best",
    ]);
  });

  test("a site that is forced open pays, even where it is best left unused", async () => {
    const unitCost = THREE_SITES.unitCost.with(2, [9, 9, 9]);
    const [more] = await words({ ...THREE_SITES, unitCost }, COST);
    expect(more).toContain("Open East. Cost: 62 in place of 32, which is 30 more. East would send nothing.");
  });

  test.each([0, 5])("says where one more, at a cost of %d, leaves the profit without a limit", async (siteCost) => {
    const data = {
      sources: ["Mill", "Depot"],
      destinations: ["Depot", "Ayr"],
      hubs: ["Depot"],
      supply: [4, 0],
      supplyRule: [">=", "<="],
      demand: [0, 4],
      demandRule: ["=", ">="],
      unitCost: [
        [1, 1],
        [null, 1],
      ],
      routeCapacity: [
        [null, 6],
        [null, null],
      ],
      unitRevenue: 5,
      siteCost,
      maxSites: 1,
    };
    expect((await words(data, PROFIT))[0]).toMatch(/^With one more site \(2 open\) \| The profit would have no limit/);
  });

  test("separates the thousands", async () => {
    const [more] = await words({ ...THREE_SITES, siteCost: [10, 6, 3000] }, COST);
    expect(more).toContain("Cost: 3,028 in place of 32, which is 2,996 more.");
  });

  test("says what lifting the limit gains, and where no plan exists", async () => {
    expect(await words({ ...THREE_SITES, maxSites: 1 }, COST)).toEqual([
      "With one more site (2 open) | Open West. Cost: 32 in place of 38, which is 6 less. | Proven best",
      "With one fewer site (0 open) | No plan keeps every rule with 0 sites open.",
      "One more site needs a MaxSites of 2.",
    ]);
  });

  test("in a shortage, says what is delivered", async () => {
    const data = { ...THREE_SITES, supply: [5, 4, 2], maxSites: 2 };
    const { alternatives } = await asked(explainSites, data, { ...COST, shortage: "most" });
    expect(alternatives.map(({ moreDelivered }) => moreDelivered)).toEqual([2, -4]);
  });

  test("agrees with brute force", async () => {
    const sited = networks().filter((data) => data.siteCost?.some((cost) => cost !== null) && !("budget" in data));
    const property = fc.asyncProperty(sited, networkOptions, async (data, drawn) => {
      const options = { ...drawn, tieBreakers: [] };
      const plans = everyNetworkPlan({ ...data, maxSites: undefined }, options, 3000);
      fc.pre(plans !== undefined);
      const { alternatives } = await asked(explainSites, data, options);
      const sites = [...data.siteCost.keys()].filter((site) => data.siteCost[site] !== null);
      for (const { count, status, value, sites: names } of alternatives) {
        const paid = plans.flatMap((plan) => {
          const idle = sites.filter((site) => plan.loads.every((flow) => flow[site].every((load) => load === 0)));
          const missing = count - (sites.length - idle.length);
          const prices = idle.map((site) => data.siteCost[site]).sort((a, b) => a - b);
          const extra = prices.slice(0, missing).reduce((a, b) => a + b, 0);
          return missing < 0 ? [] : { ...plan, cost: plan.cost + extra, profit: plan.profit - extra };
        });
        const best = bestNetworkFigures(paid, [options.minimize]);
        expect(status).toBe(best ? "optimal" : "infeasible");
        if (best) expect([value, names.length]).toEqual([expect.closeTo(best[0], 7), count]);
      }
    });
    await fc.assert(property, { ...seeded(15), endOnFailure: true });
  });
});

describe("one more unit", () => {
  test("adds to the profit, and a route must be cheaper by what it loses", async () => {
    const explanation = await asked(explainGoal, MARKETS, PROFIT);
    expect(goalTables(problemFromJson(MARKETS), explanation).flatMap(({ rows }) => rows)).toEqual([
      ["Mill", "no change"],
      ["Ayr", "adds 3"],
      ["Bath", "adds 5"],
      ["Cork", "no change"],
      ["Mill to Cork", "2 in all"],
    ]);
  });

  test("of each product and of throughput is what brute force finds", async () => {
    const priced = networks().filter((data) => data.unitCost && data.unitRevenue);
    const property = fc.asyncProperty(priced, fc.constantFrom("cost", "profit"), async (data, minimize) => {
      const options = { minimize, tieBreakers: [] };
      const explanation = await asked(explainGoal, data, options);
      expect(goalNotes(problemFromJson(data), explanation).join()).not.toContain("leaves out");
      const [before] = bestOf(data, options, [minimize]);
      for (const { place, input, product, change } of explanation.marginal) {
        const changed = structuredClone(data);
        const index = (input === "demand" ? data.destinations : data.sources).indexOf(place);
        (product ? changed[input][product] : changed[input])[index]++;
        const after = bestOf(changed, options, [minimize]);
        expect(change).toEqual(after ? expect.closeTo(after[0] - before, 7) : null);
      }
    });
    await fc.assert(property, { ...seeded(5), endOnFailure: true });
  });
});

describe("the trade-off", () => {
  const curve = (data, options, against) =>
    findTradeoff(problemFromJson(data), withDefaults(options), runtime(), { against });
  const pairs = ({ points, against }) => points.map(({ figures }) => [figures.latest, figures[against]]);

  test("against profit keeps the demand rules of the analyst's goal", async () => {
    expect(pairs(await curve(MARKETS, PROFIT, "profit"))).toEqual([
      [1, 12],
      [6, 27],
    ]);
    expect(pairs(await curve({ ...MARKETS, supply: [12] }, {}, "profit"))).toEqual([[9, 17]]);
    expect(pairs(await curve({ ...MARKETS, unitRevenue: 1 }, PROFIT, "profit"))).toEqual([[0, 0]]);
    await expect(curve(MARKETS, PROFIT, "cost")).rejects.toThrow("Set the finish against the profit");
  });

  test("has the points that brute force finds", async () => {
    const timed = networks().filter((data) => data.travelTime && data.unitCost && data.unitRevenue);
    const property = fc.asyncProperty(timed, fc.constantFrom("total", "cost", "profit"), async (data, against) => {
      const options = { minimize: against };
      let plans = everyNetworkPlan(data, options, 3000);
      fc.pre(plans?.length > 0);
      const front = [];
      while (plans.length > 0) {
        const [value, latest] = bestNetworkFigures(plans, [against, "latest"]);
        const isEmptyBesideOthers = against === "profit" && front.length > 0 && latest === 0 && value === 0;
        if (!isEmptyBesideOthers) front.unshift([expect.closeTo(latest, 7), expect.closeTo(value, 7)]);
        plans = plans.filter((plan) => plan.latest < latest - 1e-9);
      }
      expect(pairs(await curve(data, options, against))).toEqual(front);
    });
    await fc.assert(property, { ...seeded(10), endOnFailure: true });
  });
});

test("a fixed load takes its cost off the profit", async () => {
  const problem = problemFromJson({ ...MARKETS, fixedLoad: [[null, null, 2]] });
  const { notes } = await solveWithKeepingCost(problem, withDefaults(PROFIT), {}, (each, options) =>
    solved(each, options),
  );
  expect(notes[0]).toBe("Keeping to the fixed load takes 4 off the profit: 23 in place of 27.");
});
