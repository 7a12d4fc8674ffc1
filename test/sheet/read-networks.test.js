import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { readArguments } from "../../src/functions/argument-reader";
import { argumentsOf } from "../../src/functions/arguments";
import { readProblem } from "../../src/sheet/read/problem";
import { setupsOf } from "../../src/sheet/setup";
import { formulaOf } from "../../src/sheet/target";
import { bookOf, edited, turned } from "../support/books";

const NETWORK = {
  sources: ["Ashby", "Brill", "Corfe", "Deal"],
  destinations: ["Corfe", "Deal", "Elm", "Fay", "Gower"],
  hubs: ["Corfe", "Deal"],
  supply: [35, 30, 0, 0],
  demand: [0, 0, 20, 15, 18],
  unitCost: [
    [3, 5, null, null, null],
    [6, 2, null, null, null],
    [null, null, 4, 7, 9],
    [null, null, 6, 3, 8],
  ],
};
const TWO_TABLES = [
  ["Cost per pallet", "Corfe", "Deal", "Supply"],
  ["Ashby", 3, 5, 35],
  ["Brill", 6, 2, 30],
  [],
  ["Cost per pallet", "Elm", "Fay", "Gower", "Throughput"],
  ["Corfe", 4, 7, 9, 30],
  ["Deal", 6, 3, 8, 32],
  ["Demand", 20, 15, 18],
];
const TABLE_NAMES = { UnitCost: "B2:C3,B6:D7", Supply: "D2:D3", Demand: "B8:D8", Hubs: "A6:A7" };
const ARCS = [
  ["From", "To", "Cost", "", "Place", "Net supply"],
  ["Ashby", "Corfe", 3, "", "Ashby", 35],
  ["Ashby", "Deal", 5, "", "Brill", 30],
  ["Brill", "Corfe", 6, "", "Corfe", 0],
  ["Brill", "Deal", 2, "", "Deal", ""],
  ["Corfe", "Elm", 4, "", "Elm", -20],
  ["Corfe", "Fay", 7, "", "Fay", -15],
  ["Corfe", "Gower", 9, "", "Gower", -18],
  ["Deal", "Elm", 6],
  ["Deal", "Fay", 3],
  ["Deal", "Gower", 8],
];
const ARC_NAMES = {
  RouteFrom: "A2:A11",
  RouteTo: "B2:B11",
  UnitCost: "C2:C11",
  Supply: "F2:F8",
  Demand: "F2:F8",
  Hubs: "E4:E5",
};

/** An address without a sheet is on Data. */
async function reading(sheets, names, goal) {
  const onData = (formula) => formula.replace(/(^|,)(?=[A-Z]\d)/g, "$1Data!");
  const given = Object.entries(names).flatMap(([name, formula]) => (formula ? [[name, onData(formula)]] : []));
  const book = bookOf(sheets, Object.fromEntries(given));
  return readProblem(book, setupsOf(book)[0], goal);
}

async function faults(sheets, names, goal) {
  return (await reading(sheets, names, goal)).faults?.map(({ message }) => message).join("\n");
}

async function expectProblem(sheets, names, json) {
  const result = await reading(sheets, names);
  expect(result.faults).toBeUndefined();
  const problem = problemFromJson(JSON.parse(JSON.stringify(json)));
  expect({ ...result.problem, units: undefined }).toEqual({ ...problem, timeUnit: result.problem.timeUnit });
  return { ...result, notes: result.notes.join("\n") };
}

