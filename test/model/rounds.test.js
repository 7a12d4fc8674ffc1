import { describe, expect, it } from "vitest";
import { parseJsonProblem, problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { planFaults } from "../../src/model/rules/rules";
import { itinerariesOf, planOfItineraries } from "../../src/model/schedule/itinerary";
import { replay } from "../../src/model/schedule/replay";

const DATA = {
  supply: [20],
  demand: [2, 3, 4],
  travelTime: [[10, 20, 30]],
  betweenTime: [
    [0, 5, null],
    [6, 0, 7],
    [8, 9, 0],
  ],
  loadTime: 1,
  unloadTime: 2,
  stopTime: 3,
  openTime: [0, 40, 0],
  tripCost: [[100, 200, 300]],
  fleet: [{ name: "Van", count: 1, capacity: 5, vehicleCost: 50, drivingCost: 2 }],
};
const van = (...trips) => ({
  source: 0,
  vehicleType: 0,
  trips: trips.map((stops) => stops.map(([destination, quantity]) => ({ destination, quantity }))),
});
const DAY = van(
  [
    [0, 2],
    [1, 3],
  ],
  [[2, 4]],
);

it("replays a round with its loading, waiting and reload", () => {
  const problem = problemFromJson(DATA);
  const plan = planOfItineraries(problem, [DAY]);
  expect(
    replay(problem, plan).map(({ trip, start, arrives, wait, time }) => [trip, start, arrives, wait, time]),
  ).toEqual([
    [0, 0, 15, 0, 22],
    [0, 0, 27, 13, 49],
    [1, 69, 103, 0, 114],
  ]);
  expect(measure(problem, plan)).toEqual({
    profit: -640,
    latest: 114,
    total: 114,
    routes: 3,
    vehicles: 1,
    driving: 95,
    cost: 640,
  });
  expect(itinerariesOf(plan)).toEqual([DAY]);
});

describe("a plan of rounds", () => {
  it.each([
    [{}, {}, [DAY], []],
    [{ maxStops: 1 }, {}, [DAY], ["A trip from S1 has 2 stops, but may have only 1 stop."]],
    [{ shiftLength: 140 }, {}, [DAY], ["Vehicle 1 of S1 is back after 144, but its shift is 140."]],
    [
      {},
      {},
      [
        van(
          [[0, 2]],
          [
            [1, 3],
            [2, 4],
          ],
        ),
      ],
      ["A trip from S1 carries 7, but its vehicle takes only 5."],
    ],
    [
      {},
      {},
      [
        van([
          [0, 2],
          [1, 3],
        ]),
        van([[2, 4]]),
      ],
      ["S1 uses 2 of the kind Van, but has only 1."],
    ],
    [
      { demand: [2, 0, 3] },
      {},
      [
        van([
          [0, 2],
          [2, 3],
        ]),
      ],
      ["A trip from S1 goes from D1 to D3, but that way is closed."],
    ],
    [
      { demand: [2, 0, 0] },
      { oneVisit: true },
      [van([[0, 1]], [[0, 1]])],
      ["D1 gets 2 visits, but its order fits one vehicle."],
    ],
  ])("with %j and %j has its faults named", (inputs, options, days, faults) => {
    const problem = problemFromJson({ ...DATA, ...inputs });
    expect(planFaults(problem, { ...DEFAULT_OPTIONS, ...options }, planOfItineraries(problem, days))).toEqual(faults);
  });
});

it.each([
  [{ dueTime: [50, 30, 50] }, "dueTime[1] is 30, but D2 opens only at 40."],
  [{ vehicles: 2 }, "vehicles is given beside Fleet"],
  [{ fleet: [{ name: "Van", source: "Ashby" }] }, 'fleet[0].source is "Ashby". Enter one of S1.'],
  [{ fleet: [{ name: "Van", count: 1.5 }] }, "fleet[0].count is 1.5."],
  [{ betweenTime: [[0, 1, 2]] }, "betweenTime has 1 entries. It needs 3, one row per destination."],
  [{ maxStops: 0 }, "maxStops is 0."],
])("refuses %j", (inputs, message) => {
  expect(() => parseJsonProblem(JSON.stringify({ ...DATA, ...inputs }))).toThrow(message);
});
