import { describe, expect, it } from "vitest";
import { edited, read, turned } from "../../support/books";
import { formula, SHIPPING, SOLVER_SHEET, solverNames, USUAL_CONSTRAINTS } from "../../support/shipping";

const readModel = (cells = {}, model = {}, choice = {}) =>
  read(edited(SOLVER_SHEET, cells), solverNames(model), choice);
const also = (...more) => ({ constraints: [...USUAL_CONSTRAINTS, ...more] });
const block = (column, top, rows) =>
  Object.fromEntries(
    rows.flatMap((row, i) => row.map((cell, j) => [String.fromCharCode(column.charCodeAt(0) + j) + (top + i), cell])),
  );

describe("a Solver model gives", () => {
  it("the whole problem, without any heading", async () => {
    const problem = await readModel();
    expect(problem).toMatchObject({ ...SHIPPING, options: {} });
    expect(problem.notes).toContain("This sheet has a Solver model, with the changing cells B6:D7");
  });

  it("its rules, also from constraints on single cells or written the other way round", async () => {
    const constraints = [
      ["G6", ">=", "E6"],
      ["E7", "=", "G7"],
      ["B8:D8", ">=", "B10:D10"],
      ["B6:D7", ">=", 0],
      ["B6:D7", "whole"],
    ];
    expect(await readModel({}, { constraints })).toMatchObject({
      ...SHIPPING,
      supplyRule: ["<=", "="],
      demandRule: [">=", ">=", ">="],
    });
  });

  it("amounts that were typed into Solver's dialog", async () => {
    const constraints = [
      ["E6", "<=", 31],
      ["E7", "<=", 41],
      ["B8:D8", "=", 1],
    ];
    expect(await readModel({}, { constraints })).toMatchObject({ supply: [31, 41], demand: [1, 1, 1] });
  });

  it("no constraint that is left over from an older model", async () => {
    const names = { ...solverNames(also(["B6", ">=", 5])), "Data!solver_num": "2" };
    expect(await read(SOLVER_SHEET, names)).toMatchObject(SHIPPING);
  });

  it.each([
    [
      "a table",
      block("I", 2, [
        [9, 8, 7],
        [6, 5, 4],
      ]),
      [["B6:D7", "<=", "I2:K3"]],
      [
        [9, 8, 7],
        [6, 5, 4],
      ],
    ],
    ["one number", {}, [["B6:D7", "<=", 18]], 18],
    [
      "single routes",
      {},
      [
        ["C6", "=", 0],
        ["D7", "<=", 12],
      ],
      [
        [Infinity, 0, Infinity],
        [Infinity, Infinity, 12],
      ],
    ],
  ])("capacities, from %s", async (_, cells, limits, routeCapacity) => {
    expect(await readModel(cells, also(...limits))).toMatchObject({ ...SHIPPING, routeCapacity });
  });

  it.each([
    [
      "a table",
      block("I", 2, [
        [0, 2, 0],
        [1, 0, 3],
      ]),
      [["B6:D7", ">=", "I2:K3"]],
      Float64Array.of(0, 2, 0, 1, 0, 3),
    ],
    ["one number", {}, [["B6:D7", ">=", 2]], 2],
    [
      "single routes",
      {},
      [
        ["B6:D7", ">=", 0],
        ["C6", ">=", 5],
        ["C6", ">=", 4],
        ["D7", ">=", 1],
      ],
      Float64Array.of(0, 5, 0, 0, 0, 1),
    ],
    ["no constraint that only rules out negative quantities", {}, [["B6:D7", ">=", 0]], 0],
  ])("least loads, from %s", async (_, cells, limits, routeMinimum) => {
    expect(await readModel(cells, also(...limits))).toMatchObject({
      ...SHIPPING,
      routeMinimum,
      routeCapacity: Infinity,
    });
  });

  it("a fixed load as both a least and a most", async () => {
    const { routeMinimum, routeCapacity } = await readModel({}, also(["C6", "=", 5]));
    expect([routeMinimum[1], routeCapacity[0][1]]).toEqual([5, 5]);
  });

  it("a budget, and takes a total that the demands imply", async () => {
    const cells = { I1: 400, E8: formula("SUM(B6:D7)"), I2: 60 };
    expect(await readModel(cells, also(["G10", "<=", "I1"], ["E8", "=", "I2"]))).toMatchObject({
      ...SHIPPING,
      budget: 400,
    });
  });

  it.each([
    ["term by term", { G10: formula("B2*B6+C2*C6+D2*D6+B3*B7+C3*C7+D3*D7") }, SHIPPING.unitCost],
    [
      "row by row",
      { I2: formula("SUMPRODUCT(B2:D2,B6:D6)"), I3: formula("SUMPRODUCT(B7:D7*B3:D3)"), G10: formula("SUM(I2:I3)") },
      SHIPPING.unitCost,
    ],
    [
      "miles times a rate",
      { I1: 2, G10: formula("$I$1*SUMPRODUCT(B2:D3,B6:D7)") },
      [
        [8, 12, 18],
        [10, 6, 14],
      ],
    ],
    [
      "shipping plus production",
      { E2: 10, E3: 20, G10: formula("SUMPRODUCT(B2:D3,B6:D7)+SUMPRODUCT(E2:E3,E6:E7)") },
      [
        [14, 16, 19],
        [25, 23, 27],
      ],
    ],
  ])("the costs of an objective written as %s", async (_, cells, unitCost) => {
    expect(await readModel(cells)).toMatchObject({ ...SHIPPING, unitCost });
  });

  it("costs through the workbook's own names, which are not taken for ours", async () => {
    const names = {
      ...solverNames(also(["B6:D7", "<=", 18])),
      UnitCost: "Data!B2:D3",
      Ship: "Data!B6:D7",
      Supply: "Data!G6:G7",
      Demand: "Data!B10:D10",
    };
    const rows = edited(SOLVER_SHEET, { G10: formula("SUMPRODUCT(UnitCost,Ship)") });
    expect(await read(rows, names)).toMatchObject({ ...SHIPPING, routeCapacity: 18 });
  });

  it("sources that are columns", async () => {
    const constraints = [
      ["E6:E7", ">=", "G6:G7"],
      ["B8:D8", "<=", "B10:D10"],
    ];
    expect(await readModel({}, { constraints })).toMatchObject({
      sources: SHIPPING.destinations,
      supply: SHIPPING.demand,
      unitCost: turned(SHIPPING.unitCost),
    });
  });

  it("a list of lanes that SUMIF adds up", async () => {
    const lanes = [
      ["Leeds", "Bath", 4],
      ["Leeds", "Hull", 6],
      ["York", "Bath", 5],
      ["York", "Ely", 7],
    ];
    const node = (name, column, amount, row) => [name, formula(`SUMIF(${column}1:${column}4,F${row},D1:D4)`), amount];
    const cells = {
      ...block("F", 1, [
        node("York", "A", 40, 1),
        node("Leeds", "A", 30, 2),
        [],
        node("Bath", "B", 20, 4),
        node("Hull", "B", 25, 5),
        node("Ely", "B", 15, 6),
      ]),
      D6: formula("SUMPRODUCT(C1:C4,D1:D4)"),
    };
    const names = solverNames({
      changing: "D1:D4",
      objective: "D6",
      constraints: [
        ["G4:G6", ">=", "H4:H6"],
        ["G1:G2", "<=", "H1:H2"],
      ],
    });
    const problem = await read(edited([...lanes, [], []], cells), names);
    expect(problem).toMatchObject({
      sources: ["York", "Leeds"],
      supply: [40, 30],
      destinations: SHIPPING.destinations,
      demand: SHIPPING.demand,
    });
    expect(problem.travelTime).toEqual([
      [0, Infinity, 0],
      [0, 0, Infinity],
    ]);
    expect([problem.unitCost[0][2], problem.unitCost[1][1]]).toEqual([7, 6]);
  });

  it("the paper's own model, with its goal", async () => {
    const each = (make) => [0, 1].map((i) => [..."BCD"].map((column) => formula(make(column, i))));
    const cells = {
      ...block("B", 12, [[0.5, 0.25, 1]]),
      ...block(
        "B",
        17,
        each((c, i) => `${c}${6 + i}-1000*${c}${14 + i}`),
      ),
      ...block(
        "B",
        20,
        each((c, i) => `${c}${2 + i}*${c}${14 + i}+${c}$12*${c}${6 + i}`),
      ),
    };
    const model = {
      changing: "B6:D7,B14:D15,G14",
      objective: "G14",
      ...also(["B14:D15", "binary"], ["B6:D7", "whole"], ["B17:D18", "<=", 0], ["B20:D21", "<=", "G14"]),
    };
    expect(await readModel(cells, model)).toMatchObject({
      travelTime: SHIPPING.unitCost,
      unloadTime: [0.5, 0.25, 1],
      routeCapacity: Infinity,
      options: { minimize: "latest" },
    });
  });

  it("its objective, where that was typed again in another cell", async () => {
    expect(await readModel({}, { objective: "H12", ...also(["B6:D7", "<=", 18]) })).toMatchObject({
      routeCapacity: 18,
    });
  });

  it("a warning about a blank cost, which Solver counts as free", async () => {
    expect((await readModel({ C2: "" })).notes).toContain("There is no number in C2. Solver counts that as 0");
  });
});

