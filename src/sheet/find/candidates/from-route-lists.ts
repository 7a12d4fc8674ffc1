import { INPUTS } from "../../../model/inputs/declarations";
import { addressOf, overlap, type Area } from "../../area";
import { keyOf } from "../../cell";
import { holdsPlan } from "../../read/suggestions/old-plan";
import type { RangeName, Ranges } from "../../setup";
import { mainAreaOf } from "../../target";
import { INPUT_HEADINGS } from "../../vocabulary/input-headings";
import { areaOfFrame, columnsOf, rowsOf } from "../blocks/frames";
import { valuesOf } from "../blocks/lists";
import { currentPlanColumn, sourcesOf, type RouteList } from "../blocks/route-lists";
import { dependsOn } from "../evidence/formulas";
import { WEIGHTS } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { productColumnRefusal } from "../messages/refusals";
import { givenLead, type TableSearchRequest } from "../proposal";
import { isInputRole, listRole, matrixRole, type ListRole, type MatrixRole } from "../../vocabulary/roles";
import { amountsAmong, listsFor, type ListMatch, type ProblemSide } from "./amounts";
import { locationsFor } from "./location-inputs";
import { optionalInputsOf } from "./optional-inputs";
import type { CandidateReading } from "./ranking";
import { captionClue, hasVehicleSize, isAboutCost, meaningNote, meaningOf } from "./route-inputs";

/** Every reading whose times or costs are a column of a list of routes. */
export function fromRouteLists(inventory: BlockInventory, request: TableSearchRequest): CandidateReading[] {
  return inventory.routeLists
    .filter(({ grid }) => request.sheets.includes(grid.sheet))
    .flatMap((list) => (list.isDirected ? [list] : [list, { ...list, from: list.to, to: list.from }]))
    .flatMap((list) => readingsOf(inventory, list, request));
}

interface RouteListColumn {
  readonly area: Area;
  readonly text: string;
  readonly role?: ListRole | MatrixRole;
}

