// How the linear models hold each rule. A rule that is missing here fails to compile.

import type { RuleName } from "../../../model/rules/rules";
import { dueTimeRows } from "./due-time";
import { hubRows } from "./hubs";
import { maxSiteRows } from "./max-sites";
import { productRows } from "./products";
import { rechargingRows } from "./recharging";
import { routeMinimumRows } from "./route-minimum";
import type { RuleRows } from "./rule-rows";
import { sharedVehicleRows } from "./shared-vehicles";
import { singleSourceRows } from "./single-source";
import { throughputRows } from "./throughput";
import { totalDeliveredRows } from "./total-delivered";
import { tripRows } from "./trips";

/** For a rule that the paper's own columns, bounds and rows hold. */
const NO_FURTHER_ROWS: RuleRows = {};

/** Rows are written in this order, which bears on the path that HiGHS takes. */
const RULE_ROWS: Readonly<Record<RuleName, RuleRows>> = {
  /** Formulas (23) and (24). */
  amounts: NO_FURTHER_ROWS,
  /** The coefficients of (22) and (29). A closed route has no columns. */
  routes: NO_FURTHER_ROWS,
  /** Formula (30), with x counting packs. */
  packs: NO_FURTHER_ROWS,
  /** Formula (26). */
  routeCapacity: NO_FURTHER_ROWS,
  /** A bound on x. In the extended model it is a due time of every route. */
  deadline: NO_FURTHER_ROWS,
  /** One of the task's caps, each of which has a row. */
  budget: NO_FURTHER_ROWS,
  routeMinimum: routeMinimumRows,
  /** The row of a minimum, and the bound of a capacity. */
  fixedLoads: NO_FURTHER_ROWS,
  singleSource: singleSourceRows,
  totalDelivered: totalDeliveredRows,
  recharging: rechargingRows,
  trips: tripRows,
  dueTime: dueTimeRows,
  sharedVehicles: sharedVehicleRows,
  hubs: hubRows,
  products: productRows,
  throughput: throughputRows,
  maxSites: maxSiteRows,
  /** The coefficient of u, whose rows are in `sites.ts`. */
  siteCost: NO_FURTHER_ROWS,
  /** Parts of the coefficient of x. */
  handlingCost: NO_FURTHER_ROWS,
  revenue: NO_FURTHER_ROWS,
  // No linear model lists these as supported.
  itineraries: NO_FURTHER_ROWS,
  vehicleTypes: NO_FURTHER_ROWS,
  rounds: NO_FURTHER_ROWS,
  oneVisit: NO_FURTHER_ROWS,
  shiftLength: NO_FURTHER_ROWS,
  keptTrips: NO_FURTHER_ROWS,
};

export const ALL_RULE_ROWS: readonly RuleRows[] = Object.values(RULE_ROWS);