describe("tables that share the hubs", () => {
  it("reads two, with a list along the hubs only", async () => {
    const json = { ...NETWORK, throughput: [null, null, 30, 32] };
    const { summary, headline, notes, presentation } = await expectProblem(
      TWO_TABLES,
      { ...TABLE_NAMES, Throughput: "E6:E7" },
      json,
    );
    expect(summary).toBe("2 sources can send 65, 3 destinations need 53, 2 hubs, costs in B2:C3 and B6:D7");
    expect(headline).toBe("2 sources, 2 hubs, 3 destinations, 53 in demand");
    expect(notes).toBe("");
    expect(presentation.areaRoutes[1]).toEqual([
      [12, 13, 14],
      [17, 18, 19],
    ]);
  });

  it("reads them turned", async () => {
    const names = { UnitCost: "B2:C3,F2:G4", Supply: "B4:C4", Demand: "H2:H4", Hubs: "F1:G1" };
    await expectProblem(turned(TWO_TABLES), names, NETWORK);
  });

  it("reads a sheet for each part, with one table turned and direct routes", async () => {
    const sheets = {
      Plants: [
        ["Plant", "Capacity"],
        ["Brill", 30],
        ["Ashby", 35],
      ],
      Depots: [
        ["Depot", "Handling", "Fixed"],
        ["Corfe", 1, 210],
        ["Deal", 2, "-"],
      ],
      Shops: [
        ["Shop", "Demand"],
        ["Elm", 20],
        ["Fay", 15],
        ["Gower", 18],
      ],
      In: [
        ["", "Ashby", "Brill"],
        ["Corfe", 3, 6],
        ["Deal", 5, 2],
      ],
      Out: [["", "Elm", "Fay", "Gower"], ["Corfe", 4, 7, 9], ["Deal", 6, 3, 8], [], ["Direct", "Fay"], ["Ashby", 12]],
    };
    const names = {
      UnitCost: "In!B2:C3,Out!B2:D3,Out!B6",
      Supply: "Plants!B2:B3",
      Demand: "Shops!B2:B4",
      Hubs: "Depots!A2:A3",
      HandlingCost: "Depots!B2:B3",
      SiteCost: "Depots!C2:C3",
    };
    const unitCost = NETWORK.unitCost.with(0, [3, 5, null, 12, null]);
    const json = { ...NETWORK, unitCost, handlingCost: [0, 0, 1, 2], siteCost: [null, null, 210, null] };
    expect((await expectProblem(sheets, names, json)).headline).toBe("2 plants, 2 hubs, 3 shops, 53 in demand");
  });

  it("turns the table between two tiers of hubs", async () => {
    const rows = [["", "H", "Supply"], ["P", 1, 5], [], ["", "H"], ["K", 2], [], ["", "S"], ["K", 3], ["Demand", 4]];
    const { problem } = await reading(rows, { UnitCost: "B2,B5,B8", Supply: "C2", Demand: "B9", Hubs: '{"H","K"}' });
    expect([problem.sources, problem.destinations]).toEqual([
      ["P", "H", "K"],
      ["H", "K", "S"],
    ]);
    expect([...problem.unitCost]).toEqual([1, 0, 0, 0, 2, 0, 0, 0, 3]);
  });

  it("converts each table from the unit in its own heading", async () => {
    const rows = edited(TWO_TABLES, { A1: "Time (h)", A5: "Time (min)", B6: 30 });
    const { problem } = await reading(rows, { ...TABLE_NAMES, UnitCost: undefined, TravelTime: TABLE_NAMES.UnitCost });
    expect([problem.timeUnit, problem.travelTime[0], problem.travelTime[12]]).toEqual(["h", 3, 0.5]);
  });

  it("notes costs that cover one table of times only", async () => {
    const rows = [...TWO_TABLES, [], ["Cost", "Deal", "Corfe"], ["Ashby", 1, 2], ["Brill", 3, 4]];
    const { problem, notes } = await reading(rows, {
      ...TABLE_NAMES,
      TravelTime: TABLE_NAMES.UnitCost,
      UnitCost: "B11:C12",
    });
    expect([...problem.unitCost.subarray(0, 2)]).toEqual([2, 1]);
    expect(notes).toContain("UnitCost has no number for 6 open routes, such as Corfe to Elm, so it is 0 there.");
  });

  it("offers to take in a new shop, and grows only the areas that it belongs to", async () => {
    const { extension } = await reading(edited(TWO_TABLES, { E5: "Hale", E8: 4 }), TABLE_NAMES);
    const addresses = ["UnitCost", "Supply", "Demand"].map((name) =>
      formulaOf(extension.ranges[name]).replace(/'Data'!|\$/g, ""),
    );
    expect([extension.label, ...addresses]).toEqual(["Take in Hale", "B2:C3,B6:E7", "D2:D3", "B8:E8"]);
  });

  it("says which of two columns of places it goes by", async () => {
    const rows = [...TWO_TABLES, [], ["Elm", "Corfe", 1], ["Fay", "Deal", 2]];
    const { notes } = await reading(rows, { ...TABLE_NAMES, StopTime: "C10:C11", TravelTime: TABLE_NAMES.UnitCost });
    expect(notes.join()).toMatch(/matched to the places in Data!B10:B11, and not to those in A10:A11/);
  });

  it("names a hidden row of the second table", async () => {
    const book = bookOf(TWO_TABLES, {
      UnitCost: "Data!B2:C3,Data!B6:D7",
      Supply: "Data!D2:D3",
      Demand: "Data!B8:D8",
      Hubs: "Data!A6:A7",
    });
    book.hiddenIn = async () => ({ rows: [6], columns: [] });
    expect((await readProblem(book, setupsOf(book)[0])).notes).toContain("Deal (row 7) is hidden, and still used.");
  });

  it.each([
    ["no Hubs", {}, { Hubs: undefined }, /A6 \(UnitCost\) is Corfe, where routes both end and start.* Hubs/],
    [
      "a hub that is spelt in two ways",
      { B1: "Corf" },
      {},
      /A6 \(Hubs\) is Corfe, which no route leads to\. It is nearly "Corf"/,
    ],
    [
      "a hub on one side only",
      { B1: "York" },
      {},
      /A6 \(Hubs\) is Corfe, which no route leads to\. A hub needs routes/,
    ],
    ["an unknown hub", {}, { Hubs: '{"Corfe","Deal","York"}' }, /Hubs is "York", which no route/],
    ["a hub with no way in", { B2: "-", B3: "" }, {}, /A6 \(Hubs\) is Corfe, a hub with no way in/],
    ["a hub with no way out", { B7: "", C7: "", D7: "x" }, {}, /A7 \(Hubs\) is Deal, a hub with no way out/],
    ["a blank supply", { D3: "" }, {}, /D3 \(Supply\) is blank/],
    ["a shop without demand", {}, { Demand: "B8:C8" }, /has no entry for "Gower"/],
    ["text in the second table", { C7: "soon" }, {}, /C7 \(UnitCost\) is "soon"/],
    ["a row without a label", { A3: "" }, {}, /A3 \(UnitCost\) is blank\. Enter the name of the place/],
    ["areas that overlap", {}, { Demand: "B8:C8,C8:D8" }, /Demand takes in Data!C8 twice/],
    [
      "areas that disagree",
      { G1: "", H1: "Deal", G2: "Ashby", H2: 9 },
      { UnitCost: "B2:C3,B6:D7,H2" },
      /H2 \(UnitCost\) differs from Data!C2, which is also for Ashby to Deal/,
    ],
    [
      "a fixed load from a shop",
      { G1: "", H1: "Fay", G2: "Elm", H2: 9, I1: "Gower" },
      { FixedLoad: "H2:I2" },
      /H2 \(FixedLoad\) is for Elm, but no route starts from it/,
    ],
    ["too many cells", {}, { UnitCost: "B2:ZZ2000,B3000:ZZ5000" }, /cells in all\. The limit is 2,000,000/],
    ["rounds", {}, { BetweenTime: "B6:D7", TravelTime: "B2:C3,B6:D7" }, /BetweenTime\) is about vehicles.*Hubs/],
  ])("refuses %s", async (_, cells, names, message) => {
    expect(await faults(edited(TWO_TABLES, cells), { ...TABLE_NAMES, ...names })).toMatch(message);
  });
});

