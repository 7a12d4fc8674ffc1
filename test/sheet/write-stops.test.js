// The Plan sheet and the input sheet of problems with itineraries.
import fc from "fast-check";
import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { inputsBook } from "../../src/files/output/plan-workbook";
import { MINIMIZED_CRITERIA, measure } from "../../src/model/criteria";
import { FIELD_INPUTS, INPUTS, keyOf } from "../../src/model/inputs/declarations";
import { withEstimatedHops } from "../../src/model/locations";
import { optionsFor } from "../../src/model/options";
import { Audit } from "../../src/model/rules/audit";
import { activeRules, RULES } from "../../src/model/rules/rules";
import { dispatchOf } from "../../src/model/schedule/dispatch";
import { planOfItineraries } from "../../src/model/schedule/itinerary";
import { recalculate } from "../../src/preview/recalculate";
import { partOf } from "../../src/sheet/area";
import { findName } from "../../src/sheet/book";
import { FIGURE_RESULT_NAMES } from "../../src/sheet/plan-record";
import { readProblem } from "../../src/sheet/read/problem";
import { setupsOf } from "../../src/sheet/setup";
import { writeAt } from "../../src/sheet/steps";
import { writtenPlan } from "../../src/sheet/write/tracking/written-plan";
import { calculatedSheet } from "../support/calculated-sheet";
import { seeded } from "../support/problems";

const int = (min, max) => fc.noBias(fc.integer({ min, max }));
const list = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
const maybe = (item) => fc.option(item, { nil: undefined, freq: 2 });
const sixths = (least, most) => int(least, most).map((count) => count / 6);
const close = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);

const TIME_RANGES = { OpenTime: [0, 120], DueTime: [120, 300], ShiftLength: [30, 300] };
const TIME_INPUTS = FIELD_INPUTS.filter((name) => INPUTS[name].holds === "time");

/** Problems with plans that need not keep their rules, since an analyst's edits need not either. */
const itineraries = fc.tuple(int(1, 2), int(2, 4), fc.boolean(), fc.boolean()).chain(([m, n, hasRounds, hasFleet]) => {
  const table = (item) => list(list(item, n), m);
  const times = TIME_INPUTS.filter((name) => !hasRounds || !name.startsWith("Recharge")).map((name) => {
    const time = sixths(...(TIME_RANGES[name] ?? [0, 6]));
    const shapes = { source: list(time, m), destination: list(time, n), route: table(time) };
    const given = fc.oneof(time, shapes[INPUTS[name].per]);
    return [keyOf(name), name === "OpenTime" && !hasRounds && !hasFleet ? given : maybe(given)];
  });
  const kind = (name) =>
    fc.record({
      name: fc.constant(name),
      source: maybe(fc.constant(m === 1 ? "S1" : undefined)),
      count: maybe(int(1, 2)),
      capacity: int(4, 12),
      vehicleCost: int(0, 9),
      drivingCost: int(0, 3),
    });
  const data = fc.record({
    travelTime: table(sixths(1, 24)),
    supply: list(int(1, 9), m),
    demand: list(int(1, 9), n),
    unitCost: maybe(table(int(0, 5))),
    routeCost: maybe(int(0, 5)),
    tripCost: maybe(table(int(0, 5))),
    ...Object.fromEntries(times),
    ...(hasRounds
      ? { betweenTime: list(list(sixths(0, 12), n), n), maxStops: maybe(int(1, 3)) }
      : { rechargeAbove: int(1, 5), rechargeTime: sixths(1, 6) }),
    ...(hasFleet
      ? { fleet: fc.tuple(kind("Van"), kind("Truck")) }
      : { vehicles: maybe(int(1, 2)), vehicleCapacity: maybe(table(int(4, 12))) }),
  });
  const stop = fc.record({ destination: int(0, n - 1), quantity: int(1, 5) });
  const day = fc.record({
    source: int(0, m - 1),
    ...(hasFleet && { vehicleType: int(0, 1) }),
    trips: list(list(stop, 1, hasRounds ? 3 : 1), 1, 3),
  });
  return fc.tuple(data, list(day, 1, 3)).map(([given, days]) => {
    const problem = problemFromJson(JSON.parse(JSON.stringify(given)));
    return { problem, plan: planOfItineraries(problem, days) };
  });
});

/** Rules that overlap are compared together. */
const CHECKED_BY = [
  [
    ["trips", "rounds"],
    ["Vehicle capacity", "No stop twice", "Stops on a trip"],
  ],
  [
    ["sharedVehicles", "vehicleTypes"],
    ["Number of vehicles", "Kinds of vehicle"],
  ],
  [["shiftLength"], ["Shifts"]],
  [["dueTime"], ["Due times"]],
  [["oneVisit"], ["One visit each"]],
];

