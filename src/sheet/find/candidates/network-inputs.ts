// What any reading may have of a network's inputs: a limit on its sites, and profits in place of costs.

import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import { addressOf, type Area } from "../../area";
import { leadOf, type Ranges } from "../../setup";
import { areasOf } from "../../target";
import { listRole } from "../../vocabulary/roles";
import type { Frame } from "../blocks/frames";
import { range } from "../cells/grid";
import { captionOf } from "../evidence/headings";
import type { BlockInventory } from "../inventory";
import { givenLead, type TableSearchRequest } from "../proposal";
import type { CandidateReading } from "./ranking";
import { meaningNote } from "./route-inputs";

/** How many of a block's last rows may be settings. */
const SETTINGS_REACH = 10;

/** The limit often stands just under a table or a list, which then takes it for one more of its rows. */
export function withSiteLimit({ frames }: BlockInventory, candidate: CandidateReading): CandidateReading {
  const { ranges } = candidate;
  const sheets = Object.values(ranges).flatMap((target) => areasOf(target).map(({ sheet }) => sheet));
  const limitIn = ({ grid, top, bottom, left }: Frame): Area[] =>
    range(Math.max(top, bottom - SETTINGS_REACH), bottom)
      .filter((row) => grid.isNumber(row, left) && listRole(grid.text(row, left - 1)) === "MaxSites")
      .map((row) => grid.area(row, left));
  const area = ranges.MaxSites
    ? undefined
    : frames
        .filter(({ grid }) => sheets.includes(grid.sheet))
        .flatMap(limitIn)
        .at(0);
  return area ? { ...candidate, ranges: { ...ranges, MaxSites: { area } } } : candidate;
}

/**
 * Vehicles do not combine with a network's inputs, so one kind is left, and the verdict names it. Beside vehicles, a
 * "Fixed cost" may well be theirs. Without costs, a shop's "Revenue" is more likely its turnover than a price.
 */
export function withoutMisfits(
  candidate: CandidateReading,
  { given = {}, isForRounds }: TableSearchRequest,
): CandidateReading {
  const { ranges, isProfit } = candidate;
  const isNetwork = !!(ranges.Hubs ?? ranges.Products) || !!isProfit;
  const hasTrips = isForRounds || INPUT_NAMES.some((name) => (ranges[name] ?? given[name]) && INPUTS[name].makesTrips);
  const misfits = INPUT_NAMES.filter((name) => {
    if (isNetwork) return INPUTS[name].makesTrips && name !== leadOf(ranges);
    return hasTrips ? INPUTS[name].group === "network" : name === "UnitRevenue" && !ranges.UnitCost && !given.UnitCost;
  });
  const kept = Object.entries(ranges).filter(([name]) => !misfits.some((misfit) => misfit === name));
  return { ...candidate, ranges: Object.fromEntries(kept) };
}

/** A table with no caption holds profits if that is the goal. If only its sheet speaks of maximising, the analyst is asked. */
export function asProfitToo(
  { snapshot, goalHints }: BlockInventory,
  candidate: CandidateReading,
  { goal, given = {} }: TableSearchRequest,
): CandidateReading[] {
  const { lead, ranges, clues, notes } = candidate;
  const name = leadOf(ranges);
  const { profit, cost } = goalHints.get(lead.sheet) ?? {};
  const isGuessed = notes.includes(meaningNote(lead, name, undefined)[0]) && !captionOf(snapshot, lead);
  if (!isGuessed || ranges.UnitRevenue || givenLead(given)) return [candidate];
  const others: Ranges = Object.fromEntries(Object.entries(ranges).filter(([other]) => other !== name));
  const reason = `${addressOf(lead)} holds profits${profit ? `, as the sheet says "${profit}"` : ""}.`;
  const leads = areasOf(ranges[name]);
  const guesses = leads.flatMap((area) => meaningNote(area, name, undefined));
  const asProfit = {
    ...candidate,
    ranges: { ...others, UnitRevenue: ranges[name] },
    isProfit: true,
    clues: [{ weight: 0, reason }, ...clues],
    notes: [
      ...leads.flatMap((area) => meaningNote(area, "UnitRevenue", undefined)),
      ...notes.filter((note) => !guesses.includes(note)),
    ],
  };
  if (goal) return [goal === "profit" ? asProfit : candidate];
  return profit && !cost ? [asProfit, candidate] : [candidate];
}
