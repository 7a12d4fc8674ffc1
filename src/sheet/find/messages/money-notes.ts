// Notes on prices and costs of sites that stand beside a table, where they may have been meant in another way.

import { listed } from "../../../model/format";
import { INPUTS } from "../../../model/inputs/declarations";
import { fullAddressOf } from "../../area";
import { areasOf, type Target } from "../../target";
import { roleWithoutScale } from "../../vocabulary/network-words";
import { isInputRole } from "../../vocabulary/roles";
import { areaOfList } from "../blocks/lists";
import type { CandidateReading } from "../candidates/ranking";
import type { BlockInventory } from "../inventory";
import type { TableSearchRequest } from "../proposal";

export function withMoneyNotes(
  inventory: BlockInventory,
  candidate: CandidateReading,
  request: TableSearchRequest,
): CandidateReading {
  const notes = [
    ...profitNote(candidate, request),
    ...siteCostNote(candidate, request),
    ...scaleNotes(inventory, candidate),
  ];
  return { ...candidate, notes: [...candidate.notes, ...notes] };
}

function addressesOf(target: Target): string {
  return listed(areasOf(target).map((area) => fullAddressOf(area)));
}

/** Prices may stand beside costs or times only for information, and yet they change the goal. */
function profitNote({ ranges, isProfit }: CandidateReading, { goal, given = {} }: TableSearchRequest): string[] {
  const { UnitRevenue, UnitCost, TravelTime } = ranges;
  const changesGoal = TravelTime ? isProfit : UnitCost;
  if (!UnitRevenue || !changesGoal || goal || given.UnitRevenue) return [];
  return [
    `${addressesOf(UnitRevenue)} is taken as what each unit earns, so the goal is the most profit, and a demand that does not pay is left unmet. ` +
      `To meet every demand, choose ${TravelTime ? "a time" : "the cost"} as the goal.`,
  ];
}

/** Beside an ordinary table, a "Fixed cost" may be that of a truck. */
function siteCostNote({ ranges }: CandidateReading, { given = {} }: TableSearchRequest): string[] {
  const { SiteCost, MaxSites, Hubs } = ranges;
  if (!SiteCost || MaxSites || Hubs || given.SiteCost) return [];
  return [
    `${addressesOf(SiteCost)} is charged once for each source that sends anything. If it is for each trip, say so in its heading.`,
  ];
}

/** The other sums of money may or may not have the same scale, so none is guessed. */
function scaleNotes({ lists }: BlockInventory, { ranges }: CandidateReading): string[] {
  const sheets = Object.values(ranges).flatMap((target) => areasOf(target).map(({ sheet }) => sheet));
  const notes = new Map<string, string>();
  for (const list of lists.filter(({ grid, sums }) => sheets.includes(grid.sheet) && sums === 0)) {
    const { text } = list.heading;
    const name = roleWithoutScale(text);
    if (!isInputRole(name) || INPUTS[name].group !== "network" || ranges[name] || notes.has(text)) continue;
    notes.set(
      text,
      `${fullAddressOf(areaOfList(list))} ("${text}") has a scale, so it is left out. To use it, enter it in the same money as the other costs, and take the scale out of its heading.`,
    );
  }
  return [...notes.values()];
}