describe("one table", () => {
  const places = [...new Set([...NETWORK.sources, ...NETWORK.destinations])];
  const costOf = (from, to) => NETWORK.unitCost[NETWORK.sources.indexOf(from)]?.[NETWORK.destinations.indexOf(to)];
  const square = (mark) => [
    ["Cost", ...places, "Net"],
    ...places.map((from, k) => [
      from,
      ...places.map((to) => (from === to ? 0 : (costOf(from, to) ?? mark))),
      [35, 30, 0, 0, -20, -15, -18][k],
    ]),
  ];
  const names = { UnitCost: "B2:H8", Supply: "I2:I8", Demand: "I2:I8" };

  it("reads m x n with blank amounts at the hubs", async () => {
    const rows = [
      ["", ...NETWORK.destinations, "Supply"],
      ...NETWORK.sources.map((source, i) => [source, ...NETWORK.unitCost[i], NETWORK.supply[i] || ""]),
      ["Demand", "", "-", 20, 15, 18],
    ];
    await expectProblem(rows, { UnitCost: "B2:F5", Supply: "G2:G5", Demand: "B6:F6", Hubs: "A4:A5" }, NETWORK);
  });

  it("says that nothing passes through without Hubs, and the worksheet functions refuse it", async () => {
    const cells = {
      times: NETWORK.unitCost,
      supply: NETWORK.supply.map((amount) => [amount]),
      demand: [NETWORK.demand],
    };
    const rows = [
      ["", ...NETWORK.destinations],
      ...NETWORK.sources.map((source, i) => [source, ...cells.times[i], NETWORK.supply[i]]),
      ["Demand", ...NETWORK.demand],
    ];
    const ranges = { TravelTime: "B2:F5", Supply: "G2:G5", Demand: "B6:F6" };
    expect((await reading(rows, ranges)).notes.join()).toMatch(/at Corfe and Deal, but no goods pass through/);
    const given = argumentsOf({
      values: Object.values(cells),
      addresses: Object.values(ranges).map((at) => `Data!${at}`),
    });
    await expect(readArguments(given, "latest", async () => bookOf(rows))).rejects.toThrow(
      /the functions take no Hubs/,
    );
  });

  it.each(["A4:A5", "A2:A8"])("reads a square of all places with Hubs in %s", async (Hubs) => {
    await expectProblem(square("-"), { ...names, Hubs }, NETWORK);
  });

  it("blames only the mistyped name of a square", async () => {
    const message = await faults(edited(square("-"), { A2: "Ashby." }), { ...names, Hubs: "A4:A5" });
    expect(message).toMatch(/^[^\n]*no entry for "Ashby" of Data!B1\. It is nearly "Ashby\."[^\n]*$/);
  });

  it("says which places of a full square pass nothing on, and that 0 is open", async () => {
    const { problem, notes } = await reading(square(0), { ...names, Hubs: "A4:A5" });
    expect(problem.sources).toEqual(NETWORK.sources);
    expect(notes.join()).toMatch(/Goods do not pass through Elm, Fay.*UnitCost is 0 on 32 routes/);
  });
});

