import { hasTimes } from "../../../model/problem";
import type { CopyCells, DispatchCells, FormulaContext } from "./context";
import { above, aboveLimit } from "./expressions";
import { valueOnRoute } from "./lookups";
import { absolute } from "./references";

/** What a row of the dispatch list says when it breaks a rule, or else when it is done last. */
export const REMARKS = {
  overloaded: "Too heavy",
  noVehicle: "No vehicle",
  unordered: "Same number",
  closedHop: "Closed way",
  repeated: "Second visit",
  tooManyStops: "Extra stop",
  overtime: "Over shift",
  unknownPlace: "Unknown place",
  wrongSum: "Wrong sum",
  closedToProduct: "Closed route",
  late: "Late",
  critical: "Critical",
} as const;

/** Where a source has no number of vehicles, each of its routes has one vehicle, which serves no other route. */
function lacksOwnVehicle(context: FormulaContext, row: DispatchCells, list: DispatchCells): string | false {
  const { problem, copies } = context;
  if (!problem.vehicles.includes(Infinity)) return false;
  const isLoadedHere = `EXACT(${list.source},${row.source})*(${list.quantity}>0)`;
  const isSameRoute = `EXACT(${list.destination},${row.destination})*1`;
  const isSameVehicle = `(${list.vehicle}=${row.vehicle})*1`;
  const clashes = `SUMPRODUCT(${isLoadedHere}*(${isSameRoute}<>${isSameVehicle}))`;
  if (!copies.Vehicles) return `${clashes}>0`;
  return `${clashes}*${valueOnRoute(context, row, `1-ISNUMBER(${copies.Vehicles.all})`)}>0`;
}

/** The products that have routes of their own, which a blank in their costs closes. */
export function restrictedProducts({ problem, productCopies }: FormulaContext): number[] {
  return (problem.products ?? []).flatMap(({ unitCost }, product) =>
    productCopies?.[product].UnitCost && typeof unitCost !== "number" && unitCost.includes(Infinity) ? product : [],
  );
}

function takesClosedRoute(context: FormulaContext, row: DispatchCells): string | false {
  const tests = restrictedProducts(context).map(
    (product) => `(${row[`product${product}`]}>0)*(1-ISNUMBER(${context.productCopies?.[product].UnitCost?.all}))`,
  );
  return tests.length > 0 && `${valueOnRoute(context, row, tests.join("+"))}>0`;
}

/** Gives the first remark that applies. */
export function remarkFormula(context: FormulaContext, row: DispatchCells, list: DispatchCells): string {
  const { problem, copies } = context;
  const exceeds = (cell: string, limit: CopyCells | undefined): string | undefined =>
    limit && `${valueOnRoute(context, row, aboveLimit(cell, limit.all))}>0`;
  // With times, the latest delivery is the first figure.
  const latest = absolute("Figures", 1, 0);
  const cases = [
    { test: `${valueOnRoute(context, row, "1")}=0`, remark: REMARKS.unknownPlace },
    {
      test: row.products && `ABS(SUM(${row.products})-${row.quantity})>1E-9*${row.quantity}`,
      remark: REMARKS.wrongSum,
    },
    { test: takesClosedRoute(context, row), remark: REMARKS.closedToProduct },
    { test: problem.hasTrips && `${row.vehicle}<1`, remark: REMARKS.noVehicle },
    { test: exceeds(row.quantity, copies.VehicleCapacity), remark: REMARKS.overloaded },
    { test: exceeds(row.vehicle, copies.Vehicles), remark: REMARKS.noVehicle },
    { test: problem.hasTrips && lacksOwnVehicle(context, row, list), remark: REMARKS.noVehicle },
    { test: exceeds(row.time, copies.DueTime), remark: REMARKS.late },
    { test: hasTimes(problem) && `${above(latest, row.time)}*1=0`, remark: REMARKS.critical },
  ];
  const nested = cases.reduceRight((rest, { test, remark }) => (test ? `IF(${test},"${remark}",${rest})` : rest), '""');
  return `IF(${row.quantity}>0,${nested},"")`;
}
