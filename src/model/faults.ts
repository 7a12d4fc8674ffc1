import { vehiclesCountedOn } from "./fleet";
import { atMost, clean, indices, sum } from "./numbers";
import { packOf, placesOf, wholeUnits, type Options, type Place } from "./options";
import { measure, routeOf, type Plan, type Shipment } from "./plan";
import { onRoute, type Problem } from "./problem";
import { timetableOf } from "./timetable";
import { DRIFT } from "./tolerances";
import { counted, listed, showApart, showMoment, showNumber } from "./words";

type Within = (amount: number, limit: number) => boolean;

/**
 * Every way in which a plan breaks the problem, found from its quantities and trips alone, as sentences.
 * `ways` says which routes are closed, where the problem has opened them to time a plan that uses them.
 */
export function planFaults(problem: Problem, options: Options, plan: Plan, ways = problem.travelTime): string[] {
  const places = placesOf(problem, options);
  const whole = wholeUnits(problem, options);
  const dust = DRIFT * sum(places.map((place) => place.least));
  const within: Within = (amount, limit) => (whole ? amount <= limit : atMost(amount - dust, limit));
  return [
    ...placeFaults(problem, places, plan, within),
    ...routeFaults({ ...problem, travelTime: ways }, whole, plan, within),
    ...(options.singleSource ? sharingFaults(problem, plan) : []),
    ...(problem.hasTrips ? dayFaults(problem, options, plan) : []),
    ...figureFaults(problem, options, plan),
  ];
}

function inPacks({ packSize }: Problem, quantity: number): number {
  return packSize > 0 ? clean(quantity / packSize) : quantity;
}

function placeFaults(problem: Problem, places: readonly Place[], plan: Plan, within: Within): string[] {
  const [m, pack] = [problem.sources.length, packOf(problem)];
  const moved = new Float64Array(places.length);
  for (const { source, destination, quantity } of plan) {
    moved[source] += inPacks(problem, quantity);
    moved[m + destination] += inPacks(problem, quantity);
  }
  const faults = places.flatMap(({ label, least, most }, k) => {
    const isShort = !within(least, clean(moved[k]));
    if (!isShort && within(clean(moved[k]), most)) return [];
    const [amount, limit] = [moved[k] * pack, (isShort ? least : most) * pack];
    const [does, tooLittle, tooMuch] = k < m ? ["sends", "must send", "has only"] : ["receives", "needs", "needs only"];
    const isRounded = pack !== 1 && clean(limit) !== (k < m ? problem.supply[k] : problem.demand[k - m]);
    const wanted = `${isShort ? tooLittle : tooMuch} ${showApart(limit, amount)}${isRounded ? " in whole packs" : ""}`;
    return `${label} ${does} ${amount === 0 ? "nothing" : showApart(amount, limit)}, but ${wanted}.`;
  });
  const together = problem.ration?.together;
  if (together && !within(together.least, sum(together.places.map((place) => moved[place]))))
    faults.push("Less is delivered than can be.");
  return faults;
}

