import { describe, expect, it } from "vitest";
import { problemIn } from "../../../src/files/problem-choice";
import { addressOf } from "../../../src/sheet/area";
import { findTables } from "../../../src/sheet/find/find";
import { listRole, matrixRole } from "../../../src/sheet/vocabulary/roles";
import { bookOf, edited, read, turned } from "../../support/books";

const rows = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(",").map((cell) => (/^\s*-?[\d.]+$/.test(cell) ? Number(cell) : cell.trim())));
const stacked = (...blocks) => blocks.flatMap((block) => [...(typeof block === "string" ? rows(block) : block), []]);

/** The open routes with their numbers, whatever the order of the places. */
function routes(problem, table) {
  const n = problem.destinations.length;
  const at = (i, j) => (typeof table === "number" ? table : (table[i][j] ?? table[i * n + j]));
  return Object.fromEntries(
    problem.sources.flatMap((from, i) =>
      problem.destinations.flatMap((to, j) =>
        problem.travelTime[i][j] < Infinity ? [[`${from}>${to}`, at(i, j)]] : [],
      ),
    ),
  );
}
/** The places with a finite number other than 0. */
const byPlace = (places, values) =>
  Object.fromEntries(places.flatMap((place, k) => (values[k] && values[k] < Infinity ? [[place, values[k]]] : [])));
const amounts = (problem, { supply, demand } = problem) => ({
  ...byPlace(problem.sources, supply),
  ...byPlace(
    problem.destinations,
    [...demand].map((value) => -value),
  ),
});
const hubs = (problem) => problem.hubs.map(({ source }) => problem.sources[source]).sort();
const unusedIn = async (sheets) => (await problemIn(bookOf(sheets), {})).unused.map(({ heading }) => heading);

const INBOUND = "Cost,Hull,Ives\nKent,2,4\nLund,5,1";
const OUTBOUND = "Cost,Mora,Nice,Oslo\nHull,3,6,7\nIves,8,2,9";
const PLANTS = "Plant,Supply\nKent,30\nLund,25";
const SHOPS = "Shop,Demand\nMora,10\nNice,12\nOslo,14";
const ROUTES = {
  ...{ "Kent>Hull": 2, "Kent>Ives": 4, "Lund>Hull": 5, "Lund>Ives": 1 },
  ...{ "Hull>Mora": 3, "Hull>Nice": 6, "Hull>Oslo": 7, "Ives>Mora": 8, "Ives>Nice": 2, "Ives>Oslo": 9 },
};
const AMOUNTS = { Kent: 30, Lund: 25, Mora: -10, Nice: -12, Oslo: -14 };
const ARCS = Object.entries(ROUTES).map(([route, cost]) => [...route.split(">"), cost]);
const PLACES = ["Kent", "Lund", "Hull", "Ives", "Mora", "Nice", "Oslo"];
const square = (closed) => [
  ["Cost", ...PLACES],
  ...PLACES.map((from) => [from, ...PLACES.map((to) => ROUTES[`${from}>${to}`] ?? closed)]),
];
const signed = (heading, sign) => [["Node", heading], ...PLACES.map((place) => [place, sign * AMOUNTS[place] || 0])];
const TABLEAUX = ["Cost,Hull,Ives,Supply\nKent,2,4,30\nLund,5,1,25", `${OUTBOUND}\nDemand,10,12,14`];

