import { lacksSpeed, leadOf, type RangeName, type Ranges } from "../sheet/setup";

/** The ranges without which there is no problem. */
export function requiredIn(ranges: Ranges): RangeName[] {
  const lead = leadOf(ranges);
  return [...(lead === "SourceLocation" ? ([lead, "DestinationLocation"] as const) : [lead]), "Supply", "Demand"];
}

/** There are locations, with no times or costs, and only the speed is missing. */
export function needsSpeed(ranges: Ranges): boolean {
  return leadOf(ranges) === "SourceLocation" && lacksSpeed(ranges) && requiredIn(ranges).every((name) => ranges[name]);
}
