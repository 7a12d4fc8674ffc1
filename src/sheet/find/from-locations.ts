import { addressOf, fullAddressOf, overlap, type Area } from "../area";
import { keyOf } from "../cell";
import type { Ranges } from "../setup";
import { areaOf } from "../target";
import { amountsAmong, listsFor, type Fit, type Places } from "./amounts";
import { areaOfFrame, rowsOf } from "./blocks/frames";
import { areaOfList, valuesOf } from "./blocks/lists";
import type { LocationList } from "./blocks/locations";
import { likeness, type Axis } from "./blocks/matrices";
import { todaysColumn } from "./blocks/route-lists";
import { extrasOf } from "./extras";
import type { Inventory } from "./inventory";
import { locatedAt } from "./located";
import { PER_ROUTE } from "./meaning";
import type { Request } from "./proposal";
import { WEIGHTS, type Candidate } from "./rank";
import { listRole } from "./words";

/** Every reading that has two lists of places with their locations, and no times or costs. */
export function fromLocations(inventory: Inventory, request: Request): Candidate[] {
  const { sheets, given = {} } = request;
  const fits = (list: LocationList, target: Ranges["Supply"], wrongEnd: LocationList["end"]): boolean => {
    const area = areaOf(target);
    return area ? !!overlap(area, areaOfFrame(list)) : list.end !== wrongEnd;
  };
  const sources = inventory.locations.filter((list) => fits(list, given.SourceLocation, "RouteTo"));
  const destinations = inventory.locations.filter((list) => fits(list, given.DestinationLocation, "RouteFrom"));
  return sources.flatMap((from) =>
    destinations
      .filter((to) => to !== from && [from, to].some(({ grid }) => sheets.includes(grid.sheet)))
      .flatMap((to) => readingsOf(inventory, from, to, given)),
  );
}

function readingsOf(inventory: Inventory, from: LocationList, to: LocationList, given: Ranges): Candidate[] {
  const [lead, other] = [from, to].map(areaOfFrame);
  const routes = { ...todaysRoutes(inventory, from, to), ...tablesFor(inventory, from.axis, to.axis) };
  const taken = [lead, other, ...Object.values(routes).flatMap((target) => areaOf(target) ?? [])];
  const sides = [
    { axis: from.axis, others: to.axis, taken },
    { axis: to.axis, others: from.axis, taken },
  ];
  const fits = [from, to].map((list, side) => listsWith(inventory, list, sides[side]));
  const choices = (name: "Supply" | "Demand", side: number): (Fit | undefined)[] =>
    given[name] ? [undefined] : amountsAmong(fits[side], name, sides[side]);
  const namesOf = ({ grid, top, bottom, names }: LocationList): Ranges["Sources"] =>
    names === undefined ? undefined : { area: grid.area(top, names, bottom - top + 1) };
  const [Sources, Destinations] = [from, to].map(namesOf);
  return choices("Supply", 0).flatMap((supply) =>
    choices("Demand", 1).map((demand): Candidate => {
      const extras = extrasOf(inventory, fits, [supply, demand], taken, locatedAt(inventory, lead, other));
      const reason = `${fullAddressOf(lead)} and ${(other.sheet === lead.sheet ? addressOf : fullAddressOf)(other)} hold the locations.`;
      return {
        lead,
        ranges: {
          ...extras.ranges,
          ...routes,
          ...(supply && { Supply: { area: supply.area } }),
          ...(demand && { Demand: { area: demand.area } }),
          ...(Sources && { Sources }),
          ...(Destinations && { Destinations }),
        },
        clues: [
          { weight: WEIGHTS.caption, reason },
          ...[from, to].flatMap(({ end }) => (end ? { weight: WEIGHTS.hint } : [])),
        ],
        amounts: [supply, demand].map((fit) => fit ?? { clues: [{ weight: WEIGHTS.given }] }),
        identity: JSON.stringify([lead, other, [supply, demand].map((fit) => fit && String(valuesOf(fit.list)))]),
        notes: extras.notes,
      };
    }),
  );
}

/** The other columns of the list that the locations are in, and lists elsewhere with the same labels. */
function listsWith(inventory: Inventory, located: LocationList, places: Places): Fit[] {
  const { grid, header, top, bottom, left, right, columns, axis } = located;
  const own = columns
    .filter(
      (at) => at !== left && at !== right && at !== located.names && axis.lines.some((row) => grid.isNumber(row, at)),
    )
    .map((at): Fit => {
      const text = grid.text(header, at);
      const list = { grid, top, bottom, left: at, right: at, heading: { text, role: listRole(text) }, axis, sums: 0 };
      return { list, area: areaOfList(list), clues: [{ weight: WEIGHTS.beside, reason: "runs along the locations" }] };
    });
  const whole: Area = grid.area(top, columns[0], bottom - top + 1, columns.length);
  return [...own, ...listsFor(inventory, places).filter(({ area }) => !overlap(area, whole))];
}

/** Captioned tables with the labels of both lists. One of times or costs would have been a reading of its own. */
function tablesFor({ matrices }: Inventory, from: Axis, to: Axis): Ranges {
  const isFor = (rows: Axis, columns: Axis): boolean => likeness(rows, from) > 0 && likeness(columns, to) > 0;
  const tables = matrices.filter(({ rows, columns }) => isFor(rows, columns) || isFor(columns, rows));
  return Object.fromEntries(
    PER_ROUTE.flatMap((name) => {
      const table = tables.find(({ caption, result }) => caption?.role === name && (!result || name === "CurrentPlan"));
      return table ? [[name, { area: table.area }]] : [];
    }),
  );
}

/** A list of what goes where today, headed or titled so. */
function todaysRoutes({ routeLists }: Inventory, from: LocationList, to: LocationList): Ranges {
  for (const list of routeLists) {
    const { grid, top } = list;
    const areaAt = (column: number): { area: Area } => ({ area: grid.area(top, column, rowsOf(list).length) });
    const isKnown = (column: number, { axis }: LocationList): boolean =>
      axis.labels.some((keys) => keys.includes(keyOf(grid.text(top, column))));
    const loads = todaysColumn(list);
    if (loads !== undefined && isKnown(list.from, from) && isKnown(list.to, to))
      return { RouteFrom: areaAt(list.from), RouteTo: areaAt(list.to), CurrentPlan: areaAt(loads) };
  }
  return {};
}