describe("finds hubs in", () => {
  it.each([
    ["two tables with their amounts", stacked(...TABLEAUX)],
    ["the same with blank rows inside", stacked(...TABLEAUX.map((text) => rows(text).toSpliced(2, 0, [])))],
    ["the same, turned", turned(stacked(...TABLEAUX))],
    ["two tables, one of them turned", stacked(INBOUND, turned(rows(OUTBOUND)), PLANTS, SHOPS)],
    ["the outbound table first", stacked(SHOPS, OUTBOUND, PLANTS, INBOUND)],
    ["a sheet for each part", { A: rows(PLANTS), B: rows(SHOPS), In: turned(rows(INBOUND)), Out: rows(OUTBOUND) }],
    ["two tables and a bare copy", { A: stacked(...TABLEAUX), B: rows(INBOUND.replace("Cost", "")) }],
    ["two tables beside an old plan", stacked(...TABLEAUX, "Shipments,Hull,Ives\nKent,24,0\nLund,0,12")],
    [
      "one table with the hubs on both sides",
      rows(`Cost,Hull,Ives,Mora,Nice,Oslo,Supply
        Kent,2,4,,,,30
        Lund,5,1,,,,25
        Hull,,,3,6,7,
        Ives,,,8,2,9,
        Demand,,,10,12,14`),
    ],
    ["a table and a list", stacked(INBOUND, [["From", "To", "Cost"], ...ARCS.slice(4)], PLANTS, SHOPS)],
    ["a list and a table", stacked([["From", "To", "Cost"], ...ARCS.slice(0, 4)], OUTBOUND, PLANTS, SHOPS)],
    [
      "two tables with their labels to the right",
      stacked(
        "Hull,Ives,Supply,Cost\n2,4,30,Kent\n5,1,25,Lund",
        "Mora,Nice,Oslo,Cost\n3,6,7,Hull\n8,2,9,Ives\n10,12,14,Demand",
      ),
    ],
    ["a square table", stacked(square("-"), PLANTS, SHOPS)],
    [
      "a square table with its amounts",
      [...square("M").map((row, k) => [...row, ["Supply", 30, 25][k] ?? 0]), ["Demand", 0, 0, 0, 0, 10, 12, 14]],
    ],
    ["a square table with blanks", stacked(square(""), PLANTS, SHOPS)],
    ["a square table and signed amounts", stacked(square("x"), signed("Net supply", 1))],
    ["arcs and signed amounts", stacked([["From", "To", "Cost"], ...ARCS], signed("Net demand", -1))],
    ["arcs and two lists", stacked([["From", "To", "Cost"], ...ARCS], PLANTS, SHOPS)],
    [
      "arcs and one list of all places",
      stacked(
        [["Origin", "Destination", "Cost"], ...ARCS],
        "Place,Type,Supply,Demand\nKent,Plant,30,\nLund,Plant,25,\nHull,DC,,\nIves,DC,,\nMora,Shop,,10\nNice,Shop,,12\nOslo,Shop,,14",
      ),
    ],
    [
      "a list for each leg",
      {
        In: [["Plant", "Depot", "Cost"], ...ARCS.slice(0, 4)],
        Out: [["Depot", "Shop", "Cost"], ...ARCS.slice(4)],
        Places: stacked(PLANTS, SHOPS),
      },
    ],
  ])("%s", async (_, sheets) => {
    const problem = await read(sheets);
    expect(routes(problem, problem.unitCost)).toEqual(ROUTES);
    expect(amounts(problem)).toEqual(AMOUNTS);
    expect(hubs(problem)).toEqual(["Hull", "Ives"]);
  });

  it("arcs between numbered places", async () => {
    const problem = await read(
      stacked("From,To,Cost\n1,2,4\n1,3,2\n2,4,1\n3,4,5", "Node,Supply/Demand\n1,-9\n2,0\n3,0\n4,9"),
    );
    expect(amounts(problem)).toEqual({ 1: 9, 4: -9 });
    expect(hubs(problem)).toEqual(["2", "3"]);
  });

  it("arcs from a source to a target, with places numbered from 0", async () => {
    const problem = await read({
      Edges: rows("source,target,cost\n0,1,4\n0,2,2\n1,3,1\n2,3,5"),
      Nodes: rows("id,y,demand\n0,0,-9\n1,1,0\n2,-1,0\n3,0,9"),
    });
    expect(amounts(problem)).toEqual({ 0: 9, 3: -9 });
  });

  it("arcs whose capacities are in a list of their own", async () => {
    const capacities = [["From", "To", "Capacity"], ...ARCS.map(([from, to, cost]) => [from, to, 20 + cost]).reverse()];
    const problem = await read({
      Costs: [["From", "To", "Cost"], ...ARCS],
      Limits: capacities,
      Places: signed("Net supply", 1),
    });
    expect(routes(problem, problem.unitCost)).toEqual(ROUTES);
    expect(routes(problem, problem.routeCapacity)).toMatchObject({ "Kent>Hull": 22, "Ives>Oslo": 29 });
  });

  it("three tables, with direct routes and routes between the hubs", async () => {
    const direct = "Cost,Mora,Nice,Oslo\nKent,11,12,13\nLund,14,15,16";
    const problem = await read(stacked(...TABLEAUX, direct, "Cost,Hull,Ives\nHull,-,1.5\nIves,2.5,-"));
    expect(routes(problem, problem.unitCost)).toMatchObject({ ...ROUTES, "Lund>Nice": 15, "Ives>Hull": 2.5 });
    expect(amounts(problem)).toEqual(AMOUNTS);
  });

  it("tables of times and of costs", async () => {
    const problem = await read(
      stacked(...TABLEAUX, "Hours,Hull,Ives\nKent,1,2\nLund,3,4", "Hours,Mora,Nice,Oslo\nHull,5,6,7\nIves,8,9,10"),
    );
    expect(routes(problem, problem.unitCost)).toEqual(ROUTES);
    expect(routes(problem, problem.travelTime)).toMatchObject({ "Lund>Hull": 3, "Ives>Oslo": 10 });
  });

  it("the areas that the command line gives", async () => {
    const ranges = ["UnitCost=B2:C3,B6:D7", "Supply=D2:D3", "Demand=B8:D8", "Hubs=A6:A7"];
    const problem = await read(stacked(...TABLEAUX), {}, { ranges });
    expect(routes(problem, problem.unitCost)).toEqual(ROUTES);
  });
});

