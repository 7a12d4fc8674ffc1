import { expect, it } from "vitest";
import { parseJsonProblem } from "../../src/files/json";
import { DEPOTS } from "../support/depots";

const parsed = (more, asked) => parseJsonProblem(JSON.stringify({ ...DEPOTS, ...more }), asked).problem;
const table = (m, n, value) => Array.from({ length: m }, () => Array(n).fill(value));
const grid = (m, n, supply, demand) => ({
  travelTime: table(m, n, 1),
  supply: Array(m).fill(supply),
  demand: Array(n).fill(demand),
  sources: null,
  destinations: null,
  unloadTime: null,
});
const LEAST = [
  [0, 5, 0],
  [0, 0, 0],
];

it.each([
  [2, 3, [6, 8], Float64Array.of(6, 6, 6, 8, 8, 8)],
  [1, 2, [6], 6],
  [1, 2, [[6, 8]], Float64Array.of(6, 8)],
  [2, 1, [6, 8], Float64Array.of(6, 8)],
  [2, 2, [6, null], Float64Array.of(6, 6, Infinity, Infinity)],
])("takes for %i x %i the vehicleCapacity %j", (m, n, vehicleCapacity, expected) => {
  expect(parsed({ ...grid(m, n, 9, 2), vehicleCapacity }).vehicleCapacity).toEqual(expected);
});

it("takes times of day and percentages as text", () => {
  expect(parsed({ readyTime: "6:30 AM", dueTime: ["14:00", null, 15], readiness: "80%" })).toMatchObject({
    readyTime: [6.5, 6.5],
    dueTime: [14, Infinity, 15],
    readiness: [0.8, 0.8],
    hasTimesOfDay: true,
    timeUnit: "h",
  });
});

it.each([
  [{ vehicles: [1, 0.5] }, "vehicles[1] is 0.5. Enter a whole number"],
  [{ vehicleCapacity: [1, 2, 3] }, "vehicleCapacity has 3 entries. It needs 2, one entry per source"],
  [{ packSize: 0 }, "packSize is 0."],
  [
    { packSize: 12, vehicleCapacity: [12, 8] },
    /^vehicleCapacity\[1\] is 8, which is less than one pack of 12\.[^\n]*$/,
  ],
  [{ readyTime: "2026-01-05T06:00" }, "Enter the time of day alone"],
  [{ readyTime: 6, dueTime: [null, 4, null] }, /dueTime\[1\] is 4, but nothing can reach Lublin before 8 .*same clock/],
  [
    {
      routeMinimum: LEAST,
      travelTime: [
        [1, null, 3],
        [5, 2, 1],
      ],
    },
    "routeMinimum[0][1] is 5, but the route from North to Lublin is closed",
  ],
  [{ routeMinimum: LEAST, routeCapacity: 4 }, "routeMinimum[0][1] is 5, above the capacity of 4"],
  [{ rechargeAbove: 2 }, "rechargeAbove needs a RechargeTime"],
  [{ rechargeTime: 2 }, "rechargeTime needs RechargeAbove"],
  [{ vehicles: 5001 }, "vehicles comes to 10,002 vehicles"],
  [{ ...grid(1, 1, 1e12, 1e12), vehicleCapacity: 1 }, "could need 1,000,000,000,000 trips"],
  [{ ...grid(20, 1, 10_000, 100_001), vehicleCapacity: 1 }, "could need 100,001 trips"],
  [{ ...grid(1, 1, 1e6, 1e6), rechargeAbove: 2, rechargeTime: 1 }, "rechargeAbove is so small"],
  [{ ...grid(500, 501, 2, 1), vehicles: 1 }, "vehicles is given for 250,500 open routes"],
])("refuses case %#", (more, message) => {
  expect(() => parsed(more)).toThrow(message);
});

it.each([
  ["no vehicles anywhere, which is the solver's to explain", { vehicles: 0 }],
  ["an early due time where nothing is needed", { demand: [10, 0, 4], dueTime: [null, 0, null] }],
  ["an early due time where the supply is just shipped", { dueTime: [null, 0, null] }, { shipAll: true }],
  ["a supply that stands for no limit", { supply: [1e12, 1e12], vehicleCapacity: 1, demandRule: ">=" }],
  ["a demand that stands for no limit", { demand: [1e12, 1e12, 1e12], vehicleCapacity: 1 }, { shipAll: true }],
  ["as many trips as the limit", { ...grid(20, 10, 1e5, 10_000), vehicleCapacity: 1 }],
  ["costs per trip alone", { travelTime: null, unloadTime: null, tripCost: DEPOTS.travelTime }],
])("accepts %s", (_, more, asked) => {
  expect(parsed(more, asked).hasTrips).toBe(true);
});