async function stopsIn({ cellsOf }) {
  const [, headings, ...rows] = await cellsOf("Planner_Block_Dispatch", "Plan");
  const plain = (cell) => cell?.days ?? cell;
  return {
    headings,
    column: (heading) => rows.filter(([from]) => from !== "").map((row) => plain(row[headings.indexOf(heading)])),
  };
}

async function brokenIn({ cellsOf }) {
  return Object.fromEntries((await cellsOf("Planner_Block_Checks", "Plan")).filter(([, is]) => /^Broken/.test(is)));
}

it("times every stop, measures every figure and checks every rule as the model does", async () => {
  await fc.assert(
    fc.asyncProperty(itineraries, async ({ problem, plan }) => {
      const sheet = await calculatedSheet(problem, plan, { oneVisit: true });
      const { headings, column } = await stopsIn(sheet);
      const stops = dispatchOf(problem, plan);
      const expected = {
        Leaves: ({ leaves }) => leaves,
        Arrives: ({ arrives }) => arrives,
        Done: ({ time }) => time,
        Back: ({ time, back, endsTrip }) => (endsTrip ? time + back : ""),
        ...(problem.openTime.some(Boolean) && { Waits: ({ wait }) => (wait > 1e-9 ? wait : "") }),
        ...(headings.includes("Cost") && { Cost: ({ cost }) => cost }),
      };
      for (const [heading, valueOf] of Object.entries(expected))
        expect(column(heading), heading).toEqual(stops.map((stop) => close(valueOf(stop))));

      const figures = measure(problem, plan);
      for (const criterion of MINIMIZED_CRITERIA)
        expect(await sheet.cellsOf(FIGURE_RESULT_NAMES[criterion]), criterion).toEqual([[close(figures[criterion])]]);

      const options = optionsFor(problem, { oneVisit: true });
      const audit = new Audit(problem, options, plan, problem.travelTime);
      const isBroken = (rule) =>
        activeRules(problem, options).includes(rule) && [...RULES[rule].faults(audit)].length > 0;
      const broken = await brokenIn(sheet);
      for (const [rules, labels] of CHECKED_BY)
        expect(
          labels.some((label) => label in broken),
          labels.join(),
        ).toBe(rules.some(isBroken));
    }),
    seeded(60),
  );
});

/** Without those from a place to itself, which no trip takes. */
const hopsOf = ({ betweenTime, destinations }) => betweenTime?.filter((_, k) => k % (destinations.length + 1) > 0);

it("lays the inputs out so that they read back", async () => {
  await fc.assert(
    fc.asyncProperty(itineraries, async ({ problem }) => {
      const book = inputsBook({ problem });
      const reading = await readProblem(book, setupsOf(book)[0]);
      expect(reading.faults).toBeUndefined();
      expect(reading.problem.hasItineraries).toBe(true);
      expect(reading.problem.fleet).toEqual(problem.fleet);
      expect(hopsOf(reading.problem)).toEqual(hopsOf(problem));
      for (const key of ["openTime", "shiftLength", "maxStops"]) expect(reading.problem[key]).toEqual(problem[key]);
    }),
    seeded(30),
  );
});

const MORNING = problemFromJson({
  sources: ["Bakery"],
  destinations: ["Rynek", "Dworzec", "Targ"],
  supply: [30],
  demand: [4, 5, 6],
  travelTime: [[0.5, 0.75, 1]],
  betweenTime: [
    [0, 0.25, null],
    [0.25, 0, 0.5],
    [0.5, 0.5, 0],
  ],
  stopTime: 0.25,
  loadTime: 0.05,
  readyTime: "05:00",
  openTime: ["06:30", null, "08:00"],
  dueTime: [null, "08:00", "10:00"],
  shiftLength: 6,
  maxStops: 2,
  fleet: [
    { name: "Van", count: 1, capacity: 10, vehicleCost: 50, drivingCost: 20 },
    { name: "Bike", count: 1, capacity: 4 },
  ],
});
const stopAt = (destination) => ({ destination, quantity: MORNING.demand[destination] });
const ROUNDS = planOfItineraries(MORNING, [
  { source: 0, vehicleType: 0, trips: [[stopAt(0), stopAt(1)], [stopAt(2)]] },
]);

