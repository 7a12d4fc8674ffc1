import { vehiclesCountedOn } from "./fleet";
import { atMost, clean, indices, sum } from "./numbers";
import { packOf, placesOf, wholeUnits, type Options } from "./options";
import { measure, routeOf, type Plan, type Shipment } from "./plan";
import { onRoute, type Problem } from "./problem";
import { timetableOf } from "./timetable";
import { DRIFT } from "./tolerances";

/** Every way in which a plan breaks the problem, found from its quantities and trips alone. */
export function planFaults(problem: Problem, options: Options, plan: Plan): string[] {
  const faults: string[] = [];
  const places = placesOf(problem, options);
  const [whole, pack] = [wholeUnits(problem, options), packOf(problem)];
  const inPacks = (quantity: number): number => (pack === 1 ? quantity : clean(quantity / pack));
  const dust = DRIFT * sum(places.map((place) => place.least));
  const within = (amount: number, limit: number): boolean => (whole ? amount <= limit : atMost(amount - dust, limit));
  const isLoad = (quantity: number): boolean => quantity > 0 && (!whole || Number.isInteger(inPacks(quantity)));
  const moved = new Float64Array(places.length);
  const carried = new Map<number, number>();
  for (const shipment of plan) {
    const { source, destination, quantity, trips } = shipment;
    const route = routeOf(problem, shipment);
    const name = nameOf(problem, shipment);
    if (carried.has(route)) faults.push(`${name} is listed twice`);
    if (!Number.isFinite(problem.travelTime[route])) faults.push(`${name} is closed`);
    if (!isLoad(quantity)) faults.push(`${name} carries ${quantity}`);
    if (!within(quantity, clean(onRoute(problem.routeCapacity, route)))) faults.push(`${name} is over capacity`);
    if (problem.hasTrips) {
      const loads = trips?.map((trip) => trip.quantity) ?? [];
      const [all, capacity] = [clean(sum(loads)), clean(onRoute(problem.vehicleCapacity, route))];
      if (!within(all, quantity) || !within(quantity, all)) faults.push(`the trips from ${name} do not add up`);
      if (!loads.every((load) => isLoad(load) && within(load, capacity)))
        faults.push(`a trip from ${name} has a load that its vehicle cannot take`);
    }
    carried.set(route, quantity);
    moved[source] += inPacks(quantity);
    moved[problem.sources.length + destination] += inPacks(quantity);
  }
  places.forEach(({ label, least, most, rule, amount }, k) => {
    if (!within(least, moved[k]) || !within(moved[k], most))
      faults.push(`${label} moves ${moved[k] * pack}, not ${rule} ${amount * pack}`);
  });
  const together = problem.ration?.together;
  if (together && !within(together.least, sum(together.places.map((place) => moved[place]))))
    faults.push("too little is delivered");
  const n = problem.destinations.length;
  for (const route of problem.routeMinimum === 0 ? [] : indices(problem.travelTime.length)) {
    if (!within(clean(onRoute(problem.routeMinimum, route)), carried.get(route) ?? 0))
      faults.push(`${nameOf(problem, { source: Math.floor(route / n), destination: route % n })} is below its minimum`);
  }
  if (options.singleSource && new Set(plan.map(({ destination }) => destination)).size < plan.length)
    faults.push("a destination is served from several sources");
  if (problem.hasTrips) faults.push(...dayFaults(problem, options, plan));
  const { latest, cost } = measure(problem, plan);
  if (!atMost(latest, options.deadline ?? Infinity)) faults.push("the deadline is missed");
  if (!atMost(cost, problem.budget)) faults.push("the budget is exceeded");
  return faults;
}

function nameOf(problem: Problem, { source, destination }: Omit<Shipment, "quantity">): string {
  return `${problem.sources[source]} to ${problem.destinations[destination]}`;
}

function dayFaults(problem: Problem, options: Options, plan: Plan): Set<string> {
  const faults = new Set<string>();
  const counted = vehiclesCountedOn(problem, options);
  const trips = timetableOf(problem, plan);
  trips.forEach((trip, k) => {
    const { source, destination, vehicle, time, shipment, isLast } = trip;
    if (!atMost(time, problem.dueTime[destination])) faults.add(`${nameOf(problem, trip)} is late`);
    if (!(vehicle >= 0 && vehicle < counted[source])) faults.add(`${problem.sources[source]} has too few vehicles`);
    const keepsToRoute =
      (isLast || trips[k + 1].destination === destination) && vehicle === plan[shipment].trips?.[0].vehicle;
    if (counted[source] === Infinity && !keepsToRoute) faults.add(`${nameOf(problem, trip)} has no vehicle of its own`);
  });
  return faults;
}
