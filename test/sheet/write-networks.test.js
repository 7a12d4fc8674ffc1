import fc from "fast-check";
import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { withKeptRows } from "../../src/model/kept-rows";
import { costsByKind } from "../../src/model/network/cost-kinds";
import { indices, sum } from "../../src/model/numbers";
import { optionsFor } from "../../src/model/options";
import { hasRevenue, hasTimes, productsOf, routeOf } from "../../src/model/problem";
import { Audit } from "../../src/model/rules/audit";
import { activeRules, RULES } from "../../src/model/rules/rules";
import { deliveriesOf } from "../../src/model/schedule/deliveries";
import { hubStartsOf } from "../../src/model/schedule/hub-starts";
import { recalculate } from "../../src/preview/recalculate";
import { partOf } from "../../src/sheet/area";
import { findName } from "../../src/sheet/book";
import { textOf } from "../../src/sheet/cell";
import { MARKS, partsOn, recorded } from "../../src/sheet/plan-record";
import { PLAIN } from "../../src/sheet/presentation";
import { readProblem } from "../../src/sheet/read/problem";
import { setupsOf } from "../../src/sheet/setup";
import { writeAt } from "../../src/sheet/steps";
import { areasOf } from "../../src/sheet/target";
import { driverPages } from "../../src/sheet/write/driver-pages/layout";
import { listedPlan } from "../../src/sheet/write/driver-pages/listed-plan";
import { writingPlan } from "../../src/sheet/write/plan";
import { markedRows, writtenList } from "../../src/sheet/write/tracking/marked-rows";
import { writtenPlan } from "../../src/sheet/write/tracking/written-plan";
import { bookOf } from "../support/books";
import { calculatedSheet, reportOf } from "../support/calculated-sheet";
import { BOTH_PRODUCTS, dairyNetwork, THROUGH_BOTH, TWO_HUBS, TWO_PRODUCTS } from "../support/network-plans";
import { networks } from "../support/networks";
import { reportOn } from "../support/plans";
import { seeded, solved } from "../support/problems";

const close = (value) => (typeof value === "number" ? expect.closeTo(value, 8) : value);

async function sheetOf(data, plan, asked) {
  const problem = problemFromJson(data);
  const { book, written, cellsOf } = await calculatedSheet(problem, plan, asked);
  const { values } = book.sheet("Plan");
  const areaOf = (part) => partsOn(book, "Plan").get(part);
  const rows = (part) => {
    const { row, rows, columns } = areaOf(part);
    return values.slice(row, row + rows).map((line) => indices(columns).map((j) => line[j] ?? ""));
  };
  return {
    book,
    problem,
    areaOf,
    rows,
    expectValuesAsWritten: () => expect(values).toEqual(written.map((row) => row.map(close))),
    value: async (name) => (await cellsOf(name))[0][0],
    lines: (part) => rows(part).map((row) => row.map(textOf).join("|").replace(/\|+$/, "")),
    broken: () => Object.fromEntries(rows("Checks").filter(([, state]) => state.startsWith("Broken"))),
    /** Types into a row of the list, counted from 0, under these headings. */
    type(row, cells) {
      for (const [heading, entry] of Object.entries(cells)) {
        const cell = partOf(areaOf("Dispatch"), 2 + row, rows("Dispatch")[1].indexOf(heading));
        book.apply([writeAt(cell, [[entry]])]);
      }
      recalculate(book);
    },
    rewrite: (newProblem, newPlan) => writingPlan(book, setupsOf(book)[0], reportOf(newProblem, newPlan, asked)),
  };
}

it("shows the legs in order of time, the hubs, the sites and the cost by kind", async () => {
  const sheet = await sheetOf(TWO_HUBS, THROUGH_BOTH);
  sheet.expectValuesAsWritten();
  expect(sheet.lines("Figures")).toEqual(["Latest delivery|Total time|Routes used|Cost", "12|17.5|4|199"]);
  expect(sheet.lines("Dispatch").slice(1, 6)).toEqual([
    "From|To|Quantity|Starts|Travel|Handling|Done|Remark|Keep",
    "Plant|North|16|0|2|4|6",
    "North|South|6|6|1|1.5|8.5",
    "North|York|10|6|3|2.5|11.5",
    "South|Bath|6|8.5|2|1.5|12|Critical",
  ]);
  expect(sheet.lines("Hubs").slice(1)).toEqual([
    "Hub|In|Out|Most out|Starts|Remark",
    "North|16|16|20|6",
    "South|6|6|10|8.5",
  ]);
  expect(sheet.lines("Sites").slice(2)).toEqual([
    "North|Open|16|20|100|100",
    "South|Open|6|10|50|50",
    "Total|2 of 2 open|22|||150",
  ]);
  expect(sheet.lines("Costs").slice(2)).toEqual(["Transport|38", "Handling|11", "Open sites|150", "Total cost|199"]);
  expect(findName(sheet.book, "Plan_Profit", null)).toBeUndefined();
});