it("writes each formula with the value that it gives, and reads the plan back", async () => {
  const sheet = await calculatedSheet(MORNING, ROUNDS, { oneVisit: true });
  expect(sheet.book.sheet("Plan").values).toEqual(sheet.written.map((row) => row.map(close)));
  const { headings, column } = await stopsIn(sheet);
  expect(headings.slice(0, 15).join()).toBe(
    "From,Vehicle,Kind,Trip,Stop,To,Quantity,Leaves,Arrives,Waits,Done,Opens,Due by,Back,Remark",
  );
  expect(column("Done").map((days) => 24 * days)).toEqual([6.75, 7.25, 9.55].map(close));
  expect((await writtenPlan(sheet.book, "Inputs")).figures).toMatchObject({ driving: close(3.5), cost: 120 });
});

it.each([
  [{ Quantity: [0, 6] }, "Too heavy", ["Demand", "Vehicle capacity"]],
  [{ Stop: [1, 1] }, "Same number", ["Order of stops"]],
  [{ Kind: [2, "Bike"] }, "No vehicle", ["Vehicle capacity", "Kinds of vehicle"]],
  [{ Vehicle: [2, 2] }, "No vehicle", ["Kinds of vehicle"]],
  [{ Trip: [2, 0] }, "Over shift", ["Shifts", "Due times"]],
  [{ To: [1, "Rynek"] }, "Second visit", ["Demand", "No stop twice"]],
  [{ To: [1, "Targ"] }, "Closed way", ["Demand", "Closed ways", "Shifts", "Due times"]],
  [{ To: [1, "Nowhere"] }, "Unknown place", ["Dispatch list", "Demand"]],
  [{ Trip: [2, 1], Stop: [2, 3] }, "Too heavy", ["Vehicle capacity", "Stops on a trip"]],
])("after the edit %j, remarks %s and names the broken rules", async (edits, remark, rules) => {
  const sheet = await calculatedSheet(MORNING, ROUNDS);
  const { headings } = await stopsIn(sheet);
  const { area } = findName(sheet.book, "Planner_Block_Dispatch", "Plan").target;
  for (const [heading, [row, entry]] of Object.entries(edits))
    sheet.book.apply([writeAt(partOf(area, 2 + row, headings.indexOf(heading)), [[entry]])]);
  recalculate(sheet.book);
  expect((await stopsIn(sheet)).column("Remark")).toContain(remark);
  expect(Object.keys(await brokenIn(sheet))).toEqual(rules);
  expect((await sheet.cellsOf("Plan_Status"))[0][0]).toMatch(/^Edited.*Broken/);
});

it("costs kinds of vehicle where there are no times", async () => {
  const fleet = [{ name: "Van", capacity: 5, vehicleCost: 40 }];
  const problem = problemFromJson({ supply: [9], demand: [4, 5], unitCost: [[1, 2]], fleet });
  const trips = problem.demand.map((quantity, destination) => [{ destination, quantity }]);
  const sheet = await calculatedSheet(problem, planOfItineraries(problem, [{ source: 0, vehicleType: 0, trips }]));
  expect(sheet.book.sheet("Plan").values).toEqual(sheet.written);
  expect(await sheet.cellsOf("Plan_Cost")).toEqual([[54]]);
});

function located(n) {
  const destinationLocation = Array.from({ length: n }, (_, j) => [50 + (j % 20) / 100, 20 + j / 1000]);
  const demand = destinationLocation.map(() => 1);
  const data = { supply: [n], demand, sourceLocation: [[50, 19.9]], destinationLocation, speed: 30 };
  const problem = withEstimatedHops(problemFromJson(data));
  const trips = [demand.map((quantity, destination) => ({ destination, quantity }))];
  return { problem, plan: planOfItineraries(problem, [{ source: 0, trips }]) };
}

it("keeps estimated hops among the inputs, and shows kilometres", async () => {
  const { problem, plan } = located(4);
  const { book, cellsOf } = await calculatedSheet(problem, plan);
  const reading = await readProblem(book, setupsOf(book)[0]);
  expect(hopsOf(reading.problem)).toEqual(hopsOf(problem));
  const kilometres = expect.closeTo(30 * measure(problem, plan).driving, 1);
  expect((await cellsOf("Planner_Block_Figures", "Plan")).map((row) => row.at(-2))).toEqual([
    "Distance (km)",
    kilometres,
  ]);
});

it("writes plain values and no table of hops for large rounds", async () => {
  const { problem, plan } = located(400);
  const { book, cellsOf } = await calculatedSheet(problem, plan);
  expect(book.sheet("Plan").formulas).toEqual([]);
  expect(book.sheets.flatMap(({ values }) => values.flat()).length).toBeLessThan(40 * 400);
  expect((await cellsOf("Planner_Block_Notes", "Plan")).join()).toContain("more than 150 destinations");
});
