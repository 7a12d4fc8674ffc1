// The columns of the extended model, and the points at which a rule can add rows on them.

import type { Route } from "../../../model/schedule/route";
import type { FleetInstance } from "../../core/fleet";
import type { DesignColumns } from "../design/columns";
import type { LinearExpression, ModelBuilder } from "../highs/model";

/** A route with the paper's two columns: x is its load, and y is 1 if it is used. */
export interface RouteColumns {
  readonly route: Route;
  /** i_j */
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/** The most that some trips on a route can carry between them. */
export interface TripCapacity {
  readonly route: Route;
  readonly capacity: LinearExpression;
}

/** All the trips of one vehicle on one route. */
export interface VisitColumns extends TripCapacity {
  readonly name: string;
  /** The route's x, and the part of it that this vehicle carries. */
  readonly x: number;
  readonly load: number;
  readonly trips: number;
  /** The number of those trips that recharge. A route that never recharges has no such column. */
  readonly recharges: number | undefined;
  /** The way back that `duration` counts after each trip. */
  readonly back: number;
  readonly duration: LinearExpression;
  readonly maxDuration: number;
}

/** A choice of a vehicle's last trip. Visits with the same way back and due time share one. */
export interface LastTripColumn {
  readonly name: string;
  readonly visits: readonly VisitColumns[];
  /** 1 if the day ends with one of the visits. */
  readonly isChosen: number;
  readonly back: number;
  readonly due: number;
}

export interface VehicleColumns {
  readonly name: string;
  readonly ready: number;
  /** 1 if it makes any trip. */
  readonly used: number;
  /** In Jackson's order. */
  readonly visits: readonly VisitColumns[];
  readonly lastTrips: readonly LastTripColumn[];
}

/**
 * What one rule adds to the extended model. The functions are called in this order. They are called for every problem,
 * since the solver sets limits of its own, so each adds nothing where the data ask for nothing.
 */
export interface RuleRows {
  readonly perRoute?: (builder: ModelBuilder, route: RouteColumns) => void;
  readonly perDestination?: (
    builder: ModelBuilder,
    fleet: FleetInstance,
    place: number,
    routes: readonly RouteColumns[],
  ) => void;
  readonly once?: (
    builder: ModelBuilder,
    fleet: FleetInstance,
    routesByPlace: readonly (readonly RouteColumns[])[],
  ) => void;
  /** The next three are not called for a source whose vehicles are written as a time-expanded network. */
  readonly perVisit?: (builder: ModelBuilder, visit: VisitColumns) => void;
  readonly perVehicle?: (builder: ModelBuilder, vehicle: VehicleColumns) => void;
  readonly perSharedFleet?: (
    builder: ModelBuilder,
    routes: readonly RouteColumns[],
    vehicles: readonly VehicleColumns[],
  ) => void;
  readonly afterVehicles?: (builder: ModelBuilder, fleet: FleetInstance, capacities: readonly TripCapacity[]) => void;
  /** The one function that the model of a design calls. */
  readonly inDesign?: (builder: ModelBuilder, columns: DesignColumns) => void;
}
