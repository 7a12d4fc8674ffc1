import type { Criterion } from "../../../model/criteria";
import type { PlanPart } from "../../plan-record";
import type { DispatchCells, FormulaContext } from "./context";
import { added } from "./expressions";
import { COST_FORMULAS, priceTotal } from "./money";
import { hasHubStarts } from "./network-cells";
import { matrixCells, type MatrixCells } from "./references";

/** How the sheet measures each criterion. */
export const CRITERION_FORMULAS: Readonly<Record<Criterion, (context: FormulaContext, list: DispatchCells) => string>> =
  {
    latest: (context) => matrix(context, "Time").total,
    total: (context, list) => {
      if (context.problem.hasItineraries) return `SUM(${list.worked})`;
      if (hasHubStarts(context.problem)) return totalOfLegs(context);
      const durations = [list.travel, list.handling, list.recharge, list.back].filter(Boolean);
      return `SUM(${context.problem.hasTrips ? durations.join() : matrix(context, "Time").all})`;
    },
    // Without the rounding, a plan that breaks even would show rounding error.
    profit: (context, list) =>
      `ROUND(${added(priceTotal(context, "UnitRevenue"))}-(${CRITERION_FORMULAS.cost(context, list)}),9)`,
    routes: (context) => matrix(context, "Used").total,
    cost: (context, list) => {
      const { problem, copies } = context;
      if (problem.hasItineraries) return list.cost ? `SUM(${list.cost})` : "0";
      return added(
        ...Object.values(COST_FORMULAS).map((formulaOf) => formulaOf(context)),
        copies.TripCost &&
          (list.tripCost ? `SUM(${list.tripCost})` : `SUMPRODUCT((${list.quantity}>0)*${copies.TripCost.all})`),
      );
    },
    driving: (context, list) => {
      const { problem, copies } = context;
      if (problem.hasItineraries) return `SUM(${list.travel},${list.back})`;
      if (problem.hasTrips) return `SUM(${list.driving})`;
      return `2*SUMPRODUCT(${matrix(context, "Used").all},${copies.TravelTime?.all})`;
    },
    // Each vehicle has one first stop, and in a list of trips, one from which it does not come back.
    vehicles: ({ problem }, list) =>
      problem.hasItineraries
        ? `SUMPRODUCT((${list.position}=1)*1)`
        : `SUMPRODUCT((${list.quantity}>0)*(${list.back}=""))`,
  };

/** The table of times includes the waits at hubs, which are no part of the total. */
function totalOfLegs(context: FormulaContext): string {
  const { copies, quantities } = context;
  const used = matrix(context, "Used").all;
  const rate = added(copies.LoadTime?.all, copies.UnloadTime?.all, copies.UnitTime?.all);
  const handling = added(`${quantities.all}*(${rate})`, copies.StopTime?.all);
  return `SUMPRODUCT(${used},${copies.TravelTime?.all})+SUMPRODUCT(${used}*(${handling}))`;
}

function matrix({ problem }: FormulaContext, part: PlanPart): MatrixCells {
  return matrixCells(part, problem.sources.length, problem.destinations.length);
}