it("lists the legs of costs alone in the order of the flow", async () => {
  const data = {
    ...TWO_HUBS,
    sources: TWO_HUBS.sources.toReversed(),
    supply: TWO_HUBS.supply.toReversed(),
    unitCost: TWO_HUBS.travelTime.toReversed(),
    unitRevenue: 9,
  };
  for (const key of ["travelTime", "unloadTime", "throughput", "handlingCost", "siteCost"]) delete data[key];
  const sheet = await sheetOf(
    data,
    THROUGH_BOTH.map((shipment) => ({ ...shipment, source: 2 - shipment.source })),
  );
  expect(sheet.lines("Dispatch").slice(1, 6)).toEqual([
    "From|To|Quantity|Cost|Revenue|Remark|Keep",
    "Plant|North|16|32|0",
    "North|South|6|6|0",
    "North|York|10|30|90",
    "South|Bath|6|12|54",
  ]);
  expect(sheet.lines("Costs").slice(2)).toEqual(["Transport|80", "Total cost|80", "Revenue|144", "Profit|64"]);
});

it("follows an edit of a product's load through both hubs, and says what is missing where", async () => {
  const sheet = await sheetOf(TWO_PRODUCTS, BOTH_PRODUCTS);
  sheet.expectValuesAsWritten();
  expect(sheet.lines("Dispatch")[1]).toMatch(/^From\|To\|Milk\|To \(product\)\|Quantity\|Starts/);
  expect(await sheet.value("Plan_Profit")).toBe(151);
  sheet.type(0, { Milk: 9 });
  expect(await sheet.value("Plan_tmin")).toBe(11);
  expect(await sheet.value("Plan_Profit")).toBe(155);
  expect(sheet.broken()).toEqual({ "In and out of hubs": "Broken: North, Milk, 4 missing" });
  sheet.type(0, { Milk: 13, Quantity: 17 });
  expect(sheet.broken()).toEqual({ "Products add up": "Broken: Plant to North" });
  sheet.type(0, { Quantity: 16 });
  sheet.type(3, { Quantity: 0 });
  expect(sheet.broken()).toEqual({
    Demand: "Broken: Milk at Bath",
    "In and out of hubs": "Broken: South, Milk, 6 left over",
  });
  expect(sheet.lines("Sites").slice(3)).toEqual(["South|Closed|0|10|50|0", "Total|1 of 2 open|16|||100"]);
});

it("marks a hub that nothing passes, until an edit sends something there", async () => {
  const sheet = await sheetOf({ ...TWO_HUBS, demand: [0, 0, 10, 0] }, [
    { source: 0, destination: 0, quantity: 10 },
    { source: 1, destination: 2, quantity: 10 },
  ]);
  sheet.expectValuesAsWritten();
  expect(sheet.lines("Hubs")[3]).toBe("South|0|0|10||Not used");
  // A throughput of 0 must show, since a blank one is no limit.
  const formats = sheet.book.sheet("Plan").formats[sheet.areaOf("Hubs").row + 3];
  expect([1, 2, 3].map((column) => formats[column] === "General;-General;")).toEqual([true, true, false]);
  expect(sheet.broken()).toEqual({});
  sheet.type(2, { From: "Plant", To: "South", Quantity: 3 });
  expect(sheet.broken()).toEqual({ "In and out of hubs": "Broken: South, 3 left over" });
});

it("shows a loss in a row that is added", async () => {
  const data = {
    sources: ["Mill"],
    destinations: ["Ayr", "Bath"],
    supply: [9],
    demand: [4, 3],
    unitRevenue: [[5, -2]],
  };
  const sheet = await sheetOf(data, [{ source: 0, destination: 0, quantity: 4 }]);
  sheet.type(1, { From: "Mill", To: "Bath", Quantity: 3 });
  const column = sheet.rows("Dispatch")[1].indexOf("Revenue");
  expect(sheet.rows("Dispatch")[3][column]).toBe(-6);
  expect(sheet.book.sheet("Plan").formats[sheet.areaOf("Dispatch").row + 3][column]).toBe("General;-General;");
});

