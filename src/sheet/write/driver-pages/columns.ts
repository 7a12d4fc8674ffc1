import { listProducts } from "../../../model/network/legs";
import { sum } from "../../../model/numbers";
import { hasCosts, hasTimes, type Problem } from "../../../model/problem";
import type { Leg } from "../../../model/schedule/deliveries";
import type { DispatchedTrip } from "../../../model/schedule/dispatch";
import { productHeading } from "../blocks/leg-columns";
import type { NumberKind } from "../format/number-formats";
import { widthForWords } from "../format/text-width";

/** In characters, on a page that is upright. */
export const ROOM_FOR_PRODUCTS = 28;

/** A stop, with the hours of its destination where it has any. */
export interface DriverStop extends DispatchedTrip, Pick<Leg, "products"> {
  readonly opens?: number;
  readonly due?: number;
}

export interface DriverColumn {
  readonly heading: string;
  readonly holds: "text" | NumberKind;
  /** Times are in the problem's own unit. */
  readonly value: (stop: DriverStop) => string | number | undefined;
  /** A page's last row adds it up. */
  readonly isTotalled?: true;
}

/** From left to right, without those that would say nothing at any of the stops. */
export function driverColumns(problem: Problem, stops: readonly DriverStop[]): DriverColumn[] {
  const isTimed = hasTimes(problem);
  const moment = (heading: string, value: DriverColumn["value"], isShown = true): DriverColumn | false =>
    isTimed && isShown && stops.some((stop) => value(stop)) && { heading, holds: "moment", value };
  const takesTime = stops.some(({ arrives, time }) => time > arrives);
  const columns: (DriverColumn | false)[] = [
    !!problem.betweenTime && { heading: "Stop", holds: "text", value: ({ stop }) => String(stop) },
    { heading: "To", holds: "text", value: ({ destination }) => destination },
    ...productColumns(problem),
    { heading: "Quantity", holds: "quantity", value: ({ quantity }) => quantity, isTotalled: true },
    // With trips, the line over each says when it leaves.
    moment("Leaves", ({ leaves }) => leaves, !problem.hasTrips && stops.some(({ start, leaves }) => leaves > start)),
    moment("Arrives", ({ arrives }) => arrives),
    moment("Done", ({ time }) => time, takesTime),
    moment("Opens", ({ opens }) => opens),
    moment("Due by", ({ due }) => due),
    // A source's page goes to whoever runs it, while a driver has no use for costs.
    !problem.hasTrips &&
      hasCosts(problem) && { heading: "Cost", holds: "money", value: ({ cost }) => cost, isTotalled: true },
  ];
  return columns.filter((column) => column !== false);
}

/** A column for each product, or one text for all where they are too many for the page. */
function productColumns({ products: all = [] }: Problem): DriverColumn[] {
  if (sum(all.map(({ name }) => widthForWords([name], 8))) > ROOM_FOR_PRODUCTS)
    return [{ heading: "Products", holds: "text", value: listProducts }];
  return all.map(({ name }) => ({
    heading: productHeading(name),
    holds: "number",
    value: ({ products }) => products?.find((each) => each.name === name)?.quantity,
    isTotalled: true,
  }));
}
