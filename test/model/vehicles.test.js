import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { measure } from "../../src/model/criteria";
import { fleetNotes, vehiclesCountedOn } from "../../src/model/fleet";
import { planFaults } from "../../src/model/rules/rules";
import { replay } from "../../src/model/schedule/replay";
import { withDefaults } from "../support/problems";

const DAY = {
  sources: ["Lublin"],
  destinations: ["Kielce", "Radom"],
  travelTime: [[2, 1]],
  returnTime: [[1.5, null]],
  supply: [10],
  demand: [6, 2],
  unloadTime: 0.25,
  vehicles: 1,
  vehicleCapacity: 4,
  readyTime: 6,
  rechargeAbove: 3,
  rechargeTime: 0.5,
  tripCost: 10,
};

/** Each trip is its vehicle, its destination and its load. */
const planOf = (...trips) =>
  [0, 1].map((destination) => {
    const own = trips.flatMap(([vehicle, to, quantity], turn) =>
      to === destination ? { vehicle, turn, quantity } : [],
    );
    return { source: 0, destination, quantity: own.reduce((all, trip) => all + trip.quantity, 0), trips: own };
  });
const PLAN = planOf([0, 0, 4], [0, 1, 2], [0, 0, 2]);

describe("a vehicle's day", () => {
  it("is replayed trip by trip, and the last way back does not count", () => {
    const problem = problemFromJson(DAY);
    expect(replay(problem, PLAN).map(({ start, time }) => [start, time])).toEqual([
      [6, 9.5],
      [11, 12.5],
      [13.5, 16],
    ]);
    expect(measure(problem, PLAN)).toEqual({
      profit: -30,
      driving: 9,
      latest: 16,
      total: 10,
      routes: 2,
      cost: 30,
      vehicles: 1,
    });
    expect(planFaults(problem, withDefaults(), PLAN)).toEqual([]);
  });

  it.each([
    [{ dueTime: [null, 12] }, PLAN, /The last delivery to Radom is done at 12.5, but is due by 12\./],
    [{ vehicleCapacity: 3 }, PLAN, /to Kielce, but one trip has a load that its vehicle cannot take/],
    [{}, planOf([0, 0, 4], [1, 1, 2], [0, 0, 2]), /Lublin has only 1 vehicle /],
    [{ vehicles: undefined }, PLAN, /no vehicle of its own/],
    [
      { routeMinimum: [[0, 3]], demandRule: ">=" },
      PLAN,
      /Lublin sends 2 to Radom, but that route must carry at least 3/,
    ],
  ])("is refused if it breaks %j", (inputs, plan, fault) => {
    expect(planFaults(problemFromJson({ ...DAY, ...inputs }), withDefaults(), plan).join()).toMatch(fault);
  });
});

describe("readiness", () => {
  // Of four vehicles that are each fit with chance 0.9, all are fit with 0.6561, three with 0.9477 and two with 0.9963.
  it.each([
    [0.65, 4],
    [0.6561, 4],
    [0.66, 3],
    [null, 2],
    [0.999, 1],
  ])("counts, at a confidence of %s, on %i of 4", (confidence, count) => {
    const problem = problemFromJson({ ...DAY, vehicles: 4, readiness: 0.9 });
    expect(vehiclesCountedOn(problem, withDefaults({ confidence }))).toEqual([count]);
    expect(fleetNotes(problem, withDefaults({ confidence })).join()).toContain(`counting on ${count} of Lublin's 4`);
  });

  it("counts on a little under half of a large fleet that is half fit", () => {
    const problem = problemFromJson({ ...DAY, vehicles: 10_000, readiness: 0.5 });
    expect(vehiclesCountedOn(problem, withDefaults())).toEqual([5000 - 82]);
  });
});
