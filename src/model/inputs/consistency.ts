// What is wrong with the inputs only when they are seen together. Each reader names the place in its own way.

import { vehiclePools } from "../fleet";
import { showApart, showMoment, showNumber, showTime } from "../format";
import { MAX_SCHEDULED_ROUTES, MAX_TRIPS, MAX_VEHICLES } from "../limits";
import { atMost, clean, indices, roundDown, sum } from "../numbers";
import { optionsFor, type Options } from "../options";
import { placesOf, wholeUnits } from "../places";
import { isGiven, onRoute, packOf, type PerRoute, type Problem } from "../problem";
import { leastLoadOn, mostLoadOn } from "../route-limits";
import { fixedTimeOn, returnTimeOn } from "../schedule/route";
import { tripsFor } from "../schedule/shuttle";
import type { InputName } from "./declarations";
import { MAX_OF_A_KIND, type InputFault } from "./fault";
import { networkFaults } from "./network-consistency";

const count = (value: number): string => value.toLocaleString("en");

/** `asked` are the options chosen so far. That no plan exists, where only solving shows it, is the solver's to say. */
export function inputFaults(problem: Problem, asked: Partial<Options> = {}): InputFault[] {
  const options = optionsFor(problem, asked);
  const ofNetwork = networkFaults(problem, options);
  if (ofNetwork.length > 0) return ofNetwork;
  if (!problem.hasTrips && problem.routeMinimum === 0 && !isGiven(problem, "FixedLoad")) return [];
  const faults = [
    ...minimumFaults(problem),
    ...fixedLoadFaults(problem, options),
    ...sizeFaults(problem, options),
    ...rechargeFaults(problem),
  ];
  return [
    ...faults,
    ...dueFaults(problem, options),
    ...itineraryFaults(problem),
    ...shiftFaults(problem, options),
    ...fleetFaults(problem, options),
    ...currentFaults(problem),
    ...(faults.length === 0 ? tripFaults(problem, options) : []),
  ];
}

function onRoutes({ travelTime }: Problem, name: InputName, check: (route: number) => string | false): InputFault[] {
  const faults: InputFault[] = [];
  for (let index = 0; index < travelTime.length && faults.length < MAX_OF_A_KIND; index++) {
    const complaint = check(index);
    if (complaint) faults.push({ name, index, complaint });
  }
  return faults;
}

function smallestOf(values: PerRoute): number {
  if (typeof values === "number") return values;
  let least = Infinity;
  for (let k = 0; k < values.length; k++) if (values[k] < least) least = values[k];
  return least;
}

function routeName({ sources, destinations }: Problem, route: number): string {
  return `${sources[Math.floor(route / destinations.length)]} to ${destinations[route % destinations.length]}`;
}

function minimumFaults(problem: Problem): InputFault[] {
  if (problem.routeMinimum === 0) return [];
  return onRoutes(problem, "RouteMinimum", (route) => {
    const least = onRoute(problem.routeMinimum, route);
    const most = onRoute(problem.routeCapacity, route);
    if (least > 0 && problem.travelTime[route] === Infinity)
      return `is ${showNumber(least)}, but the route from ${routeName(problem, route)} is closed. Open it, or give it no minimum.`;
    return (
      !atMost(least, most) &&
      `is ${showApart(least, most)}, above the capacity of ${showApart(most, least)} from ${routeName(problem, route)}. Lower it, or raise RouteCapacity.`
    );
  });
}