it("reports an edit that makes a circle", async () => {
  const sheet = await sheetOf(TWO_HUBS, THROUGH_BOTH);
  sheet.type(1, { Quantity: 7 });
  sheet.type(4, { From: "South", To: "North", Quantity: 1 });
  expect(sheet.broken()).toEqual({ "No circle of hubs": "Broken: South and 1 more" });
  expect(await sheet.value("Plan_Status")).toMatch(/^Edited.*Broken: No circle of hubs\./);
  expect(sheet.lines("Hubs")[2]).toBe("North|17|17|20|Never");
});

const CHECKS_OF_RULES = {
  amounts: ["Supply", "Demand"],
  hubs: ["In and out of hubs", "No circle of hubs"],
  products: ["Routes of products"],
  throughput: ["Throughput"],
  maxSites: ["Number of sites"],
  singleSource: ["One source each"],
  routeCapacity: ["Route capacity"],
  budget: ["Budget"],
};

it("writes each formula with its value, and measures and checks edits as the planner does", async () => {
  const hubs = fc.constantFrom(0, 1, 2, 3);
  const load = fc.tuple(fc.nat(3), fc.nat(2));
  const edits = fc.array(fc.tuple(fc.nat(99), load), { minLength: 1, maxLength: 3 });
  const asked = fc.record({ singleSource: fc.boolean(), shipAll: fc.constantFrom(false, false, false, true) });
  const property = fc.asyncProperty(networks({ hubs }), asked, edits, async (data, wishes, changes) => {
    let problem;
    try {
      problem = problemFromJson(data);
    } catch {
      fc.pre(false);
    }
    const options = optionsFor(problem, { ...wishes, tieBreakers: [] });
    const { plan: first } = await solved(problem, options);
    fc.pre(first?.length > 0);
    const sheet = await sheetOf(data, first, options);
    sheet.expectValuesAsWritten();

    const n = problem.destinations.length;
    const open = indices(problem.travelTime.length).filter((route) => problem.travelTime[route] < Infinity);
    const shipments = new Map(first.map((shipment) => [routeOf(problem, shipment), shipment]));
    for (const [pick, loads] of changes) {
      const route = open[pick % open.length];
      const products = loads.slice(0, productsOf(problem).length);
      const shipment = { source: Math.floor(route / n), destination: route % n, quantity: sum(products) };
      shipments.set(route, { ...shipment, ...(problem.products && { products }) });
      const From = problem.sources[shipment.source];
      const To = problem.destinations[shipment.destination];
      const listed = sheet.rows("Dispatch").slice(2);
      const row = listed.findIndex(([from, to]) => from === "" || (from === From && to === To));
      const amounts = productsOf(problem).map(({ name }, k) => [name || "Quantity", products[k]]);
      sheet.type(row, { From, To, ...Object.fromEntries(amounts) });
    }
    const plan = [...shipments.values()].filter(({ quantity }) => quantity > 0);

    const figures = measure(problem, plan);
    expect(await sheet.value("Plan_Cost")).toEqual(close(figures.cost));
    if (hasRevenue(problem)) expect(await sheet.value("Plan_Profit")).toEqual(close(figures.profit));
    if (hasTimes(problem)) {
      expect(await sheet.value("Plan_tmin")).toEqual(close(figures.latest));
      expect(await sheet.value("Plan_TotalTime")).toEqual(close(figures.total));
    }
    const [, headings, ...rows] = sheet.rows("Dispatch");
    for (const leg of deliveriesOf(problem, plan)) {
      const row = rows.find(([from, to]) => from === leg.source && to === leg.destination);
      for (const [heading, value] of Object.entries({ Starts: leg.start, Done: leg.time, Cost: leg.cost }))
        if (headings.includes(heading)) expect(row[headings.indexOf(heading)], heading).toEqual(close(value));
    }
    if (sheet.areaOf("Costs"))
      for (const { title, amount } of costsByKind(problem, plan))
        expect(sheet.rows("Costs")).toContainEqual([title, close(amount)]);

    const broken = sheet.broken();
    const audit = new Audit(problem, options, plan, problem.travelTime);
    for (const [rule, labels] of Object.entries(CHECKS_OF_RULES)) {
      const isBroken = activeRules(problem, options).includes(rule) && [...RULES[rule].faults(audit)].length > 0;
      expect(
        labels.some((label) => label in broken),
        rule,
      ).toBe(isBroken);
    }
    expect("No circle of hubs" in broken).toBe(hasTimes(problem) && hubStartsOf(problem, plan).deadlocked.length > 0);
    expect((await listedPlan(sheet.book, sheet.areaOf("Dispatch"), problem)).toSorted(byRoute)).toEqual(
      plan.toSorted(byRoute),
    );
  });
  await fc.assert(property, seeded(25));
});

