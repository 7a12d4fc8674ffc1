// Each input is declared here, once. The fields of a problem, JSON, help, units, the fingerprint and the pane follow.

import { clean } from "../numbers";
import { DIMENSIONS, type Dimension, type DimensionTraits } from "./dimensions";

export interface InputDeclaration {
  /** The analyst's word for it. */
  readonly title: string;
  /**
   * What each entry stands for. A hop leads from one destination to another, and a list of names has any length. One
   * value may also stand for all, as `allowsSingleValue` says.
   */
  readonly per: "route" | "hop" | "source" | "destination" | "problem" | "name";
  /** A number for each route that may also be given for each source. */
  readonly orPerSource?: true;
  /** A number for each route that may also be given for each destination. */
  readonly orPerDestination?: true;
  /** With `Products`, whether it must be given for each product, or may be. */
  readonly byProduct?: "required" | "optional";
  readonly allowsNegative?: true;
  readonly dimension: Dimension;
  /** The section of the pane that offers it. */
  readonly group: "table" | "vehicles" | "rounds" | "network" | "currentPlan" | "locations";
  readonly required?: true;
  /** What a blank number means. Without it a blank is an error. */
  readonly blank?: number;
  /** What holds while it is not given, in the analyst's words. */
  readonly unset?: string;
  /** A mark such as "-" in its table closes the route. */
  readonly closesRoutes?: true;
  /** Once it is given, a plan lists its trips. */
  readonly makesTrips?: true;
  /** Once it is given, vehicles follow itineraries: see `Problem.hasItineraries`. */
  readonly makesItineraries?: true;
  /** It is no amount of time, but can play no part in a problem of costs alone. */
  readonly needsTimes?: true;
  /** `Problem` holds it in a form of its own, in place of the field that would follow from this declaration. */
  readonly hasOwnField?: true;
  /** What is wrong with a number, beyond the checks of every number. It follows the cell's name, and ends with the fix. */
  readonly check?: (value: number) => string | false;
}

export const DEFAULT_DETOUR = 1.3;
/** What a message asks for in place of a priority that cannot be read. */
export const RANK_WANTED = "a whole number, where 1 comes first, or High, Medium or Low";

const AMOUNTS = { dimension: "quantity", group: "table", required: true, byProduct: "required" } as const;
const TRIPS = { group: "vehicles", makesTrips: true } as const;
const ITINERARIES = { group: "rounds", makesTrips: true, makesItineraries: true } as const;
const LOCATIONS = { group: "locations", hasOwnField: true } as const;

