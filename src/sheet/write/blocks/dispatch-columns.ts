import { criteriaInOrder } from "../../../model/options";
import type { Shipment } from "../../../model/plan";
import { hasTimes, isGiven } from "../../../model/problem";
import type { DispatchedTrip } from "../../../model/schedule/dispatch";
import type { ChartSeries } from "../../steps";
import type { NumberKind } from "../format/number-formats";
import type { DispatchField, DispatchFormula, FormulaContext } from "../formulas/context";
import { ifReturns } from "../formulas/lookups";
import { remarkFormula, REMARKS } from "../formulas/remarks";
import { rowCost, tripCharge } from "../formulas/trip-cost";
import { tripTimeFormulas } from "../formulas/trip-time";

/** A written plan is read back by these headings, so they must not change. */
export const LIST_HEADINGS = {
  source: "From",
  vehicle: "Vehicle",
  vehicleType: "Kind",
  trip: "Trip",
  stop: "Stop",
  destination: "To",
  quantity: "Quantity",
  keep: "Keep",
} as const;
export const KEEP_MARK = "x";

export interface ListedStop extends DispatchedTrip {
  readonly shipment: Shipment;
  readonly tripCost: number;
  /** Out and back, also on a vehicle's last trip. */
  readonly driving: number;
  /** It is its vehicle's last trip. */
  readonly isLast: boolean;
  readonly isKept: boolean;
}

export interface DispatchColumn {
  readonly field: DispatchField;
  readonly heading: string;
  readonly holds: "text" | NumberKind;
  readonly value: (row: ListedStop, index: number) => string | number;
  /** Shown after each number, since later pages have no headings. */
  readonly unit?: string;
  /** Without one, the column is the analyst's to edit. */
  readonly formula?: DispatchFormula;
  /** Its formula gives an empty text, and not 0, in a row without a load. */
  readonly isBlankIfIdle?: true;
  /** The part of the chart's bars that it gives. */
  readonly phase?: ChartSeries["phase"];
  /** Unset, it is always printed. Such columns come first, and those that are never printed come last. */
  readonly prints?: "ifRoom" | "never";
}

/** A column that shows the row's field of the same name. */
export function column(
  field: Exclude<DispatchField & keyof ListedStop, "vehicleType" | "endsTrip">,
  heading: string,
  holds: DispatchColumn["holds"],
  formula?: DispatchFormula,
  phase?: ChartSeries["phase"],
): DispatchColumn {
  return { field, heading, holds, value: (row) => row[field], formula, phase };
}

export const FROM = column("source", LIST_HEADINGS.source, "text");
export const TO = column("destination", LIST_HEADINGS.destination, "text");
export const KEEP: DispatchColumn = {
  field: "keep",
  heading: LIST_HEADINGS.keep,
  holds: "text",
  value: ({ isKept }) => (isKept ? KEEP_MARK : ""),
  prints: "never",
};

export function hasHandling({ problem }: FormulaContext): boolean {
  return (["LoadTime", "UnloadTime", "UnitTime", "StopTime"] as const).some((name) => isGiven(problem, name));
}

/** From left to right. */
export function dispatchColumns(context: FormulaContext): DispatchColumn[] {
  return [...(context.problem.hasTrips ? tripColumns(context) : routeColumns(context)), KEEP];
}

function routeColumns(context: FormulaContext): DispatchColumn[] {
  const route = [FROM, TO, column("quantity", LIST_HEADINGS.quantity, "quantity")];
  if (!hasTimes(context.problem)) return [...route, costColumn(context), remarkColumn(context)];
  return [
    ...route,
    ...durationColumns(context),
    column("time", "Done", "moment", tripTimeFormulas(context).time),
    remarkColumn(context),
  ];
}

function tripColumns(context: FormulaContext): DispatchColumn[] {
  const { problem } = context;
  const trip = [
    FROM,
    column("vehicle", LIST_HEADINGS.vehicle, "number"),
    column("trip", LIST_HEADINGS.trip, "number"),
    TO,
    column("quantity", LIST_HEADINGS.quantity, "quantity"),
  ];
  const charges =
    problem.tripCost instanceof Float64Array
      ? [column("tripCost", "Trip cost", "money", (row) => tripCharge(context, row))]
      : [];
  const remark = remarkColumn(context);
  if (!hasTimes(problem)) {
    const returns: DispatchColumn = {
      field: "back",
      heading: "Then",
      holds: "text",
      value: (row) => (row.isLast ? "" : "Returns"),
      formula: (row, list) => ifReturns(row, list, '"Returns"'),
    };
    return [...trip, ...charges, costColumn(context), returns, remark];
  }
  const times = tripTimeFormulas(context);
  return [
    ...trip,
    column("start", isGiven(problem, "LoadTime") ? "Loading starts" : "Leaves", "moment", times.start, "before"),
    ...durationColumns(context),
    column("time", "Done", "moment", times.time),
    {
      ...column("back", "Way back", "duration", times.back),
      value: (row) => (row.isLast ? "" : row.back),
      isBlankIfIdle: true,
    },
    ...(criteriaInOrder(context.options).includes("driving")
      ? [column("driving", "Driving", "duration", times.driving)]
      : []),
    ...charges,
    remark,
  ];
}

/** What a trip spends its time on, from leaving until done. */
export function durationColumns(context: FormulaContext): DispatchColumn[] {
  const { hasTrips, rechargeTime } = context.problem;
  const times = tripTimeFormulas(context);
  return [
    column("travel", "Travel", "duration", times.travel, "travel"),
    ...(hasHandling(context) ? [column("handling", "Handling", "duration", times.handling, "handling")] : []),
    ...(hasTrips && rechargeTime !== 0
      ? [column("recharge", "Recharging", "duration", times.recharge, "recharge")]
      : []),
  ];
}

export function costColumn(context: FormulaContext): DispatchColumn {
  return column("cost", "Cost", "money", (row, list) => rowCost(context, row, list));
}

export function remarkColumn(context: FormulaContext): DispatchColumn {
  return {
    field: "remark",
    heading: "Remark",
    holds: "text",
    value: (row) => (row.critical ? REMARKS.critical : ""),
    formula: (row, list) => remarkFormula(context, row, list),
  };
}
