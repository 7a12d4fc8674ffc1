// Which inputs and options have a box in the pane. The inputs' boxes follow from their declarations.

import { INPUT_NAMES, INPUTS, type InputName, type InputsWith } from "../../../model/inputs/declarations";
import { titleOf, type Ranges } from "../../../sheet/setup";

type VehicleInput = InputsWith<{ group: "vehicles" }>;
type RoundInput = Exclude<InputsWith<{ group: "rounds" }>, InputsWith<{ hasOwnField: true }>>;
type NetworkField = Exclude<InputsWith<{ group: "network" }>, InputsWith<{ hasOwnField: true }>>;
type SpeedInput = InputsWith<{ group: "locations"; per: "problem" }>;

/** An input whose value can be typed into the pane. Any other is only ever set from cells. */
export type InputFieldName = VehicleInput | RoundInput | NetworkField | SpeedInput;

/** Only the order, with the most used first. An input that is not listed follows these. */
const VEHICLE_ORDER: readonly VehicleInput[] = [
  "VehicleCapacity",
  "Vehicles",
  "ReadyTime",
  "DueTime",
  "TripCost",
  "ReturnTime",
  "RechargeAbove",
  "RechargeTime",
  "Readiness",
  "PackSize",
  "RouteMinimum",
];

/** The boxes of the section on vehicles. */
export const VEHICLE_FIELDS = [
  ...new Set([
    ...VEHICLE_ORDER,
    ...INPUT_NAMES.filter((name): name is VehicleInput => INPUTS[name].group === "vehicles"),
  ]),
];

const ROUND_INPUTS = INPUT_NAMES.filter((name) => INPUTS[name].group === "rounds");
/** The boxes of the section on rounds. */
export const ROUND_FIELDS = ROUND_INPUTS.filter((name): name is RoundInput => !INPUTS[name].hasOwnField);
/** That section's inputs for which one value will not do. */
export const ROUND_TABLES = ROUND_INPUTS.filter((name) => INPUTS[name].hasOwnField);

/** The inputs of the section on hubs, sites, products and revenue. */
const NETWORK_GROUP = INPUT_NAMES.filter((name) => INPUTS[name].group === "network");
export const NETWORK_FIELDS = NETWORK_GROUP.filter((name): name is NetworkField => !INPUTS[name].hasOwnField);
/** That section's lists of names. */
export const NETWORK_LISTS = NETWORK_GROUP.filter((name) => INPUTS[name].hasOwnField);

/** The boxes that turn locations into travel times. */
export const SPEED_FIELDS = INPUT_NAMES.filter(
  (name): name is SpeedInput => INPUTS[name].group === "locations" && INPUTS[name].per === "problem",
);

export function isVehicleInput(name: string): name is VehicleInput {
  return VEHICLE_FIELDS.some((input) => input === name);
}

export function isRoundInput(name: string): boolean {
  return ROUND_INPUTS.some((input) => input === name);
}

export function isNetworkInput(name: string): boolean {
  return NETWORK_GROUP.some((input) => input === name);
}

export function hasField(name: string): name is InputFieldName {
  return [...VEHICLE_FIELDS, ...ROUND_FIELDS, ...NETWORK_FIELDS, ...SPEED_FIELDS].some((input) => input === name);
}

/** Those that are set, of the inputs for hubs, sites, products and revenue. */
export function networkInputsIn(ranges: Ranges): InputName[] {
  return NETWORK_GROUP.filter((name) => ranges[name]);
}

/** Those that are set, of the inputs that make a plan list its trips. */
export function tripInputsIn(ranges: Ranges): InputName[] {
  return INPUT_NAMES.filter((name) => INPUTS[name].makesTrips && ranges[name]);
}

export function hasVehicles(ranges: Ranges): boolean {
  return tripInputsIn(ranges).length > 0;
}

export function hasNetwork(ranges: Ranges): boolean {
  return networkInputsIn(ranges).length > 0;
}

export function hasItineraries(ranges: Ranges): boolean {
  return INPUT_NAMES.some((name) => INPUTS[name].makesItineraries && ranges[name]);
}

export function labelOf(name: InputFieldName): string {
  return name === "Vehicles" ? "Vehicles at each source" : titleOf(name);
}

/** What holds while the box is empty. */
export function placeholderOf(name: InputFieldName): string {
  const { unset, blank } = INPUTS[name];
  return unset ?? (blank === undefined ? "Not set" : String(blank));
}

export const OPTION_LABELS = {
  deadline: "Deadline",
  timeLimit: "Time limit in seconds",
  confidence: "How sure to be that enough are fit",
} as const;

/** An option whose value is typed. */
export type OptionFieldName = keyof typeof OPTION_LABELS;
export const OPTION_FIELDS = Object.keys(OPTION_LABELS) as OptionFieldName[];