function readingsOf(
  inventory: BlockInventory,
  list: RouteList,
  { goal, given = {} }: TableSearchRequest,
): CandidateReading[] {
  const { grid, from, to } = list;
  const rows = rowsOf(list);
  const areaAt = (column: number): Area => grid.area(list.top, column, rows.length);
  const keysIn = (column: number): Set<string> =>
    new Set(rows.map((row) => keyOf(grid.text(row, column))).filter(Boolean));
  const sources = axisOfEnd(keysIn(from), keysIn(to));
  const destinations = axisOfEnd(keysIn(to), keysIn(from));
  const taken = [areaOfFrame(list)];
  const sides: ProblemSide[] = [
    { axis: sources, others: destinations, taken },
    { axis: destinations, others: sources, taken },
  ];
  const matches = sides.map((places) =>
    listsFor(inventory, places).filter((match) => !dependsOn(inventory.snapshot, match.list, taken[0])),
  );
  const separateAmounts = (["Supply", "Demand"] as const).map((name, side) =>
    amountsAmong(matches[side], name, sides[side]),
  );

  const columns = numberColumnsOf(inventory, list, separateAmounts[0].length > 0);
  const hasLoads = ({ column }: Area): boolean => holdsPlan(rows.map((row) => grid.at(row, column)));
  const having = (...roles: RouteListColumn["role"][]): RouteListColumn[] =>
    columns.filter(({ role }) => roles.includes(role));
  const pointed = mainAreaOf(givenLead(given));
  // The likeliest kind of column that the list has gives its times or costs.
  const leadsByPreference = [
    having("TravelTime"),
    having("UnitCost").filter(({ text }) => listRole(text) !== "total"),
    having("UnitRevenue"),
    having(undefined, "distance", "rate"),
    having("TripCost"),
  ];
  const leads = pointed
    ? columns.filter(({ area }) => overlap(area, pointed))
    : (leadsByPreference.find((some) => some.length > 0) ?? []);
  const own = inputsAmong(columns);
  const choices = (name: RangeName, side: number): (ListMatch | undefined)[] =>
    (given[name] ?? own[name]) ? [undefined] : separateAmounts[side];

  return leads.flatMap(({ area, text, role: columnRole }) => {
    const role = columnRole as MatrixRole | undefined;
    const isPerTrip = role === "TripCost" && (!!own.VehicleCapacity || hasVehicleSize(inventory));
    const name = isPerTrip ? role : meaningOf(role, goal, isAboutCost(inventory, grid.sheet));
    const others = Object.entries(own).filter(([other]) => other !== "TripCost" || role !== "TripCost");
    const caption = role && { text, role };
    const optionalRanges = (amounts: readonly (ListMatch | undefined)[]): Ranges =>
      optionalInputsOf(inventory, matches, amounts, [area], locationsFor(inventory, sides, amounts)).ranges;
    return choices("Supply", 0).flatMap((supply) =>
      choices("Demand", 1).map((demand): CandidateReading => ({
        lead: area,
        ranges: {
          ...optionalRanges([supply, demand]),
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
        amounts: [supply, demand].map((match) => match ?? { clues: [{ weight: WEIGHTS.labels + WEIGHTS.heading }] }),
        identity: JSON.stringify([area, [supply, demand].map((match) => match && String(valuesOf(match.list))).sort()]),
        oldPlan: having("plan").find((column) => matrixRole(column.text) === "plan" && hasLoads(column.area))?.area,
        notes: pointed ? [] : meaningNote(area, name, role),
        isProfit: !!own.UnitRevenue,
        refusal: productColumnRefusal(list),
      })),
    );
  });
}

/** The places at one end of the routes. They stand in no rows of their own, so their lines are negative. */
function axisOfEnd(keys: ReadonlySet<string>, otherEnd: ReadonlySet<string>): ProblemSide["axis"] {
  const all = [...keys];
  // A hub is at both ends and in neither list of amounts, so the labels without hubs are offered too.
  return { lines: all.map((_, k) => -1 - k), labels: [all, all.filter((key) => !otherEnd.has(key))] };
}

/** The columns of numbers in a route list, each with what it holds. */
export function numberColumnsOf(
  inventory: BlockInventory,
  list: RouteList,
  hasSeparateSupply: boolean,
): RouteListColumn[] {
  const { grid, header, from, to } = list;
  const rows = rowsOf(list);
  const currentPlan = inventory.locations.length > 0 ? currentPlanColumn(list) : undefined;
  const roleOf = (column: number, text: string, area: Area): RouteListColumn["role"] => {
    const heading = listRole(text);
    const caption = matrixRole(text);
    if (caption === "CurrentPlan" || column === currentPlan) return "CurrentPlan";
    if (belongsToOldPlan(list, column, heading)) return "plan";
    const isSummed = inventory.lists.some(
      (other) => other.top < other.bottom && dependsOn(inventory.snapshot, other, area),
    );
    if (!caption) return isSummed ? "plan" : heading;
    // "Capacity" is the route's, unless the sources have no other.
    if (caption === "RouteCapacity" && (heading !== "Supply" || hasSeparateSupply)) return caption;
    // In a list of routes, "Fixed cost" and "Price" are the route's.
    return isInputRole(heading) && INPUTS[heading].group !== "network" ? heading : caption;
  };
  return columnsOf(list)
    .filter((column) => column !== from && column !== to && rows.some((row) => grid.isNumber(row, column)))
    .map((column) => {
      const text = grid.text(header, column);
      const area = grid.area(list.top, column, rows.length);
      return { area, text, role: roleOf(column, text, area) };
    });
}

/** An input has one value for the problem or for a source. Trucks or departures listed route by route are a plan's. */
function belongsToOldPlan(list: RouteList, column: number, role: ListRole | undefined): boolean {
  if (!isInputRole(role) || !INPUT_HEADINGS[role].alsoInPlans) return false;
  if (INPUTS[role].per === "problem") return true;
  const sources = sourcesOf(list);
  const values = rowsOf(list).map((row) => list.grid.number(row, column));
  const valueOfSource = new Map(sources.map((source, k) => [source, values[k]]));
  return sources.some((source, k) => Math.abs(values[k] - (valueOfSource.get(source) ?? 0)) > 0);
}

/** The inputs that the columns give. Of two columns for one input, the first counts. */
function inputsAmong(columns: readonly RouteListColumn[]): Ranges {
  const ranges: Ranges = {};
  for (const { role, area, text } of columns.toReversed()) {
    if (!isInputRole(role) || INPUT_HEADINGS[role].ofEstimate) continue;
    if (role === "CurrentPlan" || listRole(text) !== "total") ranges[role] = { area };
  }
  return ranges;
}
