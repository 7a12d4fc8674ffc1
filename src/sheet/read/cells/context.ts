import { isTime, type Criterion } from "../../../model/criteria";
import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { needsTimes, type Lead } from "../../../model/inputs/entries";
import { locationGap, speedUnused } from "../../../model/locations";
import type { Area } from "../../area";
import type { Book } from "../../book";
import { leadOf, type Ranges } from "../../setup";
import { areasOf } from "../../target";
import { joinedBlock, partsOf, type Findings, type InputBlocks } from "./block";
import { CellCache } from "./cache";
import { distanceUnitsOf, type DistanceUnits } from "./distances";
import { loadBlocks } from "./loader";
import { locationLineOf, type LocationLine } from "./location-line";

const GIVE_SPEED = "Enter the average speed in km/h in a cell, and give that cell the name Speed.";

const LEAD_NOUNS: Readonly<Record<Lead, string>> = {
  TravelTime: "times",
  UnitCost: "costs",
  TripCost: "costs",
  UnitRevenue: "revenues",
  SourceLocation: "locations",
};

/** What every stage of reading one problem works from. */
export interface ReadContext {
  readonly cache: CellCache;
  /** The input that lays out the routes. */
  readonly lead: Lead;
  /** The cells of the inputs that play a part. */
  readonly blocks: InputBlocks;
  readonly locationLines: readonly LocationLine[];
  /** The areas that hold numbers or relations, and so no labels. */
  readonly inputAreas: readonly Area[];
  readonly distanceUnits: DistanceUnits;
  readonly findings: Findings;
}

/** What messages call the table that lays out the routes. */
export function leadNoun(lead: Lead): string {
  return LEAD_NOUNS[lead];
}

/** Fetches the cells of the named ranges, and settles which of them play a part for this goal. */
export async function createContext(
  book: Book,
  given: Ranges,
  goal: Criterion | undefined,
  findings: Findings,
): Promise<ReadContext> {
  const has = (name: InputName): boolean => !!given[name];
  const givenLead = leadOf(given);
  reportMissing(has, givenLead, findings);
  // A workbook may have the name Speed for a purpose of its own, so it is read only where it is used.
  const distanceUnits = await distanceUnitsOf(book, given, findings);
  const isByDistance = distanceUnits.TravelTime !== undefined;
  if (isByDistance && has("Detour")) findings.notes.add("Detour is not used, as the distances are given.");
  const unusedSpeed = isByDistance ? undefined : speedUnused(has);
  if (unusedSpeed) findings.notes.add(unusedSpeed);
  const ranges = unusedSpeed ? { ...given, Speed: undefined, Detour: undefined } : given;
  const { cache, blocks: loaded } = await loadBlocks(book, ranges, findings);
  const inputAreas = INPUT_NAMES.flatMap((name) =>
    INPUTS[name].holds !== "label" && loaded[name] ? areasOf(ranges[name]) : [],
  );

  const blocks: InputBlocks = { ...loaded };
  const locationLines: LocationLine[] = [];
  for (const name of INPUT_NAMES.filter((each) => INPUTS[each].holds === "location")) {
    const parts = loaded[name] ? partsOf(loaded[name]) : [];
    const found = await Promise.all(parts.map((part) => locationLineOf(cache, part, findings)));
    const lines = found.filter((line) => line !== undefined);
    blocks[name] = lines.length > 0 ? joinedBlock(lines) : undefined;
    locationLines.push(...lines);
  }

  const isEstimated = !!ranges.Speed || givenLead === "SourceLocation";
  const lacksTimes = isTime(goal) && !isEstimated;
  if (lacksTimes && givenLead === "UnitRevenue")
    findings.fault(
      "TravelTime",
      undefined,
      "is not set, but the goal is a time. Give the times that name, or choose profit.",
    );
  const lead: Lead = lacksTimes && givenLead !== "UnitRevenue" ? "TravelTime" : givenLead;
  if (lead !== givenLead) {
    blocks.TravelTime = loaded[givenLead];
    blocks[givenLead] = undefined;
    const alternative = locationLines.length > 0 ? " To estimate the times from the locations instead, set Speed." : "";
    findings.notes.add(`The goal is a time, so the table of costs counts as times.${alternative}`);
  }
  if (lead !== "TravelTime" && !isEstimated) {
    for (const name of INPUT_NAMES.filter(needsTimes)) {
      if (loaded[name]) findings.notes.add(`${name} is left out, as there are no travel times.`);
      blocks[name] = undefined;
    }
  }
  return { cache, lead, blocks, locationLines, inputAreas, distanceUnits, findings };
}

function reportMissing(has: (name: InputName) => boolean, lead: Lead, findings: Findings): void {
  const gap = locationGap(has, lead !== "SourceLocation");
  if (gap) {
    const [name, complaint] = gap;
    findings.fault(name, undefined, name === "Speed" ? `${complaint} ${GIVE_SPEED}` : complaint);
  } else if (!has(lead))
    findings.fault("TravelTime", undefined, "is not set. Give its cells that name, or set UnitCost.");
  for (const name of INPUT_NAMES)
    if (INPUTS[name].required && !has(name)) findings.fault(name, undefined, "is not set. Give its cells that name.");
}
