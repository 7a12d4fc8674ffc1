import { INPUTS, numberFault, type InputName } from "../model/inputs";
import { clean } from "../model/numbers";
import { parseTyped } from "../sheet/read/numeral";
import type { Ranges } from "../sheet/setup";
import type { Constant } from "../sheet/target";

/** The inputs of the pane's section on vehicles, in its order. */
export const VEHICLE_INPUTS = [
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
] as const satisfies readonly InputName[];
export type VehicleInput = (typeof VEHICLE_INPUTS)[number];

export function isVehicleInput(name: string): name is VehicleInput {
  return VEHICLE_INPUTS.some((input) => input === name);
}

export function hasVehicles(ranges: Ranges): boolean {
  return VEHICLE_INPUTS.some((name) => INPUTS[name].makesTrips && ranges[name]);
}

/** What typing comes to. Nothing typed is null. */
export type Typed<Value> = { readonly value: Value | null } | { readonly fix: string };

/** A chance above 0, as 90% or 0.9. */
export function typedChance(text: string): Typed<number> {
  const [, digits = "", percent] = /^(.*?)\s*(%?)$/s.exec(text.trim()) ?? [];
  if (text.trim() === "") return { value: null };
  const chance = clean((parseTyped(digits) ?? NaN) / (percent ? 100 : 1));
  return chance > 0 && chance <= 1 && !digits.includes(":")
    ? { value: chance }
    : { fix: "Enter a chance above 0 and up to 100%, such as 90% or 0.9." };
}

export function showChance(chance: number): string {
  return `${clean(100 * chance)}%`;
}

/** The constant for a name. A clock time stays text, since a name has no number format to show that it is one. */
export function typedInput(name: VehicleInput, typed: string): Typed<Constant> {
  const text = typed.trim();
  if (text === "") return { value: null };
  if (name === "Readiness") return typedChance(text);
  const { holds, isMoment } = INPUTS[name];
  const value = parseTyped(text);
  const [, hours, rest] = /^(\d{1,3})(:\d\d(?::\d\d)?)$/.exec(text) ?? [];
  if (value !== undefined && hours && holds === "time")
    return { value: (isMoment ? hours.padStart(2, "0") : hours) + rest };
  // A unit would be taken for that of every plain time on the sheet too.
  if (value === undefined || /[^\d.,\s]/.test(text)) {
    if (isMoment) return { fix: "Enter a time of day, such as 06:00, or a number in the unit of the travel times." };
    if (holds === "time")
      return { fix: "Enter hours and minutes, such as 0:30, or a number in the unit of the travel times." };
    return { fix: "Enter a number of 0 or more, with no unit and no thousands separator." };
  }
  // One number stands for every source, so 0 would leave no vehicle at all.
  if (name === "Vehicles" && value === 0) return { fix: "Enter 1 or more." };
  const fault = numberFault(value, name);
  return fault ? { fix: `This ${fault}` } : { value };
}
