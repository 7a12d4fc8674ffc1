// What is on the map, in words.

import { counted, listed, showNumber } from "../../../model/format";
import { listProducts } from "../../../model/network/legs";
import { hasTimes, type Problem } from "../../../model/problem";
import { showStopTime } from "../../../model/stop-time";
import {
  kmBetween,
  loadOf,
  type MapGraph,
  type MapPlace,
  type MapRoute,
  type MapSubject,
  type MapVehicle,
} from "./graph";

function describeLoad(problem: Problem, { quantity, time, critical, products }: MapRoute): string {
  const done = hasTimes(problem) ? `, done ${showStopTime(problem, time)}` : "";
  return `${products ? listProducts({ products }) : showNumber(quantity)}${done}${critical ? ", critical" : ""}`;
}

function describeRoute(problem: Problem, route: MapRoute): string {
  const load = `${route.from.name} → ${route.to.name} carries ${describeLoad(problem, route)}.`;
  if (!problem.locations) return load;
  const km = kmBetween(route.from.position, route.to.position);
  const distance = `${km < 10 ? Number(km.toFixed(1)) : Math.round(km)} km in a straight line`;
  return `${load} It is ${distance}.`;
}

/** It lists at most `maxRoutes` of the place's routes. */
export function describePlace(problem: Problem, place: MapPlace, maxRoutes: number): string {
  const { name, isSource, isHub, isClosed, amount, missing, routes } = place;
  const describeSide = (side: "from" | "to"): string => {
    const verb = side === "to" ? "sends" : "receives";
    const legs = routes.filter((route) => route[side] !== place);
    if (legs.length === 0) return `${verb} nothing`;
    const ends = legs.map((route) => `${route[side].name} (${describeLoad(problem, route)})`);
    const limit = isHub ? "" : ` of ${showNumber(amount)}`;
    return `${verb} ${showNumber(loadOf(legs))}${limit} ${side} ${listed(ends, maxRoutes)}`;
  };
  const shortfall = missing > 0 ? ` It goes short by ${showNumber(missing)}.` : "";
  if (isClosed && routes.length === 0) return `${name} is closed.${shortfall}`;
  const moves = isHub ? `${describeSide("from")}. It ${describeSide("to")}` : describeSide(isSource ? "to" : "from");
  return `${name} ${moves}.${shortfall}`;
}

/** It lists at most `maxStops` of the stops, in order. */
export function describeVehicle(problem: Problem, { name, trips }: MapVehicle, maxStops: number): string {
  const stops = trips.flat().map(({ place, quantity, time }) => {
    const done = hasTimes(problem) ? `, done ${showStopTime(problem, time)}` : "";
    return `${place.name} (${showNumber(quantity)}${done})`;
  });
  const onTrips = trips.length > 1 ? ` on ${trips.length} trips` : "";
  return `${name} makes ${counted(stops.length, "stop")}${onTrips}: ${listed(stops, maxStops)}.`;
}

export function describeSubject(problem: Problem, subject: MapSubject): string {
  if ("trips" in subject) return describeVehicle(problem, subject, 3);
  return "from" in subject ? describeRoute(problem, subject) : describePlace(problem, subject, 3);
}

export function describeGraph({ places, routes, vehicles }: MapGraph): string {
  const hubs = places.filter(({ isHub }) => isHub).length;
  const destinations = places.filter(({ isSource }) => !isSource).length;
  const closed = places.filter(({ isClosed }) => isClosed).map(({ name }) => name);
  const critical = routes.filter((route) => route.critical).map(({ from, to }) => `${from.name} → ${to.name}`);
  const short = places.filter(({ missing }) => missing > 0).map(({ name }) => name);
  const lines =
    vehicles.length > 0 ? `the rounds of ${counted(vehicles.length, "vehicle")}` : counted(routes.length, "route");
  return [
    `Map of ${counted(places.length - hubs - destinations, "source")}, ${hubs > 0 ? `${counted(hubs, "hub")}, ` : ""}${counted(destinations, "destination")} and ${lines}.`,
    closed.length > 0 && `Closed: ${listed(closed, 3)}.`,
    critical.length > 0 && `Critical: ${listed(critical, 3)}.`,
    short.length > 0 && `Going short: ${listed(short, 3)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