describe("a Solver model is refused by name for", () => {
  it.each([
    ["a profit", {}, { type: 1 }, "maximises G10, and the planner recognises only models that minimise"],
    [
      "a side constraint",
      { I1: formula("B6+C7") },
      also(["I1", "<=", 20]),
      "the constraint I1 <= 20, which is not a supply",
    ],
    [
      "a weighted constraint",
      { I1: formula("SUMPRODUCT(B2:D2,B6:D6)") },
      also(["I1", "<=", 99]),
      "the constraint I1 <= 99",
    ],
    ["a total that binds", { I1: formula("SUM(B6:D7)") }, also(["I1", "<=", 50]), "the constraint I1 <= 50"],
    ["a least and a most", {}, also(["E6", ">=", 10]), "a least and a most for one place"],
    ["a hub", { I6: formula("E6-D8") }, also(["I6", "=", 0]), "through hubs"],
    [
      "sites to open",
      { J6: formula("G6*I6") },
      { changing: "B6:D7,I6", ...also(["I6", "binary"], ["E6", "<=", "J6"]) },
      "decides which sites to open",
    ],
    [
      "a second product",
      { G10: formula("SUMPRODUCT(B2:D3,B6:D7)+SUMPRODUCT(B2:D3,B13:D14)") },
      { changing: "B6:D7,B13:D14" },
      "several products",
    ],
    ["an objective that is not linear", { G10: formula("MAX(B6:D7)") }, {}, "uses MAX on the changing cells"],
    ["a circular formula", { G10: formula("I1+B6"), I1: formula("G10") }, {}, "goes round in a circle at Data!G10"],
    ["whole loads of broken amounts", { G6: 30.5 }, also(["B6:D7", "whole"]), "asks for whole quantities"],
  ])("%s", async (_, cells, model, message) => {
    await expect(readModel(cells, model)).rejects.toThrow(message);
  });

  it.each([
    ["a chain", (k) => `A${k + 1}`],
    ["a doubling chain", (k) => `A${k + 1}+A${k + 1}`],
  ])("%s of 20,000 formulas", async (_, next) => {
    const chain = Array.from({ length: 20_000 }, (_, k) => [formula(next(k + 11))]);
    const rows = [...edited(SOLVER_SHEET, { G10: formula("A11") }), ...chain, [formula("B6")]];
    await expect(read(rows, solverNames())).rejects.toThrow("too many formulas to follow");
  });
});

it("takes the analyst's ranges over a model that it refuses, and says what that leaves out", async () => {
  const ranges = ["UnitCost=B2:D3", "Supply=G6:G7", "Demand=B10:D10"];
  const problem = await readModel({}, { type: 1 }, { ranges });
  expect(problem).toMatchObject(SHIPPING);
  expect(problem.notes).toContain("maximises G10");
});

it("does not go by the layout where a model with formulas has lost its changing cells", async () => {
  const names = { ...solverNames(), "Data!solver_adj": "Data!#REF!" };
  await expect(read(SOLVER_SHEET, names)).rejects.toThrow("has lost its changing cells");
});
