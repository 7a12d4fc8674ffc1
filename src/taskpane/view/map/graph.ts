import { distanceBetween } from "../../../model/locations";
import { hubAtDestination, hubAtSource } from "../../../model/network/hubs";
import { closedSitesIn } from "../../../model/network/sites";
import { clean, sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import type { Location, Problem } from "../../../model/problem";
import { deliveriesOf, type Leg } from "../../../model/schedule/deliveries";
import { daysOf, type DispatchedTrip } from "../../../model/schedule/dispatch";
import { unmetIn } from "../../../model/shortage";

/** Longitude and latitude, in the order that d3 takes them. */
export type GeoPosition = [number, number];

const NOWHERE: GeoPosition = [NaN, NaN];

export function kmBetween([x0, y0]: GeoPosition, [x1, y1]: GeoPosition): number {
  return distanceBetween({ longitude: x0, latitude: y0 }, { longitude: x1, latitude: y1 });
}

export interface MapPlace {
  readonly name: string;
  /** `NOWHERE` in a problem without locations. */
  readonly position: GeoPosition;
  /** True of a hub too, which is on the map once. */
  readonly isSource: boolean;
  readonly isHub: boolean;
  /** It is a site, and sends nothing. */
  readonly isClosed: boolean;
  /** Its supply or demand. */
  readonly amount: number;
  /** How much of its demand it goes without. */
  readonly missing: number;
  /** The used ones, in and out, heaviest first. */
  readonly routes: readonly MapRoute[];
}

export interface MapRoute {
  readonly from: MapPlace;
  readonly to: MapPlace;
  readonly quantity: number;
  readonly time: number;
  readonly critical: boolean;
  readonly products?: Leg["products"];
}

interface MapStop extends Pick<DispatchedTrip, "quantity" | "time" | "critical"> {
  readonly place: MapPlace;
}

export interface MapVehicle {
  readonly name: string;
  /** From 1 within its source, as on the Plan sheet. */
  readonly number: number;
  /** Its position among all vehicles, which chooses its colour and its dashes. */
  readonly index: number;
  readonly source: MapPlace;
  readonly trips: readonly (readonly MapStop[])[];
}

/** A plan as the map shows it. Sources come before destinations, and heavy routes before light ones. */
export interface MapGraph {
  readonly places: readonly MapPlace[];
  /** With rounds there are none, and the vehicles are drawn instead. */
  readonly routes: readonly MapRoute[];
  readonly vehicles: readonly MapVehicle[];
}

/** What can be pointed at. */
export type MapSubject = MapPlace | MapRoute | MapVehicle;

export function graphOf(problem: Problem, plan: Plan): MapGraph {
  const placeAt = (
    name: string,
    amount: number,
    at?: Location,
  ): Omit<MapPlace, "isSource"> & { missing: number; routes: MapRoute[] } => ({
    name,
    position: at ? [at.longitude, at.latitude] : NOWHERE,
    isHub: false,
    isClosed: false,
    amount,
    missing: 0,
    routes: [],
  });
  const closed = new Set(closedSitesIn(problem, plan));
  const sources = problem.sources.map((name, i) => ({
    ...placeAt(name, problem.supply[i], problem.locations?.sources[i]),
    isSource: true,
    isHub: !!hubAtSource(problem, i),
    isClosed: closed.has(i),
  }));
  const destinations = problem.destinations.map((name, j) => {
    const hub = hubAtDestination(problem, j);
    if (hub) return sources[hub.source];
    return { ...placeAt(name, problem.demand[j], problem.locations?.destinations[j]), isSource: false };
  });
  const routes = deliveriesOf(problem, plan)
    .map(({ quantity, time, critical, products }, k) => {
      return {
        from: sources[plan[k].source],
        to: destinations[plan[k].destination],
        quantity,
        time,
        critical,
        products,
      };
    })
    .sort((a, b) => b.quantity - a.quantity);
  for (const route of routes) for (const end of [route.from, route.to]) end.routes.push(route);
  const destinationByName = new Map(problem.destinations.map((name, j) => [name, destinations[j]]));
  for (const { destination, quantity } of unmetIn(problem, plan)) {
    const place = destinationByName.get(destination)!;
    place.missing = clean(place.missing + quantity);
  }
  const places = [...new Set([...sources, ...destinations])];
  return problem.betweenTime
    ? { places, routes: [], vehicles: vehiclesOf(problem, plan, sources, destinationByName) }
    : { places, routes, vehicles: [] };
}

function vehiclesOf(
  problem: Problem,
  plan: Plan,
  sources: readonly MapPlace[],
  destinationByName: ReadonlyMap<string, MapPlace>,
): MapVehicle[] {
  return daysOf(problem, plan).map(({ name, trips: stops }, index) => {
    const trips: MapStop[][] = [];
    for (const { trip, destination, quantity, time, critical } of stops)
      (trips[trip - 1] ??= []).push({ place: destinationByName.get(destination)!, quantity, time, critical });
    const { source, vehicle } = stops[0];
    return { name, number: vehicle, index, source: sources[problem.sources.indexOf(source)], trips };
  });
}

/** One source with the destinations that it serves, and for a hub also those that supply it. */
export function servedBy({ routes, vehicles }: MapGraph, source: MapPlace): MapGraph {
  return {
    places: [...new Set([source, ...source.routes.flatMap(({ from, to }) => [from, to])])],
    routes: routes.filter(({ from, to }) => from === source || to === source),
    vehicles: vehicles.filter((vehicle) => vehicle.source === source),
  };
}

/** One vehicle with its source, and its stops in order. */
export function visitedBy(vehicle: MapVehicle): MapGraph {
  const stops = new Set(vehicle.trips.flat().map(({ place }) => place));
  return { places: [vehicle.source, ...stops], routes: [], vehicles: [vehicle] };
}

export function loadOf(routes: readonly MapRoute[]): number {
  return clean(sum(routes.map(({ quantity }) => quantity)));
}
