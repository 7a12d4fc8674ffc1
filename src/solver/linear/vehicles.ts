// Formulas (21)-(30) of Kowalik and Stopka (2025), extended with trips and a load for each vehicle and route.

import { indices, largest, sum } from "../../model/numbers";
import type { Day, Fleet, FleetTask } from "../core/fleet";
import type { SumCriterion } from "../core/objective";
import { filled, grouped, inOrder, type Crew, type Lane } from "./crew";
import { Draft, minus, plus, times, type LinearModel, type Terms } from "./model";
import { lacksMinimum, mostLoad, mostTrips } from "./reach";

export interface FleetModel extends Pick<Crew, "daysIn"> {
  readonly model: LinearModel;
}

/** Another way to write the vehicles of one source, which knows nothing of z. It may decline. */
export type CrewWriter = (draft: Draft, lanes: readonly Lane[], count: number) => Crew | undefined;

/** The task must be `withinReach`, which gives every M. */
export function formulateFleet({ fleet, criterion, caps }: FleetTask, otherwise?: CrewWriter): FleetModel {
  const { sourceCount, least, most, whole } = fleet;
  const { singleSource } = fleet.options;
  const draft = new Draft();
  const at = indices(least.length).map((): Lane[] => []);
  const lanes = fleet.routes.map((route): Lane => {
    const [name, to] = [`${route.source + 1}_${route.destination + 1}`, sourceCount + route.destination];
    // (25) x >= 0, (26) x <= d, (30) x integer, (27) y binary
    const [x, y] = [draft.column(`x_${name}`, route.most, whole), draft.column(`y_${name}`, 1, true)];
    // (28) x <= M y. A single source brings all that is wanted.
    const isAll = singleSource && least[to] >= route.most;
    draft.row(`use_${name}`, isAll ? 0 : -Infinity, [...plus(x), ...minus(y, route.most)], 0);
    if (route.least > 0) draft.row(`minimum_${name}`, route.least, plus(x), Infinity);
    const lane = { route, name, x, y };
    for (const place of [route.source, to]) at[place].push(lane);
    return lane;
  });
  if (lacksMinimum(fleet)) draft.row("minimum_out_of_reach", 1, [], Infinity);
  at.forEach((own, place) => {
    // (23) what each source sends, (24) what each destination receives
    const name = place < sourceCount ? `supply_${place + 1}` : `demand_${place - sourceCount + 1}`;
    const [loads, uses] = [own.flatMap(({ x }) => plus(x)), own.flatMap(({ y }) => plus(y))];
    draft.row(name, least[place] || -Infinity, loads, most[place]);
    if (singleSource && place >= sourceCount) draft.row(`single_${name}`, least[place] > 0 ? 1 : -Infinity, uses, 1);
  });
  if (fleet.together) {
    const loads = fleet.together.places.flatMap((place) => at[place].flatMap(({ x }) => plus(x)));
    draft.row("delivered", fleet.together.least, loads, Infinity);
  }

  const finishes = new Map<string, Terms>();
  const crews = at.slice(0, sourceCount).flatMap((own, source): Crew | Crew[] => {
    const count = fleet.vehicles[source];
    if (count === Infinity) {
      return own.map((lane) => {
        const vehicle = vehicleOn(draft, fleet, [lane], lane.name, lane);
        // Only one of a single source's rivals goes, so their times can share a row.
        const name = singleSource ? `to_${lane.route.destination + 1}` : lane.name;
        finishes.set(name, [...(finishes.get(name) ?? []), ...vehicle.finish]);
        return vehicle;
      });
    }
    const other = own.length > 0 ? otherwise?.(draft, own, count) : [];
    if (other) return other;
    const order = own.toSorted((a, b) => inOrder(a.route, b.route));
    const vehicles = indices(count).map((v) => vehicleOn(draft, fleet, order, `${source + 1}_v${v + 1}`));
    vehicles.forEach(({ finish, rank }, v) => {
      const name = `${source + 1}_v${v + 1}`;
      finishes.set(name, finish);
      // The vehicles are alike, so they are numbered by their last trips.
      if (v > 0) draft.atMost(`order_${name}`, [...rank, ...times(-1, vehicles[v - 1].rank)]);
    });
    for (const { name, x } of own)
      draft.row(`loads_${name}`, 0, [...minus(x), ...vehicles.flatMap(({ loadOn }) => loadOn(x))], 0);
    return vehicles;
  });

  // (24) in whole trips. It follows from the other rows, and lets a solver see that trips must be rounded up.
  const rooms = fleet.problem.hasTrips ? crews.flatMap((crew) => crew.rooms) : [];
  for (const [destination, own] of grouped(rooms, ({ route }) => route.destination)) {
    const [wanted, room] = [least[sourceCount + destination], own.flatMap((each) => each.room)];
    if (wanted > 0) draft.row(`room_${destination + 1}`, wanted, room, Infinity);
  }

  const sumOf = (name: SumCriterion): Terms => {
    if (name === "routes") return lanes.flatMap(({ y }) => plus(y));
    const charged = name === "cost" ? lanes : [];
    const charges = charged.flatMap(({ route, x, y }) => [...plus(x, route.unitCost), ...plus(y, route.routeCost)]);
    return [...charges, ...crews.flatMap((crew) => crew[name])];
  };
  caps.forEach((cap, k) => draft.atMost(`cap_${k + 1}`, sumOf(cap.criterion), cap.value));
  const daysIn = (values: Float64Array): Day[] => crews.flatMap((crew) => crew.daysIn(values));
  // (22) the sum of the vehicles' times, or another sum
  if (criterion !== "latest") return { model: draft.minimising(sumOf(criterion)), daysIn };
  // Without z, any plan that is in time will do. Asking for few trips leads to one much sooner.
  if (otherwise) return { model: draft.minimising(crews.flatMap((crew) => crew.trips)), daysIn };
  // (21) z -> min, (29) every vehicle is done by z
  const z = draft.column("z", Infinity, false);
  for (const [name, finish] of finishes) draft.atMost(`time_${name}`, [...finish, ...minus(z)]);
  return { model: draft.minimising(plus(z)), daysIn };
}

