import { counted, listed } from "../../../model/format";
import type { Problem } from "../../../model/problem";
import type { Book } from "../../book";
import { RANGE_NAMES, titleOf, type RangeName, type Setup } from "../../setup";
import { mainAreaOf } from "../../target";
import type { PositionedInput } from "../layout/layout";

/** What an analyst may not expect about closed routes, names on other sheets and manual calculation. */
export function workbookAssumptions(
  book: Book,
  { home, ranges }: Setup,
  problem: Problem,
  networkInputs?: readonly PositionedInput[],
): string[] {
  const { travelTime, destinations } = problem;
  // Estimated hops are all open, and may be millions.
  const betweenTime = problem.estimate?.hasHops ? undefined : problem.betweenTime;
  const notes: string[] = [];
  // In a network most pairs of places are no route, so only those count that have a cell.
  const leads = networkInputs?.filter(({ isLead }) => isLead);
  const hasCell = (route: number): boolean => !leads?.length || leads.some(({ positions }) => positions[route] >= 0);
  const closed = travelTime.reduce((count, time, route) => count + Number(time === Infinity && hasCell(route)), 0);
  if (closed > 0) notes.push(`${counted(closed, "route")} ${closed === 1 ? "is" : "are"} closed.`);
  const isClosedHop = (time: number, k: number): boolean => time === Infinity && k % (destinations.length + 1) !== 0;
  const hops = betweenTime?.reduce((count, time, k) => count + Number(isClosedHop(time, k)), 0) ?? 0;
  if (hops > 0)
    notes.push(
      `${counted(hops, "way")} from one destination to another ${hops === 1 ? "is" : "are"} blank or closed in BetweenTime, and not driven.`,
    );
  const sheetsOf = (name: RangeName): string[] => {
    const target = ranges[name];
    return target && "areas" in target ? target.areas.map(({ sheet }) => sheet) : [mainAreaOf(target)?.sheet ?? home];
  };
  for (const sheet of new Set(RANGE_NAMES.flatMap(sheetsOf))) {
    if (sheet === home) continue;
    const titles = RANGE_NAMES.filter((name) => sheetsOf(name).includes(sheet)).map((name) => `"${titleOf(name)}"`);
    notes.push(`The sheet ${sheet} gives ${listed(titles, RANGE_NAMES.length)}.`);
  }
  if (book.isManual)
    notes.push("Calculation is set to manual, so formulas may show old values. Press F9 in Excel before solving.");
  return notes;
}

/** What blanks among the vehicles' inputs mean, where an analyst may have meant something else. */
export function fleetAssumptions(problem: Problem): string[] {
  const { sources, vehicles, readyTime, hasTimesOfDay, hasItineraries } = problem;
  const notes: string[] = [];
  const unlimited = sources.filter((_, source) => vehicles[source] === Infinity);
  const meaning = hasItineraries
    ? "there are as many there as needed"
    : "each route from there has a vehicle of its own";
  if (unlimited.length > 0 && unlimited.length < sources.length)
    notes.push(`Vehicles is blank for ${listed(unlimited)}, so ${meaning}. Enter 0 for none.`);
  const early = sources.filter((_, source) => hasTimesOfDay && readyTime[source] === 0);
  if (early.length > 0) notes.push(`Vehicles start at 00:00 from ${listed(early)}. Set ReadyTime for a later start.`);
  return notes;
}
