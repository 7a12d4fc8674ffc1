import { describe, expect, it } from "vitest";
import { parseAddress } from "../../src/sheet/area";
import { put } from "../../src/sheet/memory-book";
import { readProblem } from "../../src/sheet/read/problem";
import { isRoutineNote } from "../../src/sheet/read/notes/routine";
import { unitInHeading } from "../../src/sheet/read/text/time-units";
import { setupWith } from "../../src/sheet/setup";
import { formulaOf, targetOf } from "../../src/sheet/target";
import { bookOf, edited, turned } from "../support/books";
import { DEPOTS, NAMES, TABLEAU } from "../support/depots";

const COSTS = { UnitCost: NAMES.TravelTime, Supply: NAMES.Supply, Demand: NAMES.Demand };
const TIMES = { TravelTime: NAMES.TravelTime, Supply: NAMES.Supply, Demand: NAMES.Demand };
const TABLE = TABLEAU.slice(0, 4);
const FLAT = DEPOTS.travelTime.flat();

/** Reads by the given names. `dress` may merge or hide cells of the sheet Data first. */
async function read(sheets, names, { goal, merged = [], dress } = {}) {
  const book = bookOf(sheets);
  book.sheet("Data").merged.push(...merged.map((address) => parseAddress(`Data!${address}`)));
  dress?.(book.sheet("Data"), book);
  const ranges = Object.fromEntries(Object.entries(names).map(([name, formula]) => [name, targetOf(formula)]));
  const reading = await readProblem(book, setupWith("Data", ranges), goal);
  if ("faults" in reading) throw new Error(reading.faults.map(({ message }) => message).join("\n"));
  const { problem, notes, summary, extension } = reading;
  const grown = Object.entries(extension?.ranges ?? {}).map(([name, target]) => [
    name,
    formulaOf(target).replace(/[$']/g, ""),
  ]);
  const flat = (values) => (typeof values === "number" ? values : [...values]);
  const tables = { travelTime: flat(problem.travelTime), unitCost: flat(problem.unitCost) };
  return {
    ...problem,
    ...tables,
    notes: notes.join(" "),
    inSight: [summary, ...notes].filter((note) => !isRoutineNote(note)),
    summary,
    label: extension?.label,
    grown: Object.fromEntries(grown),
  };
}

it("counts what only says how a sheet was read as routine, and a doubt as none", async () => {
  const Data = [
    ["Time (h)", "Kielce", "Radom", "Supply"],
    ["North", 1, "", 9],
    ["South", 5, 2, 9],
  ];
  const Shops = [
    ["Shop", "Demand", "Unloading (min per unit)"],
    ["Radom", 2, 5],
    ["Kielce", 6, 5],
  ];
  const names = { TravelTime: "Data!B2:C3", Supply: "Data!D2:D3", Demand: "Shops!B2:B3", UnloadTime: "Shops!C2:C3" };
  const { notes, inSight } = await read({ Data, Shops }, names);
  expect(notes).toMatch(/by label.*converted to h.*The sheet Shops gives "Demand" and "Unloading time per unit"/);
  expect(inSight).toEqual(["1 route is closed."]);
});

describe("costs", () => {
  it("are a whole problem, in which a blank or a mark closes the route", async () => {
    expect(await read(edited(TABLE, { B2: "", C3: "M" }), COSTS)).toMatchObject({
      isCostsAlone: true,
      travelTime: [Infinity, 0, 0, 0, Infinity, 0],
      unitCost: [0, 4, 3, 5, 0, 1.5],
      summary: "2 sources can send 29, 3 destinations need 20, costs in B2:D3",
      notes: "2 routes are closed.",
    });
  });

  it("count as times when a time is asked for", async () => {
    const problem = await read(TABLE, COSTS, { goal: "total" });
    expect(problem).toMatchObject({ isCostsAlone: false, travelTime: FLAT, unitCost: 0 });
    expect(problem.notes).toContain("counts as times");
  });

  it("leave out handling times, and say so", async () => {
    const { unloadTime, notes } = await read(TABLEAU, { ...COSTS, UnloadTime: NAMES.UnloadTime });
    expect([unloadTime, notes]).toEqual([[0, 0, 0], "UnloadTime is left out, as there are no travel times."]);
  });

  it("beside times close a route by a mark, and not by a blank", async () => {
    const sheets = {
      Data: TABLE,
      Costs: [
        ["x", "", 1],
        [1, 1, 1],
      ],
    };
    expect((await read(sheets, { ...TIMES, UnitCost: "Costs!A1:C2" })).travelTime).toEqual(FLAT.with(0, Infinity));
  });

  it.each(["Dummy", "Ficticio", "Фиктивный склад"])("of a blank place called %s are 0", async (label) => {
    const { travelTime, notes } = await read(edited(TABLE, { A3: label, B3: "", C3: "", D3: "" }), COSTS);
    expect(travelTime).toEqual([0, 0, 0, 0, 0, 0]);
    expect(notes).toContain(`${label} is blank and looks like a dummy`);
  });
});

describe("a name", () => {
  const rates = { Data: edited(TABLE, { B2: "", C2: "*" }), Rates: [[2, 10, 20, 30], [3]] };
  const product = { ...COSTS, UnitCost: "Data!B2:D3*Rates!A1:A2+Rates!B1:D1" };

  it("may be a sum of products", async () => {
    expect(await read(rates, product)).toMatchObject({
      sources: DEPOTS.sources,
      unitCost: [0, 0, 36, 25, 26, 34.5],
      travelTime: [Infinity, Infinity, 0, 0, 0, 0],
    });
  });

  it("that is a product names the cell at fault", async () => {
    await expect(read({ ...rates, Rates: edited(rates.Rates, { A2: "" }) }, product)).rejects.toThrow(
      "Rates!A2 (UnitCost) is blank",
    );
    await expect(read(rates, { ...COSTS, UnitCost: "Data!B2:D3*Rates!B1:C1" })).rejects.toThrow(
      "Rates!B1:C1 (UnitCost) does not fit",
    );
  });

  it("may be one constant or a list of them", async () => {
    expect(await read(TABLE, { ...COSTS, Supply: "1", Demand: "{1,0,1}" })).toMatchObject({
      supply: [1, 1],
      demand: [1, 0, 1],
    });
    expect((await read(turned(TABLE), { UnitCost: "Data!B2:C4", Supply: "{9,20}", Demand: "1" })).sources).toEqual(
      DEPOTS.sources,
    );
  });
});

describe("a merged cell", () => {
  it("gives its value to all that it covers", async () => {
    const { travelTime } = await read(edited(TABLE, { C2: "", D2: "" }), TIMES, { merged: ["B2:D2"] });
    expect(travelTime).toEqual([1, 1, 1, 5, 2, 1.5]);
  });

  it("is no amount for several places", async () => {
    await expect(read(edited(TABLE, { E3: "" }), TIMES, { merged: ["E2:E3"] })).rejects.toThrow(
      "Data!E2 (Supply) is merged over several sources",
    );
  });

  it("may make one place two rows high", async () => {
    const rows = [TABLE[0], TABLE[1], [], TABLE[2], [], TABLE[3]];
    const merged = [..."ABCDE"].flatMap((column) => [`${column}2:${column}3`, `${column}4:${column}5`]);
    const names = { TravelTime: "Data!B2:D5", Supply: "Data!E2:E5", Demand: "Data!B6:D6" };
    expect(await read(rows, names, { merged })).toMatchObject({
      sources: DEPOTS.sources,
      supply: [9, 20],
      travelTime: FLAT,
    });
  });

  it("along the labels is a caption", async () => {
    const rows = edited(TABLE, { A2: "From", A3: "", B1: "To", C1: "", D1: "" });
    expect(await read(rows, TIMES, { merged: ["A2:A3", "B1:D1"] })).toMatchObject({
      sources: ["S1", "S2"],
      destinations: ["D1", "D2", "D3"],
    });
  });
});

it("uses hidden rows and columns, and names them", async () => {
  const dress = ({ hidden }) => Object.assign(hidden, { rows: [2, 9], columns: [1] });
  expect(await read(TABLE, TIMES, { dress })).toMatchObject({
    travelTime: FLAT,
    notes: "Kielce (column B) and South (row 3) are hidden, and still used.",
  });
});

it.each(["*", "inf", "+INF", "Infinity", "--", "NA", "none", "Closed"])("closes a route marked %s", async (mark) => {
  expect((await read(edited(TABLE, { B2: mark }), TIMES)).travelTime[0]).toBe(Infinity);
});

it.each(["2O", "1l", "5S", "1O0", "l5"])("takes %s for a typing error", async (text) => {
  await expect(read(edited(TABLE, { C4: text }), TIMES)).rejects.toThrow(
    `Data!C4 (Demand) is "${text}", which looks like a typing error`,
  );
});

it("points out one cell with a unit among plain ones", async () => {
  expect((await read(edited(TABLE, { C4: "6 pallets" }), TIMES)).notes).toContain('Data!C4 ("6 pallets") has a unit');
});

describe("a unit in a heading", () => {
  it.each([
    ["Unload (min per case)", "min"],
    ["Czas w godzinach", "h"],
    ["Fahrzeit [Std.]", "h"],
    ["Durée (jours)", "d"],
    ["Descarga (minutos/caja)", "min"],
    ["Tempo em horas", "h"],
    ["Время, ч", "h"],
    ["Unloading (cases per hour)", "rate"],
    ["Min travel time", undefined],
    ["Day 2", undefined],
    ["Depot H", undefined],
    ["Driving in hours, unloading in minutes", undefined],
  ])("%s is %s", (heading, unit) => expect(unitInHeading(heading)).toBe(unit));

  const minutes = edited(TABLEAU, { A5: "Unload (min per case)", B5: 15, C5: 30, D5: 15 });
  it.each([
    ["a corner", edited(minutes, { A1: "Hours" })],
    [
      "clock times",
      minutes.map((row, i) =>
        row.map((cell, j) => (i % 3 && i < 3 && j % 4 ? { value: cell / 24, format: "h:mm" } : cell)),
      ),
    ],
  ])("is converted to the unit of %s", async (_, rows) => {
    const problem = await read(rows, NAMES);
    expect(problem).toMatchObject({ travelTime: FLAT, unloadTime: DEPOTS.unloadTime, timeUnit: "h" });
    expect(problem.notes).toContain('"Unloading time per unit" says min');
  });

  it("leaves times without one in the unit of the travel times", async () => {
    const problem = await read(edited(minutes, { A1: "Hours", F2: 1, F3: 2 }), { ...NAMES, LoadTime: "Data!F2:F3" });
    expect(problem).toMatchObject({ loadTime: [1, 2], unloadTime: DEPOTS.unloadTime });
    expect(problem.notes).toContain('"Loading time per unit" names no unit, so it counts as h');
  });

  it("is pointed out where the other cannot be told", async () => {
    const { unloadTime, notes } = await read(minutes, NAMES);
    expect(unloadTime).toEqual([15, 30, 15]);
    expect(notes).toContain('"Travel times" names no unit');
  });
});

describe("amounts beside a plan", () => {
  const beside = (first, second) => [...TABLE, [], [first, 9, 0, 0, 2, "<=", 9], [second, 1, 6, 4, 1, "<=", 20]];
  const names = { ...TIMES, Supply: "Data!G6:G7" };

  it("go by order where the labels are spelt differently", async () => {
    expect((await read(beside("N.", "S."), names)).supply).toEqual([9, 20]);
    expect(await read(beside("North", "Sth"), names)).toMatchObject({
      supply: [9, 20],
      notes: 'Supply is taken in order, with "Sth" as South.',
    });
  });

  it("are refused where some labels match in another order", async () => {
    await expect(read(beside("Sth", "North"), names)).rejects.toThrow('says "Sth"');
  });

  it("do not take the plan's sums for the labels 1 and 2", async () => {
    expect(await read(edited(beside("", ""), { A2: 1, A3: 2 }), names)).toMatchObject({
      sources: ["1", "2"],
      supply: [9, 20],
    });
  });
});

describe("a list of routes", () => {
  const sheets = {
    Data: [
      ["From", "To", "Minutes"],
      ["North", 12, 4],
      ["North", 11, 1],
      ["South", 11, 5],
    ],
    Depots: [
      ["North", 9],
      ["South", 20],
    ],
    Stores: [
      [11, "Kielce", 10],
      [12, "Lublin", 6],
    ],
  };
  const ends = { RouteFrom: "Data!A2:A4", RouteTo: "Data!B2:B4", Supply: "Depots!B1:B2", Demand: "Stores!C1:C2" };
  const names = { ...ends, TravelTime: "Data!C2:C4" };

  it("finds stores by number, and shows their names", async () => {
    const expected = {
      destinations: ["Kielce", "Lublin"],
      demand: [10, 6],
      travelTime: [1, 4, 5, Infinity],
      timeUnit: "min",
    };
    expect(await read(sheets, names)).toMatchObject(expected);
    expect(await read(sheets, { ...names, Destinations: "Stores!B1:B2" })).toMatchObject(expected);
  });

  it("may hold costs alone", async () => {
    expect(await read(sheets, { ...ends, UnitCost: "Data!C2:C4" })).toMatchObject({
      travelTime: [0, 0, 0, Infinity],
      unitCost: [1, 4, 5, 0],
    });
  });

  it("is refused with a hub", async () => {
    const Data = edited(sheets.Data, { B2: "Junction", A3: "Junction" });
    await expect(read({ ...sheets, Data }, names)).rejects.toThrow(
      "Data!A3 (the source) is Junction, where routes both end and start",
    );
  });

  it("offers to take in new rows and new places", async () => {
    const Data = [...sheets.Data, ["South", 12, 2], ["East", 12, 3], ["Total", "", 15]];
    expect(
      await read({ ...sheets, Data, Depots: [...sheets.Depots, ["East", 5], ["Total", 34]] }, names),
    ).toMatchObject({
      label: "Take in South to 12, East to 12 and East",
      grown: { TravelTime: "Data!C2:C6", RouteFrom: "Data!A2:A6", RouteTo: "Data!B2:B6", Supply: "Depots!B1:B3" },
    });
  });
});

describe("at the edge of the names", () => {
  const withRow = (row) => [...TABLE.slice(0, 3), row, TABLE[3]];
  const names = { ...TIMES, Demand: "Data!B5:D5" };

  it("a last row is offered", async () => {
    const { label, notes, grown } = await read(withRow(["Max Foods", 1, 2, "-", 7]), names);
    expect([label, grown]).toEqual([
      "Take in Max Foods",
      { TravelTime: "Data!B2:D4", Supply: "Data!E2:E4", Demand: "Data!B5:D5" },
    ]);
    expect(notes).toContain("Max Foods (Data!B4:D4) is just outside TravelTime");
  });

  it("a first column is offered, with its unloading time", async () => {
    const late = { ...NAMES, TravelTime: "Data!C2:D3", Demand: "Data!C4:D4", UnloadTime: "Data!C5:D5" };
    expect(await read(TABLEAU, late)).toMatchObject({ label: "Take in Kielce", grown: NAMES });
  });

  it.each([
    ["a total by its label", ["Total", 1, 2, 3, 29]],
    ["a total by its sums", ["Both", 6, 6, 4.5, 29]],
    ["a row without a label", ["", 1, 2, 3, 4]],
  ])("%s is not offered", async (_, row) => {
    expect(await read(withRow(row), names)).toMatchObject({ label: undefined, notes: "" });
  });

  it("another input is offered as that input, and not as a source", async () => {
    const { label, grown } = await read(withRow(["Unloading", 1, 2, 3]), names);
    expect([label, grown]).toEqual(["Take in Unloading", { ...names, UnloadTime: "Data!B4:D4" }]);
  });

  it("the sums of a plan are not offered", async () => {
    const dress = ({ formulas }) => put(formulas, 3, 1, "=SUM(B9:B10)");
    expect((await read(withRow(["Ist", 10, 6, 4, 20]), names, { dress })).label).toBeUndefined();
  });
});

it("reads a table and its surroundings in one request", async () => {
  const areas = [];
  const dress = (_, book) => {
    const original = book.read.bind(book);
    book.read = (area) => (areas.push(area), original(area));
  };
  await read(TABLEAU, NAMES, { dress });
  expect(areas).toHaveLength(1);
});