interface Vehicle extends Crew {
  readonly finish: Terms;
  /** Which kind of last trip it makes, from 1. */
  readonly rank: Terms;
  readonly loadOn: (x: number) => Terms;
}

/**
 * One vehicle's day. Its trips on a route follow each other, since an earlier trip to the last place can as well come
 * just before the last. A trip with no load gains nothing, so none is forbidden. A route's `own` vehicle uses its x and y.
 */
function vehicleOn(draft: Draft, { whole }: Fleet, lanes: readonly Lane[], id: string, own?: Lane): Vehicle {
  const { ready } = lanes[0].route;
  const used = own?.y ?? draft.column(`u_${id}`, 1, true);
  const visits = lanes.map(({ route, x }) => {
    const name = own ? id : `${id}_${route.destination + 1}`;
    const { travel, perUnit, recharge, light, capacity } = route;
    const [most, limit] = [mostTrips(route), mostLoad(route, whole)];
    const load = own?.x ?? draft.column(`q_${name}`, limit, whole);
    const trips = own && most === 1 ? used : draft.column(`n_${name}`, most, true);
    const heavy = light < capacity ? plus(draft.column(`h_${name}`, most, true)) : [];
    if (trips !== used) draft.atMost(`goes_${name}`, [...plus(trips), ...minus(used, most)]);
    if (heavy.length > 0) draft.atMost(`heavy_${name}`, [...heavy, ...minus(trips)]);
    const room = [...plus(trips, light), ...times(capacity - light, heavy)];
    draft.atMost(`fits_${name}`, [...plus(load), ...times(-1, room)]);
    // (29) t n + t' q, with recharging and the way back
    const back = trips === used ? 0 : route.back;
    const work = [...plus(trips, travel + back), ...plus(load, perUnit), ...times(recharge, heavy)];
    const longest = most * (travel + back + recharge) + perUnit * limit;
    return { route, name, x, load, trips, heavy, room, back, work, longest };
  });

  // The last trip saves its way back. Routes that are alike in that and in their due time share a column.
  const kinds = grouped(visits, ({ back, route }) => `${back} ${route.due}`);
  const endings = Array.from(kinds.values(), (alike) => {
    const [{ name, back, route }] = alike;
    const last = kinds.size === 1 ? used : draft.column(`l_${name}`, 1, true);
    if (back > 0 || kinds.size > 1)
      draft.atMost(`ends_${name}`, [...plus(last), ...alike.flatMap(({ trips }) => minus(trips))]);
    return { alike, last, back, due: route.due };
  });
  if (kinds.size > 1) draft.row(`last_${id}`, 0, [...minus(used), ...endings.flatMap(({ last }) => plus(last))], 0);
  const work = visits.flatMap((visit) => visit.work);
  const total = [...work, ...endings.flatMap(({ last, back }) => minus(last, back))];

  // The last trip is in time. So is each other one, in Jackson's order, which holds even where it is left out.
  const longest = sum(visits.map((visit) => visit.longest));
  const allowed = endings.flatMap(({ last, back, due }) => minus(last, Math.min(longest, due - ready + back)));
  if (allowed.some(([, time]) => -time < longest)) draft.atMost(`due_last_${id}`, [...work, ...allowed]);
  const lastDue = largest(endings.map(({ due }) => due));
  visits.forEach(({ name, route: { due }, back }, k) => {
    if (due === lastDue || due - ready + back >= longest) return;
    const before = visits.slice(0, k + 1).flatMap((visit) => visit.work);
    draft.atMost(`due_${name}`, before, due - ready + back);
  });

  const loads = new Map(visits.map(({ x, load }) => [x, plus(load)]));
  return {
    total,
    finish: [...total, ...plus(used, ready)],
    cost: visits.flatMap(({ route, trips }) => plus(trips, route.tripCost)),
    vehicles: plus(used),
    trips: visits.flatMap(({ trips }) => plus(trips)),
    rooms: visits,
    rank: endings.flatMap(({ last }, k) => plus(last, k + 1)),
    loadOn: (x) => loads.get(x) ?? [],
    daysIn: (values) => {
      const last = endings.find((ending) => values[ending.last] > 0)?.alike.findLast(({ trips }) => values[trips] > 0);
      const order = visits.toSorted((a, b) => Number(a === last) - Number(b === last));
      const stops = order.flatMap(({ route, load, trips, heavy }) => {
        const recharging = sum(heavy.map(([column]) => values[column]));
        const sizes = indices(values[trips]).map((trip) => (trip < recharging ? route.capacity : route.light));
        return filled(route, values[load], sizes);
      });
      return [stops.filter((stop) => stop !== undefined)];
    },
  };
}
