import { addressOf, overlap, type Area } from "../area";
import { keyOf } from "../cell";
import { holdsPlan } from "../read/old-plan";
import type { RangeName, Ranges } from "../setup";
import { mainAreaOf } from "../target";
import { amountsAmong, listsFor, type Fit, type Places } from "./amounts";
import { productsIn, profitIn } from "./beyond";
import { areaOfFrame, columnsOf, rowsOf } from "./blocks/frames";
import { valuesOf } from "./blocks/lists";
import { todaysColumn, type RouteList } from "./blocks/route-lists";
import { dependsOn } from "./evidence/formulas";
import { extrasOf } from "./extras";
import type { Inventory } from "./inventory";
import { locationsFor } from "./located";
import { captionClue, hasVehicleSize, isAboutCost, meaningNote, meaningOf } from "./meaning";
import { pointedLead, type Request } from "./proposal";
import { WEIGHTS, type Candidate } from "./rank";
import { listRole, matrixRole, type ListRole, type MatrixRole } from "./words";

/** Every reading whose times or costs are a column of a list of routes. */
export function fromRouteLists(inventory: Inventory, request: Request): Candidate[] {
  return inventory.routeLists
    .filter(({ grid }) => request.sheets.includes(grid.sheet))
    .flatMap((list) => (list.isDirected ? [list] : [list, { ...list, from: list.to, to: list.from }]))
    .flatMap((list) => readingsOf(inventory, list, request));
}

interface Column {
  readonly area: Area;
  readonly text: string;
  readonly role?: ListRole | MatrixRole;
}

function readingsOf(inventory: Inventory, list: RouteList, { goal, given = {} }: Request): Candidate[] {
  const { grid, header, from, to } = list;
  const rows = rowsOf(list);
  const areaAt = (column: number): Area => grid.area(list.top, column, rows.length);
  const [starts, ends] = [from, to].map((column) =>
    [...new Set(rows.map((row) => keyOf(grid.text(row, column))))].filter(Boolean),
  );
  // A hub is at both ends, and in neither list of amounts.
  const [sources, destinations] = [[starts, new Set(ends)] as const, [ends, new Set(starts)] as const].map(
    ([keys, others]) => ({
      lines: keys.map((_, k) => -1 - k),
      labels: [keys, keys.filter((key) => !others.has(key))],
    }),
  );
  const taken = [areaOfFrame(list)];
  const sides: Places[] = [
    { axis: sources, others: destinations, taken },
    { axis: destinations, others: sources, taken },
  ];
  const fits = sides.map((places) =>
    listsFor(inventory, places).filter((fit) => !dependsOn(inventory.survey, fit.list, taken[0])),
  );
  const apart = (["Supply", "Demand"] as const).map((name, side) => amountsAmong(fits[side], name, sides[side]));

  const today = inventory.locations.length > 0 ? todaysColumn(list) : undefined;
  const columns = columnsOf(list)
    .filter((column) => column !== from && column !== to && rows.some((row) => grid.isNumber(row, column)))
    .map((column): Column => {
      const text = grid.text(header, column);
      const [own, caption] = [listRole(text), matrixRole(text)];
      if (caption === "CurrentPlan" || column === today) return { area: areaAt(column), text, role: "CurrentPlan" };
      // "Capacity" is the route's, unless the sources have no other.
      const isRoutes = caption === "RouteCapacity" && (own !== "Supply" || apart[0].length > 0);
      const isSummed = inventory.lists.some(
        (other) => other.top < other.bottom && dependsOn(inventory.survey, other, areaAt(column)),
      );
      // Trucks or departures that differ between the routes of one source are an old plan's, and a pack has one size for all.
      const valueAt = new Map(rows.map((row) => [grid.text(row, from), grid.number(row, column)]));
      const differs = (row: number): boolean =>
        Math.abs(grid.number(row, column) - (valueAt.get(grid.text(row, from)) ?? 0)) > 0;
      if (own === "PackSize" || ((own === "Vehicles" || own === "ReadyTime") && rows.some(differs)))
        return { area: areaAt(column), text, role: "plan" };
      return {
        area: areaAt(column),
        text,
        role:
          isSummed && !caption ? "plan" : isRoutes || !own || (caption && /total|limit|id/.test(own)) ? caption : own,
      };
    });
  const hasLoads = ({ column }: Area): boolean => holdsPlan(rows.map((row) => grid.at(row, column)));
  const having = (...roles: Column["role"][]): Column[] => columns.filter(({ role }) => roles.includes(role));
  const pointed = mainAreaOf(pointedLead(given));
  const leads = pointed
    ? columns.filter(({ area }) => overlap(area, pointed))
    : ([
        having("TravelTime"),
        having("UnitCost").filter(({ text }) => listRole(text) !== "total"),
        having(undefined, "distance", "rate", "profit"),
        having("TripCost"),
      ].find((some) => some.length > 0) ?? []);
  const own: Ranges = Object.fromEntries(
    columns
      .toReversed()
      .flatMap(({ role, area, text }) =>
        role &&
        /^[A-Z]/.test(role) &&
        role !== "Speed" &&
        role !== "Detour" &&
        (role === "CurrentPlan" || listRole(text) !== "total")
          ? [[role, { area }]]
          : [],
      ),
  );
  const choices = (name: RangeName, side: number): (Fit | undefined)[] =>
    (given[name] ?? own[name]) ? [undefined] : apart[side];

  return leads.flatMap(({ area, text, role: given }) => {
    const role = given as MatrixRole | undefined;
    const isPerTrip = role === "TripCost" && (!!own.VehicleCapacity || hasVehicleSize(inventory));
    const name = isPerTrip ? role : meaningOf(role, goal, isAboutCost(inventory, grid.sheet));
    const others = Object.entries(own).filter(([other]) => other !== "TripCost" || role !== "TripCost");
    const caption = role && { text, role };
    return choices("Supply", 0).flatMap((supply) =>
      choices("Demand", 1).map((demand): Candidate => ({
        lead: area,
        ranges: {
          ...extrasOf(inventory, fits, [supply, demand], [area], locationsFor(inventory, sides, [supply, demand]))
            .ranges,
          ...Object.fromEntries(others),
          ...(supply && { Supply: { area: supply.area } }),
          ...(demand && { Demand: { area: demand.area } }),
          ...(!pointed && { [name]: { area } }),
          RouteFrom: { area: areaAt(from) },
          RouteTo: { area: areaAt(to) },
        },
        clues: [
          { weight: 0, reason: `${addressOf(taken[0])} lists one route in each row.` },
          ...captionClue(area, caption),
        ],
        amounts: [supply, demand].map((fit) => fit ?? { clues: [{ weight: WEIGHTS.labels + WEIGHTS.heading }] }),
        identity: JSON.stringify([area, [supply, demand].map((fit) => fit && String(valuesOf(fit.list))).sort()]),
        oldPlan: having("plan").find((column) => matrixRole(column.text) === "plan" && hasLoads(column.area))?.area,
        notes: pointed ? [] : meaningNote(area, name, role),
        refusal: productsIn(list) ?? (pointed ? undefined : profitIn(inventory, area, caption)),
      })),
    );
  });
}
