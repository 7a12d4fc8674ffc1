// The linear model works out a vehicle's times in its rows. These tests hold those rows to the model's replay.

import fc from "fast-check";
import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { MINIMIZED_CRITERIA, measure } from "../../../src/model/criteria";
import { planFaults } from "../../../src/model/rules/rules";
import { fleetSubproblemAt } from "../../../src/solver/core/fleet";
import { runHighs } from "../../../src/solver/mip/highs/run";
import { fleetModel } from "../../../src/solver/mip/vehicles/formulation";
import { presolvedFleet } from "../../../src/solver/mip/vehicles/presolve";
import { scaledFleetTask } from "../../../src/solver/mip/vehicles/scaling";
import { practicalTripArcs } from "../../../src/solver/mip/vehicles/size";
import { fleetOptionSets, fleets } from "../../support/fleets";
import { loadHighs, seeded, withDefaults } from "../../support/problems";

async function expectOptimumToReplay(data, options, isTimeExpanded) {
  const problem = problemFromJson(data);
  const subproblem = fleetSubproblemAt(problem, options, { criteria: [options.minimize], level: 0 });
  const scaling = scaledFleetTask(presolvedFleet(subproblem));
  const arcs = isTimeExpanded ? practicalTripArcs(scaling) : undefined;
  fc.pre(!isTimeExpanded || arcs !== undefined);
  const { model, daysIn } = fleetModel(scaling.subproblem, arcs);
  const ignore = () => false;
  const run = { endsAt: Date.now() + 60_000, cutoff: Infinity, preset: "default" };
  const { bound, values } = runHighs(await loadHighs(), model, {
    ...run,
    onSolution: ignore,
    onBound: ignore,
    shouldStop: ignore,
  });
  fc.pre(values !== undefined && bound > 0);
  const plan = scaling.planOf(daysIn(values.map((value, k) => (model.columns[k].integer ? Math.round(value) : value))));
  expect(measure(problem, plan)[options.minimize]).toBeCloseTo(bound / scaling.factor, 5);
  expect(planFaults({ ...problem, budget: Infinity }, options, plan)).toEqual([]);
}

it.each(MINIMIZED_CRITERIA)("has the replay's figure for %s, with columns for each vehicle", async (minimize) => {
  await fc.assert(
    fc.asyncProperty(fleets(), fleetOptionSets, (data, chosen) =>
      expectOptimumToReplay(data, withDefaults({ ...chosen, minimize }), false),
    ),
    seeded(15),
  );
});

it("has the replay's total time, and keeps its due times, with a time-expanded network", async () => {
  await fc.assert(
    fc.asyncProperty(fleets(), fleetOptionSets, (drawn, chosen) => {
      const data = { ...drawn, vehicles: drawn.supply.map(() => 2) };
      const options = withDefaults({ ...chosen, minimize: "total", deadline: chosen.deadline ?? 12 });
      return expectOptimumToReplay(data, options, true);
    }),
    seeded(25),
  );
});
