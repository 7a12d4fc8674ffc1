import fc from "fast-check";
import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { planWorkbook } from "../../src/files/output/plan-workbook";
import { readWorkbook } from "../../src/files/formats/workbook";
import { measure } from "../../src/model/criteria";
import { DELIVERY_DAY } from "../../src/model/example";
import { inputFaults } from "../../src/model/inputs/consistency";
import { optionsFor } from "../../src/model/options";
import { findName } from "../../src/sheet/book";
import { textOf } from "../../src/sheet/cell";
import { problemFingerprint } from "../../src/sheet/fingerprint";
import { MemoryBook, put } from "../../src/sheet/memory-book";
import { PLAIN } from "../../src/sheet/presentation";
import { readProblem } from "../../src/sheet/read/problem";
import { setupsOf } from "../../src/sheet/setup";
import { writtenPlan } from "../../src/sheet/write/tracking/written-plan";
import { insertingDeliveryDay, insertingInputs } from "../../src/sheet/write/input-sheet/sheets";
import { writingPlan } from "../../src/sheet/write/plan";
import { PLAN_NAMES } from "../../src/sheet/plan-record";
import { bookOf } from "../support/books";
import { seeded } from "../support/problems";

const BARE = { sources: ["Lublin"], destinations: ["Puławy", "Chełm"], supply: [40], demand: [28, 6] };
const TIMED = { ...BARE, travelTime: [[1, 1.5]], unloadTime: 1 / 60 };
const FLEET = { vehicleCapacity: 18, vehicles: 2, readyTime: 6 };
const ROUTES = [
  { source: 0, destination: 0, quantity: 28 },
  { source: 0, destination: 1, quantity: 6 },
];
const TRIPS = [
  {
    ...ROUTES[0],
    trips: [
      { vehicle: 0, turn: 1, quantity: 10 },
      { vehicle: 0, turn: 0, quantity: 18 },
    ],
  },
  { ...ROUTES[1], trips: [{ vehicle: 1, turn: 0, quantity: 6 }] },
];

function reportOf(data, hasTimesOfDay = false) {
  const problem = { ...problemFromJson(data), hasTimesOfDay, hasClockTimes: hasTimesOfDay };
  const plan = problem.hasTrips ? TRIPS : ROUTES;
  return {
    problem,
    plan,
    figures: measure(problem, plan),
    presentation: PLAIN,
    options: optionsFor(problem, {}),
    notes: [],
    status: "done",
  };
}

function depot(names = {}) {
  return bookOf(
    [
      [1, 1.5, 40],
      [28, 6],
    ],
    { TravelTime: "Data!A1:B1", Supply: "Data!C1", Demand: "Data!A2:B2", ...names },
  );
}

async function write(book, report) {
  const steps = await writingPlan(book, setupsOf(book)[0], report);
  if ("faults" in steps) return steps.faults[0].message;
  book.apply(steps);
}

const areaOf = (book, name, scope = null) => findName(book, name, scope).target.area;
const block = async (book, part) =>
  (await book.read(areaOf(book, `Planner_Block_${part}`, "Plan"))).map((row) => row.map(textOf).join("|"));

it("lists each vehicle's trips in order, as times of day where the analyst uses those", async () => {
  const book = depot();
  await write(book, reportOf({ ...TIMED, ...FLEET }, true));
  expect((await block(book, "Dispatch")).slice(1, 5)).toEqual([
    "From|Vehicle|Trip|To|Quantity|Leaves|Travel|Handling|Done|Way back|Remark|Keep",
    "Lublin|1|1|Puławy|18|6:00|1:00|0:18|7:18|1:00||",
    "Lublin|1|2|Puławy|10|8:18|1:00|0:10|9:28||Critical|",
    "Lublin|2|1|Chełm|6|6:00|1:30|0:06|7:36|||",
  ]);
  expect((await block(book, "Figures"))[1].split("|")).toEqual(["9:28", "5:04", "2", "2", "0"]);
  const formats = ["Plan_tmin", "Plan_Time", "Plan_TotalTime"].map((name) => book.formatAt(areaOf(book, name)));
  expect(await Promise.all(formats)).toEqual(["[hh]:mm", "[hh]:mm", "[h]:mm"]);
});

it("shows recharging only where a trip has some, and runs on past midnight", async () => {
  const book = depot();
  await write(book, reportOf({ ...TIMED, ...FLEET, readyTime: 22, rechargeAbove: 12, rechargeTime: 0.5 }, true));
  expect((await block(book, "Dispatch")).slice(1, 4)).toEqual([
    "From|Vehicle|Trip|To|Quantity|Leaves|Travel|Handling|Recharging|Done|Way back|Remark|Keep",
    "Lublin|1|1|Puławy|18|22:00|1:00|0:18|0:30|23:48|1:00||",
    "Lublin|1|2|Puławy|10|24:48|1:00|0:10|0:00|25:58||Critical|",
  ]);
});

it("gives each trip its cost where there are no times", async () => {
  const book = depot();
  const report = reportOf({ ...BARE, unitCost: [[1, 2]], routeCost: 100, tripCost: 10, vehicleCapacity: 18 });
  await write(book, report);
  expect((await block(book, "Dispatch")).slice(2, 5).map((row) => row.split("|")[5])).toEqual(["128", "20", "122"]);
  expect((await writtenPlan(book, "Data")).figures).toEqual({
    driving: 0,
    profit: -270,
    latest: 0,
    total: 0,
    routes: 2,
    cost: 270,
    vehicles: 2,
  });
});

