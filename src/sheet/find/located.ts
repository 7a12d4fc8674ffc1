import type { Area } from "../area";
import { findName } from "../book";
import type { Ranges } from "../setup";
import type { Target } from "../target";
import type { Fit, Places } from "./amounts";
import { areaOfFrame, type Frame } from "./blocks/frames";
import { sideOf } from "./blocks/lists";
import type { LocationList, Setting } from "./blocks/locations";
import { likeness } from "./blocks/matrices";
import type { Inventory } from "./inventory";

/** Two lists of locations, with the speed and the detour by name, or else from the nearest labelled cells. */
export function locatedAt({ estimates, survey: { book } }: Inventory, from: Area, to: Area): Ranges {
  const isNear = ({ area }: Setting): number => Number(area.sheet === from.sheet || area.sheet === to.sheet);
  const settings = estimates.toReversed().sort((a, b) => isNear(a) - isNear(b));
  const named = (["Speed", "Detour"] as const).flatMap((name): [string, Target][] => {
    const defined = findName(book, name, from.sheet) ?? findName(book, name, null);
    return defined ? [[name, defined.target]] : [];
  });
  return {
    ...Object.fromEntries(settings.map(({ name, area }) => [name, { area }])),
    ...Object.fromEntries(named),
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
