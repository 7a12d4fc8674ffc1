import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { unmetIn } from "../../src/model/shortage";
import { everyNetworkPlan, networks } from "../support/networks";
import { seeded, shared, solved } from "../support/problems";
import { THREE_SITES, TWO_HUBS, TWO_PRODUCTS } from "../support/small-networks";

const COST = { minimize: "cost", tieBreakers: [] };
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const labelsOf = ({ remedies }) => remedies.map(({ label }) => label);
const SHARING = ["Deliver as much as possible", "Share the shortage fairly"];

describe("a shortage in a network", () => {
  const unmet = async (data, options) => {
    const { status, plan } = await shared(data, options);
    expect(status).toBe("optimal");
    return unmetIn(problemFromJson(data), plan).map((each) => Object.values(each).join(" "));
  };

  test("is shared fairly behind small hubs, or by priority", async () => {
    const data = { ...TWO_HUBS, throughput: [null, null, 3, 3] };
    expect(await unmet(data, { shortage: "fair" })).toEqual(["Ayr 4", "Bath 2"]);
    expect(await unmet({ ...data, priority: [null, null, 2, 1] }, { shortage: "most" })).toEqual(["Ayr 6"]);
  });

  test("of fractional products that share the hubs is proven", async () => {
    const data = { ...TWO_PRODUCTS, throughput: [null, null, 4.5, 4.75] };
    const { status, plan } = await shared(data, { shortage: "most", fractional: true });
    expect(status).toBe("optimal");
    expect(total(unmetIn(problemFromJson(data), plan).map(({ quantity }) => quantity))).toBeCloseTo(2.75, 6);
  });

  test("of fractional amounts is proven where few sites may open", async () => {
    const data = { ...THREE_SITES, supply: [5.25, 4.5, 2], maxSites: 2, priority: [2, 1, 1] };
    expect(await unmet(data, { ...COST, shortage: "most" })).toEqual(["Ayr 2.25"]);
  });

  test("counts a hub's own need in whole packs, and not against its throughput", async () => {
    const data = { ...TWO_HUBS, demand: [5, 0, 8, 4], packSize: 2, throughput: [null, null, 2, 2] };
    expect(await unmet(data, { shortage: "most" })).toEqual(["Ayr 6", "Bath 2"]);
  });

  /** Larger is better, entry by entry: for each class, its total or its sorted shares. */
  function meritsOf(data, shortage, loads) {
    const needs = (data.products ?? [undefined]).flatMap((name, k) =>
      data.destinations.map((place, j) => {
        const need = (data.demand[name] ?? data.demand)[j];
        const i = data.sources.indexOf(place);
        const own = i < 0 ? 0 : (data.supply[name] ?? data.supply)[i] - total(loads[k][i]);
        return { need, gets: Math.min(need, own + total(loads[k].map((row) => row[j]))), rank: data.priority[j] };
      }),
    );
    return [1, 2].flatMap((rank) => {
      const members = needs.filter((each) => each.rank === rank && each.need > 0);
      if (shortage === "most") return total(members.map(({ gets }) => gets));
      return members.map(({ gets, need }) => gets / need).sort((a, b) => a - b);
    });
  }
  const compare = (a, b) => a.map((value, k) => value - b[k]).find((gap) => Math.abs(gap) > 1e-9) ?? 0;

  test("is shared as brute force shares it", async () => {
    const options = fc.record({
      shortage: fc.constantFrom("most", "fair"),
      deadline: fc.constantFrom(null, null, 4),
      singleSource: fc.constantFrom(false, false, true),
    });
    const ranks = fc.array(fc.constantFrom(1, 1, 2), { minLength: 4, maxLength: 4 });
    let short = 0;
    const property = fc.asyncProperty(networks(), options, ranks, async (drawn, asked, priority) => {
      const more = (amounts) => amounts.map((amount) => amount + Math.sign(amount));
      const byName = (name) => [name, more(drawn.demand[name])];
      const demand = drawn.products ? Object.fromEntries(drawn.products.map(byName)) : more(drawn.demand);
      const data = { ...drawn, demand, priority: priority.slice(0, drawn.destinations.length) };
      delete data.supplyRule;
      delete data.demandRule;
      const optional = { ...data, supplyRule: "<=" };
      const plans = everyNetworkPlan(optional, { ...asked, shipAll: true }, 3000);
      fc.pre(plans !== undefined);
      const result = await shared(data, { ...asked, ...COST });
      expect(result.status).toBe(plans.length > 0 ? "optimal" : "infeasible");
      if (plans.length === 0) return;
      const scored = plans.map(({ loads, cost }) => [...meritsOf(data, asked.shortage, loads), -cost]);
      const best = scored.reduce((a, b) => (compare(b, a) > 0 ? b : a));
      const loads = (data.products ?? [0]).map(() => data.sources.map(() => data.destinations.map(() => 0)));
      for (const { source, destination, quantity, products = [quantity] } of result.plan)
        products.forEach((load, k) => (loads[k][source][destination] = load));
      expect(compare([...meritsOf(data, asked.shortage, loads), -result.figures.cost], best)).toBe(0);
      short += Number(unmetIn(problemFromJson(data), result.plan).length > 0);
    });
    await fc.assert(property, { ...seeded(30), endOnFailure: true });
    expect(short).toBeGreaterThan(8);
  });
});

