import { describe, expect, it } from "vitest";
import { put } from "../../../src/sheet/memory-book";
import { listRole, matrixRole } from "../../../src/sheet/vocabulary/roles";
import { bookOf, edited, read, turned } from "../../support/books";
import { COST_TABLEAU, formula, SHIPPING, SOLVER_SHEET, solverNames, USUAL_CONSTRAINTS } from "../../support/shipping";

const TIMES = edited(COST_TABLEAU, { A1: "Drive time (min)" });

describe("an input takes only a heading of its dimension", () => {
  it.each([
    ["Unloading time (min per delivery)", "StopTime"],
    ["Unloading, min/stop", "StopTime"],
    ["Unloading per truck", "StopTime"],
    ["Entladezeit je Lieferung", "StopTime"],
    ["Service time (min per pallet)", "UnloadTime"],
    ["Unload (min per case)", "UnloadTime"],
    ["Unloading", "UnloadTime"],
    ["Unloading minutes a visit", "StopTime"],
    ["Fixed unloading time", "StopTime"],
    ["Unloading time per 100 cases", "other"],
    ["Stock value (€)", "other"],
    ["Loading (h per tonne)", "LoadTime"],
    ["Loading (min per truck)", "other"],
    ["Loading bays", "other"],
    ["Loading priority", "other"],
    ["Loading start time", "other"],
    ["Unloading fee", "other"],
    ["Unloading (pallets per hour)", "other"],
    ["Stock cost", "other"],
    ["Order lead time", "other"],
    ["Capacity growth (%)", "other"],
    ["Capacity (t/day)", "Supply"],
    ["Hours available", "Supply"],
    ["Demand (+10%)", "Demand"],
    ["Min demand", "Demand"],
  ])("%s is %s", (text, role) => expect(listRole(text)).toBe(role));

  it.each([
    ["Cost per delivery", "TripCost"],
    ["Cost per truckload", "UnitCost"],
    ["Fixed cost per unit", "UnitCost"],
    ["Loading (min per truck)", undefined],
  ])("the caption %s is %s", (text, role) => expect(matrixRole(text)).toBe(role));

  it("so a count beside a loading time is left, and named", async () => {
    const cells = { F1: "Loading bays", F2: 2, F3: 3, G1: "Loading (min per tonne)", G2: 1, G3: 4 };
    const problem = await read(edited(TIMES, cells));
    expect(problem.loadTime).toEqual([1, 4]);
    expect(problem.notes).toContain("Loading bays");
  });
});

describe("two columns for one input are a question", () => {
  const cells = { F1: "Loading time, early", F2: 2, F3: 3, G1: "Loading time, night", G2: 1, G3: 4 };
  const routes = [
    ["From", "To", "Time", "Supply", "Demand", "Loading time, early", "Loading time, night"],
    ["Leeds", "Bath", 4, 30, 20, 2, 1],
    ["Leeds", "Hull", 6, 30, 25, 2, 1],
    ["York", "Bath", 5, 40, 20, 3, 4],
    ["York", "Hull", 3, 40, 25, 3, 4],
  ];
  const apart = {
    Data: edited(TIMES, { F1: "Loading time", F2: 2, F3: 3 }),
    Depots: [
      ["Depot", "Loading time, night"],
      ["Leeds", 1],
      ["York", 4],
    ],
  };
  it.each([
    ["beside a table", edited(TIMES, cells)],
    ["under a table", turned(edited(TIMES, cells))],
    ["in a list of routes", routes],
    ["on two sheets", apart],
  ])("%s", async (_, sheets) => {
    await expect(read(sheets)).rejects.toThrow(/--table 2: .*Loading time, night/);
    expect((await read(sheets, {}, { table: 2 })).loadTime).toEqual([1, 4]);
  });

  it("unless they agree", async () => {
    expect((await read(edited(TIMES, { ...cells, G2: 2, G3: 3 }))).loadTime).toEqual([2, 3]);
  });
});

it.each([
  [1, 2, 3],
  [101, 205, 307],
])("takes no labels %i, %i and %i as amounts", async (a, b, c) => {
  const rows = [
    ["", a, b, c],
    [a, 4, 2, 7],
    [b, 9, 5, 3],
    [c, 6, 8, 4],
  ];
  await expect(read(rows)).rejects.toThrow("No table was found");
});

it.each([
  [60, false],
  [60, true],
  [70, false],
])("takes no total %i under an empty column as a place (turned: %s)", async (total, isTurned) => {
  const rows = COST_TABLEAU.map((row, i) => [...row.slice(0, 4), i === 3 ? total : "", ...row.slice(4)]);
  expect(await read(isTurned ? turned(rows) : rows)).toMatchObject(SHIPPING);
});

