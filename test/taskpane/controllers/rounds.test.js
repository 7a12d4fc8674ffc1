import { expect, it } from "vitest";
import { buildProblem } from "../../../src/model/inputs/build";
import { withEstimatedHops } from "../../../src/model/locations";
import { DEFAULT_OPTIONS } from "../../../src/model/options";
import { planOfItineraries } from "../../../src/model/schedule/itinerary";
import { parseInputField } from "../../../src/taskpane/controllers/fields/parsers";
import { unsolvedAlert } from "../../../src/taskpane/controllers/solving/alerts";
import { describeVehicle } from "../../../src/taskpane/view/map/descriptions";
import { graphOf, visitedBy } from "../../../src/taskpane/view/map/graph";
import { chartOf, rowsOf } from "../../../src/taskpane/view/timeline/chart";
import { openHeadless } from "../../support/headless";

it("reads what is typed into the boxes for rounds", () => {
  expect(parseInputField("OpenTime", "6:00")).toEqual({ value: "06:00" });
  expect(parseInputField("ShiftLength", "8:30")).toEqual({ value: "8:30" });
  expect(parseInputField("MaxStops", "2.5").fix).toContain("whole number of stops");
});

it("leaves the paper's example as it was, beside the morning's rounds", async () => {
  const { excel, pane, shown } = await openHeadless();
  await pane.insertMorningRounds();
  await pane.insertExample();
  await pane.setOptions({ tieBreakers: [] });
  await pane.solve();
  expect(await shown()).toMatchObject({ sheet: "Example", alert: undefined, isOutOfDate: false });
  expect(excel.value("Example!Plan_tmin")).toBeCloseTo(19 / 3);
});

it("plans the morning's rounds from their own locations, beside the times of the paper's example", async () => {
  const { excel, pane, shown } = await openHeadless();
  await pane.insertExample();
  await pane.insertMorningRounds();
  await pane.setOptions({ minimize: "driving", tieBreakers: [], timeLimit: 0.3 });
  await pane.solve();
  expect(await shown()).toMatchObject({ sheet: "Morning rounds", alert: undefined });
  expect(excel.value("'Morning rounds'!Plan_Routes")).toBe(30);
});

it("goes from direct trips to rounds in one step, and asks HiGHS nothing", async () => {
  const { excel, pane, shown, workers } = await openHeadless({ excelApi: "1.20" });
  workers.runsConfirmations = true;
  await pane.insertMorningRounds();
  await pane.setOptions({ rounds: false, minimize: "driving", tieBreakers: [], timeLimit: 0.3 });
  excel.type("Vehicles", [[30]]);
  await pane.solve();
  await shown();
  const direct = excel.value("Plan_Driving");
  await pane.planRounds();
  expect(await shown()).toMatchObject({ alert: undefined, isOutOfDate: false, verdict: undefined });
  expect(excel.value("Plan_Driving")).toBeLessThan(direct / 2);
});

it("offers rounds where direct trips are too late, if the times between the shops can be estimated", () => {
  const set = { constant: 1 };
  const located = { SourceLocation: set, DestinationLocation: set, Speed: set, Vehicles: set, DueTime: set };
  const remediesFor = (ranges, rounds) =>
    unsolvedAlert({ status: "infeasible", message: "" }, { ...DEFAULT_OPTIONS, rounds }, ranges).remedies;
  expect(remediesFor(located, false)).toEqual([{ label: "Try rounds", change: { rounds: true } }]);
  expect(remediesFor(located, true)).toEqual([]);
  expect(remediesFor({ ...located, TravelTime: set }, false)).toEqual([]);
});

const TOWN = withEstimatedHops(
  buildProblem(1, 3, {
    numbers: {
      SourceLocation: Float64Array.of(0, 0),
      DestinationLocation: Float64Array.of(0, 0.1, 0.1, 0.1, 0.1, 0),
      Speed: Float64Array.of(30),
      Supply: Float64Array.of(9),
      Demand: Float64Array.of(2, 3, 4),
      LoadTime: Float64Array.of(0.02),
      UnitTime: Float64Array.of(0.01),
      StopTime: Float64Array.of(0.1),
      ReadyTime: Float64Array.of(5),
      OpenTime: Float64Array.of(0, 6, 0),
    },
    texts: {},
    hasTimesOfDay: true,
  }),
);
const stopAt = (destination) => ({ destination, quantity: TOWN.demand[destination] });
const TWO_TRIPS = planOfItineraries(TOWN, [{ source: 0, trips: [[stopAt(1), stopAt(0)], [stopAt(2)]] }]);

it("fills a vehicle's day on the timeline, with no gap or overlap, until it is home", () => {
  const rows = rowsOf(TOWN, TWO_TRIPS);
  const { phases, fractionAt } = chartOf(TOWN, rows);
  expect(phases.map(({ title }) => title)).toEqual(["Loading", "Driving", "Waiting", "Unloading", "Way home"]);
  let clock = 5;
  for (const stop of rows[0].trips) {
    for (const { begins, length } of phases.map(({ spanOf }) => spanOf(stop)).filter((span) => span.length > 0)) {
      expect(begins).toBeCloseTo(clock, 9);
      clock += length;
    }
  }
  expect(fractionAt(clock)).toBeCloseTo(1, 9);
});

it("maps each trip through its stops in order, in place of direct routes", () => {
  const { routes, vehicles } = graphOf(TOWN, TWO_TRIPS);
  expect(routes).toEqual([]);
  expect(vehicles[0].trips.map((stops) => stops.map(({ place }) => place.name))).toEqual([["D2", "D1"], ["D3"]]);
  expect(visitedBy(vehicles[0]).places.map(({ name }) => name)).toEqual(["S1", "D2", "D1", "D3"]);
  expect(describeVehicle(TOWN, vehicles[0], 2)).toBe(
    "S1, vehicle 1 makes 3 stops on 2 trips: D2 (3, done 06:06) and 2 more.",
  );
});