const DECLARATIONS = {
  TravelTime: {
    title: "Travel times",
    per: "route",
    dimension: "duration",
    group: "table",
    blank: Infinity,
    closesRoutes: true,
    hasOwnField: true,
  },
  Supply: { ...AMOUNTS, title: "Supply", per: "source" },
  Demand: { ...AMOUNTS, title: "Demand", per: "destination" },
  LoadTime: { title: "Loading time per unit", per: "source", dimension: "durationPerUnit", group: "table", blank: 0 },
  UnloadTime: {
    title: "Unloading time per unit",
    per: "destination",
    dimension: "durationPerUnit",
    group: "table",
    blank: 0,
  },
  StopTime: {
    title: "Time for each stop",
    per: "destination",
    dimension: "duration",
    group: "vehicles",
    blank: 0,
    unset: "None",
  },
  UnitTime: {
    title: "Extra travel time per unit",
    per: "route",
    dimension: "durationPerUnit",
    group: "table",
    blank: 0,
  },
  RouteCapacity: { title: "Route capacity", per: "route", dimension: "quantity", group: "table", blank: Infinity },
  SupplyRule: { title: "Supply rule", per: "source", dimension: "relation", group: "table" },
  DemandRule: { title: "Demand rule", per: "destination", dimension: "relation", group: "table" },
  UnitCost: {
    title: "Cost per unit",
    per: "route",
    byProduct: "optional",
    dimension: "moneyPerUnit",
    group: "table",
    blank: 0,
    closesRoutes: true,
  },
  RouteCost: {
    title: "Cost per route used",
    per: "route",
    dimension: "money",
    group: "table",
    blank: 0,
    closesRoutes: true,
  },
  Budget: { title: "Budget", per: "problem", dimension: "money", group: "table", blank: Infinity },
  RouteMinimum: {
    title: "Least load of a route",
    per: "route",
    dimension: "quantity",
    group: "vehicles",
    blank: 0,
    unset: "None",
  },
  // NaN leaves the route free.
  FixedLoad: {
    title: "Fixed load of a route",
    per: "route",
    dimension: "quantity",
    group: "vehicles",
    blank: NaN,
    unset: "None",
  },
  Priority: {
    title: "Priority in a shortage",
    per: "destination",
    dimension: "rank",
    group: "vehicles",
    blank: Infinity,
    unset: "All alike",
    check: (value: number) => (value < 1 || !Number.isInteger(value)) && `is ${value}. Enter ${RANK_WANTED}.`,
  },
  PackSize: {
    title: "Pack size",
    per: "problem",
    dimension: "quantity",
    group: "vehicles",
    blank: 0,
    unset: "None",
    check: (value: number) => value === 0 && "is 0. Enter the units in one pack, or leave it blank.",
  },
  VehicleCapacity: {
    ...TRIPS,
    title: "Vehicle capacity",
    per: "route",
    orPerSource: true,
    dimension: "quantity",
    blank: Infinity,
    unset: "No limit",
    check: (value: number) =>
      value === 0 && "is 0. Enter the most that one trip carries, or leave it blank for no limit.",
  },
  // Without a number, each of the source's routes has a vehicle of its own.
  Vehicles: {
    ...TRIPS,
    title: "Vehicles",
    per: "source",
    dimension: "count",
    blank: Infinity,
    unset: "No limit",
    check: (value: number) =>
      value > 0 && !Number.isInteger(clean(value)) && `is ${value}. Enter a whole number of vehicles.`,
  },
  // NaN stands for the time of the way out.
  ReturnTime: { ...TRIPS, title: "Return time", per: "route", dimension: "duration", blank: NaN, unset: "As travel" },
  TripCost: {
    ...TRIPS,
    title: "Cost per trip",
    per: "route",
    dimension: "money",
    blank: 0,
    unset: "None",
    closesRoutes: true,
  },
  ReadyTime: { ...TRIPS, title: "Ready at", per: "source", dimension: "moment", blank: 0, unset: "At once" },
  DueTime: { ...TRIPS, title: "Due by", per: "destination", dimension: "moment", blank: Infinity, unset: "Any time" },
  RechargeAbove: {
    ...TRIPS,
    title: "Recharge above a load of",
    per: "route",
    dimension: "quantity",
    blank: Infinity,
    unset: "Never",
    needsTimes: true,
  },
  RechargeTime: { ...TRIPS, title: "Recharging time", per: "route", dimension: "duration", blank: 0, unset: "None" },
  Readiness: {
    title: "Vehicle availability",
    per: "source",
    dimension: "probability",
    group: "vehicles",
    blank: 1,
    unset: "100%",
    check: (value: number) =>
      value > 1 &&
      `is ${value}. Enter a chance from 0 to 1${value <= 100 ? `: ${clean(value / 100)} for ${value}%` : ""}.`,
  },
  BetweenTime: {
    ...ITINERARIES,
    title: "Times between destinations",
    per: "hop",
    dimension: "duration",
    blank: Infinity,
    closesRoutes: true,
    hasOwnField: true,
  },
  MaxStops: {
    title: "Most stops on a trip",
    per: "problem",
    dimension: "count",
    group: "rounds",
    blank: Infinity,
    unset: "No limit",
    check: (value: number) =>
      (value < 1 || !Number.isInteger(clean(value))) && `is ${value}. Enter a whole number of stops, 1 or more.`,
  },
  OpenTime: {
    ...ITINERARIES,
    title: "Opens at",
    per: "destination",
    dimension: "moment",
    blank: 0,
    unset: "Always open",
  },
  ShiftLength: {
    ...ITINERARIES,
    title: "Length of a shift",
    per: "source",
    dimension: "duration",
    blank: Infinity,
    unset: "No limit",
  },
  Fleet: { ...ITINERARIES, title: "Kinds of vehicle", per: "problem", dimension: "vehicleTypes", hasOwnField: true },
  Hubs: { title: "Hubs", per: "name", dimension: "label", group: "network", hasOwnField: true },
  Throughput: {
    title: "Most that a place sends",
    per: "source",
    dimension: "quantity",
    group: "network",
    blank: Infinity,
    unset: "No limit",
  },
  HandlingCost: {
    title: "Handling cost per unit",
    per: "source",
    dimension: "moneyPerUnit",
    group: "network",
    blank: 0,
    unset: "None",
  },
  // NaN marks a source that is no site, and so is always open.
  SiteCost: {
    title: "Cost of an open site",
    per: "source",
    dimension: "money",
    group: "network",
    blank: NaN,
    unset: "None",
  },
  MaxSites: {
    title: "Most open sites",
    per: "problem",
    dimension: "count",
    group: "network",
    blank: Infinity,
    unset: "No limit",
    check: (value: number) =>
      value > 0 && !Number.isInteger(clean(value)) && `is ${value}. Enter a whole number of sites.`,
  },
  Products: { title: "Products", per: "name", dimension: "label", group: "network", hasOwnField: true },
  // A table of profits may hold a loss.
  UnitRevenue: {
    title: "Revenue per unit",
    per: "route",
    orPerDestination: true,
    byProduct: "optional",
    allowsNegative: true,
    dimension: "moneyPerUnit",
    group: "network",
    blank: 0,
    unset: "None",
    closesRoutes: true,
  },
  CurrentPlan: {
    title: "Current plan",
    per: "route",
    dimension: "quantity",
    group: "currentPlan",
    blank: 0,
    hasOwnField: true,
  },
  SourceLocation: { ...LOCATIONS, title: "Source locations", per: "source", dimension: "location" },
  DestinationLocation: { ...LOCATIONS, title: "Destination locations", per: "destination", dimension: "location" },
  Speed: {
    ...LOCATIONS,
    title: "Speed (km/h)",
    per: "problem",
    dimension: "speed",
    check: (value: number) => value <= 0 && `is ${value}. Enter the average speed in km/h, such as 60.`,
  },
  Detour: {
    ...LOCATIONS,
    title: "Detour factor",
    per: "problem",
    dimension: "factor",
    blank: DEFAULT_DETOUR,
    check: (value: number) =>
      value < 1 &&
      `is ${value}, but no road is shorter than the straight line. Enter 1 or more: ${DEFAULT_DETOUR} for ${clean(100 * (DEFAULT_DETOUR - 1))}% longer.`,
  },
  Sources: { title: "Source names", per: "source", dimension: "label", group: "table" },
  Destinations: { title: "Destination names", per: "destination", dimension: "label", group: "table" },
} as const satisfies Record<string, InputDeclaration>;