describe("along hubs", () => {
  it("a capacity limits what passes, and a stock is a supply", async () => {
    const problem = await read(stacked(...TABLEAUX, "Depot,Capacity,Stock\nHull,20,3\nIves,22,0"));
    expect(byPlace(problem.sources, problem.throughput)).toEqual({ Hull: 20, Ives: 22 });
    expect(amounts(problem)).toEqual({ ...AMOUNTS, Hull: 3 });
  });

  it("the capacity of a vehicle is no throughput", async () => {
    const problem = await read({
      Data: stacked(...TABLEAUX),
      Fleet: rows("Vehicle,Depot,Number,Capacity\nLarge,Hull,1,3\nSmall,Ives,2,1"),
    });
    expect(byPlace(problem.sources, problem.throughput)).toEqual({});
  });

  it("one column of capacities serves the plants too", async () => {
    const problem = await read(stacked(INBOUND, OUTBOUND, SHOPS, "Site,Capacity\nKent,30\nLund,25\nHull,20\nIves,22"));
    expect(byPlace(problem.sources, problem.throughput)).toEqual({ Hull: 20, Ives: 22 });
    expect(amounts(problem)).toEqual(AMOUNTS);
  });

  it("costs of sites and of handling are taken, and other numbers are named", async () => {
    const sheets = stacked(
      ...TABLEAUX,
      "Depot,Fixed cost,Handling cost per pallet,Docks\nHull,90,1,4\nIves,70,2,7",
      "Max depots open,1",
    );
    const problem = await read(sheets);
    expect(byPlace(problem.sources, problem.siteCost)).toEqual({ Hull: 90, Ives: 70 });
    expect(byPlace(problem.sources, problem.handlingCost)).toEqual({ Hull: 1, Ives: 2 });
    expect(problem.maxSites).toBe(1);
    expect(await unusedIn(sheets)).toEqual(["Docks"]);
  });
});

