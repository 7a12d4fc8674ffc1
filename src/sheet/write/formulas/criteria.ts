import type { Criterion } from "../../../model/criteria";
import type { PlanPart } from "../../plan-record";
import type { DispatchCells, FormulaContext } from "./context";
import { added } from "./expressions";
import { matrixCells, type MatrixCells } from "./references";

/** How the sheet measures each criterion. */
export const CRITERION_FORMULAS: Readonly<Record<Criterion, (context: FormulaContext, list: DispatchCells) => string>> =
  {
    latest: (context) => matrix(context, "Time").total,
    total: (context, list) => {
      if (context.problem.hasItineraries) return `SUM(${list.worked})`;
      const durations = [list.travel, list.handling, list.recharge, list.back].filter(Boolean);
      return `SUM(${context.problem.hasTrips ? durations.join() : matrix(context, "Time").all})`;
    },
    profit: () => "NA()",
    routes: (context) => matrix(context, "Used").total,
    cost: (context, list) => {
      const { problem, copies, quantities } = context;
      if (problem.hasItineraries) return list.cost ? `SUM(${list.cost})` : "0";
      return added(
        copies.UnitCost && `SUMPRODUCT(${quantities.all}*${copies.UnitCost.all})`,
        copies.RouteCost && `SUMPRODUCT(${matrix(context, "Used").all}*${copies.RouteCost.all})`,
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

function matrix({ problem }: FormulaContext, part: PlanPart): MatrixCells {
  return matrixCells(part, problem.sources.length, problem.destinations.length);
}