export type Declarations = typeof DECLARATIONS;

/** The one vocabulary of named ranges and, with a small first letter, of JSON. */
export type InputName = keyof Declarations;
export const INPUT_NAMES = Object.keys(DECLARATIONS) as InputName[];

/** The names of the inputs whose declarations fit a pattern, such as `{ group: "vehicles" }`. */
export type InputsWith<Pattern> = { [Name in InputName]: Declarations[Name] extends Pattern ? Name : never }[InputName];

export const INPUTS = Object.fromEntries(
  INPUT_NAMES.map((name) => [name, { ...DECLARATIONS[name], ...DIMENSIONS[DECLARATIONS[name].dimension] }]),
) as Readonly<Record<InputName, InputDeclaration & DimensionTraits>>;

/** The input's key in JSON, and its field in a problem. */
export function keyOf<Name extends InputName>(name: Name): Uncapitalize<Name> {
  return (name[0].toLowerCase() + name.slice(1)) as Uncapitalize<Name>;
}

/** An input that may differ from product to product. */
export type ProductInput = InputsWith<{ byProduct: string }>;
export const PRODUCT_INPUTS = INPUT_NAMES.filter((name): name is ProductInput => !!INPUTS[name].byProduct);

/** An input whose field in a problem follows from its declaration. */
export type FieldInput = Exclude<InputName, InputsWith<{ hasOwnField: true }>>;
export const FIELD_INPUTS = INPUT_NAMES.filter((name): name is FieldInput => !INPUTS[name].hasOwnField);