describe("does not guess", () => {
  it.each([
    [
      "between two demands",
      stacked(INBOUND, OUTBOUND, PLANTS, "Shop,May demand,June demand\nMora,1,2\nNice,3,4\nOslo,5,6"),
      /more than one way/,
    ],
    [
      "between two tables for one leg",
      stacked(...TABLEAUX, "Rail cost,Hull,Ives\nKent,1,3\nLund,4,6"),
      /more than one way/,
    ],
    ["that 0 closes a route", stacked(square(0), PLANTS, SHOPS), /has 0 for many routes/],
    ["at a shop that no route has", stacked(INBOUND, OUTBOUND, PLANTS, `${SHOPS}\nPula,5`), /Pula/],
    [
      "at hubs where nobody supplies",
      stacked("Km,Mora,Nice,Oslo\nMora,0,4,5\nNice,4,0,6\nOslo,5,6,0", SHOPS),
      /No table was found/,
    ],
    [
      "that materials are products",
      stacked(
        OUTBOUND,
        "Stock,Steel,Wood\nHull,9,8\nIves,7,6",
        "Demand,Product 1,Product 2\nMora,1,2\nNice,3,4\nOslo,5,6",
      ),
      /no supplies were found for each/,
    ],
    [
      "at the amounts of a product mix",
      rows("Profit,Desks,Beds,Cots,\nOak,3,6,7,40\nPine,8,2,9,45\n,10,12,14"),
      /no Supply and Demand beside it/,
    ],
    [
      "that costs go with times",
      stacked(TABLEAUX[0], TABLEAUX[1].replace("Cost", "Hours")),
      /pass through Hull and Ives/,
    ],
  ])("%s", async (_, sheets, message) => {
    await expect(read(sheets)).rejects.toThrow(message);
  });
});

const SITES = rows("Cost,Mora,Nice,Oslo,Capacity,Fixed cost\nHull,3,6,7,40,90\nIves,8,2,9,45,70\nDemand,10,12,14");
const PLAIN = SITES.map((row) => row.slice(0, 5));

describe("finds sites", () => {
  it.each([
    ["in a column", SITES],
    ["in a row", turned(SITES)],
    ["on another sheet", { Costs: PLAIN, Sites: rows("Site,Annual fixed cost ($)\nIves,70\nHull,90") }],
    ["with no capacity", SITES.map((row) => row.toSpliced(4, 1))],
  ])("%s", async (_, sheets) => {
    const problem = await read(sheets);
    expect(byPlace(problem.sources, problem.siteCost)).toEqual({ Hull: 90, Ives: 70 });
    expect([...problem.demand]).toEqual([10, 12, 14]);
  });

  it("with a limit just under the table", async () => {
    expect((await read([...SITES, [], ["Max sites", 1]])).maxSites).toBe(1);
  });

  it("but not in a lone fixed cost, one in thousands, or one beside vehicles", async () => {
    const withTrucks = edited(SITES, { A1: "Hours", G1: "Trucks", G2: 2, G3: 3 });
    for (const sheet of [
      [...PLAIN, [], [], ["Fixed cost", 500]],
      edited(SITES, { F1: "Fixed cost ($000)" }),
      withTrucks,
    ]) {
      const problem = await read(sheet);
      expect(byPlace(problem.sources, problem.siteCost)).toEqual({});
      expect(problem.notes).toMatch(/not used.*Fixed cost/);
    }
  });
});

const BY_PRODUCT = {
  Dry: { Hull: 30, Ives: 25, Mora: -10, Nice: -12, Oslo: -14 },
  Frozen: { Hull: 5, Ives: 15, Mora: -4, Nice: -6, Oslo: -7 },
};
const productAmounts = (problem) =>
  Object.fromEntries(problem.products.map((each) => [each.name, amounts(problem, each)]));
const LONG_LISTS = {
  Stock: rows("Depot,Product,Stock\nHull,Dry,30\nHull,Frozen,5\nIves,Dry,25\nIves,Frozen,15"),
  Orders: rows("SKU,Shop,Quantity\nDry,Mora,10\nDry,Nice,12\nDry,Oslo,14\nFrozen,Mora,4\nFrozen,Nice,6\nFrozen,Oslo,7"),
};
const WIDE_DEMAND = "Demand,Dry,Frozen\nMora,10,4\nNice,12,6\nOslo,14,7";
const WIDE_SUPPLY = "Supply,Dry,Frozen\nHull,30,5\nIves,25,15";
const DRY = "Dry,Mora,Nice,Oslo,Supply\nHull,3,6,7,30\nIves,8,2,9,25\nDemand,10,12,14";
const FROZEN = "Frozen,Mora,Nice,Oslo,Supply\nHull,4,7,8,5\nIves,9,3,11,15\nDemand,4,6,7";