describe("a list of arcs", () => {
  it.each(["E4:E5", "E2:E8", "A2:A11"])("reads signed amounts, with Hubs in %s", async (Hubs) => {
    const { notes, presentation } = await expectProblem(ARCS, { ...ARC_NAMES, Hubs }, NETWORK);
    expect(notes).toBe("Positive amounts are taken as supplies, and negative ones as demands.");
    expect([...presentation.listedRoutes]).toEqual([0, 1, 5, 6, 12, 13, 14, 17, 18, 19]);
  });

  it("takes the other sign convention from the routes", async () => {
    const rows = edited(ARCS, { F2: -35, F3: "(30)", F6: 20, F7: 15, F8: 18 });
    expect((await expectProblem(rows, ARC_NAMES, NETWORK)).notes).toMatch(/Positive amounts are taken as demands/);
  });

  it("reads columns of supply and demand, numbered places and capacities", async () => {
    const rows = [
      ["From", "To", "Cost", "Capacity", "", "Node", "Supply", "Demand"],
      [1, 2, 5, 8, "", 1, 3, ""],
      [2, 3, 6, "-", "", 2, 1, 1],
      [1, 3, 20, "inf", "", 3, "", 2],
    ];
    const names = {
      RouteFrom: "A2:A4",
      RouteTo: "B2:B4",
      UnitCost: "C2:C4",
      RouteCapacity: "D2:D4",
      Supply: "G2:G4",
      Demand: "H2:H4",
      Hubs: "F3",
    };
    const json = { sources: ["1", "2"], destinations: ["2", "3"], hubs: ["2"], supply: [3, 1], demand: [1, 2] };
    await expectProblem(rows, names, {
      ...json,
      unitCost: [
        [5, 20],
        [null, 6],
      ],
      routeCapacity: [
        [8, null],
        [null, null],
      ],
    });
  });

  it("reads two lists", async () => {
    const names = { RouteFrom: "A2:A5,A6:A11", RouteTo: "B2:B5,B6:B11", UnitCost: "C2:C5,C6:C11" };
    await expectProblem(ARCS, { ...ARC_NAMES, ...names }, NETWORK);
  });

  it.each([
    ["no Hubs", {}, { Hubs: undefined }, /A6 \(the source\) is Corfe, where routes both end and start/],
    ["a hub with stock that Hubs leaves out", { F5: 4 }, { Hubs: "E4" }, /is Deal, where routes both end and start/],
    ["a mistyped place", { B11: "Gowr" }, {}, /no entry for "Gowr" of Data!B11\. It is nearly "Gower"/],
    ["a mistyped place among the amounts", { E8: "Gowr" }, {}, /E8 \(Demand\) says "Gowr".*It is nearly "Gower"/],
    [
      "a repeated route",
      { B11: "Fay", C11: 3 },
      {},
      /C11 \(UnitCost\) repeats Data!C10, which is also for Deal to Fay/,
    ],
    ["a demand that no route leads to", { F3: -30 }, {}, /F3 \(Demand\) is for Brill, but no route leads to it/],
  ])("refuses %s", async (_, cells, names, message) => {
    expect(await faults(edited(ARCS, cells), { ...ARC_NAMES, ...names })).toMatch(message);
  });

  it("says that nothing passes through a place of a plain list that is at both ends", async () => {
    const rows = [
      ["From", "To", "Cost", "Stock", "Order"],
      ["A", "B", 1, 9, 2],
      ["B", "C", 1, 5, 3],
    ];
    const { notes } = await reading(rows, {
      RouteFrom: "A2:A3",
      RouteTo: "B2:B3",
      UnitCost: "C2:C3",
      Supply: "D2:D3",
      Demand: "E2:E3",
    });
    expect(notes.join()).toMatch(/Routes both end and start at B, but no goods pass through/);
  });
});