function routeFaults(problem: Problem, whole: boolean, plan: Plan, within: Within): string[] {
  const { sources, destinations, packSize } = problem;
  const faults: string[] = [];
  const complain = ({ source, destination, quantity }: Shipment, limit: number, complaint: string): void => {
    const load = quantity === 0 ? "nothing" : showApart(quantity, limit);
    faults.push(`${sources[source]} sends ${load} to ${destinations[destination]}, but ${complaint}.`);
  };
  const isLoad = (quantity: number): boolean =>
    quantity > 0 && (!whole || Number.isInteger(inPacks(problem, quantity)));
  const carried = new Map<number, number>();
  for (const shipment of plan) {
    const { quantity, trips } = shipment;
    const route = routeOf(problem, shipment);
    const most = clean(onRoute(problem.routeCapacity, route));
    if (carried.has(route)) complain(shipment, 0, "that route is listed twice");
    if (!Number.isFinite(problem.travelTime[route])) complain(shipment, 0, "that route is closed");
    if (!isLoad(quantity)) {
      const units = packSize > 0 ? `packs of ${showNumber(packSize)}` : "units";
      complain(shipment, Math.round(quantity), quantity > 0 ? `loads are in whole ${units}` : "a load is above 0");
    }
    if (!within(quantity, most)) complain(shipment, most, `that route takes at most ${showApart(most, quantity)}`);
    if (problem.hasTrips) {
      const loads = trips?.map((trip) => trip.quantity) ?? [];
      const [all, capacity] = [clean(sum(loads)), clean(onRoute(problem.vehicleCapacity, route))];
      if (!within(all, quantity) || !within(quantity, all))
        complain(shipment, all, `its trips carry ${showApart(all, quantity)}`);
      if (isLoad(quantity) && !loads.every((load) => isLoad(load) && within(load, capacity)))
        complain(shipment, 0, "one trip has a load that its vehicle cannot take");
    }
    carried.set(route, quantity);
  }
  const n = destinations.length;
  for (const route of problem.routeMinimum === 0 ? [] : indices(problem.travelTime.length)) {
    const [least, quantity] = [clean(onRoute(problem.routeMinimum, route)), carried.get(route) ?? 0];
    if (within(least, quantity)) continue;
    const shipment = { source: Math.floor(route / n), destination: route % n, quantity };
    complain(shipment, least, `that route must carry at least ${showApart(least, quantity)}`);
  }
  return faults;
}

function sharingFaults({ sources, destinations }: Problem, plan: Plan): string[] {
  const senders = destinations.map((): string[] => []);
  for (const { source, destination } of plan) senders[destination].push(sources[source]);
  return senders.flatMap((names, j) =>
    names.length > 1 ? `${destinations[j]} is served from ${listed(names)}, but may have only one source.` : [],
  );
}

function dayFaults(problem: Problem, options: Options, plan: Plan): string[] {
  const { sources, destinations, dueTime, vehicles } = problem;
  const faults = new Set<string>();
  const fit = vehiclesCountedOn(problem, options);
  const done = new Float64Array(destinations.length);
  const trips = timetableOf(problem, plan);
  trips.forEach(({ source, destination, vehicle, time, shipment, isLast }, k) => {
    done[destination] = Math.max(done[destination], time);
    if (!(vehicle >= 0 && vehicle < fit[source])) {
      const has = fit[source] === 0 ? "no vehicles" : `only ${counted(fit[source], "vehicle")}`;
      faults.add(
        `${sources[source]} ${fit[source] < vehicles[source] ? "can count on" : "has"} ${has} for what it sends.`,
      );
    }
    const keepsToRoute =
      (isLast || trips[k + 1].destination === destination) && vehicle === plan[shipment].trips?.[0].vehicle;
    if (fit[source] === Infinity && !keepsToRoute)
      faults.add(`The route from ${sources[source]} to ${destinations[destination]} has no vehicle of its own.`);
  });
  done.forEach((time, j) => {
    if (atMost(time, dueTime[j])) return;
    const [at, by] = [showMoment(problem, time, dueTime[j]), showMoment(problem, dueTime[j], time)];
    faults.add(`The last delivery to ${destinations[j]} is done at ${at}, but is due by ${by}.`);
  });
  return [...faults];
}

function figureFaults(problem: Problem, { deadline }: Options, plan: Plan): string[] {
  const { latest, cost } = measure(problem, plan);
  const faults: string[] = [];
  if (deadline !== null && !atMost(latest, deadline)) {
    const [at, by] = [showMoment(problem, latest, deadline), showMoment(problem, deadline, latest)];
    faults.push(`The last delivery is done at ${at}, but the deadline is ${by}.`);
  }
  if (!atMost(cost, problem.budget))
    faults.push(`It costs ${showApart(cost, problem.budget)}, but the budget is ${showApart(problem.budget, cost)}.`);
  return faults;
}
