import { describe, expect, it } from "vitest";
import { problemIn } from "../../../src/files/problem-choice";
import { fullAddressOf } from "../../../src/sheet/area";
import { listRole } from "../../../src/sheet/vocabulary/roles";
import { bookOf } from "../../support/books";

const rows = (text) =>
  text.split("\n").map((line) => line.split(",").map((cell) => (/^-?[\d.]+$/.test(cell) ? Number(cell) : cell)));
const open = (sheets, choice = {}) =>
  problemIn(
    bookOf(
      typeof sheets === "string"
        ? rows(sheets)
        : Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, rows(text)])),
    ),
    choice,
  );
const notesOf = async (sheets, choice) => (await open(sheets, choice)).notes.join("\n");

const COSTS = "Cost,Mora,Nice,Oslo,Supply\nHull,3,6,7,30\nIves,8,2,9,25\nDemand,10,12,14";
const withColumn = (heading, caption = "Cost") =>
  `${caption},Mora,Nice,Oslo,Supply,${heading}\nHull,3,6,7,30,100\nIves,8,2,9,25,200\nDemand,10,12,14`;

describe("beside an ordinary table", () => {
  it.each([
    ["a row of prices", `${COSTS}\nPrice,20,1,22`, "cost"],
    [
      "a table of revenues",
      `${COSTS.replace("Cost", "Hours")}\n\nRevenue,Mora,Nice,Oslo\nHull,13,16,17\nIves,18,12,19`,
      "latest",
    ],
  ])("%s changes the goal only with a note", async (_, sheet, goal) => {
    expect(await notesOf(sheet)).toMatch(/the goal is the most profit, and a demand that does not pay is left unmet/);
    expect(await notesOf(sheet, { goal })).not.toMatch(/most profit/);
  });

  it("a fixed cost is said to be charged once", async () => {
    expect(await notesOf(withColumn("Fixed cost"))).toMatch(/F2:F3 is charged once for each source/);
  });

  it.each([
    ["vehicles that are given", { ranges: ["Vehicles=2", "VehicleCapacity=10"] }],
    ["rounds", { asked: { rounds: true } }],
  ])("a fixed cost gives way to %s", async (_, choice) => {
    const between = "Hours between,Mora,Nice,Oslo\nMora,0,1,2\nNice,1,0,1\nOslo,2,1,0";
    const { unused } = await open(`${withColumn("Fixed cost", "Hours")}\n\n${between}`, choice);
    expect(unused.map(({ heading }) => heading)).toContain("Fixed cost");
  });

  it.each(["Fixed cost ($000)", "Fixed cost (k€)", "Rent in thousands", "Production cost ($000)", "Fixkosten (TEUR)"])(
    "%s is left out, with its fix",
    async (heading) => {
      const { unused, notes } = await open(withColumn(heading));
      expect(unused.map((each) => each.heading)).toEqual([heading]);
      expect(notes.join("\n")).toContain(`F2:F3 ("${heading}") has a scale, so it is left out.`);
    },
  );
});

it("takes no money for a distance or for many units as that of one unit", () => {
  const others = [
    "Variable cost per km",
    "Variable cost ($/mile)",
    "Price per ton mile",
    "Handling cost per 100 cases",
  ];
  expect(others.map(listRole)).toEqual(others.map(() => "other"));
  expect(["Variable cost ($/m)", "Price per kg", "Price per 1 t"].map(listRole)).toEqual([
    "HandlingCost",
    "UnitRevenue",
    "UnitRevenue",
  ]);
});

it("points at the stock of a product that is named only in headings, and that nobody has", async () => {
  const sheet =
    "Cost,Mora,Nice,Milk stock,Cheese stock\nHull,3,6,30,0\nIves,8,2,25,0\nMilk demand,10,12\nCheese demand,4,5";
  await expect(open(sheet)).rejects.toThrow(/E2:E3 \(Products\) names Cheese, of which 9 are needed/);
});

it("takes no word for the places from the title of a scenario", async () => {
  const { headline } = await open(`A copy of Dairy: change the yellow cells\n${COSTS}`);
  expect(headline).toMatch(/^2 sources/);
});