const PLAIN = { sources: ["Corfe", "Deal"], destinations: ["Elm", "Fay", "Gower"] };
const AMBIENT = [
  [4, 7, 9],
  [6, 3, 8],
];
const CHILLED = [
  [4, 8, 11],
  [8, 6, 12],
];
const PRODUCTS = {
  ...PLAIN,
  products: ["Ambient", "Chilled"],
  supply: { Ambient: [40, 30], Chilled: [10, 25] },
  demand: { Ambient: [20, 15, 18], Chilled: [8, 6, 9] },
};
const SIDE_BY_SIDE = [
  ["Cost", "Elm", "Fay", "Gower", "Ambient stock", "Chilled stock"],
  ["Corfe", 4, 7, 9, 40, 10],
  ["Deal", 6, 3, 8, 30, 25],
  ["Ambient demand", 20, 15, 18],
  ["Chilled demand", 8, 6, 9],
];
const SIDE_NAMES = { UnitCost: "B2:D3", Supply: "E2:F3", Demand: "B4:D5", Products: "E1:F1" };
const BY_PRODUCT = { ...PRODUCTS, unitCost: { Ambient: AMBIENT, Chilled: CHILLED } };

describe("products", () => {
  it.each([{}, { Supply: "F2:F3,E2:E3", Demand: "B4:D4,B5:D5", Products: '{"Ambient","Chilled"}' }])(
    "reads them side by side: %j",
    async (names) => {
      const { notes, headline } = await expectProblem(
        SIDE_BY_SIDE,
        { ...SIDE_NAMES, ...names },
        { ...PRODUCTS, unitCost: AMBIENT },
      );
      expect([notes, headline]).toEqual(["", "2 sources, 3 destinations, 2 products, 76 in demand"]);
    },
  );

  const listOf = (key, places) =>
    PRODUCTS.products.flatMap((product) => places.map((place, k) => [product, place, PRODUCTS[key][product][k]]));
  const lanes = PRODUCTS.products.flatMap((product) =>
    PLAIN.sources.flatMap((from, i) =>
      PLAIN.destinations.map((to, j) => [product, from, to, BY_PRODUCT.unitCost[product][i][j], AMBIENT[i][j]]),
    ),
  );
  const lists = {
    Data: [["Product", "From", "To", "Cost", "Hours"], ...lanes],
    Stock: [["Product", "Depot", "Supply"], ...listOf("supply", PLAIN.sources)],
    Orders: [
      ["Store", "Demand", "Product"],
      ...listOf("demand", PLAIN.destinations).map(([product, ...rest]) => [...rest, product]),
    ],
  };
  const listNames = {
    RouteFrom: "B2:B13",
    RouteTo: "C2:C13",
    UnitCost: "D2:D13",
    Supply: "Stock!C2:C5",
    Demand: "Orders!B2:B7",
    Products: "A2:A13",
  };

  it("reads long lists", async () => {
    await expectProblem(lists, listNames, BY_PRODUCT);
    await expectProblem(lists, { ...listNames, TravelTime: "E2:E13" }, { ...BY_PRODUCT, travelTime: AMBIENT });
  });

  it("closes a lane to a product that has no row for it", async () => {
    const names = { ...listNames, RouteFrom: "B2:B12", RouteTo: "C2:C12", UnitCost: "D2:D12", TravelTime: "E2:E12" };
    expect((await reading(lists, names)).problem.products.map(({ unitCost }) => unitCost[5])).toEqual([8, Infinity]);
  });

  it.each([
    [
      "times that differ by product",
      "Data",
      { E13: 1 },
      /E13 \(TravelTime\) differs from Data!E7.*holds for all products/,
    ],
    [
      "an unknown product",
      "Stock",
      { A5: "Frozen" },
      /Stock!A5 \(Supply\) says "Frozen", which Products does not have/,
    ],
    [
      "two orders alike",
      "Orders",
      { A3: "Elm", B3: 20 },
      /B3 \(Demand\) repeats Orders!B2, which is also for Elm, Ambient/,
    ],
    [
      "a product that nobody stocks",
      "Stock",
      { C4: 0, C5: "" },
      /A8 \(Products\) names Chilled, of which 23 are needed/,
    ],
  ])("refuses %s", async (_, sheet, cells, message) => {
    expect(
      await faults({ ...lists, [sheet]: edited(lists[sheet], cells) }, { ...listNames, TravelTime: "E2:E13" }),
    ).toMatch(message);
  });

  const tableOf = (product, corner = "") => [
    [corner, ...PLAIN.destinations, "Supply"],
    ...PLAIN.sources.map((source, i) => [source, ...BY_PRODUCT.unitCost[product][i], PRODUCTS.supply[product][i]]),
    ["Demand", ...PRODUCTS.demand[product]],
  ];

  it("reads a table for each, by its caption, its corner or its sheet", async () => {
    const Products = '{"Ambient","Chilled"}';
    const stacked = [["Ambient goods"], ...tableOf("Ambient"), [], ...tableOf("Chilled", "Chilled")];
    await expectProblem(
      stacked,
      { UnitCost: "B8:D9,B3:D4", Supply: "E8:E9,E3:E4", Demand: "B10:D10,B5:D5", Products },
      BY_PRODUCT,
    );
    const both = (address) => `Chilled!${address},Ambient!${address}`;
    const sheets = { Ambient: tableOf("Ambient"), Chilled: tableOf("Chilled") };
    await expectProblem(
      sheets,
      { UnitCost: both("B2:D3"), Supply: both("E2:E3"), Demand: both("B4:D4"), Products },
      BY_PRODUCT,
    );
  });

  it("reads sub-rows under each source", async () => {
    const rows = [
      ["", "", "Elm", "Fay", "Gower", "Supply"],
      ["Corfe", "Ambient", 4, 7, 9, 40],
      ["", "Chilled", 4, 8, 11, 10],
      ["Deal", "Ambient", 6, 3, 8, 30],
      ["", "Chilled", 8, 6, 12, 25],
      ["Demand", "Ambient", 20, 15, 18],
      ["", "Chilled", 8, 6, 9],
    ];
    await expectProblem(rows, { UnitCost: "C2:E5", Supply: "F2:F5", Demand: "C6:E7", Products: "B2:B3" }, BY_PRODUCT);
  });

  it("leaves a name Products alone that is about something else", async () => {
    const names = { UnitCost: "B2:D3", Supply: "E2:E3", Demand: "B4:D4", Products: '{"Tea","Rum"}' };
    const json = { ...PLAIN, unitCost: AMBIENT, supply: [40, 30], demand: [20, 15, 18] };
    expect((await expectProblem(SIDE_BY_SIDE, names, json)).notes).toMatch(/Products is not used/);
  });
});