describe("stores that another sheet lists by number", () => {
  const orders = [
    ["Store", "Demand"],
    [3, 15],
    [1, 20],
    [2, 25],
  ];
  it.each(["Store ", "S"])("are matched with the labels %s1 to 3", async (stem) => {
    const freight = edited(COST_TABLEAU.slice(0, 3), {
      A1: "Mill",
      A2: 1,
      A3: 2,
      B1: `${stem}1`,
      C1: `${stem}2`,
      D1: `${stem}3`,
    });
    expect(await read({ Freight: freight, Orders: orders })).toMatchObject({ supply: [30, 40], demand: [20, 25, 15] });
  });

  it("are the destinations of a square table that has them as rows", async () => {
    const freight = [
      ["Cost", "Mill 1", "Mill 2", "Mill 3"],
      ["Store 1", 4, 5, 8],
      ["Store 2", 6, 3, 2],
      ["Store 3", 9, 7, 1],
      ["Supply", 30, 40, 50],
    ];
    expect(await read({ Freight: freight, Orders: orders })).toMatchObject({
      sources: ["Mill 1", "Mill 2", "Mill 3"],
      demand: [20, 25, 15],
    });
  });
});

describe("labels to the right of the table", () => {
  it.each([
    ["after the supply", (row) => [...row.slice(1, 4), row[4] ?? "", row[0]]],
    ["before the supply", (row) => [...row.slice(1, 4), row[0], row[4] ?? ""]],
  ])("are read %s, with their units", async (_, moved) => {
    expect(await read(COST_TABLEAU.map(moved))).toMatchObject(SHIPPING);
    const rows = [...TIMES, ["Unloading (h per case)", 1, 2, 0.5]];
    const { travelTime, unloadTime } = await read(rows);
    expect(await read(rows.map(moved))).toMatchObject({ travelTime, unloadTime });
  });
});

it.each([
  [
    "numbers before their names",
    [101, 205, 307],
    [
      ["Store no", "Town", "Demand"],
      [307, "Ely", 15],
      [101, "Bath", 20],
      [205, "Hull", 25],
    ],
  ],
  [
    "names to the right",
    SHIPPING.destinations,
    [
      ["Demand", "Shop"],
      [15, "Ely"],
      [20, "Bath"],
      [25, "Hull"],
    ],
  ],
])("matches a list in another order by its %s", async (_, labels, orders) => {
  const freight = [["Cost", ...labels, "Supply"], ...COST_TABLEAU.slice(1, 3)];
  expect((await read({ Freight: freight, Orders: orders })).demand).toEqual(SHIPPING.demand);
});

describe("a sheet with a Solver model", () => {
  it("is not made huge by settings in its far corner", async () => {
    const book = bookOf(SOLVER_SHEET, solverNames());
    put(book.sheet("Data").values, 1_048_549, 16_383, 0.001);
    expect(await read(book)).toMatchObject(SHIPPING);
  });

  it("gives a table of costs that belongs to another problem", async () => {
    const mix = [
      ["", "Chairs", "Desks"],
      ["Profit", 5, 8],
      ["Made", 1, 1],
      ["Total profit", formula("SUMPRODUCT(B8:C8,B9:C9)", 13)],
    ];
    const names = solverNames({ changing: "B9:C9", objective: "B10", type: 1, constraints: [["B9:C9", "<=", 9]] });
    const problem = await read([...COST_TABLEAU, [], [], ...mix], names);
    expect(problem).toMatchObject(SHIPPING);
    expect(problem.notes).toContain("taken as another problem");
  });

  it("gives no copy of a refused model's own table", async () => {
    await expect(read([...SOLVER_SHEET, [], [], ...COST_TABLEAU], solverNames({ type: 1 }))).rejects.toThrow(
      "maximises",
    );
  });

  it.each([
    ["left side", ["Data!#REF!", "<=", 5], {}, "whose cells were deleted"],
    ["right side", ["B6", "<=", "#REF!"], {}, "whose cells were deleted"],
    [
      "sum",
      ["I1", "<=", 5],
      { I1: formula("SUM(#REF!)", { error: "#REF!" }) },
      "I1 <= 5, in which a cell holds an error",
    ],
  ])("says when a constraint's %s is #REF!", async (_, constraint, cells, words) => {
    const names = solverNames({ constraints: [...USUAL_CONSTRAINTS, constraint] });
    await expect(read(edited(SOLVER_SHEET, cells), names)).rejects.toThrow(words);
  });
});
