import { describe, expect, it } from "vitest";
import { parseJsonProblem, problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { DEFAULT_OPTIONS, optionsFor } from "../../src/model/options";
import { activeRules, planFaults } from "../../src/model/rules/rules";
import { deliveriesOf } from "../../src/model/schedule/deliveries";

const NETWORK = {
  sources: ["Plant", "North", "South"],
  destinations: ["North", "South", "Shop"],
  hubs: ["North", "South"],
  supply: [10, 0, 0],
  demand: [0, 0, 6],
  travelTime: [
    [1, 4, null],
    [0, 1, 2],
    [1, 0, 1],
  ],
  unloadTime: 0.5,
};
const BY_PRODUCT = {
  products: ["Tea", "Rice"],
  supply: { Tea: [5, null], Rice: [5, 5] },
  demand: { Tea: [2], Rice: [3] },
  unitCost: { Tea: [[1], [null]], Rice: [[3], [2]] },
};

const planOf = (...legs) =>
  legs.map(([source, destination, quantity, products]) => ({ source, destination, quantity, products }));
const BOTH_HUBS = planOf([0, 0, 4], [0, 1, 2], [1, 2, 4], [2, 2, 2]);
const faultsOf = (data, plan, options) => planFaults(problemFromJson(data), { ...DEFAULT_OPTIONS, ...options }, plan);

describe("a plan through hubs", () => {
  it("starts each hub once its last load is unloaded", () => {
    const problem = problemFromJson(NETWORK);
    const plan = planOf([0, 0, 4], [0, 1, 2], [1, 1, 4], [2, 2, 6]);
    expect(deliveriesOf(problem, plan).map(({ start, time }) => [start, time])).toEqual([
      [0, 3],
      [0, 5],
      [3, 6],
      [6, 10],
    ]);
    expect(measure(problem, plan)).toMatchObject({ latest: 10, total: 15 });
  });

  it("pays for handling and for open sites, and earns nothing at a hub", () => {
    const prices = { unitCost: 1, handlingCost: [0, 2, 3], siteCost: [null, 10, 20], unitRevenue: 9 };
    const problem = problemFromJson({ ...NETWORK, ...prices });
    expect(measure(problem, BOTH_HUBS)).toMatchObject({ cost: 56, profit: -2 });
    expect(measure(problem, planOf([0, 0, 6], [1, 2, 6]))).toMatchObject({ cost: 34, profit: 20 });
  });

  it.each([
    [{}, {}, []],
    [{ throughput: [null, 3, null] }, {}, ["North sends 4, but can handle only 3."]],
    [{ siteCost: [null, 1, 1], maxSites: 2 }, {}, []],
    [{ maxSites: 2 }, {}, [expect.stringMatching(/3 sites/)]],
    [{ demand: [1, 0, 6] }, {}, ["North sends 4 and needs 1 itself, but receives 4."]],
    [{ demand: [1, 0, 6], supply: [10, 1, 0] }, {}, []],
    [{}, { singleSource: true }, ["Shop is served from North and South, but may have only one source."]],
  ])("with %j and %j has the faults %j", (inputs, options, faults) => {
    expect(faultsOf({ ...NETWORK, ...inputs }, BOTH_HUBS, options)).toEqual(faults);
  });

  it("may bring a hub its goods from several sources where shops have one", () => {
    const plan = planOf([0, 0, 4], [0, 1, 2], [1, 1, 4], [2, 2, 6]);
    expect(faultsOf(NETWORK, plan, { singleSource: true })).toEqual([]);
  });

  it("may not lose goods at a hub", () => {
    expect(faultsOf(NETWORK, planOf([0, 0, 7], [1, 2, 6]))).toEqual(["North sends 6, but receives 7."]);
  });

  it("may go round a circle only without times", () => {
    const circle = planOf([0, 0, 6], [1, 1, 1], [1, 2, 6], [2, 0, 1]);
    expect(faultsOf(NETWORK, circle)).toEqual([expect.stringContaining("The routes form a circle")]);
    const { travelTime, ...untimed } = NETWORK;
    expect(faultsOf({ ...untimed, unloadTime: null, unitCost: travelTime }, circle)).toEqual([]);
  });
});

describe("a plan with products", () => {
  it("costs each at its own rate", () => {
    const plan = planOf([0, 0, 3, [2, 1]], [1, 0, 2, [0, 2]]);
    expect(faultsOf(BY_PRODUCT, plan)).toEqual([]);
    expect(measure(problemFromJson(BY_PRODUCT), plan).cost).toBe(9);
  });

  it("lets none stand in for another", () => {
    expect(faultsOf(BY_PRODUCT, planOf([0, 0, 5, [3, 2]]))).toEqual([
      "D1 receives 3 of Tea, but needs only 2.",
      "D1 receives 2 of Rice, but needs 3.",
    ]);
  });

  it("keeps each off the routes that are closed to it", () => {
    const stocked = { ...BY_PRODUCT, supply: { Tea: [5, 5], Rice: [5, 5] } };
    expect(faultsOf(stocked, planOf([1, 0, 5, [2, 3]]))).toEqual([
      "S2 sends 5 to D1, but that route is closed to Tea.",
    ]);
  });

  it("shares a route's capacity between them", () => {
    expect(faultsOf({ ...BY_PRODUCT, routeCapacity: 4 }, planOf([0, 0, 5, [2, 3]]))).toHaveLength(1);
  });
});

describe("JSON", () => {
  it.each([
    [{ hubs: null }, []],
    [{}, ["hubs"]],
    [{ throughput: 5, maxSites: 1 }, ["hubs", "throughput", "maxSites"]],
    [{ siteCost: 0, handlingCost: 1, unitRevenue: 2 }, ["hubs", "siteCost", "handlingCost", "revenue"]],
  ])("with %j adds the rules %j", (inputs, added) => {
    expect(activeRules(problemFromJson({ ...NETWORK, ...inputs }), DEFAULT_OPTIONS)).toEqual([
      "amounts",
      "routes",
      ...added,
    ]);
  });

  it("pairs each hub's row with its column, and closes its route to itself", () => {
    const { hubs, travelTime } = problemFromJson(NETWORK);
    expect(hubs).toEqual([
      { source: 1, destination: 0 },
      { source: 2, destination: 1 },
    ]);
    expect([travelTime[3], travelTime[7]]).toEqual([Infinity, Infinity]);
  });

  it("reads a list of revenues by destination, and makes profit the goal where there are no times", () => {
    const problem = problemFromJson({
      supply: [1, 1],
      demand: [1, 1],
      unitCost: [
        [1, 1],
        [1, 1],
      ],
      unitRevenue: [3, 4],
    });
    expect([...problem.unitRevenue]).toEqual([3, 4, 3, 4]);
    expect(optionsFor(problem, {}).minimize).toBe("profit");
  });

  it.each([
    [{ ...NETWORK, hubs: ["North", "Shop"] }, /hubs\[1\] is "Shop", which is not among the sources/],
    [
      {
        ...NETWORK,
        travelTime: [
          [1, null, 1],
          [0, null, 2],
          [1, 0, 1],
        ],
      },
      /South, a hub with no way in/,
    ],
    [
      {
        ...NETWORK,
        travelTime: [
          [1, 1, 1],
          [0, 1, 2],
          [null, 0, null],
        ],
      },
      /South, a hub with no way out/,
    ],
    [{ ...NETWORK, vehicles: 2 }, /vehicles is about vehicles.*Hubs/],
    [{ ...BY_PRODUCT, supply: { Tea: [0, 0], Rice: [5, 5] } }, /Tea, of which 2 are needed, but nobody has any/],
    [{ ...BY_PRODUCT, demand: { Tea: [2] } }, /demand\["Rice"\] is missing/],
    [{ ...BY_PRODUCT, demand: { Tea: [2], Rice: [3], Oil: [1] } }, /demand\["Oil"\] is for a product that is not in/],
    [{ ...BY_PRODUCT, supply: [5, 5] }, /supply must be an object with a list for each/],
    [{ ...BY_PRODUCT, products: null }, /supply is given by product, but products is missing/],
  ])("refuses a slip, and names it: %#", (data, message) => {
    expect(() => parseJsonProblem(JSON.stringify(data))).toThrow(message);
  });

  it("refuses more loads than HiGHS can hold, and says the limit", () => {
    const products = Array.from({ length: 26 }, (_, k) => `K${k}`);
    const ones = new Array(100).fill(1);
    const amounts = Object.fromEntries(products.map((name) => [name, ones]));
    const data = { products, supply: amounts, demand: amounts, unitCost: ones.map(() => ones) };
    expect(() => parseJsonProblem(JSON.stringify(data))).toThrow(/10,000 open routes times 26 products.*250,000/);
  });
});