describe("finds products", () => {
  it.each([
    [
      "side by side",
      rows(`Cost,Mora,Nice,Oslo,Stock of Dry (t),Stock of Frozen (t)
        Hull,3,6,7,30,5
        Ives,8,2,9,25,15
        Dry orders,10,12,14
        Frozen orders,4,6,7`),
    ],
    [
      "under one heading",
      stacked(",,,,Supply\nCost,Mora,Nice,Oslo,Dry,Frozen\nHull,3,6,7,30,5\nIves,8,2,9,25,15", WIDE_DEMAND),
    ],
    ["in tables of amounts", stacked(OUTBOUND, WIDE_SUPPLY, WIDE_DEMAND)],
    ["in such tables turned", { Costs: rows(OUTBOUND), A: turned(rows(WIDE_SUPPLY)), B: turned(rows(WIDE_DEMAND)) }],
    ["in long lists beside a table", { Costs: rows(OUTBOUND), ...LONG_LISTS }],
    ["in long lists beside a list", { Lanes: [["From", "To", "Cost"], ...ARCS.slice(4)], ...LONG_LISTS }],
  ])("%s", async (_, sheets) => {
    const problem = await read(sheets);
    expect(productAmounts(problem)).toEqual(BY_PRODUCT);
    expect(routes(problem, problem.products[1].unitCost)["Ives>Oslo"]).toBe(9);
  });

  it.each([
    ["in a table each", stacked("Costs", DRY, FROZEN)],
    [
      "in sub-rows",
      rows(`Cost,,Mora,Nice,Oslo,Supply
        Hull,Dry,3,6,7,30
        ,Frozen,4,7,8,5
        Ives,Dry,8,2,9,25
        ,Frozen,9,3,11,15
        Demand,Dry,10,12,14
        ,Frozen,4,6,7`),
    ],
    [
      "in parts of one table",
      rows(`Cost,,Mora,Nice,Oslo,Supply
        Dry,Hull,3,6,7,30
        ,Ives,8,2,9,25
        Frozen,Hull,4,7,8,5
        ,Ives,9,3,11,15
        ,Dry demand,10,12,14
        ,Frozen demand,4,6,7`),
    ],
  ])("with their own costs %s", async (_, sheets) => {
    const problem = await read(sheets);
    expect(productAmounts(problem)).toEqual(BY_PRODUCT);
    expect(problem.products.map(({ unitCost }) => routes(problem, unitCost)["Ives>Oslo"])).toEqual([9, 11]);
  });

  it("that are lettered, and outnumber the places", async () => {
    const problem = await read(
      rows(
        "Cost,Mora,Nice,Supply A,Supply B,Supply C\nHull,3,6,30,5,9\nIves,8,2,25,15,8\nDemand A,1,2\nDemand B,3,4\nDemand C,5,6",
      ),
    );
    expect(productAmounts(problem).C).toEqual({ Hull: 9, Ives: 8, Mora: -5, Nice: -6 });
  });

  it("and never meets one's demand from another's stock", async () => {
    const sheet = rows("Cost,Mora,Nice,Dry stock\nHull,3,6,30\nIves,8,2,25\nDry demand,1,2\nFrozen demand,3,4");
    await expect(read(sheet)).rejects.toThrow(/Frozen, of which 7 are needed, but nobody has any/);
  });

  it("that pass through hubs", async () => {
    const supply = "Supply,Dry,Frozen\nKent,30,5\nLund,25,15";
    const problem = await read(stacked(INBOUND, OUTBOUND, supply, WIDE_DEMAND, "Depot,Capacity\nHull,40\nIves,42"));
    expect(productAmounts(problem).Frozen).toEqual({ Kent: 5, Lund: 15, Mora: -4, Nice: -6, Oslo: -7 });
    expect(byPlace(problem.sources, problem.throughput)).toEqual({ Hull: 40, Ives: 42 });
  });

  it("that share one capacity", async () => {
    const problem = await read({
      Costs: stacked(OUTBOUND, "Depot,Capacity\nHull,40\nIves,42"),
      Orders: LONG_LISTS.Orders,
    });
    expect(problem.products.map(({ name }) => name)).toEqual(["Dry", "Frozen"]);
    expect(byPlace(problem.sources, problem.throughput)).toEqual({ Hull: 40, Ives: 42 });
  });

  it("or else offers each stock only with its own demand", async () => {
    const sheet = rows(
      "Cost,Mora,Nice,Oslo,May stock,June stock\nHull,3,6,7,30,5\nIves,8,2,9,25,15\nMay demand,1,2,3\nJune demand,4,5,6",
    );
    const { proposals } = await findTables(bookOf(sheet), { sheets: ["Data"] });
    const pairs = proposals.map(({ ranges }) => `${addressOf(ranges.Supply.area)} ${addressOf(ranges.Demand.area)}`);
    expect(pairs.sort()).toEqual(["E2:E3 B4:D4", "F2:F3 B5:D5"]);
  });

  it("but asks about periods", async () => {
    const weeks = stacked(DRY.replace("Dry", "Week 1"), FROZEN.replace("Frozen", "Week 2"));
    await expect(read(weeks)).rejects.toThrow(/more than one way/);
  });
});

