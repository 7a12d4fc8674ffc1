import type { Area } from "../area";
import type { Ranges } from "../setup";
import type { Fit, Places } from "./amounts";
import { areaOfFrame, type Frame } from "./blocks/frames";
import { sideOf } from "./blocks/lists";
import type { LocationList, Setting } from "./blocks/locations";
import { likeness } from "./blocks/matrices";
import type { Inventory } from "./inventory";

/** Two lists of locations, with the speed and the detour from labelled cells. Those on their sheets come first. */
export function locatedAt({ estimates }: Inventory, from: Area, to: Area): Ranges {
  const isNear = ({ area }: Setting): number => Number(area.sheet === from.sheet || area.sheet === to.sheet);
  const settings = estimates.toReversed().sort((a, b) => isNear(a) - isNear(b));
  return {
    ...Object.fromEntries(settings.map(({ name, area }) => [name, { area }])),
    SourceLocation: { area: from },
    DestinationLocation: { area: to },
  };
}

/** The locations of a table's sources and destinations. Those of one side alone are of no use. */
export function locationsFor(
  inventory: Inventory,
  sides: readonly Places[],
  amounts: readonly (Fit | undefined)[],
): Ranges {
  const { locations } = inventory;
  const [from, to] = sides.map(({ axis, matrix, isTurned = false }, side): Area | undefined => {
    const lists = locations.filter(({ end }) => end !== (side === 0 ? "RouteTo" : "RouteFrom"));
    const runsAlong = (list: LocationList, { grid, top, left }: Frame): boolean =>
      list.grid === grid && list.top === top && list.columns.includes(left);
    for (const frame of [matrix && sideOf(matrix, isTurned), amounts[side]?.list].flatMap((each) => each ?? [])) {
      const list = locations.find((each) => runsAlong(each, frame));
      if (list) return areaOfFrame({ ...list, bottom: frame.bottom });
    }
    const hasAll = (list: LocationList): boolean =>
      list.axis.labels
        .map((keys) => new Set(keys))
        .some((keys) => axis.labels.some((own) => own.every((key) => keys.has(key))));
    const byLikeness = lists.toSorted((a, b) => likeness(b.axis, axis) - likeness(a.axis, axis));
    const list =
      byLikeness.find(hasAll) ?? byLikeness.find((each) => likeness(each.axis, axis) > 0) ?? locations.find(hasAll);
    return list && areaOfFrame(list);
  });
  return from && to ? locatedAt(inventory, from, to) : {};
}
