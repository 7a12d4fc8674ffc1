// Solves a task with vehicles as a series of extended models, each presolved for the best plan that is known by then.

import { isBottleneck } from "../../../model/criteria";
import { justAfter } from "../../../model/schedule/route";
import type { FleetSearchContext, FleetSubproblem } from "../../core/fleet";
import { awaited, type Coroutine } from "../../core/coroutine";
import { MAX_STEPS } from "../highs/conditioning";
import { solveAndVerify, type MipQuery } from "../highs/verified-solve";
import { fleetModel } from "./formulation";
import { presolvedFleet } from "./presolve";
import { scaledFleetTask } from "./scaling";
import { checkFleetSize, hasPracticalSize, MAX_VISITS, practicalTripArcs } from "./size";

/** Whether HiGHS has a real chance of a proof. */
export function suitsVehicleMip(context: FleetSearchContext): boolean {
  return context.fleet.routes.length <= MAX_VISITS && hasPracticalSize(presolvedUpTo(context, context.state.value));
}

/** Offers plans and raises the bound, until they meet or HiGHS leaves a query unanswered. */
export function* solveVehicleMip(context: FleetSearchContext): Coroutine {
  const { state, criterion, endsAt, fleet } = context;
  if (fleet.options.method === "paper") checkFleetSize(presolvedFleet(context));
  const highs = yield* awaited(context.loadHighs());
  const solveUpTo = (value: number, query: MipQuery): boolean => {
    const scaling = scaledFleetTask(presolvedUpTo(context, value));
    // A time-expanded network cannot tell which trip is the latest, only whether all are in time.
    const needsZ = isBottleneck(criterion) && query.kind === "optimisation";
    const { model, daysIn } = fleetModel(scaling.subproblem, needsZ ? undefined : practicalTripArcs(scaling));
    return solveAndVerify(highs, state, query, {
      model,
      factor: scaling.factor,
      isBottleneck: isBottleneck(criterion),
      hasWholeLoads: fleet.whole,
      shift: 0,
      planIn: (values) => scaling.planOf(daysIn(values)),
    });
  };

  let isBisecting = true;
  while (!state.isFinished && Date.now() < endsAt) {
    const { value, cutoff, bound, plan } = state;
    const { step } = state.settings;
    const hasCoarseSteps = step > 0 && value > 0 && value <= MAX_STEPS * step;
    if (!plan) {
      if (!solveUpTo(Infinity, { kind: "feasibility", limit: Infinity, endsAt })) return;
    } else if (!hasCoarseSteps || !isBottleneck(criterion)) {
      // Without coarse steps, the cutoff is too near the value to leave the best plan out of the model.
      if (!solveUpTo(hasCoarseSteps ? cutoff : value, { kind: "optimisation", limit: cutoff, endsAt })) return;
    } else {
      // A deadline makes a far tighter model than z does, so the gap is bisected for as long as that goes quickly.
      const stepsEarlier: number = isBisecting && bound > -Infinity ? Math.floor((cutoff - bound) / step / 2) : 0;
      const deadline = cutoff - stepsEarlier * step;
      const giveUpAt = stepsEarlier > 0 ? Date.now() + (endsAt - Date.now()) / 4 : endsAt;
      isBisecting = solveUpTo(deadline, { kind: "feasibility", limit: deadline, endsAt: giveUpAt });
      if (!isBisecting && stepsEarlier === 0) return;
    }
    yield;
  }
}

/** The task with only what a plan of up to this value can use. */
function presolvedUpTo(subproblem: FleetSubproblem, value: number): FleetSubproblem {
  const { criterion, caps } = subproblem;
  if (isBottleneck(criterion)) return presolvedFleet(subproblem, value);
  // The value is rounded, and a limit that it only just meets would invite tiny loads.
  return presolvedFleet(subproblem, Infinity, [
    ...caps,
    { criterion, value: justAfter(value) * 1.0001, keepsTies: false },
  ]);
}
