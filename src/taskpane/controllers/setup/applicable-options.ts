import type { Criterion } from "../../../model/criteria";
import type { Options } from "../../../model/options";
import type { Book } from "../../../sheet/book";
import { readProblem } from "../../../sheet/read/problem";
import { givesTimes, type Ranges, type Setup } from "../../../sheet/setup";
import { hasNetwork, hasVehicles } from "../fields/fields";

/** The times come from locations, so those between the destinations can be estimated too. */
export function canEstimateRounds(ranges: Ranges): boolean {
  return givesTimes(ranges) && !ranges.TravelTime && !ranges.BetweenTime;
}

export function plansRounds(ranges: Ranges, asked: Partial<Options>): boolean {
  return !!ranges.BetweenTime || (!!asked.rounds && canEstimateRounds(ranges));
}

/** Profit has no meaning without revenue. Nor have the goals for vehicles in a network, which has none. */
export function isApplicable(ranges: Ranges, criterion: Criterion): boolean {
  if (criterion === "profit") return !!ranges.UnitRevenue;
  const isAboutVehicles = criterion === "vehicles" || criterion === "driving";
  return !isAboutVehicles || !hasNetwork(ranges) || hasVehicles(ranges);
}

/**
 * A workbook's problems share their options. But `rounds` applies only to those with estimated times, and a goal that
 * has no meaning for a problem gives way there to the usual one.
 */
export function applicableOptions(ranges: Ranges, asked: Partial<Options>): Partial<Options> {
  const { minimize, tieBreakers, ...others } = asked;
  const hasOtherGoal = !!minimize && !isApplicable(ranges, minimize);
  return {
    ...others,
    ...(asked.rounds && !canEstimateRounds(ranges) && { rounds: false }),
    ...(minimize && !hasOtherGoal && { minimize }),
    ...(tieBreakers && { tieBreakers: tieBreakers.filter((criterion) => isApplicable(ranges, criterion)) }),
  };
}

/** Reads a problem with those of the workbook's options that apply to it. */
export function readAsAsked(book: Book, setup: Setup, asked: Partial<Options>): ReturnType<typeof readProblem> {
  const options = applicableOptions(setup.ranges, asked);
  return readProblem(book, setup, options.minimize, options);
}
