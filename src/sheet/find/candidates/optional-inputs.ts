import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { addressOf, overlap, type Area } from "../../area";
import type { Ranges } from "../../setup";
import { areasOf } from "../../target";
import { INPUT_HEADINGS, isFleetInput } from "../../vocabulary/input-headings";
import { normalised } from "../../vocabulary/patterns";
import { areaOfList, type ListBlock } from "../blocks/lists";
import { weightOf } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { signsBefore, type ListMatch } from "./amounts";

/**
 * The inputs that a headed list or a single number may give. The supply, the demand and the estimate are found apart.
 */
const OPTIONAL_INPUTS = INPUT_NAMES.filter((name) => {
  const { heading, headingOrCaption, generalHeading, ofEstimate, onlyPerRoute } = INPUT_HEADINGS[name];
  return !!(heading ?? headingOrCaption ?? generalHeading) && !INPUTS[name].required && !ofEstimate && !onlyPerRoute;
});

const entriesOf = ({ grid, axis, left }: ListBlock): number[] => axis.lines.filter((row) => !grid.isBlank(row, left));
/** The list has one entry, in its first cell. */
const isSingle = (list: ListBlock): boolean => String(entriesOf(list)) === String(list.top);

/**
 * The optional inputs: lists for the sources and for the destinations, and single numbers near the table.
 * `matches` and `chosen` hold the sources' side first: all lists that match it, and the one taken as its amounts.
 */
export function optionalInputsOf(
  { lists, matrices }: BlockInventory,
  matches: readonly (readonly ListMatch[])[],
  chosen: readonly (ListMatch | undefined)[],
  tables: readonly Area[],
  locations: Ranges,
): { ranges: Ranges; notes: string[] } {
  const taken = [
    ...tables,
    ...Object.values(locations).flatMap(areasOf),
    ...chosen.flatMap((match) => match?.area ?? []),
  ];
  const isFree = (area: Area): boolean => !taken.some((other) => overlap(other, area));
  const isNear = ({ grid }: ListBlock): boolean => taken.some(({ sheet }) => sheet === grid.sheet);
  // A sheet with no table holds settings, and no problem of its own.
  const isOnSettingsSheet = ({ grid }: ListBlock): boolean =>
    !matrices.some(({ area }) => area.sheet === grid.sheet && area.rows > 1 && area.columns > 1);
  // One shop's "Opens" is no time at which all vehicles are ready.
  const borrowed = matches[1].filter(({ list }) => list.heading.role !== "OpenTime" && isHeadedAs("OpenTime", list));
  const ranges: Ranges = { ...locations };
  const notes: string[] = [];
  for (const name of OPTIONAL_INPUTS) {
    const { requires, loneHeading, loneNumberAdvice } = INPUT_HEADINGS[name];
    const ofFleet = isFleetInput(name);
    const ofNetwork = INPUTS[name].group === "network";
    if (requires && !ranges[requires]) continue;
    const side = sideFor(name);
    const amounts = side === undefined ? undefined : chosen[side]?.list;
    if (amounts && INPUTS[name].dimension === "relation" && signsBefore(amounts)) {
      ranges[name] = { area: areaOfList({ ...amounts, left: amounts.left - 1, right: amounts.left - 1 }) };
      continue;
    }
    const headed = (side === undefined ? [] : matches[side])
      .filter(({ list, area, clues }) => isHeadedAs(name, list) && weightOf(clues) >= 0 && isFree(area))
      .filter(({ list }) => !ofNetwork || list.sums === 0)
      .sort((a, b) => weightOf(b.clues) - weightOf(a.clues));
    const perPlace = headed.find(
      ({ list }) => !isSingle(list) || list.axis.lines.length === 1 || list.heading.role !== name,
    );
    if (perPlace) {
      ranges[name] = { area: perPlace.area };
      continue;
    }
    const singles = lists
      .filter((list) => list.heading.role === name && isSingle(list))
      .filter(({ heading }) => loneHeading?.test(normalised(heading.text)) ?? true)
      .map((list) => ({ list, area: areaOfList({ ...list, bottom: list.top }) }))
      .filter(({ area }) => isFree(area) && !borrowed.some((match) => overlap(match.area, area)));
    const single =
      singles.find(({ list }) => isNear(list)) ??
      singles.find(({ list }) => (ofFleet || ofNetwork) && isOnSettingsSheet(list));
    if (!single) continue;
    ranges[name] = { area: single.area };
    if (ofFleet && headed.some(({ area }) => overlap(area, single.area))) {
      const place = side === 0 ? "source" : "destination";
      const note = `${addressOf(single.area)} is the only number of "${single.list.heading.text}", so it counts for every ${place}.`;
      notes.push(loneNumberAdvice ? `${note} ${loneNumberAdvice}` : note);
    }
  }
  return { ranges, notes };
}

function isHeadedAs(name: InputName, { heading: { text, role } }: ListBlock): boolean {
  const { borrows } = INPUT_HEADINGS[name];
  return role === name || (!!borrows && role === borrows.from && borrows.where.test(normalised(text)));
}

/** 0 if the input may be a list for the sources, and 1 if for the destinations. */
function sideFor(name: InputName): 0 | 1 | undefined {
  const { per, orPerSource, orPerDestination } = INPUTS[name];
  if (per === "source" || orPerSource) return 0;
  return per === "destination" || orPerDestination ? 1 : undefined;
}
