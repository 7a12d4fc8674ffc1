import { describe, expect, it } from "vitest";
import { parseAddress } from "../../../src/sheet/area";
import { bookOf, edited, read, turned } from "../../support/books";
import { COST_TABLEAU, COSTS, formula, SHIPPING, SOLVER_SHEET } from "../../support/shipping";

const { sources, destinations, ...NUMBERS } = SHIPPING;
const { unitCost: MATRIX, ...AMOUNTS } = NUMBERS;
const HEAD = ["", ...destinations];
const BARE = edited(COST_TABLEAU, { A1: "" });
const PLAN = [HEAD, ["Leeds", 20, 0, 0], ["York", 0, 25, 15]];
const LANES = sources.flatMap((from, i) => destinations.map((to, j) => [from, to, MATRIX[i][j]]));
const DEPOTS = [
  ["Depot", "Stock"],
  ["Leeds", 30],
  ["York", 40],
];
const STORES = [
  ["Store no", "Store", "Order (cases)"],
  [701, "Bath", 20],
  [415, "Hull", 25],
  [233, "Ely", 15],
];

describe("reads costs alone from", () => {
  it.each([
    ["a tableau", COST_TABLEAU],
    ...[
      ["Koszty przewozu", "Podaż", "Popyt"],
      ["Transportkosten", "Angebot", "Bedarf"],
      ["Coûts unitaires", "Offre", "Demande"],
      ["Costo por envío", "Oferta", "Demanda"],
      ["Custos", "Capacidade", "Procura"],
      ["Тарифы", "Запасы", "Потребности"],
    ].map(([A1, E1, A4]) => [`${A1}, with the sources as columns`, turned(edited(COST_TABLEAU, { A1, E1, A4 }))]),
    ["a sheet with a total cost", [...BARE, [], ["Total cost", 260]]],
    ["a sheet called Costs", { Costs: BARE }],
    ["formulas, where the amounts stand only beside a stale plan", SOLVER_SHEET],
    [
      "beside a stale plan that has lost its formulas",
      [...COSTS, [], [...HEAD, "Supply"], ["Leeds", 19, 0, 0, 30], ["York", 0, 25, 15, 40], COST_TABLEAU[3]],
    ],
    [
      "beside a blank plan",
      [...COSTS, [], [...HEAD, "Supply"], ["Leeds", "", "", "", 30], ["York", "", "", "", 40], COST_TABLEAU[3]],
    ],
    [
      "lanes, depots and stores on three sheets",
      { Depots: DEPOTS, Stores: STORES, Lanes: [["Depot", "Store", "Cost"], ...LANES] },
    ],
    [
      "lanes with unknown headings",
      {
        Depots: DEPOTS,
        Stores: STORES,
        Lanes: [["Boutique", "Origo", "Cost"], ...LANES.map(([from, to, cost]) => [to, from, cost])],
      },
    ],
    [
      "lanes that give stores by number",
      {
        Depots: DEPOTS,
        Stores: STORES,
        Lanes: [
          ["Depot", "Store no", "Cost"],
          ...LANES.map(([from, , cost], k) => [from, STORES[1 + (k % 3)][0], cost]),
        ],
      },
    ],
    [
      "one list of all places",
      {
        Costs: COSTS,
        Places: [
          ["Place", "Supply", "Demand"],
          ["Leeds", 30],
          ["York", 40],
          ["Bath", "", 20],
          ["Hull", "", 25],
          ["Ely", "", 15],
        ],
      },
    ],
    [
      "a workbook with Solver's report",
      { Data: COST_TABLEAU, Report: [["Microsoft Excel 16.0 Answer Report"], ...edited(COST_TABLEAU, { B2: 1 })] },
    ],
    [
      "a list of places with their types and positions",
      {
        Costs: COSTS,
        Places: [
          ["Name", "X", "Type", "Capacity", "Demand"],
          ["Leeds", 51, "plant", 30],
          ["York", 52, "plant", 40],
          ["Bath", 53, "shop", "", 20],
          ["Hull", 54, "shop", "", 25],
          ["Ely", 55, "shop", "", 15],
        ],
      },
    ],
    ["a workbook with a copy of the sheet", { Data: COST_TABLEAU, Copy: COST_TABLEAU }],
    [
      "miles and rates",
      [
        ...edited(BARE, { A1: "Miles", B2: 2, C2: 3, D2: 3 }),
        [],
        ["Cost per mile", ...destinations],
        ["Leeds", 2, 2, 3],
        ["York", 1, 1, 1],
      ],
    ],
    [
      "costs that are worked out from another table",
      [
        ...edited(BARE, { B2: 2, C2: 3, D2: 4.5, B3: 2.5, C3: 1.5, D3: 3.5 }),
        [],
        COSTS[0],
        ...sources.map((name, i) => [name, ...MATRIX[i].map((cost, j) => formula(`2*${"BCD"[j]}${i + 2}`, cost))]),
      ],
    ],
  ])("%s", async (_, sheets) => {
    const problem = await read(sheets);
    expect(problem).toMatchObject(SHIPPING);
    expect(problem.travelTime.flat()).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it("Excel Tables that touch, without their rows of totals", async () => {
    const book = bookOf([
      ...COSTS,
      [],
      ["Depot", "Stock", "Order", "Shop"],
      ["Leeds", 30],
      ["York", 40],
      ["All", 70],
      [],
      ...STORES,
    ]);
    book
      .sheet("Data")
      .tables.push({ name: "Depots", area: parseAddress("Data!A5:B8"), hasHeadings: true, hasTotals: true });
    expect(await read(book)).toMatchObject(SHIPPING);
  });

  it("blocks that only the workbook's own names explain", async () => {
    const rows = [[], ["", 4, 6, 9], ["", 5, 3, 7], [], [], [], [], [], [], [], [], [30], [40], [], [20], [25], [15]];
    expect(
      await read(rows, { ShippingCosts: "Data!B2:D3", PlantCapacity: "Data!A12:A13", Orders: "Data!A15:A17" }),
    ).toMatchObject(NUMBERS);
  });

  it("an assignment problem, whose amounts are all 1", async () => {
    expect(await read([["Assignment of crews"], [], ...COSTS])).toMatchObject({
      unitCost: MATRIX,
      supply: [1, 1],
      demand: [1, 1, 1],
      supplyRule: ["=", "="],
      demandRule: ["<=", "<=", "<="],
    });
  });
});

describe("a matrix with no caption", () => {
  it.each([
    ["named places", BARE],
    ["no labels", BARE.slice(1).map((row) => row.slice(1))],
    [
      "numbered places beside From and To",
      [
        ["", "", "To"],
        ["", "", 1, 2, 3, "Supply"],
        ["From", 1, 4, 6, 9, 30],
        ["", 2, 5, 3, 7, 40],
        ["", "Demand", 20, 25, 15],
      ],
    ],
    ["places called X, Y and M", edited(BARE, { B1: "X", C1: "Y", D1: "M" })],
  ])("and %s takes its meaning from the goal", async (_, rows) => {
    expect(await read(rows)).toMatchObject({ ...AMOUNTS, travelTime: MATRIX, unitCost: 0 });
    expect(await read(rows, {}, { goal: "cost" })).toMatchObject(NUMBERS);
  });
});

describe("results are never data:", () => {
  const products = (cell) => [
    ["Cost"],
    HEAD,
    ...sources.map((name, i) => [
      name,
      ...MATRIX[i].map((cost, j) => cell(`${"BCD"[j]}${i + 2}*${"BCD"[j]}${i + 7}`, cost * PLAN[i + 1][j + 1])),
    ]),
  ];

  it.each([
    ["formulas", formula],
    ["pasted values", (_, value) => value],
  ])("costs times quantities, as %s under the heading Cost", async (_, cell) => {
    const problem = await read([...BARE, [], ...PLAN, [], ...products(cell)], {}, { goal: "cost" });
    expect(problem).toMatchObject(SHIPPING);
    expect(problem.notes).toContain("Not taken as data: B7:D8 (an old plan) and B12:D13 (costs times quantities)");
  });

  it("a plan's sums under the heading Production", async () => {
    const plan = [
      [...HEAD, "Production"],
      [...PLAN[1], formula("SUM(B7:D7)", 20)],
      [...PLAN[2], formula("SUM(B8:D8)", 40)],
    ];
    expect(
      await read(
        [...COSTS, COST_TABLEAU[3], [], [], ...plan]
          .toSpliced(4, 1)
          .concat([[], ["Site", "Upper limit"], ["Leeds", 30], ["York", 40]]),
      ),
    ).toMatchObject(SHIPPING);
  });

  it("a plan that is all there is", async () => {
    await expect(read(edited(COST_TABLEAU, { A1: "", B2: 20, C2: 0, D2: 0, B3: 0, C3: 25, D3: 15 }))).rejects.toThrow(
      "Data!B2:D3 is an old plan",
    );
  });

  it("but the caption Plan alone does not make one", async () => {
    expect(await read([["Plan"], ...BARE])).toMatchObject({ travelTime: MATRIX });
  });
});

it.each(["Max Foods", "Total Wine", "Total", "MIN", "Needham", "Stockholm", "Production Hall", "Demand 3", "Sum Yung"])(
  "takes %s for a shop, as it has a demand",
  async (name) => {
    expect(await read(edited(COST_TABLEAU, { D1: name }))).toMatchObject({
      ...NUMBERS,
      destinations: ["Bath", "Hull", name],
    });
  },
);

it.each([
  ["a column", edited(COST_TABLEAU, { F1: "Site rent", F2: 90, F3: 60 }), 'F2:F3 ("Site rent")'],
  ["a row", [...COST_TABLEAU, ["Floor", 1, 3, 2]], 'B5:D5 ("Floor")'],
  [
    "a block",
    [...COST_TABLEAU, [], ["Distance", ...destinations], ["Leeds", 40, 61, 90], ["York", 50, 30, 77]],
    'B7:D8 ("Distance")',
  ],
  ["a single number", [...COST_TABLEAU, [], ["Fuel surcharge", 0.1]], 'B6 ("Fuel surcharge")'],
  [
    "a column of a route list",
    [["From", "To", "Cost", "Toll"], ...LANES.map((lane) => [...lane, 2]), [], ...DEPOTS, [], ...STORES],
    'D2:D7 ("Toll")',
  ],
])("names %s that it leaves", async (_, rows, left) => {
  const problem = await read(rows);
  expect(problem).toMatchObject(SHIPPING);
  expect(problem.notes).toContain(`These numbers are not used: ${left}.`);
});

it.each([
  [
    "products in a route list",
    [
      ["From", "To", "Product", "Cost"],
      ...LANES.flatMap(([from, to, cost]) => ["Oil", "Gas"].map((product) => [from, to, product, cost])),
      [],
      ...DEPOTS,
      [],
      ...STORES,
    ],
    "no demands were found for each",
  ],
  [
    "products one under another",
    [
      ["", "Cost", ...destinations],
      ["Oil", ...COSTS[1]],
      ["", ...COSTS[2]],
      ["Gas", ...COSTS[1]],
      ["", ...COSTS[2]],
    ],
    "a part for each of Oil and Gas",
  ],
])("asks for the amounts of %s", async (_, rows, message) => {
  await expect(read(rows)).rejects.toThrow(message);
});

describe("a list of routes", () => {
  const withLanes = (cells) => [...edited([["From", "To", "Cost"], ...LANES], cells), [], ...DEPOTS, [], ...STORES];

  it.each(["C2", "C4", "C7"])("keeps its row with a faulty cost in %s, so that the cell is named", async (cell) => {
    await expect(read(withLanes({ [cell]: "about 4" }))).rejects.toThrow(`${cell} (UnitCost) is "about 4"`);
  });

  it("may start with closed routes", async () => {
    expect((await read(withLanes({ C2: "", C3: "-" }))).notes).toContain("UnitCost Data!C2:C7");
  });

  it("may have a blank column", async () => {
    const lanes = [["From", "To", "Cost"], ...LANES].map((row) => row.toSpliced(2, 0, ""));
    expect(await read([...lanes, [], ...DEPOTS, [], ...STORES])).toMatchObject(SHIPPING);
  });
});

describe("where it cannot tell,", () => {
  it("does not take the last of a series of places for the supply", async () => {
    const rows = [["", "Shop 1", "Shop 2", "Shop 3"], ...COSTS.slice(1), ["Demand", 10, 15, 25]];
    await expect(read(rows)).rejects.toThrow("Missing: numbers headed Supply");
  });

  it("offers at most three readings, each with its reason", async () => {
    const weeks = [1, 2, 3, 4, 5].flatMap((week) => [...edited(COST_TABLEAU, { B2: 10 + week }), []]);
    const { message } = await read(weeks).catch((error) => error);
    expect(message.match(/--table \d.*is captioned "Cost per case"/g)).toHaveLength(3);
    expect((await read(weeks, {}, { table: 2 })).unitCost[0][0]).toBe(12);
  });

  it("asks which side supplies, if nothing says so and the rows have too little", async () => {
    await expect(read(turned(BARE.slice(1).map((row) => row.slice(1))))).rejects.toThrow(
      /--table 1: .*Supply Data!A4:B4.*\n--table 2: .*Supply Data!C1:C3/,
    );
  });

  it("searches for what the analyst's ranges leave out", async () => {
    const rows = [...MATRIX, [], SHIPPING.demand, [], [], [], [], [], [], [], SHIPPING.supply];
    expect(await read(rows, {}, { ranges: ["unitcost=A1:C2"] })).toMatchObject(NUMBERS);
    const twice = edited(COST_TABLEAU, { F1: "Available", F2: 35, F3: 45 });
    expect(await read(twice, {}, { ranges: ["Supply=Data!F2:F3"] })).toMatchObject({
      unitCost: MATRIX,
      supply: [35, 45],
    });
  });

  it.each([
    ["Stock=B2:B3", "NAME is one of"],
    ["Supply=here", "is no block of cells"],
    ["Supply=Other!B2:B3", 'no sheet called "Other"'],
  ])("explains a faulty --range %s", async (range, message) => {
    await expect(read(COST_TABLEAU, {}, { ranges: [range] })).rejects.toThrow(message);
  });
});
