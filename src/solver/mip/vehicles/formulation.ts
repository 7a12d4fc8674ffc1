// The extended model: formulas (21)-(30) of Kowalik and Stopka (2025), with vehicles that carry the loads, and with the
// rows of every further rule.

import { isBottleneck } from "../../../model/criteria";
import { indices } from "../../../model/numbers";
import type { DayLoads, FleetInstance, FleetSubproblem } from "../../core/fleet";
import type { SumCriterion } from "../../core/objective";
import { minus, ModelBuilder, plus, type LinearExpression, type LinearModel } from "../highs/model";
import { amountRowName } from "../paper";
import type { RouteColumns } from "../rules/rule-rows";
import { finishRowOf, isAllOrNothing } from "../rules/single-source";
import { ALL_RULE_ROWS } from "../rules/table";
import { addDedicatedVehicle, addSharedVehicles } from "./indexed-vehicle";
import type { VehicleSubmodel } from "./submodel";
import { addTimeExpandedFleet, type TripArc } from "./time-expanded";

interface FleetModel extends Pick<VehicleSubmodel, "daysIn"> {
  readonly model: LinearModel;
}

/** The arcs of the sources whose vehicles are written as time-expanded networks. */
export type TripArcsBySource = ReadonlyMap<number, readonly TripArc[]>;

type SumExpression = (routes: readonly RouteColumns[], submodels: readonly VehicleSubmodel[]) => LinearExpression;

const SUM_EXPRESSIONS: Readonly<Record<SumCriterion, SumExpression>> = {
  // (22) the sum of the vehicles' times
  total: (_routes, submodels) => submodels.flatMap(({ workingTime }) => workingTime),
  routes: (routes) => routes.flatMap(({ y }) => plus(y)),
  cost: (routes, submodels) => [
    ...routes.flatMap(({ route, x, y }) => [...plus(x, route.unitCost), ...plus(y, route.routeCost)]),
    ...submodels.flatMap(({ tripCost }) => tripCost),
  ],
  vehicles: (_routes, submodels) => submodels.flatMap(({ vehicleCount }) => vehicleCount),
  driving: (_routes, submodels) => submodels.flatMap(({ driving }) => driving),
};

/**
 * The task must be presolved, which gives every M. A time-expanded network has no z, so with one the model of the
 * latest delivery only asks for a plan that keeps the due times.
 */
export function fleetModel({ fleet, criterion, caps }: FleetSubproblem, arcsBySource?: TripArcsBySource): FleetModel {
  const builder = new ModelBuilder();
  const routes = addRoutes(builder, fleet);
  const routesByPlace = addAmounts(builder, fleet, routes);
  for (const rule of ALL_RULE_ROWS) rule.once?.(builder, fleet, routesByPlace);
  const { submodels, finishes } = addVehicles(builder, fleet, routesByPlace, arcsBySource);
  const capacities = submodels.flatMap((submodel) => submodel.capacities);
  for (const rule of ALL_RULE_ROWS) rule.afterVehicles?.(builder, fleet, capacities);
  caps.forEach((cap, k) =>
    builder.atMost(`cap_${k + 1}`, SUM_EXPRESSIONS[cap.criterion](routes, submodels), cap.value),
  );

  const minimising = (objective: LinearExpression): FleetModel => ({
    model: builder.minimising(objective),
    daysIn: (values) => submodels.flatMap((submodel): DayLoads[] => submodel.daysIn(values)),
  });
  if (!isBottleneck(criterion)) return minimising(SUM_EXPRESSIONS[criterion](routes, submodels));
  // Any plan that is in time will do. Asking for few trips leads to one much sooner.
  if (arcsBySource) return minimising(submodels.flatMap(({ tripCount }) => tripCount));
  // (21) z -> min, (29) every vehicle is done by z
  const z = builder.column("z", Infinity, false);
  for (const [name, finish] of finishes) builder.atMost(`time_${name}`, [...finish, ...minus(z)], 0);
  return minimising(plus(z));
}

function addRoutes(builder: ModelBuilder, fleet: FleetInstance): RouteColumns[] {
  return fleet.routes.map((route) => {
    const name = `${route.source + 1}_${route.destination + 1}`;
    // (25) x >= 0, (26) x <= d, (30) x integer
    const x = builder.column(`x_${name}`, route.most, fleet.whole);
    // (27) y binary
    const y = builder.binary(`y_${name}`);
    // (28) x <= M y
    builder.row(`use_${name}`, isAllOrNothing(fleet, route) ? 0 : -Infinity, [...plus(x), ...minus(y, route.most)], 0);
    const columns = { route, name, x, y };
    for (const rule of ALL_RULE_ROWS) rule.perRoute?.(builder, columns);
    return columns;
  });
}

/** Returns the routes at each place. */
function addAmounts(builder: ModelBuilder, fleet: FleetInstance, routes: readonly RouteColumns[]): RouteColumns[][] {
  const { sourceCount, least, most } = fleet;
  const routesByPlace = indices(least.length).map((): RouteColumns[] => []);
  for (const columns of routes) {
    routesByPlace[columns.route.source].push(columns);
    routesByPlace[sourceCount + columns.route.destination].push(columns);
  }
  routesByPlace.forEach((own, place) => {
    // (23) each source sends its amount, (24) each destination receives its amount
    const moved = own.flatMap(({ x }) => plus(x));
    builder.row(amountRowName(place, sourceCount), least[place] || -Infinity, moved, most[place]);
    if (place >= sourceCount) for (const rule of ALL_RULE_ROWS) rule.perDestination?.(builder, fleet, place, own);
  });
  return routesByPlace;
}

/** `finishes` has the left sides of (29), by the names of their rows. */
function addVehicles(
  builder: ModelBuilder,
  fleet: FleetInstance,
  routesByPlace: readonly (readonly RouteColumns[])[],
  arcsBySource: TripArcsBySource | undefined,
): { submodels: VehicleSubmodel[]; finishes: Map<string, LinearExpression> } {
  const finishes = new Map<string, LinearExpression>();
  const submodels = fleet.vehicles.flatMap((count, source): VehicleSubmodel[] => {
    const routes = routesByPlace[source];
    if (routes.length === 0) return [];
    if (count === Infinity) {
      return routes.map((route) => {
        const vehicle = addDedicatedVehicle(builder, route, fleet.whole);
        const row = finishRowOf(fleet, route);
        finishes.set(row, [...(finishes.get(row) ?? []), ...vehicle.finish]);
        return vehicle;
      });
    }
    const arcs = arcsBySource?.get(source);
    if (arcs) return [addTimeExpandedFleet(builder, routes, count, arcs)];
    const vehicles = addSharedVehicles(builder, routes, count, fleet.whole);
    for (const { name, finish } of vehicles) finishes.set(name, finish);
    return vehicles;
  });
  return { submodels, finishes };
}
