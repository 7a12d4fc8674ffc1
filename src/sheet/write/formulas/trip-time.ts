// A trip's time as cell formulas. It repeats the replay in model/schedule, and a seeded test holds the two together.

import type { CopyCells, DispatchCells, DispatchFormula, FormulaContext } from "./context";
import { aboveLimit, added, ifLoaded } from "./expressions";
import { cellOnRoute, ifReturns, otherTrips, valueOnRoute } from "./lookups";
import { hasHubStarts, waitCells } from "./network-cells";

/** How a formula reads a trip: a row of the dispatch list looks its route up, and a cell of a matrix knows it. */
interface TripReader {
  /** The sum of these inputs on the trip's route. */
  readonly sumOf: (...inputs: (CopyCells | undefined)[]) => string;
  readonly timesQuantity: (rate: string) => string;
}

/** The time spent at both ends of a trip. */
function handlingTime({ copies }: FormulaContext, trip: TripReader): string {
  const byLoad = trip.timesQuantity(trip.sumOf(copies.LoadTime, copies.UnloadTime, copies.UnitTime));
  return added(byLoad, copies.StopTime && trip.sumOf(copies.StopTime));
}

/** When a load is done that leaves at once and goes in one trip, without recharging. */
export function directTripTime(context: FormulaContext, source: number, destination: number, quantity: string): string {
  const { copies } = context;
  const cell = (input: CopyCells | undefined): string | undefined => input?.at(source, destination);
  const handling = handlingTime(context, {
    sumOf: (...inputs) => `(${added(...inputs.map(cell))})`,
    timesQuantity: (rate) => `${rate}*${quantity}`,
  });
  return added(cell(copies.ReadyTime), `N(${cell(copies.TravelTime)})`, handling);
}

type TimeField = "start" | "travel" | "handling" | "recharge" | "time" | "back" | "driving";

/** The formula for each of the dispatch list's columns of times. */
export function tripTimeFormulas(context: FormulaContext): Record<TimeField, DispatchFormula> {
  const { problem, copies, quantities } = context;
  const duration = (cells: DispatchCells): string => added(cells.travel, cells.handling, cells.recharge);
  const readerOf = (row: DispatchCells): TripReader => ({
    sumOf: (...inputs) => valueOnRoute(context, row, added(...inputs.map((input) => input?.all))),
    // Without trips, two rows for one route are one load.
    timesQuantity: (rate) => `${problem.hasTrips ? row.quantity : cellOnRoute(context, row, quantities.all)}*${rate}`,
  });
  const wayBack = (row: DispatchCells): string =>
    cellOnRoute(context, row, (copies.ReturnTime ?? copies.TravelTime)?.all);
  return {
    start: (row, list) => {
      if (hasHubStarts(problem))
        return ifLoaded(
          row.quantity,
          `SUMPRODUCT(EXACT(${quantities.sources},${row.source})*${waitCells(problem).starts.all})`,
        );
      const earlier = otherTrips(row, list, "before");
      return added(
        copies.ReadyTime && `SUMPRODUCT(EXACT(${quantities.sources},${row.source})*${copies.ReadyTime.all})`,
        `SUMPRODUCT(${earlier}*(${duration(list)}))`,
        `SUMPRODUCT(${earlier},${list.back})`,
      );
    },
    travel: (row) => ifLoaded(row.quantity, cellOnRoute(context, row, copies.TravelTime?.all)),
    handling: (row) => ifLoaded(row.quantity, handlingTime(context, readerOf(row))),
    recharge: (row) =>
      copies.RechargeAbove && copies.RechargeTime
        ? valueOnRoute(context, row, `${aboveLimit(row.quantity, copies.RechargeAbove.all)}*${copies.RechargeTime.all}`)
        : "0",
    time: (row) => (row.start ? ifLoaded(row.quantity, `${row.start}+${duration(row)}`) : duration(row)),
    back: (row, list) => ifReturns(row, list, wayBack(row)),
    driving: (row) => ifLoaded(row.quantity, `${row.travel}+${wayBack(row)}`),
  };
}