function fixedLoadFaults(problem: Problem, options: Options): InputFault[] {
  if (!isGiven(problem, "FixedLoad")) return [];
  const whole = wholeUnits(problem, options);
  return onRoutes(problem, "FixedLoad", (route) => {
    const load = onRoute(problem.fixedLoad, route);
    if (Number.isNaN(load)) return false;
    const least = onRoute(problem.routeMinimum, route);
    const most = onRoute(problem.routeCapacity, route);
    const name = routeName(problem, route);
    if (load > 0 && problem.travelTime[route] === Infinity)
      return `is ${showNumber(load)}, but the route from ${name} is closed. Open it, or leave this blank.`;
    if (!atMost(load, most))
      return `is ${showApart(load, most)}, above the capacity of ${showApart(most, load)} from ${name}. Lower it, or raise RouteCapacity.`;
    if (!atMost(least, load))
      return `is ${showApart(load, least)}, below the minimum of ${showApart(least, load)} from ${name}. Raise it, or lower RouteMinimum.`;
    if (!whole || Number.isInteger(clean(load / packOf(problem)))) return false;
    return problem.packSize > 0
      ? `is ${showNumber(load)}, but loads are in whole packs of ${showNumber(problem.packSize)}. Enter a multiple of that.`
      : `is ${showApart(load, Math.round(load))}, but loads are in whole units. Enter a whole number, or allow fractional quantities.`;
  });
}

function sizeFaults(problem: Problem, options: Options): InputFault[] {
  if (smallestOf(smallestTrips(problem)) >= packOf(problem) || !wholeUnits(problem, options)) return [];
  const pack = packOf(problem);
  const fix =
    problem.packSize > 0
      ? `one pack of ${showNumber(pack)}. Give both in the unit of the demands, not in packs.`
      : "one unit. Give it in the unit of the demands, or allow fractional quantities.";
  const ofKinds = (problem.fleet ?? [])
    .filter(({ capacity }) => roundDown(capacity / pack) < 1)
    .map(({ name, capacity }): InputFault => {
      const complaint = `gives ${name} a capacity of ${showApart(capacity, pack)}, which is less than ${fix}`;
      return { name: "Fleet", complaint };
    });
  const ofRoutes = onRoutes(problem, "VehicleCapacity", (route) => {
    const size = onRoute(problem.vehicleCapacity, route);
    const isTooSmall = size < pack && problem.travelTime[route] < Infinity && roundDown(size / pack) < 1;
    return isTooSmall && `is ${showApart(size, pack)}, which is less than ${fix}`;
  });
  return [...ofKinds, ...ofRoutes];
}

/** For each route, the capacity of the smallest vehicle that may take it. */
function smallestTrips({ fleet = [], vehicleCapacity }: Problem): PerRoute {
  const smallest = Math.min(...fleet.map(({ capacity }) => capacity));
  if (typeof vehicleCapacity === "number") return Math.min(vehicleCapacity, smallest);
  return smallest < Infinity ? vehicleCapacity.map((size) => Math.min(size, smallest)) : vehicleCapacity;
}

/** Either input alone would change nothing. */
function rechargeFaults(problem: Problem): InputFault[] {
  const hasLoad = isGiven(problem, "RechargeAbove");
  const hasTime = isGiven(problem, "RechargeTime");
  if (hasLoad && !hasTime)
    return [{ name: "RechargeAbove", complaint: "needs a RechargeTime above 0. Set that, or leave this out." }];
  if (hasTime && problem.rechargeAbove === Infinity)
    return [{ name: "RechargeTime", complaint: "needs RechargeAbove. Set that load, 0 if every trip recharges." }];
  return [];
}

/** Where a shortage is allowed, a destination that cannot be reached in time goes short. */
function dueFaults(problem: Problem, options: Options): InputFault[] {
  if (options.shortage) return [];
  const { sources, destinations, dueTime, readyTime, hasTimesOfDay } = problem;
  const needs = placesOf(problem, options).slice(sources.length);
  const faults = needs.flatMap(({ label, least }, index): InputFault[] => {
    const due = dueTime[index];
    if (least === 0 || due === Infinity) return [];
    // On a round, a way by other stops can be quicker than the direct one.
    if (problem.betweenTime) return [];
    const arrivals = readyTime.map(
      (ready, source) => ready + fixedTimeOn(problem, source * destinations.length + index),
    );
    const first = Math.min(...arrivals);
    if (first === Infinity || atMost(first, due)) return [];
    const source = arrivals.indexOf(first);
    const show = (time: number, other?: number): string => showMoment(problem, time, other);
    const fix = hasTimesOfDay
      ? "Enter a later time of day: 20:00 for 8 in the evening, or 26:00 for 2 on the next day."
      : due <= readyTime[source] && readyTime[source] > 0
        ? "Enter a later time, on the same clock as ReadyTime and not counted from it."
        : "Enter a later time, in the unit of the travel times.";
    const start = readyTime[source] > 0 ? `, which is ready at ${show(readyTime[source])}` : "";
    const complaint = `is ${show(due, first)}, but nothing can reach ${label} before ${show(first, due)} (from ${sources[source]}${start}). ${fix}`;
    return [{ name: "DueTime", index, complaint }];
  });
  return faults.slice(0, MAX_OF_A_KIND);
}