const byRoute = (a, b) => a.source - b.source || a.destination - b.destination;

it("lists a shortage by product, a hub's own demand included", async () => {
  const data = { ...TWO_PRODUCTS, supply: { Milk: [13, 0, 1], To: [3, 0, 0] } };
  data.demand = { Milk: [0, 4, 7, 6], To: [0, 0, 5, 0] };
  const sheet = await sheetOf(data, BOTH_PRODUCTS, { shortage: "most" });
  sheet.expectValuesAsWritten();
  expect(sheet.lines("Unmet").slice(1)).toEqual([
    "Destination|Product|Demand|Gets|Short by",
    "South|Milk|4|1|3|short",
    "York|To|5|3|2|short",
  ]);
  expect(sheet.rows("Figures").map((row) => row.at(-1))).toEqual(["Not delivered", 5]);
  sheet.type(3, { Milk: 4 });
  expect(sheet.lines("Unmet")[2]).toBe("South|Milk|4|3|1|short");
  expect(sheet.broken()).toEqual({});
  expect(recorded(sheet.book, MARKS.blocks, "Plan").length).toBeLessThanOrEqual(255);
});

it("calls a higher profit more, and a higher cost more", async () => {
  const currentPlan = [
    [10, 6, 0, 0],
    [0, 0, 10, 0],
    [0, 0, 0, 6],
  ];
  const sheet = await sheetOf({ ...TWO_HUBS, unitRevenue: 5, currentPlan }, THROUGH_BOTH);
  sheet.expectValuesAsWritten();
  expect(sheet.lines("Current")).toEqual(expect.arrayContaining(["Cost|190|199|9|more", "Profit|-110|-119|9|less"]));
  expect((await writtenPlan(sheet.book, "Inputs")).figures).toMatchObject({ latest: 12, profit: -119 });
});

it("keeps a marked row with its products, and asks before it loses another row's", async () => {
  const sheet = await sheetOf(TWO_PRODUCTS, BOTH_PRODUCTS);
  const marked = async () => markedRows(await writtenList(sheet.book, "Inputs"), sheet.problem);
  sheet.type(0, { Milk: 12, "To (product)": 4, Keep: "x" });
  const { rows } = await marked();
  expect(rows).toEqual([{ source: 0, destination: 0, quantity: 16, products: [12, 4], isKept: true }]);
  const kept = withKeptRows(sheet.problem, rows);
  const plan = BOTH_PRODUCTS.with(3, { ...BOTH_PRODUCTS[3], products: [12, 4] });
  expect(await sheet.rewrite(kept, plan)).toBeInstanceOf(Array);
  sheet.type(2, { Milk: 6, "To (product)": 4 });
  expect(await sheet.rewrite(kept, plan)).toMatchObject({ canReplace: true });
  sheet.type(0, { Milk: "lots" });
  expect((await marked()).faults.map(({ message }) => message)).toEqual([
    'Milk in a kept row is "lots". Enter a number of 0 or more, or clear the mark under Keep.',
  ]);
});

it("prints many products as one text, and holds plain values for very many", async () => {
  const withProducts = (count) => {
    const products = indices(count).map((k) => `Item ${k}`);
    const each = (list) => Object.fromEntries(products.map((name, k) => [name, k < 2 ? list[k] : list[2]]));
    const { supply, demand } = TWO_PRODUCTS;
    const data = { ...TWO_HUBS, products, supply: each([supply.Milk, supply.To, supply.To]) };
    data.demand = each([demand.Milk, demand.To, [0, 0, 0, 0]]);
    const plan = BOTH_PRODUCTS.map((leg) => ({ ...leg, products: products.map((_, k) => leg.products[k] ?? 0) }));
    return sheetOf(data, plan);
  };
  const many = await withProducts(40);
  many.expectValuesAsWritten();
  many.type(0, { "Item 39": 2 });
  expect(many.lines("Dispatch")[2]).toMatch(/^Plant\|North\|13\sItem 0, 3\sItem 1, 2\sItem 39\|18\|/);
  const formulas = many.book.sheet("Plan").formulas.flat();
  expect(Math.max(...formulas.map((formula) => formula?.length ?? 0))).toBeLessThan(8192);

  const plain = await withProducts(41);
  expect(plain.book.sheet("Plan").formulas.flat().filter(Boolean)).toEqual([]);
  expect(plain.lines("Hubs")[2]).toBe("North|All products|16|16|20|6");
  expect(plain.lines("Notes")[1]).toMatch(/plain values.*more than 40 products/);
});