describe("numbers of both signs", () => {
  it("make no hubs of the shops on a round", async () => {
    const { problem } = await open(
      "Minutes,Depot,Mora,Nice,Oslo\nDepot,0,3,4,5\nMora,3,0,2,6\nNice,4,2,0,7\nOslo,5,6,7,0\n\n" +
        "Place,Demand,Change\nDepot,0,0\nMora,10,-2\nNice,12,3\nOslo,5,-1\n\nTruck size,20",
    );
    expect([problem.sources, problem.destinations]).toEqual([["Depot"], ["Mora", "Nice", "Oslo"]]);
  });

  it("are the amounts under any heading, if they are the only ones and add up to 0", async () => {
    const { problem } = await open({
      cost: ",1,2,3\n1,900,2,7\n2,900,900,3\n3,900,900,900",
      net: ",net\n1,8\n2,0\n3,-8",
    });
    expect([[...problem.supply], [...problem.demand]]).toEqual([
      [8, 0, 0],
      [0, 0, 8],
    ]);
  });
});

describe("with a sheet for each part", () => {
  const LEGS = {
    "Cost in": ",Hull,Ives\nKent,2,4\nLund,5,1",
    "Cost out": ",Mora,Nice,Oslo\nHull,3,6,7\nIves,8,2,9",
    Demand: ",Product 1,Product 2\nMora,1,2\nNice,3,4\nOslo,5,6",
  };
  const STOCKS = ",Product 1,Product 2\nKent,30,0\nLund,7,25";

  it("takes the plants' bare columns of products as their stocks, and says so", async () => {
    const { problem, notes } = await open({ ...LEGS, Plants: STOCKS });
    expect(problem.products.map(({ supply }) => [...supply].filter(Boolean))).toEqual([[30, 7], [25]]);
    expect(notes.join("\n")).toMatch(/The supplies are taken from Plants!B2:B3 and Plants!C2:C3/);
  });

  it("takes no costs as stocks", async () => {
    expect(await notesOf({ ...LEGS, "Purchase cost": STOCKS })).toMatch(/No stock is given/);
  });

  it("takes a capacity beside a cost that it does not know", async () => {
    const { problem } = await open({ ...LEGS, Plants: STOCKS, DC: ",Holding cost,Capacity\nHull,4,15\nIves,6,17" });
    expect([...problem.throughput].filter(Number.isFinite)).toEqual([15, 17]);
  });

  it("takes no shop's capacity as a supply", async () => {
    const { problem } = await open({
      ...LEGS,
      Demand: "Shop,Demand\nMora,1\nNice,3\nOslo,5",
      Nodes: "Node,Capacity\nKent,30\nLund,25\nHull,15\nIves,17\nMora,8\nNice,8\nOslo,8",
    });
    expect([...problem.supply].filter(Boolean)).toEqual([30, 25]);
  });

  it("reads places and products that go by number", async () => {
    const { problem } = await open({
      Stock: "Plant ID,Product ID,Stock\n1,1,30\n2,1,20\n1,2,15\n2,2,25",
      Orders: "Customer ID,Product ID,Demand\n1,1,3\n2,1,4\n3,1,5\n1,2,6\n2,2,7\n3,2,8",
      Routes: "Plant ID,Customer ID,Cost\n1,1,9\n1,2,8\n1,3,7\n2,1,4\n2,2,5\n2,3,6",
    });
    expect(problem.products.map(({ supply, demand }) => [...supply, ...demand])).toEqual([
      [30, 20, 3, 4, 5],
      [15, 25, 6, 7, 8],
    ]);
  });

  it("names the row of a numbered item that is not planned", async () => {
    const sheets = {
      Cost: "Region,A,B\n0,4,5\n1,6,3\n2,7,2",
      Centres: "Centre,Capacity\nA,90\nB,80",
      Demand: "Item,0,1,2\n0,50,10,35\n1,20,21,11",
    };
    const { unused } = await open(sheets, { ranges: ["Demand=Demand!B2:D2"] });
    expect(unused.map(({ area }) => fullAddressOf(area))).toEqual(["Demand!B3:D3"]);
  });

  const FREIGHT = { Freight: ",Mora,Nice,Oslo\nHull,3,6,7\nIves,8,2,9", Demand: "Shop,Demand\nMora,1\nNice,3\nOslo,5" };

  it("refuses sites of several sizes", async () => {
    const sizes = { Capacity: ",Low,High\nHull,10,20\nIves,11,25", "Fixed cost": ",Low,High\nHull,70,90\nIves,60,95" };
    await expect(open({ ...FREIGHT, ...sizes })).rejects.toThrow(/give each site several sizes/);
  });

  it("takes neither costs nor locations as amounts", async () => {
    const others = {
      Rates: "Plant,Lat,Lon\nHull,53.74,10.33\nIves,50.21,15.48",
      "Build costs": ",A\nHull,70\nIves,60",
    };
    await expect(open({ ...FREIGHT, ...others })).rejects.toThrow(/Missing: numbers headed Supply/);
  });
});