function itineraryFaults(problem: Problem): InputFault[] {
  const closesEarly = problem.openTime.flatMap((opens, index): InputFault[] => {
    const due = problem.dueTime[index];
    if (atMost(opens, due)) return [];
    const times = `${showMoment(problem, due, opens)}, but ${problem.destinations[index]} opens only at ${showMoment(problem, opens, due)}`;
    return [{ name: "DueTime", index, complaint: `is ${times}. Enter a later due time, or an earlier OpenTime.` }];
  });
  const replaced = (["Vehicles", "VehicleCapacity", "Readiness"] as const)
    .filter((name) => problem.fleet && isGiven(problem, name))
    .filter((name) => name !== "VehicleCapacity" || problem.fleet?.every(({ capacity }) => capacity < Infinity))
    .map((name) => ({ name, complaint: "is given beside Fleet, which takes its place. Leave one of them out." }));
  return [...closesEarly.slice(0, MAX_OF_A_KIND), ...replaced];
}

/** Where no source has time for any trip, the shift is most likely in another unit. */
function shiftFaults(problem: Problem, options: Options): InputFault[] {
  const { sources, shiftLength } = problem;
  const needs = placesOf(problem, options).slice(sources.length);
  if (!isGiven(problem, "ShiftLength") || options.shortage || needs.every(({ least }) => least === 0)) return [];
  const shortest = sources.map((_, source) => shortestTripFrom(problem, source));
  const senders = indices(sources.length).filter((source) => shortest[source] < Infinity);
  if (senders.some((source) => atMost(shortest[source], shiftLength[source]))) return [];
  return senders.slice(0, MAX_OF_A_KIND).map((index) => {
    const shift = showTime(problem, shiftLength[index], shortest[index]);
    const trip = showTime(problem, shortest[index], shiftLength[index]);
    const complaint = `is ${shift}, but no trip from ${sources[index]} is back in less than ${trip}. Enter a longer shift, in the unit of the travel times.`;
    return { name: "ShiftLength", index, complaint };
  });
}

/** A lower bound. A round may go out by the shortest way to one destination, and come back by that from another. */
function shortestTripFrom(problem: Problem, source: number): number {
  const n = problem.destinations.length;
  const routes = indices(n)
    .map((j) => source * n + j)
    .filter((route) => problem.travelTime[route] < Infinity);
  const out = routes.map((route) => fixedTimeOn(problem, route));
  const back = routes.map((route) => returnTimeOn(problem, route));
  if (problem.betweenTime) return Math.min(...out) + Math.min(...back);
  return Math.min(...out.map((time, k) => time + back[k]));
}