describe("sites and revenue", () => {
  const rows = [
    ["Cost", "Elm", "Fay", "Gower", "Capacity", "Fixed cost"],
    ["Corfe", 4, 7, 9, 60, 210],
    ["Deal", 6, 3, 8, 50, 160],
    ["Demand", 20, 15, 18],
    ["Price", 10, 11, 12],
    ["Most sites", 1],
  ];
  const names = { UnitCost: "B2:D3", Supply: "E2:E3", Demand: "B4:D4" };
  const json = { ...PLAIN, unitCost: AMBIENT, supply: [60, 50], demand: [20, 15, 18] };

  it("reads site costs for all rows or for one", async () => {
    const { summary } = await expectProblem(
      rows,
      { ...names, SiteCost: "F2:F3", MaxSites: "B6" },
      { ...json, siteCost: [210, 160], maxSites: 1 },
    );
    expect(summary).toMatch(/2 sites to choose from, at most 1 site open/);
    await expectProblem(rows, { ...names, SiteCost: "F3" }, { ...json, siteCost: [null, 160] });
    await expectProblem(rows, { ...names, SiteCost: "B6" }, { ...json, siteCost: 1 });
  });

  it("keeps a town with no demand in a table of the same towns", async () => {
    const towns = [
      ["", "A", "B", "Fixed"],
      ["A", 0, 2, 5],
      ["B", 2, 0, 6],
      ["Demand", 1, 0],
    ];
    const { problem } = await reading(towns, { UnitCost: "B2:C3", Supply: "9", Demand: "B4:C4", SiteCost: "D2:D3" });
    expect([problem.sources, problem.destinations, problem.supply]).toEqual([
      ["A", "B"],
      ["A", "B"],
      [9, 9],
    ]);
  });

  it("takes a list with other labels in order, unless their likeness shows another", async () => {
    const withList = (first, second) => [...rows, [], [first, 1], [second, 2]];
    const own = { ...names, SiteCost: "B8:B9" };
    const { notes } = await expectProblem(withList("Corfe DC", "Deal DC"), own, { ...json, siteCost: [1, 2] });
    expect(notes).toMatch(/SiteCost is taken in order/);
    expect(await faults(withList("Deal DC", "Corfe DC"), own)).toMatch(
      /A8 \(SiteCost\) says "Deal DC", which is nearly "Deal"/,
    );
  });

  it("reads revenue by destination, and by product", async () => {
    await expectProblem(rows, { ...names, UnitRevenue: "B5:D5" }, { ...json, unitRevenue: [10, 11, 12] });
    const prices = [...SIDE_BY_SIDE, [], ["Product", "Price"], ["Chilled", 30], ["Ambient", 20]];
    const byProduct = { ...PRODUCTS, unitCost: AMBIENT, unitRevenue: { Ambient: 20, Chilled: 30 } };
    await expectProblem(prices, { ...SIDE_NAMES, UnitRevenue: "B8:B9" }, byProduct);
  });

  it("takes a table of profits as the lead, with its losses and blanks", async () => {
    const profits = edited(rows, { B2: -4, C3: "" });
    const own = { ...names, UnitCost: undefined, UnitRevenue: "B2:D3" };
    await expectProblem(profits, own, {
      ...json,
      unitCost: undefined,
      unitRevenue: [
        [-4, 7, 9],
        [6, null, 8],
      ],
    });
    expect(await faults(profits, own, "latest")).toMatch(/TravelTime is not set, but the goal is a time/);
  });
});