describe("why a network has no plan", () => {
  const closing = (data, ...routes) => ({
    ...data,
    travelTime: data.travelTime.map((row, i) => row.map((time, j) => (routes.includes(`${i} ${j}`) ? null : time))),
  });
  const swap = {
    sources: ["North", "South"],
    destinations: ["North", "South"],
    hubs: ["North", "South"],
    products: ["Apples", "Pears"],
    supply: { Apples: [1, 0], Pears: [0, 1] },
    demand: { Apples: [0, 1], Pears: [1, 0] },
    travelTime: [
      [null, 1],
      [1, null],
    ],
  };

  test.each([
    [
      "a product is short",
      { ...TWO_PRODUCTS, supply: { Apples: [20, 0, 0, 0], Pears: [0, 5, 0, 0] } },
      {},
      "The destinations need 6 of Pears in all, but the sources have only 5: 1 short. Add supply or lower demand.",
      SHARING,
    ],
    [
      "the hubs are too small",
      { ...TWO_HUBS, throughput: [null, null, 5, 5] },
      {},
      "Ayr and Bath need 12 together, but at most 10 can reach them: North and South can handle only 10 between them. Raise a throughput, or open another route.",
      SHARING,
    ],
    [
      "they are too small for one product, and more so for all",
      { ...TWO_PRODUCTS, throughput: [null, null, 1, 1] },
      {},
      "Ayr needs 8 of all products, but at most 2 can reach it",
      SHARING,
    ],
    [
      "they are too small for the products together",
      { ...TWO_PRODUCTS, throughput: [null, null, 5, 5] },
      {},
      "Ayr and Bath need 12 of all products together, but at most 10 can reach them: North and South can handle only 10 between them.",
      SHARING,
    ],
    [
      "no way reaches a shop",
      closing(TWO_PRODUCTS, "1 1", "2 3"),
      {},
      "Bath needs 4 of Pears, but no way from a place with stock can carry any to it.",
      SHARING,
    ],
    [
      "the stock behind a hub is short",
      { ...closing(TWO_HUBS, "0 1", "2 3"), demand: [0, 0, 2, 7] },
      {},
      "Bath needs 7, but at most 6 can reach it: Quay has only 6. Raise a supply, or open another route.",
      SHARING,
    ],
    [
      "too few sites may open",
      { ...THREE_SITES, supply: [5, 5, 4], maxSites: 1 },
      COST,
      "No plan can do with 1 open site. The sites must deliver 12, but the largest can send only 5. It takes at least 3, such as West, Mid and East. Raise MaxSites to 3.",
      SHARING,
    ],
    [
      "the deadline is too soon",
      TWO_HUBS,
      { deadline: 7 },
      "No plan meets the deadline of 7. The earliest possible is 8.",
      ["Move the deadline to 8"],
    ],
    [
      "the budget is too small",
      { ...THREE_SITES, budget: 31 },
      COST,
      "No plan keeps within the budget of 31. The least possible cost is 32.",
      SHARING,
    ],
    [
      "no source can serve a shop alone",
      { ...TWO_HUBS, throughput: [null, null, 7, 7] },
      { singleSource: true },
      "Ayr needs 8, but no one source can bring more than 7 of that.",
      ["Allow several sources for a destination"],
    ],
    ["hubs would wait for each other", swap, {}, "so North and South could never start.", SHARING],
    [
      "a source must send more than it can handle",
      { ...TWO_HUBS, supplyRule: ["=", null, null, null], throughput: [9, null, null, null] },
      {},
      "By its rule Mill must send 10, but it can handle only 9.",
      [],
    ],
  ])("%s", async (_cause, data, options, message, remedies) => {
    const result = await solved(data, options);
    expect(result).toMatchObject({ status: "infeasible", message: expect.stringContaining(message) });
    expect(labelsOf(result)).toEqual(remedies);
  });

  test("there is always a reason, and each remedy gives a plan", async () => {
    const options = fc.record({ shipAll: fc.constantFrom(false, false, true), singleSource: fc.boolean() });
    const property = fc.asyncProperty(networks(), options, async (data, drawn) => {
      const asked = { ...COST, ...drawn };
      fc.pre(everyNetworkPlan(data, asked, 3000)?.length === 0);
      const { message, remedies } = await solved(data, asked);
      expect(message).not.toMatch(/^No plan exists|undefined|NaN|Infinity/);
      for (const { label, change } of remedies)
        expect((await (change.shortage ? shared : solved)(data, { ...asked, ...change })).status, label).toBe(
          "optimal",
        );
    });
    await fc.assert(property, { ...seeded(15), endOnFailure: true });
  });
});
