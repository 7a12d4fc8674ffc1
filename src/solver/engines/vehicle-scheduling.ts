// The engine that plans each vehicle's day, for problems in which routes share vehicles or a destination has one source.
// It also takes those with second trips or recharging that `transportation` passes on.
// Annealing finds the plans. The bounds come from a flow relaxation, column generation and, on small problems, a MIP.

import type { Plan } from "../../model/plan";
import type { Engine, Improver, Instance } from "../core/engine";
import type { FleetSearchContext } from "../core/fleet";
import { timeAfterShare } from "../core/subproblem";
import { interleave, runUntil, type Coroutine } from "../core/coroutine";
import { solveVehicleMip, suitsVehicleMip } from "../mip/vehicles/solve";
import { columnGenerationBound } from "../methods/column-generation/bound";
import { annealVehicleDays } from "../methods/vehicle-annealing/annealing";
import { solveRelaxation } from "./vehicle-relaxation";
import { runSearch } from "./stage-search";
import { checkSingleSourceSize, fleetMinimizer, openFleetStage } from "./vehicle-stage";

/** A relative gap this wide at half time is mostly due to a weak bound, so the bound keeps most of the time. */
const WIDE_GAP = 0.15;

export const vehicleScheduling: Engine = {
  method: "auto",
  rules: [
    "amounts",
    "routes",
    "packs",
    "routeCapacity",
    "routeMinimum",
    "fixedLoads",
    "trips",
    "recharging",
    "dueTime",
    "deadline",
    "budget",
    "sharedVehicles",
    "singleSource",
    "totalDelivered",
  ],
  criteria: ["latest", "total", "routes", "cost", "vehicles", "driving"],

  async prepare(instance) {
    checkSingleSourceSize(instance);
    return fleetMinimizer(instance.incumbent, async (context) => {
      const relaxedPlan = await solveRelaxation(context);
      return searchAndBound(context, instance.problem.allocation?.plan ?? relaxedPlan);
    });
  },

  heuristic: {
    criteria: ["latest", "total", "routes", "cost", "vehicles", "driving"],
    tieBreakShare: 0.06,
    prepare: improverFor,
  },
};

/**
 * Shares the first core's time between plans and bounds. `runSearch` ends it at any yield once they meet, so each
 * phase runs only if those before it left a gap. Annealing and column generation resume where they were suspended.
 */
function* searchAndBound(context: FleetSearchContext, start: Plan): Coroutine {
  const { fleet, state } = context;
  // Each share is of the time that is left when its phase begins.
  const after = (share: number): number => timeAfterShare(context, share);
  const annealing = annealVehicleDays(context, start);
  yield* runUntil(after(0.05), annealing, 5 + fleet.routes.length);
  const columnGeneration = columnGenerationBound(context);
  try {
    if (suitsVehicleMip(context)) {
      // Each of the two proves some problems at once that the other is slow on, so each gets a short turn first.
      yield* runUntil(Math.min(after(0.15), Date.now() + 300 + 2 * fleet.routes.length), columnGeneration);
      yield* solveVehicleMip({ ...context, endsAt: after(0.15) });
      yield* runUntil(after(0.3), interleave(columnGeneration, annealing, 0.3));
      yield* solveVehicleMip(context);
    } else {
      yield* runUntil(after(0.5), interleave(columnGeneration, annealing, 0.1));
      const isGapWide = state.bound < (1 - WIDE_GAP) * state.value;
      yield* interleave(columnGeneration, annealing, isGapWide ? 0.3 : 0.7);
    }
  } finally {
    columnGeneration.return();
  }
  // The methods that give bounds have ended without a proof, so the remaining time goes to the plan.
  yield* annealing;
}

function improverFor({ incumbent }: Instance): Improver {
  return async (stage) => {
    const plan = stage.bestPlan();
    if (!plan) return;
    const context = openFleetStage(incumbent, stage);
    await runSearch(annealVehicleDays(context, plan), context, () => incumbent.isProven(stage.level));
  };
}