it("has Plan_Vehicles only while there are trips", async () => {
  const book = depot();
  await write(book, reportOf(TIMED));
  expect(findName(book, "Plan_Vehicles", null)).toBeUndefined();
  expect(await write(book, reportOf({ ...TIMED, ...FLEET }))).toBeUndefined();
  expect(await book.read(areaOf(book, "Plan_Vehicles"))).toEqual([[2]]);
  expect(await write(book, reportOf(TIMED))).toBeUndefined();
  expect(findName(book, "Plan_Vehicles", null)).toBeUndefined();
  expect(book.sheet("Plan").values.flat().join()).not.toMatch(/vehicle|trip|leaves/i);
});

it("adds a Plan sheet to the analyst's own result cells only for trips", async () => {
  const own = PLAN_NAMES.filter((name) => name !== "Plan_Vehicles").map((name, k) => [
    name,
    `Data!A${k + 5}${k < 3 ? `:B${k + 5}` : ""}`,
  ]);
  const book = depot(Object.fromEntries(own));
  expect(await write(book, reportOf(TIMED))).toBeUndefined();
  expect(book.sheets).toHaveLength(1);
  await write(book, reportOf({ ...TIMED, ...FLEET }));
  expect(await block(book, "Dispatch")).toHaveLength(8);
});

it("reads a written plan back route by route, and notices a trip that was typed over", async () => {
  const [book, report] = [depot(), reportOf({ ...TIMED, ...FLEET }, true)];
  await write(book, report);
  const { figures, deliveries } = await writtenPlan(book, "Data");
  for (const [name, value] of Object.entries(report.figures).filter(([key]) => key !== "driving"))
    expect(figures[name]).toBeCloseTo(value, 9);
  expect(deliveries).toEqual([
    { source: "Lublin", destination: "Puławy", quantity: 28 },
    { source: "Lublin", destination: "Chełm", quantity: 6 },
  ]);
  expect(await write(book, report)).toBeUndefined();
  put(book.sheet("Plan").values, areaOf(book, "Planner_Block_Dispatch", "Plan").row + 3, 1, 2);
  expect(await write(book, report)).toContain("have been edited");
});

const readBack = async (book) => {
  const reading = await readProblem(book, setupsOf(book)[0]);
  expect(reading.faults).toBeUndefined();
  return reading.problem;
};

/** One number for all routes is the same as a table of it. */
function spread(problem) {
  const tables = ["vehicleCapacity", "returnTime", "tripCost", "rechargeAbove", "rechargeTime", "routeMinimum"];
  const table = (given) => Array.from(problem.travelTime, (_, k) => (typeof given === "number" ? given : given[k]));
  return { ...problem, timeUnit: "", ...Object.fromEntries(tables.map((key) => [key, table(problem[key])])) };
}

const fleets = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 })).chain(([m, n]) => {
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const [count, time] = [fc.integer({ min: 1, max: 9 }), fc.nat(120).map((quarters) => quarters / 4)];
  const each = (item, length) => fc.oneof(item, list(fc.option(item), length));
  const routes = (item) => fc.oneof(item, list(list(fc.option(item), n), m));
  const always = { travelTime: list(list(time, n), m), supply: list(count, m), demand: list(count, n) };
  const maybe = {
    vehicleCapacity: fc.oneof(routes(count), each(count, m)),
    vehicles: each(fc.nat(3), m),
    readiness: each(fc.constantFrom(0.8, 1), m),
    readyTime: each(time, m),
    dueTime: each(fc.constantFrom(70, 80.5), n),
    returnTime: routes(time),
    tripCost: routes(count),
    rechargeAbove: routes(count),
    rechargeTime: routes(time),
    routeMinimum: routes(fc.nat(1)),
    packSize: count,
  };
  return fc.record({ ...always, ...maybe }, { requiredKeys: Object.keys(always) });
});

it("reads back every input about vehicles that it lays out", async () => {
  await fc.assert(
    fc.asyncProperty(fleets, fc.boolean(), async (data, isClock) => {
      const given = problemFromJson(data);
      fc.pre(inputFaults(given).length === 0);
      const [book, problem] = [
        new MemoryBook(),
        { ...given, hasTimesOfDay: isClock && given.hasTrips, hasClockTimes: isClock && given.hasTrips },
      ];
      book.apply(insertingInputs(book, { name: "Inputs", title: "Inputs", problem }));
      expect(spread(await readBack(book))).toEqual(spread(problem));
    }),
    seeded(200),
  );
});

it("reads back charges for each trip that stand alone", async () => {
  const [book, problem] = [new MemoryBook(), problemFromJson({ ...BARE, tripCost: [[5, 7]], vehicleCapacity: 18 })];
  book.apply(insertingInputs(book, { name: "Inputs", title: "Inputs", problem }));
  expect(await readBack(book)).toEqual(problem);
});

it("reads back the delivery day", async () => {
  const book = new MemoryBook();
  book.apply(insertingDeliveryDay(book));
  expect(await readBack(book)).toEqual({ ...DELIVERY_DAY, units: { quantity: "pallets" } });
});

it("saves a file whose plan is current and unedited", async () => {
  const report = reportOf({ ...TIMED, ...FLEET, vehicleCapacity: [[18, 10]], returnTime: [[null, 2]] }, true);
  const book = readWorkbook(await planWorkbook(report));
  const problem = await readBack(book);
  expect(spread(problem)).toEqual(spread(report.problem));
  expect(findName(book, "Planner_Inputs", "Inputs").target.constant).toBe(problemFingerprint(problem));
  expect(await write(book, report)).toBeUndefined();
});