it("gives a hub's page its start, and each load its products", () => {
  const { pages } = driverPages(problemFromJson(TWO_PRODUCTS), PLAIN, BOTH_PRODUCTS);
  const lines = pages.map((page) => page.map(({ cells }) => cells.join("|").trim()));
  expect(lines.map(([title]) => title)).toEqual(["Plant", "North", "South"]);
  expect(lines[1].join(" ")).toContain("First unload 16 from Plant by 6. Start loading at 6.");
  expect(lines[1].slice(-4)).toEqual([
    "To|Milk|To (product)|Quantity|Arrives|Done|Cost",
    "South|6||6|7|8.5|9",
    "York|7|3|10|9|11.5|15",
    "Total|13|3|16|||24",
  ]);
  const { data, plan } = dairyNetwork(["Milk", "Cheese", "Butter", "Cream", "Yoghurt"]);
  const [plant] = driverPages(problemFromJson(data), PLAIN, plan).pages;
  expect(plant.at(-2).cells[1]).toMatch(/^\d+\sCheese, \d+\sButter, \d+\sCream, \d+\sYoghurt$/);
});

/** Solves a workbook whose names are all on one sheet, and gives the refusal or the cells of `Plan_Quantity`. */
async function ownQuantities(rows, names) {
  const onData = Object.entries(names).map(([name, areas]) => [name, areas.replace(/^|(?<=,)/g, "Data!")]);
  const book = bookOf(rows, Object.fromEntries(onData));
  const [setup] = setupsOf(book);
  const steps = await writingPlan(book, setup, await reportOn(await readProblem(book, setup)));
  if ("faults" in steps) return steps.faults[0].message;
  book.apply(steps);
  return Promise.all(areasOf(findName(book, "Plan_Quantity", null).target).map((area) => book.read(area)));
}

it("fills the analyst's own cells beside two tables, one of them turned", async () => {
  const rows = [
    ["Cost", "Corfe", "Deal", "Supply"],
    ["Ashby", 3, 5, 35],
    ["Brill", 6, 2, 30],
    [],
    ["Cost", "Corfe", "Deal", "Demand"],
    ["Elm", 4, 6, 20],
    ["Fay", 7, 3, 15],
    ["Gower", 9, 8, 12],
  ];
  const names = { UnitCost: "B2:C3,B6:C8", Supply: "D2:D3", Demand: "D6:D8", Hubs: "B1:C1" };
  const tables = await ownQuantities(rows, { ...names, Plan_Quantity: "G2:H3,G6:H8" });
  expect(tables.map((table) => table.join(" "))).toEqual(["20,0 0,27", "20,0 0,15 0,12"]);
  expect(await ownQuantities(rows, { ...names, Plan_Quantity: "G2:H3" })).toBe(
    "Plan_Quantity is Data!G2:H3, which is 2 x 2. Point it at 2 x 2 and then 3 x 2 cells, or delete the name.",
  );
  expect(await ownQuantities(rows, { ...names, Plan_Quantity: "G2:H3,G3:H5" })).toMatch(/^Two areas of Plan_Quantity/);
});

it("fills the analyst's own column beside a list of arcs", async () => {
  const rows = [
    ["From", "To", "Cost", "", "", "Place", "Net supply"],
    ["Corfe", "Elm", 4, "", "", "Ashby", 35],
    ["Ashby", "Elm", 9, "", "", "Corfe", 0],
    ["Ashby", "Corfe", 3, "", "", "Elm", -20],
  ];
  const arcs = { RouteFrom: "A2:A4", RouteTo: "B2:B4", UnitCost: "C2:C4" };
  const names = { ...arcs, Supply: "G2:G4", Demand: "G2:G4", Hubs: "F3", Plan_Quantity: "D2:D4" };
  expect(await ownQuantities(rows, names)).toEqual([[[20], [0], [20]]]);
});
