// The Plan sheet's formulas repeat what the model works out. These tests hold the two together on random problems.
import fc from "fast-check";
import { expect, it } from "vitest";
import { problemFromJson } from "../../src/files/json";
import { MINIMIZED_CRITERIA, measure } from "../../src/model/criteria";
import { FIELD_INPUTS, INPUTS, keyOf } from "../../src/model/inputs/declarations";
import { replay, timesOf } from "../../src/model/schedule/replay";
import { FIGURE_RESULT_NAMES } from "../../src/sheet/plan-record";
import { calculatedSheet } from "../support/calculated-sheet";
import { seeded } from "../support/problems";

const int = (min, max) => fc.noBias(fc.integer({ min, max }));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const sixths = int(0, 24).map((count) => count / 6);

/** Every declared time can occur, so one that is added to the replay and not to the formulas fails here or in write-stops. */
const TIME_INPUTS = FIELD_INPUTS.filter((name) => INPUTS[name].holds === "time" && !INPUTS[name].makesItineraries);

/** Problems with plans that need not keep their rules, since an analyst's edits need not either. */
const timedPlans = (hasTrips) =>
  fc.tuple(int(1, 3), int(1, 3)).chain(([m, n]) => {
    const table = (item) => list(list(item, n), m);
    const shapes = { source: list(sixths, m), destination: list(sixths, n), route: table(sixths), problem: sixths };
    const times = TIME_INPUTS.filter((name) => hasTrips || !INPUTS[name].makesTrips).map((name) => [
      keyOf(name),
      fc.option(fc.oneof(sixths, shapes[INPUTS[name].per]), { nil: undefined, freq: 3 }),
    ]);
    const data = fc.record({
      travelTime: table(sixths),
      supply: list(int(1, 9), m),
      demand: list(int(1, 9), n),
      unitCost: table(int(0, 5)),
      routeCost: int(0, 5),
      ...Object.fromEntries(times),
      ...(hasTrips && {
        vehicles: int(1, 2),
        rechargeAbove: int(1, 5),
        tripCost: fc.oneof(int(0, 5), table(int(0, 5))),
      }),
    });
    const trip = fc.record({
      source: int(0, m - 1),
      destination: int(0, n - 1),
      vehicle: int(0, 1),
      quantity: int(1, 6),
    });
    return fc.tuple(data, fc.array(trip, { minLength: 1, maxLength: 6 })).map(([given, trips]) => ({
      problem: problemFromJson(JSON.parse(JSON.stringify(given))),
      plan: planOf(trips, hasTrips),
    }));
  });

function planOf(trips, hasTrips) {
  const shipments = new Map();
  for (const [turn, { source, destination, vehicle, quantity }] of trips.entries()) {
    const route = `${source} ${destination}`;
    if (!shipments.has(route))
      shipments.set(route, { source, destination, quantity: 0, ...(hasTrips && { trips: [] }) });
    shipments.get(route).quantity += quantity;
    shipments.get(route).trips?.push({ vehicle, turn, quantity });
  }
  return [...shipments.values()];
}

const close = (value) => expect.closeTo(value, 9);

it.each([
  ["with", true],
  ["without", false],
])("times every trip and measures every figure as the model does, %s vehicles", async (_, hasTrips) => {
  await fc.assert(
    fc.asyncProperty(timedPlans(hasTrips), async ({ problem, plan }) => {
      const { cellsOf } = await calculatedSheet(problem, plan, { minimize: "driving" });
      const [, headings, ...rows] = await cellsOf("Planner_Block_Dispatch", "Plan");
      const column = (heading) => rows.filter(([from]) => from !== "").map((row) => row[headings.indexOf(heading)]);
      const trips = replay(problem, plan);
      expect(column("Done")).toEqual(trips.map(({ time }) => close(time)));
      if (hasTrips) {
        expect(column(problem.loadTime.some(Boolean) ? "Loading starts" : "Leaves")).toEqual(
          trips.map(({ start }) => close(start)),
        );
        expect(column("Way back")).toEqual(trips.map(({ back, isLast }) => (isLast ? "" : close(back))));
      }

      const times = await cellsOf("Plan_Time");
      expect(plan.map(({ source, destination }) => times[source][destination])).toEqual(
        timesOf(problem, plan).done.map(close),
      );

      const figures = measure(problem, plan);
      for (const criterion of MINIMIZED_CRITERIA.filter((name) => hasTrips || name !== "vehicles"))
        expect(await cellsOf(FIGURE_RESULT_NAMES[criterion]), criterion).toEqual([[close(figures[criterion])]]);
    }),
    seeded(40),
  );
});
