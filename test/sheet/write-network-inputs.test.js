import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { InputError } from "../../src/model/errors";
import { HUB_NETWORK } from "../../src/model/example";
import { inputFaults } from "../../src/model/inputs/consistency";
import { onRoute, productsOf } from "../../src/model/problem";
import { wholeSheet } from "../../src/sheet/area";
import { MemoryBook } from "../../src/sheet/memory-book";
import { PLAIN } from "../../src/sheet/presentation";
import { readProblem } from "../../src/sheet/read/problem";
import { insertingScenario } from "../../src/sheet/scenarios/copy";
import { problemDifferences } from "../../src/sheet/scenarios/differences";
import { setupsOf } from "../../src/sheet/setup";
import { insertingInputs } from "../../src/sheet/write/input-sheet/sheets";
import { networks } from "../support/networks";

/** The last of the problems that the steps write, in turn. */
async function readBack(...stepsIn) {
  const book = new MemoryBook();
  for (const stepsOf of stepsIn) book.apply(stepsOf(book));
  const setup = setupsOf(book).at(-1);
  const reading = await readProblem(book, setup);
  const rows = await book.read(await book.filledPart(wholeSheet(setup.home)));
  const lines = rows.map((row) => row.join("|").replace(/\|+$/, ""));
  expect(reading.faults, lines.join("\n")).toBeUndefined();
  return { ...reading, lines };
}

const written = (problem) => readBack((book) => insertingInputs(book, { name: "Data", title: "A network", problem }));

/** What a problem means: the numbers on closed routes, and whether one number stands for a table, play no part. */
function meaningOf(problem) {
  const open = [...problem.travelTime.keys()].filter((route) => problem.travelTime[route] < Infinity);
  const onOpen = (table) => open.map((route) => onRoute(table, route));
  const tables = Object.keys(problem).filter((key) => /^route|^unit[CRT]|fixedLoad|travelTime/.test(key));
  return {
    ...problem,
    ...Object.fromEntries(tables.map((key) => [key, onOpen(problem[key])])),
    open,
    units: undefined,
    hubs: problem.hubs.toSorted((a, b) => a.source - b.source),
    products: productsOf(problem).map((each) => ({
      ...each,
      unitCost: onOpen(each.unitCost),
      unitRevenue: onOpen(each.unitRevenue),
    })),
  };
}

const TWO_PRODUCTS = {
  sources: ["Plant A", "Plant B", "Corfe"],
  destinations: ["Corfe", "Elm", "Fay"],
  hubs: ["Corfe"],
  products: ["A", "B"],
  supply: { A: [9, 8, 0], B: [7, 6, 0] },
  demand: { A: [0, 5, 4], B: [0, 3, 2] },
  unitCost: [
    [1, null, null],
    [2, null, null],
    [null, 3, 4],
  ],
  siteCost: [null, null, 50],
};

describe("a network's input sheet", () => {
  it("has a table into the hubs and one out of them, with the products side by side", async () => {
    const { lines, notes } = await written(problemFromJson(TWO_PRODUCTS));
    expect(lines.slice(2, 12)).toEqual([
      "Cost per unit: all products|Corfe|Supply: A|Supply: B",
      "Plant A|1|9|7",
      "Plant B|2|8|6",
      "",
      "Cost per unit: all products|Elm|Fay|Cost of an open site",
      "Corfe|3|4|50",
      "Demand: A|5|4",
      "Demand: B|3|2",
      "",
      "Products|A|B",
    ]);
    expect(notes).toEqual([]);
  });

  const located = {
    sourceLocation: [
      [50, 20],
      [51, 20],
      [52, 21],
    ],
    destinationLocation: [
      [52, 21],
      [53, 22],
      [53, 23],
    ],
  };
  it.each([
    ["the example", () => HUB_NETWORK],
    [
      "hubs after the shops",
      () =>
        problemFromJson({
          ...TWO_PRODUCTS,
          destinations: ["Elm", "Fay", "Corfe"],
          demand: { A: [5, 4, 0], B: [3, 2, 0] },
          unitCost: [
            [9, null, 1],
            [null, null, 2],
            [3, 4, null],
          ],
        }),
    ],
    [
      "a hub between the shops",
      () =>
        problemFromJson({
          ...TWO_PRODUCTS,
          destinations: ["Elm", "Corfe", "Fay"],
          unitCost: [
            [null, 1, null],
            [null, 2, null],
            [3, null, 4],
          ],
        }),
    ],
    ["locations beside costs", () => problemFromJson({ ...TWO_PRODUCTS, ...located })],
    [
      "times from locations",
      () => problemFromJson({ ...TWO_PRODUCTS, ...located, speed: 50, unitCost: { A: 1, B: 2 } }),
    ],
    ["revenue by destination", () => problemFromJson({ ...TWO_PRODUCTS, unitRevenue: { A: [0, 7, 8], B: [0, 9, 6] } })],
  ])("reads back %s", async (_, problemOf) => {
    const problem = problemOf();
    expect(meaningOf((await written(problem)).problem)).toEqual(meaningOf(problem));
  });

  it("reads back any network", async () => {
    const validProblem = (data) => {
      try {
        const problem = problemFromJson(data);
        return inputFaults(problem).length === 0 ? problem : undefined;
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    };
    const check = async (data) => {
      const problem = validProblem(data);
      fc.pre(!!problem);
      expect(meaningOf((await written(problem)).problem)).toEqual(meaningOf(problem));
    };
    await fc.assert(fc.asyncProperty(networks(), check), { seed: 20, numRuns: 100, endOnFailure: true });
  });
});

describe("a network's scenario", () => {
  const problem = problemFromJson(TWO_PRODUCTS);
  const differences = async (change) => {
    const copy = await readBack(
      (book) => insertingInputs(book, { name: "A", title: "", problem }),
      (book) => insertingScenario(book, "A", { problem, presentation: PLAIN }, change).steps,
    );
    return problemDifferences(problem, copy.problem);
  };

  it("scales the demand of each product", async () => {
    expect(await differences({ kind: "demand", percent: 100, isRounded: true })).toEqual([
      "Demand of A is up 100% everywhere: 18 in all, was 9.",
      "Demand of B is up 100% everywhere: 10 in all, was 5.",
    ]);
  });

  it("closes a plant for each product, and a hub by its throughput", async () => {
    expect(await differences({ kind: "close", source: 1 })).toEqual([
      "Supply of A at Plant B: 0, was 8.",
      "Supply of B at Plant B: 0, was 6.",
    ]);
    expect(await differences({ kind: "close", source: 2 })).toEqual([
      "Most that a place sends at Corfe: 0, was blank.",
    ]);
  });

  it("tells of a place that is no longer a hub", () => {
    expect(problemDifferences(problem, { ...problem, hubs: [] })).toEqual(["Hubs: blank, was Corfe."]);
  });
});
