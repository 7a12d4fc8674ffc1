import type { DispatchCells, FormulaContext } from "./context";
import { added, ifLoaded } from "./expressions";
import { valueOnRoute } from "./lookups";
import { pricedLoad } from "./money";
import { earlierStops, entryFor, ifMade, ifStartsTrip, poolEntry } from "./stop-order";

/** The charge for making the trip, whatever it carries. */
export function tripCharge(context: FormulaContext, row: DispatchCells): string {
  return ifLoaded(row.quantity, valueOnRoute(context, row, added(context.copies.TripCost?.all)));
}

/** All that a row of the dispatch list costs. A route's own cost falls on the first of its trips. */
export function rowCost(context: FormulaContext, row: DispatchCells, list: DispatchCells): string {
  const { copies } = context;
  const ownCosts = added(
    pricedLoad(context, "UnitCost", row),
    copies.TripCost?.all,
    copies.HandlingCost && `${copies.HandlingCost.all}*${row.quantity}`,
  );
  const routeCost =
    copies.RouteCost && `${valueOnRoute(context, row, copies.RouteCost.all)}*${isFirstOnRoute(row, list)}`;
  return ifLoaded(row.quantity, added(valueOnRoute(context, row, ownCosts), routeCost));
}

/** All that a stop costs. The charges for a route, a trip and a vehicle each fall on its first stop. */
export function stopCost({ copies, pools }: FormulaContext, row: DispatchCells, list: DispatchCells): string {
  const unitCost = entryFor(row, copies.UnitCost);
  const tripCost = entryFor(row, copies.TripCost);
  const routeCost = entryFor(row, copies.RouteCost);
  const isSameRoute = `(${list.sourceNumber}=${row.sourceNumber})*(${list.destinationNumber}=${row.destinationNumber})`;
  const isEarlier = `(${list.vehicleKey}>0)*(${list.vehicleKey}<${row.vehicleKey})+${earlierStops(row, list)}`;
  return ifMade(
    row,
    added(
      unitCost && `${unitCost}*${row.quantity}`,
      tripCost && ifStartsTrip(row, tripCost),
      routeCost && `${routeCost}*(SUMPRODUCT(${isSameRoute}*(${isEarlier}))=0)`,
      pools && `N(${poolEntry(row, pools.vehicleCost)})*(${row.position}=1)`,
      pools && row.travel && `N(${poolEntry(row, pools.drivingCost)})*(${row.travel}+${row.back})`,
    ),
  );
}

function isFirstOnRoute(row: DispatchCells, list: DispatchCells): string {
  const rank = (cells: DispatchCells): string =>
    added(cells.trip && `(${cells.vehicle}*1000+${cells.trip})*1000`, `ROW(${cells.source})`);
  const isSameRoute = `EXACT(${list.source},${row.source})*EXACT(${list.destination},${row.destination})`;
  return `(SUMPRODUCT(${isSameRoute}*(${list.quantity}>0)*(${rank(list)}<${rank(row)}))=0)`;
}