describe("finds profit", () => {
  it("in a table captioned so, also beside times", async () => {
    const profits = edited(PLAIN, { A1: "Profit per case" });
    for (const sheet of [profits, stacked(profits, "Hours,Mora,Nice,Oslo\nHull,1,2,3\nIves,4,5,6")]) {
      const problem = await read(sheet);
      expect(problem.options.minimize).toBe("profit");
      expect(routes(problem, problem.unitRevenue)["Ives>Oslo"]).toBe(9);
    }
  });

  it("in prices beside costs", async () => {
    const problem = await read([...PLAIN, ["Selling price", 20, 21, 22]]);
    expect(routes(problem, problem.unitRevenue)).toMatchObject({ "Hull>Mora": 20, "Ives>Oslo": 22 });
    expect(routes(problem, problem.unitCost)["Ives>Oslo"]).toBe(9);
  });

  it("in a table with no caption only by the goal or by asking", async () => {
    const bare = edited(PLAIN, { A1: "" });
    expect((await read(bare, {}, { goal: "profit" })).options.minimize).toBe("profit");
    await expect(read([...bare, [], [], ["We maximise"]])).rejects.toThrow(/more than one way.*holds profits/s);
  });
});

it.each([
  [
    "Throughput",
    "Max throughput (pallets/day)",
    "Przerób",
    "Durchsatz",
    "Capacité de transit",
    "Capacidad de transbordo",
    "Грузооборот",
  ],
  [
    "SiteCost",
    "Opening cost",
    "Koszt stały",
    "Fixkosten",
    "Coût fixe",
    "Costo fijo",
    "Custo fixo",
    "Постоянные затраты",
  ],
  [
    "HandlingCost",
    "Variable cost",
    "Koszt przeładunku",
    "Umschlagkosten",
    "Coût de manutention",
    "Costo de manejo",
    "Custo variável",
    "Стоимость обработки",
  ],
  [
    "MaxSites",
    "Number of warehouses to open",
    "Maks. liczba magazynów",
    "Max. Anzahl Standorte",
    "Nombre maximal de sites",
    "Máximo de almacenes",
    "Максимум складов",
  ],
  [
    "UnitRevenue",
    "Revenue per unit",
    "Cena sprzedaży",
    "Verkaufspreis",
    "Prix de vente",
    "Precio",
    "Preço de venda",
    "Цена",
  ],
  ["other", "Handling cost per month", "Throughput (%)"],
])("knows the headings of %s", (role, ...headings) => {
  expect(headings.map(listRole)).toEqual(headings.map(() => role));
});

it("takes a table of prices as costs, and one of selling prices as revenue", () => {
  expect(["Price", "Selling price"].map(matrixRole)).toEqual(["UnitCost", "UnitRevenue"]);
});

it.each([
  ["whose columns add up to the demands", "Time,Mora,Nice,Supply\nHull,3,5,20\nIves,6,2,20\nDemand,9,7"],
  ["that has a 0 as well", "Time,Mora,Nice,Supply\nHull,3,0,20\nIves,6,7,20\nDemand,9,7"],
  ["with lettered places", "Time,A,B,Supply\nX,3,5,20\nY,6,2,20\nDemand,9,7"],
])("reads a small table of times %s", async (_, text) => {
  expect((await read(rows(text))).travelTime.map(([first]) => first)).toEqual([3, 6]);
});
