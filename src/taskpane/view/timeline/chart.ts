import { hubAtDestination } from "../../../model/network/hubs";
import { legsInOrder, type DispatchedLeg } from "../../../model/network/legs";
import { largest } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import type { Problem } from "../../../model/problem";
import type { Leg } from "../../../model/schedule/deliveries";
import { daysOf, type DispatchedTrip, type VehicleDay } from "../../../model/schedule/dispatch";
import { timeTicks, type Tick } from "../common/ticks";
import { phasesOf, type TimelinePhase } from "./phases";

/** What all rows share. */
export interface TimelineChart {
  readonly problem: Problem;
  readonly phases: readonly TimelinePhase[];
  readonly ticks: readonly Tick[];
  /** From 0 at the first start to 1 at the latest delivery, or on itineraries when the last vehicle is home. */
  readonly fractionAt: (time: number) => number;
}

export type TimelineDay = VehicleDay & Pick<Leg, "products">;

const finishOf = ({ trips }: VehicleDay): number => trips[trips.length - 1].time;

export function chartOf(problem: Problem, days: readonly VehicleDay[]): TimelineChart {
  const last = largest(days.map((day) => finishOf(day) + day.trips[day.trips.length - 1].back));
  const first = days.reduce((least, { trips }) => Math.min(least, trips[0].start), last);
  return {
    problem,
    phases: phasesOf(problem).filter(({ spanOf }) =>
      days.some(({ trips }) => trips.some((trip) => spanOf(trip).length > 0)),
    ),
    ticks: timeTicks(problem, first, last),
    fractionAt: (time) => (time - first) / (last - first || 1),
  };
}

/** A row for each vehicle, or without vehicles for each route. The legs into hubs lead, and then the last to be done. */
export function rowsOf(problem: Problem, plan: Plan): TimelineDay[] {
  if (problem.hasTrips) return daysOf(problem, plan);
  const legs = legsInOrder(problem, plan);
  const feedsHub = ({ shipment }: DispatchedLeg): boolean => !!hubAtDestination(problem, shipment.destination);
  const lastLegs = legs.filter((leg) => !feedsHub(leg)).sort((a, b) => b.time - a.time);
  return [...legs.filter(feedsHub), ...lastLegs].map((leg) => ({
    name: `${leg.source} → ${leg.destination}`,
    trips: [leg],
    products: leg.products,
  }));
}

/** One phase of all of a row's trips, as an SVG path 1000 wide. */
export function phasePath(
  trips: readonly DispatchedTrip[],
  { spanOf }: TimelinePhase,
  fractionAt: TimelineChart["fractionAt"],
): string {
  const xOf = (time: number): string => (1000 * fractionAt(time)).toFixed(1);
  return trips
    .map(spanOf)
    .filter(({ length }) => length > 0)
    .map(({ begins, length }) => `M${xOf(begins)},0v1H${xOf(begins + length)}v-1z`)
    .join("");
}