function fleetFaults(problem: Problem, options: Options): InputFault[] {
  const { vehicles, travelTime, fleet, hasItineraries } = problem;
  const owned = (fleet ? vehiclePools(problem, options).map((pool) => pool.count) : vehicles).filter(Number.isFinite);
  if (owned.length === 0) return [];
  const unlimited = hasItineraries ? "for as many as are needed" : "to give each route a vehicle of its own";
  const open = travelTime.reduce((routes, time) => routes + Number(time < Infinity), 0);
  const complaints = [
    sum(owned) > MAX_VEHICLES &&
      `comes to ${count(sum(owned))} vehicles. The limit is ${count(MAX_VEHICLES)}. Enter fewer, or leave it blank ${unlimited}.`,
    open > MAX_SCHEDULED_ROUTES &&
      `is given for ${count(open)} open routes. The limit with a number of vehicles is ${count(MAX_SCHEDULED_ROUTES)}. Close the routes that would never be used, or split the problem.`,
  ];
  return complaints.flatMap((complaint) => (complaint ? { name: fleet ? "Fleet" : "Vehicles", complaint } : []));
}

function currentFaults(problem: Problem): InputFault[] {
  const sizes = smallestTrips(problem);
  const trips = sum(problem.currentPlan?.map((load, route) => tripsFor(load, onRoute(sizes, route))) ?? []);
  const complaint = `would take ${count(trips)} trips. The limit is ${count(MAX_TRIPS)}. Check that it is in the unit of the demands.`;
  return trips > MAX_TRIPS ? [{ name: "CurrentPlan", complaint }] : [];
}

/** A place's trips are at most those of all its routes, and at most its whole amount in the smallest loads. */
function tripFaults(problem: Problem, options: Options): InputFault[] {
  const { sources, destinations, travelTime, rechargeAbove } = problem;
  const vehicleCapacity = smallestTrips(problem);
  if (vehicleCapacity === Infinity && rechargeAbove === Infinity) return [];
  const m = sources.length;
  const n = destinations.length;
  const pack = packOf(problem);
  const whole = wholeUnits(problem, options);
  const inPacks = (load: number): number =>
    whole && !Number.isInteger(load / pack) ? roundDown(load / pack) : load / pack;
  const places = placesOf(problem, options);
  // Nearly every problem is far within the limit, which shows without a look at each route.
  const leastLoad = inPacks(Math.min(smallestOf(vehicleCapacity), smallestOf(rechargeAbove)));
  if (sum(places.slice(m).map(({ most }) => tripsFor(most, leastLoad))) <= MAX_TRIPS) return [];
  const trips = new Float64Array(m + n);
  const loads = new Float64Array(m + n);
  const smallest = new Float64Array(m + n).fill(Infinity);
  let isByRecharging = false;
  const add = (place: number, load: number, size: number): void => {
    trips[place] += tripsFor(load, size);
    loads[place] += load;
    smallest[place] = Math.min(smallest[place], size);
  };
  for (let route = 0; route < m * n; route++) {
    if (travelTime[route] === Infinity) continue;
    const i = Math.floor(route / n);
    const j = m + (route % n);
    // Nothing is gained by carrying more than a rule asks for.
    const wanted = Math.max(places[i].least, places[j].least, leastLoadOn(problem, route) / pack);
    const load = Math.min(wanted, places[i].most, places[j].most, mostLoadOn(problem, route) / pack);
    const full = inPacks(onRoute(vehicleCapacity, route));
    const light = (onRoute(problem.rechargeTime, route) > 0 && inPacks(onRoute(rechargeAbove, route))) || full;
    isByRecharging ||= light < full;
    if (load > 0) for (const place of [i, j]) add(place, load, Math.min(light, full));
  }
  const most = indices(m + n).map((k) => Math.min(trips[k], tripsFor(Math.min(loads[k], places[k].most), smallest[k])));
  const needed = Math.min(sum(most.slice(0, m)), sum(most.slice(m)));
  if (needed <= MAX_TRIPS) return [];
  const isByFleet = !isByRecharging && smallestOf(vehicleCapacity) < smallestOf(problem.vehicleCapacity);
  const complaint = `${isByFleet ? "has a capacity" : "is"} so small that a plan could need ${count(needed)} trips. The limit is ${count(MAX_TRIPS)}. Check that it is in the unit of the demands, or split the problem.`;
  return [{ name: isByRecharging ? "RechargeAbove" : isByFleet ? "Fleet" : "VehicleCapacity", complaint }];
}
